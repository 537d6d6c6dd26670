stepgraph_layer(reason
  SOURCES datatypes.cpp facts.cpp inferred.cpp match.cpp owl_rules.cpp reasoner.cpp sqwrl.cpp swrl.cpp swrl_parser.cpp
  USES sparql
  LIBRARIES Boost::headers PkgConfig::re2)
