stepgraph_layer(base
  LIBRARIES dragonbox::dragonbox FastFloat::fast_float ICU::uc LibXml2::LibXml2 CURL::libcurl OpenSSL::Crypto
            PkgConfig::xxhash)
target_link_libraries(stepgraph_base PUBLIC fmt::fmt Threads::Threads)
