stepgraph_layer(toolbox_io USES documents LIBRARIES Eigen3::Eigen tomlplusplus::tomlplusplus)
