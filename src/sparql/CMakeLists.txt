stepgraph_layer(sparql
  USES json store
  LIBRARIES Boost::headers ICU::uc OpenSSL::Crypto PkgConfig::re2)
