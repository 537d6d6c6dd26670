stepgraph_layer(mapping
  USES exchange rdf schemas
  LIBRARIES LibXml2::LibXml2 tomlplusplus::tomlplusplus)
set(folder ${PROJECT_SOURCE_DIR}/mappings)
stepgraph_embed(stepgraph_mapping stepgraph::mapping::embedded_file
                ${folder}/ontostep.toml ${folder}/compact.toml ${folder}/stp2owl.toml ${folder}/ifcowl.toml)
