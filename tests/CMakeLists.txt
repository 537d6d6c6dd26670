find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

include(GoogleTest)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.cpp support/*.cpp)
add_executable(stepgraph_tests ${sources})
set_target_properties(stepgraph_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS sources)
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME group)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()
target_include_directories(stepgraph_tests PRIVATE .)
target_link_libraries(stepgraph_tests PRIVATE stepgraph_internals
                                              fuzz_targets GTest::gmock rapidcheck
                                              LibXml2::LibXml2 nlohmann_json::nlohmann_json PkgConfig::httplib PkgConfig::zip)
target_compile_definitions(stepgraph_tests PRIVATE SOURCE_ROOT="${PROJECT_SOURCE_DIR}"
                                                   BUILD_ROOT="${PROJECT_BINARY_DIR}")
# The work is done in the library, so optimising the tests would only slow the build.
target_compile_options(stepgraph_tests PRIVATE -O0)
stepgraph_warnings(stepgraph_tests)
add_dependencies(stepgraph_tests stepgraph_cli list_products make_clock make_machine make_bolted redland_query make_dictionary occt_read occt_xcaf public_headers)
gtest_discover_tests(stepgraph_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 1200)

# Each public header compiles alone, with no other include path.
file(GLOB_RECURSE headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/stepgraph/*.hpp)
add_library(public_headers OBJECT)
foreach(header IN LISTS headers)
  file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR}/include/stepgraph ${header})
  file(CONFIGURE OUTPUT headers/${name}.cpp CONTENT "#include <stepgraph/${name}>\n")
  target_sources(public_headers PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/headers/${name}.cpp)
endforeach()
target_link_libraries(public_headers PRIVATE stepgraph_headers)

add_subdirectory(release)
