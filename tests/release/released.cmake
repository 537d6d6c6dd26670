# Runs PROGRAM, which was built from released.cpp, and holds what it prints against released.expected.

function(require_unedited name pinned)
  file(SHA256 ${CMAKE_CURRENT_LIST_DIR}/${name} found)
  if(NOT found STREQUAL pinned)
    message(FATAL_ERROR "tests/release/${name} was edited. It stands for a user's code: restore it, and mend the library.")
  endif()
endfunction()

require_unedited(released.cpp b180a7fa42ed79573fbf7ad449a056424966bdd9d78bf5fac990fd15afb45f99)
require_unedited(released.expected 7c045aa72fb4d348023229d094b237cfb0215878cb3733b40212e52a96b2ccdf)

# Schemas that the developer has fetched must not change the answers.
unset(ENV{STEPGRAPH_SCHEMA_PATH})
set(ENV{XDG_DATA_HOME} ${CMAKE_CURRENT_LIST_DIR}/no-schemas)

execute_process(COMMAND ${PROGRAM} ${CMAKE_CURRENT_LIST_DIR}/inputs/fixture.stp
                OUTPUT_VARIABLE printed RESULT_VARIABLE status)
file(READ ${CMAKE_CURRENT_LIST_DIR}/released.expected expected)
if(NOT status EQUAL 0 OR NOT printed STREQUAL expected)
  message(FATAL_ERROR "The program ended with ${status}, and printed:\n${printed}\nWith the release it printed:\n${expected}")
endif()
