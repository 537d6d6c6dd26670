stepgraph_layer(schemas
  USES model
  LIBRARIES PkgConfig::re2)
target_compile_definitions(stepgraph_schemas PRIVATE STEPGRAPH_SHARE="${CMAKE_INSTALL_FULL_DATADIR}/stepgraph")
stepgraph_embed(stepgraph_schemas stepgraph::schemas::embedded_file
  ${CMAKE_CURRENT_SOURCE_DIR}/dictionary.tsv ${CMAKE_CURRENT_SOURCE_DIR}/ifc_dictionary.tsv
  ${CMAKE_CURRENT_SOURCE_DIR}/unstored_attributes.tsv)
