#pragma once

#include "stepgraph/check.hpp"

namespace stepgraph::checking {

/// The findings of an earlier report.
class Baseline {
 public:
  /// An empty path for none. Throws if it is not a JSON report.
  explicit Baseline(const std::filesystem::path& path);

  /// Each earlier finding makes at most one of the report's known.
  void mark(Report& report) const;

 private:
  std::vector<FileReport> files_;
};

}  // namespace stepgraph::checking
