#pragma once

#include "stepgraph/check.hpp"

namespace stepgraph::checking {

/// The findings of an earlier report.
class Baseline {
 public:
  /// An empty path stands for none. Throws if the file is not a report in JSON.
  explicit Baseline(const std::filesystem::path& path);

  /// Marks the report's findings that it has too. Each earlier finding excuses at most one.
  void mark(Report& report) const;

 private:
  std::vector<FileReport> files_;
};

}  // namespace stepgraph::checking
