find_package(CLI11 REQUIRED)
add_library(stepgraph_grammar OBJECT grammar/archives.cpp grammar/flags.cpp grammar/grammar.cpp grammar/models.cpp
                                     grammar/toolbox.cpp)
target_include_directories(stepgraph_grammar PRIVATE .)
target_link_libraries(stepgraph_grammar PRIVATE stepgraph_front_end stepgraph_server CLI11::CLI11)
stepgraph_warnings(stepgraph_grammar)
# CLI11 is slow to optimise. Not -O0, as the linker would take this unit's copies of std::string for the whole program.
target_compile_options(stepgraph_grammar PRIVATE -O1)

add_executable(stepgraph_cli analysis_commands.cpp archive_commands.cpp batch.cpp commands.cpp
                             journal.cpp link_commands.cpp main.cpp manual.cpp terminal.cpp toolbox_commands.cpp)
set_target_properties(stepgraph_cli PROPERTIES OUTPUT_NAME stepgraph RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(stepgraph_cli PRIVATE stepgraph_grammar stepgraph_front_end stepgraph_server fmt::fmt
                                            nlohmann_json::nlohmann_json)
stepgraph_warnings(stepgraph_cli)
set_target_properties(stepgraph_cli stepgraph_grammar PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
install(TARGETS stepgraph_cli)

add_custom_command(TARGET stepgraph_cli POST_BUILD COMMAND stepgraph_cli --man > stepgraph.1
                                                   COMMAND stepgraph_cli --completion > stepgraph.bash)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/stepgraph.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/stepgraph.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME stepgraph)
install(FILES ${PROJECT_SOURCE_DIR}/tools/package/_stepgraph DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
