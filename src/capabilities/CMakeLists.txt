stepgraph_layer(capabilities USES dataset toolbox_io LIBRARIES tomlplusplus::tomlplusplus)
stepgraph_embed(stepgraph_capabilities stepgraph::capability::embedded_file
                ${PROJECT_SOURCE_DIR}/rules/activities/design.toml ${PROJECT_SOURCE_DIR}/rules/activities/tolerancing.toml)
