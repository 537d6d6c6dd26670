stepgraph_layer(dataset USES bot documents shacl)
stepgraph_embed(stepgraph_dataset stepgraph::dataset::embedded_file ${PROJECT_SOURCE_DIR}/ontologies/cpm.ttl
                ${PROJECT_SOURCE_DIR}/ontologies/oam.ttl ${PROJECT_SOURCE_DIR}/ontologies/toolbox.ttl
                ${PROJECT_SOURCE_DIR}/rules/match-by-name.swrl)
