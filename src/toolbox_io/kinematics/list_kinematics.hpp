#pragma once

// The three forms of a listing of mechanisms.

#include "io/listing.hpp"
#include "stepgraph/toolbox/kinematics.hpp"

namespace stepgraph::toolbox::listing {

/// Where a mechanism's links and tool lie in the state that was asked for.
struct Posed {
  std::map<std::string, Placement> links;
  /// It is in the workpiece's frame, if there is a workpiece.
  std::optional<Placement> tool;
  std::optional<ToolError> tool_error;
};

struct ListedMechanism {
  const Mechanism& mechanism;
  std::optional<Posed> posed;
};

void write_mechanisms_text(const std::vector<ListedMechanism>& all, base::Output& output);
void write_mechanisms_json(const std::vector<ListedMechanism>& all, json::Writer& json);
/// Writes a table that `read_joints` takes.
void write_joints_csv(const std::vector<Mechanism>& mechanisms, io::CsvWriter& csv);

}  // namespace stepgraph::toolbox::listing
