#pragma once

#include "command.hpp"
#include "stepgraph/convert.hpp"

namespace stepgraph::cli {

/// A batch takes its flags too.
struct ConvertCommand final : Command {
  std::vector<std::string> inputs;
  Output output;
  ConvertOptions options;
  std::string stamp_file;

  ConvertCommand();
  void run(Diagnostics& diagnostics) const override;
};

}  // namespace stepgraph::cli
