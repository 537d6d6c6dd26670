stepgraph_layer(check USES design ids inspect toolbox_io LIBRARIES nlohmann_json::nlohmann_json)
stepgraph_embed(stepgraph_check stepgraph::checking::embedded_file ${PROJECT_SOURCE_DIR}/rules/impacts.csv
                ${CMAKE_CURRENT_SOURCE_DIR}/report.css)
