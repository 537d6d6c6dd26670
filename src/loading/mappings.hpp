#pragma once

// Which mapping is meant.

#include "mapping/rebuild.hpp"
#include "stepgraph/options.hpp"

namespace stepgraph::loading {

/// The mapping of this name or file. An empty text is the default one.
mapping::Settings settings_of(const std::string& mapping);
/// The options' mapping, with derived attributes if they ask for those.
mapping::Settings settings_of(const Options& options);

/// The mapping that a graph was written with. Throws if that is a file which the options do not name.
mapping::Settings written_with(const mapping::Origin& origin, const Options& options, const std::string& graph_name);

/// The models that a graph holds. Under the mapping ifcowl, those that other programs wrote count too.
std::vector<mapping::Origin> origins_in(const rdf::Graph& graph, const Options& options);

/// Tells the options' mapping from all others: a built-in one's name, or a file's checksum.
std::string mapping_mark(const Options& options);

}  // namespace stepgraph::loading
