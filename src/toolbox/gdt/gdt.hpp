#pragma once

// How STEP holds GD&T. Each kind of annotation has a file that reads it and a file that adds it.

#include <span>

#include "stepgraph/toolbox/gdt.hpp"
#include "toolbox/assembly/products.hpp"
#include "toolbox/core/number_text.hpp"

namespace stepgraph::toolbox::detail {

/// One of ISO 1101's characteristics.
struct ToleranceType {
  enum class Datums : std::uint8_t { never, optional, needed };

  /// The entity has this name, followed by `_tolerance`.
  std::string_view name;
  std::string_view symbol;
  Datums datums;
};
std::span<const ToleranceType> tolerance_types();
/// Returns null for a name that no type has.
const ToleranceType* find_tolerance_type(std::string_view name);

inline bool is_angular(const Dimension& dimension) { return dimension.type.starts_with("angular"); }

/// Returns the representations that give a shape aspect its items or its parameters.
Refs representations_of_aspect(const Ref& aspect);
/// Returns the modifiers of a tolerance or of a datum reference, by AP242's names.
std::vector<std::string> modifiers_of(const Ref& holder);
/// Returns the compartments of a datum system, or the single one that a datum reference of AP214 stands for.
std::vector<DatumReference> references_in(const Ref& system);

Feature feature_of(const Ref& aspect);
Dimension dimension_of(const Ref& instance);
Tolerance tolerance_of(const Ref& instance);
Datum datum_of(const Ref& instance);

/// Rewrites AP242's datum systems and modifiers in AP214's terms, where it has any.
void lower_tolerances(File& file);

}  // namespace stepgraph::toolbox::detail
