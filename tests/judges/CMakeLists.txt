# Open CASCADE's own CMake package wants every one of its modules installed, so the few libraries are named here.
find_path(OCCT_INCLUDE STEPControl_Reader.hxx PATH_SUFFIXES opencascade REQUIRED)
add_executable(occt_read occt_read.cpp)
target_include_directories(occt_read SYSTEM PRIVATE ${OCCT_INCLUDE})
target_link_libraries(occt_read PRIVATE TKSTEP TKSTEPBase TKXSBase TKernel)
stepgraph_warnings(occt_read)
