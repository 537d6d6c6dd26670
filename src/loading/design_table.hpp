#pragma once

#include "base/log.hpp"
#include "rdf/graph.hpp"

namespace stepgraph::loading {

inline constexpr std::string_view cpm_namespace = "urn:stepgraph:cpm#";
inline constexpr std::string_view oam_namespace = "urn:stepgraph:oam#";

/// A spreadsheet of parts with their functions, requirements and connections, as CPM. Throws for a bad row.
void read_design_table(std::string_view bytes, const std::string& encoding, rdf::Graph& graph, base::Log& log);

}  // namespace stepgraph::loading
