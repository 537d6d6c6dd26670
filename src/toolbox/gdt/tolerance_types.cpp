#include <algorithm>

#include "toolbox/gdt/gdt.hpp"

namespace stepgraph::toolbox::detail {

std::span<const ToleranceType> tolerance_types() {
  using enum ToleranceType::Datums;
  static constexpr std::array<ToleranceType, 15> types{{
      {"position", "⌖", optional},
      {"flatness", "⏥", never},
      {"straightness", "⏤", never},
      {"roundness", "○", never},
      {"cylindricity", "⌭", never},
      {"line_profile", "⌒", optional},
      {"surface_profile", "⌓", optional},
      {"parallelism", "∥", needed},
      {"perpendicularity", "⟂", needed},
      {"angularity", "∠", needed},
      {"concentricity", "◎", needed},
      {"coaxiality", "◎", needed},
      {"symmetry", "⌯", needed},
      {"circular_runout", "↗", needed},
      {"total_runout", "⌰", needed},
  }};
  return types;
}

const ToleranceType* find_tolerance_type(std::string_view name) {
  const auto found = std::ranges::find(tolerance_types(), name, &ToleranceType::name);
  return found != tolerance_types().end() ? &*found : nullptr;
}

}  // namespace stepgraph::toolbox::detail
