#pragma once

#include "stepgraph/check.hpp"

namespace stepgraph::cli {

/// Reads the JSON report that a job's process has written. That has no base IRIs and no texts of rules.
std::vector<FileReport> read_report(const std::filesystem::path& path);

}  // namespace stepgraph::cli
