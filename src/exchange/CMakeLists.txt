stepgraph_layer(exchange
  USES model
  LIBRARIES FastFloat::fast_float LibXml2::LibXml2 PkgConfig::zip ZLIB::ZLIB)
