#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "express/declarations.hpp"

namespace stepgraph::express {

/// Parses EXPRESS text, and throws a located Error at the first syntax error. Names are not yet resolved.
std::unique_ptr<Source> parse(std::string text, std::string path);
std::unique_ptr<Source> parse_file(const std::filesystem::path& path);

/// The names of a file's schemas, up to `most` of them, without parsing it. None if it is unreadable or not EXPRESS.
std::vector<std::string> schema_names(const std::filesystem::path& path, std::size_t most);

}  // namespace stepgraph::express
