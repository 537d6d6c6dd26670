stepgraph_layer(exchange
  SOURCES archive.cpp chunks.cpp fast_parser.cpp lenient_parser.cpp lenient_scalars.cpp part21_reader.cpp
          part21_writer.cpp scanner.cpp scanner_x86.cpp string_decoder.cpp strings.cpp workspace.cpp
  USES model
  LIBRARIES FastFloat::fast_float PkgConfig::zip ZLIB::ZLIB)
