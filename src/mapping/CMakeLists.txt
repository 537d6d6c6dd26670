stepgraph_layer(mapping
  SOURCES abox.cpp abox_header.cpp catalog.cpp form.cpp meta.cpp plan.cpp rebuild.cpp rebuild_values.cpp
          settings.cpp shacl.cpp suggestions.cpp tbox.cpp tbox_entities.cpp tbox_types.cpp vocabulary.cpp
  USES exchange rdf schemas
  LIBRARIES LibXml2::LibXml2 tomlplusplus::tomlplusplus)
set(folder ${PROJECT_SOURCE_DIR}/mappings)
stepgraph_embed(stepgraph_mapping stepgraph::mapping::embedded_file
                ${folder}/ontostep.toml ${folder}/compact.toml ${folder}/stp2owl.toml)
