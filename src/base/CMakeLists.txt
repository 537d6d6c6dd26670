stepgraph_layer(base
  SOURCES arena.cpp bytes.cpp csv.cpp diagnostic.cpp encoding.cpp encoding_guess.cpp log.cpp numbers.cpp output.cpp
          parallel.cpp spooler.cpp text.cpp
  LIBRARIES dragonbox::dragonbox FastFloat::fast_float ICU::uc)
target_link_libraries(stepgraph_base PUBLIC fmt::fmt Threads::Threads)
