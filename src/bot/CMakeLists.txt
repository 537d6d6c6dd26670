stepgraph_layer(bot USES loading toolbox LIBRARIES ICU::uc)
