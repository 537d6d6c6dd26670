find_package(CLI11 REQUIRED)
add_library(stepgraph_grammar OBJECT parser/parser.cpp)
target_include_directories(stepgraph_grammar PRIVATE .)
target_link_libraries(stepgraph_grammar PRIVATE stepgraph_front_end CLI11::CLI11)
stepgraph_warnings(stepgraph_grammar)
# CLI11 is slow to optimise. Not -O0, as the linker would take this unit's copies of std::string for the whole program.
target_compile_options(stepgraph_grammar PRIVATE -O1)

file(GLOB sources CONFIGURE_DEPENDS *.cpp batch/*.cpp commands/*.cpp)
add_executable(stepgraph_cli ${sources})
set_target_properties(stepgraph_cli PROPERTIES OUTPUT_NAME stepgraph RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
                                               UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(stepgraph_cli PRIVATE .)
target_link_libraries(stepgraph_cli PRIVATE stepgraph_grammar stepgraph_front_end stepgraph_server fmt::fmt
                                            nlohmann_json::nlohmann_json)
stepgraph_warnings(stepgraph_cli)
install(TARGETS stepgraph_cli)

add_custom_command(TARGET stepgraph_cli POST_BUILD COMMAND stepgraph_cli --man > stepgraph.1
                                                   COMMAND stepgraph_cli --completion > stepgraph.bash)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/stepgraph.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/stepgraph.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME stepgraph)
install(FILES ${PROJECT_SOURCE_DIR}/tools/package/_stepgraph DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
