# The front ends use this too, and must not see base through it.
stepgraph_layer(process LIBRARIES stepgraph_base)
