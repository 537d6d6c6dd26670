#pragma once

#include "stepgraph/store.hpp"

namespace stepgraph::loading {

/// The path by which a store knows a file.
std::string key_in_store(const std::filesystem::path& path);

/// Brings a store up to date with these files, and makes it if it is missing.
LoadSummary load_into_store(const std::filesystem::path& folder, const std::vector<Input>& files,
                            const LoadOptions& options, Diagnostics& diagnostics);

}  // namespace stepgraph::loading
