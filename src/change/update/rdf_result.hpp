#pragma once

// What an update has made of RDF.

#include "change/update/workspace.hpp"

namespace stepgraph::change {

/// Throws if the syntax cannot hold them all.
void write_statements(const Workspace& workspace, const std::vector<rdf::Prefix>& prefixes, Format format,
                      const Destination& destination);

/// Returns the statements that are gone, and then those that are new, as in N-Quads.
std::vector<UpdatedRecord> changed_statements(std::vector<Statement> before, const Workspace& workspace);

}  // namespace stepgraph::change
