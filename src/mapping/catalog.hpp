#pragma once

#include <filesystem>
#include <string>

namespace stepgraph::mapping {

/// Makes a folder's catalog-v001.xml, which Protégé reads, lead from an ontology's IRI to a file in that folder.
/// Other entries of an existing catalog stay. Throws if that is not well-formed XML.
void enter_in_catalog(const std::filesystem::path& folder, const std::string& ontology_iri,
                      const std::string& file_name);

}  // namespace stepgraph::mapping
