# The front ends use this too, and must not see base through it.
stepgraph_layer(json LIBRARIES stepgraph_base)
