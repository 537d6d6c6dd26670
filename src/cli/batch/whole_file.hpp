#pragma once

#include <filesystem>
#include <string>

namespace stepgraph::cli {

/// Writes a file that appears whole or not at all, also to other machines.
void save_whole_file(const std::filesystem::path& path, const std::string& text);

}  // namespace stepgraph::cli
