#pragma once

// Only the process that works on a file knows which schemas, rules and linked files it used. It hands their stamp to
// the batch in a file, which a hidden flag names.

#include "command.hpp"

namespace stepgraph::cli {

constexpr const char* stamp_file_flag = "--stamp-file";

void add_stamp_file(Command& command, std::string* path);

/// Does the work, and writes the stamp of what it used unless the path is empty.
void stamp_used_files(const std::string& path, const std::function<void()>& work);

/// Reads the stamp and removes its file. It returns an empty text, which is never fresh, if there is none.
std::string take_stamp(const std::filesystem::path& path);

}  // namespace stepgraph::cli
