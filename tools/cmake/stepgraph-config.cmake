# The libraries are static, so a program needs what they link.
include(${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/stepgraph-targets.cmake)
