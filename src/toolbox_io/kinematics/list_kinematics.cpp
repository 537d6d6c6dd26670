#include "toolbox_io/kinematics/list_kinematics.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/boundary.hpp"
#include "stepgraph/toolbox/listings.hpp"

namespace stepgraph::toolbox {
namespace {

listing::Posed posed_by(const Posing& posing, const Mechanism& mechanism) {
  const State state = posing.state_of(mechanism);
  listing::Posed posed{.links = mechanism.pose(state)};
  if (!mechanism.tool) return posed;
  const auto frame_of = [&](const Mount& mount) {
    return posed.links.at(mechanism.link(mount.link).name) * mount.local;
  };
  const Placement workpiece = mechanism.workpiece ? frame_of(*mechanism.workpiece) : Placement();
  posed.tool = workpiece.inverse() * frame_of(*mechanism.tool);
  if (!mechanism.errors.empty()) posed.tool_error = mechanism.tool_error(state, posing.approaches);
  return posed;
}

}  // namespace

State Posing::state_of(const Mechanism& mechanism) const {
  return base::guarded([&] {
    State result;
    if (!state.empty()) {
      const auto stored = std::ranges::find(mechanism.states, state, &State::name);
      if (stored == mechanism.states.end()) throw Error(fmt::format("the mechanism has no state '{}'", state));
      result = *stored;
    }
    for (const auto& [joint, numbers] : values) result.values[joint] = numbers;
    return result;
  });
}

void write_kinematics(const std::vector<Mechanism>& mechanisms, const Destination& destination,
                      std::optional<ListFormat> format, const std::optional<Posing>& posing) {
  base::guarded([&] {
    const ListFormat chosen = io::list_format_for(destination, format);
    if (posing && chosen == ListFormat::csv) throw Error("a pose is shown as text or JSON");
    std::vector<listing::ListedMechanism> all;
    for (const Mechanism& mechanism : mechanisms) {
      all.push_back({mechanism});
      if (posing) all.back().posed = posed_by(*posing, mechanism);
    }
    io::write_listing(destination, chosen,
                      {.text = [&](base::Output& output) { listing::write_mechanisms_text(all, output); },
                       .json = [&](json::Writer& json) { listing::write_mechanisms_json(all, json); },
                       .csv = [&](io::CsvWriter& csv) { listing::write_joints_csv(mechanisms, csv); }});
  });
}

}  // namespace stepgraph::toolbox
