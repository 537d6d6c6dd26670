#pragma once

// How ISO 10303-105 holds a mechanism.

#include "toolbox/kinematics/mechanism.hpp"
#include "toolbox/assembly/tree.hpp"

namespace stepgraph::toolbox::detail {

inline constexpr std::string_view component_error = "pair state geometric error";
inline constexpr std::string_view location_error = "pair geometric error";
inline constexpr std::string_view tool_placement = "tool placement";
inline constexpr std::string_view workpiece_placement = "workpiece placement";

/// Whether the property is a mechanism or a part of one.
bool is_kinematic(const Ref& property);
Ref representation_of_link(const Ref& link);
/// A pair's lengths and angles are in the units of its first link.
Scale scale_of_pair(const Ref& pair);
/// The states and usages that hold a pair's errors.
Refs error_usages_of(const Ref& pair);

// pair_values.cpp
std::vector<double> values_of(const Ref& pair_value, const JointType& type);
Ref add_pair_value(const Ref& pair, const Joint& joint, const std::vector<double>& values);

// kinematic_errors.cpp
std::vector<KinematicError> errors_of(const Ref& pair, const Joint& joint);
void add_errors(const Ref& pair, const Joint& joint, const std::vector<KinematicError>& errors, const Ref& mechanism,
                const Ref& assembly);

/// Takes edition 1's mechanisms out of a file that is about to become AP242, and returns them to be stored again.
std::vector<Mechanism> take_first_edition(Tree& tree);

}  // namespace stepgraph::toolbox::detail
