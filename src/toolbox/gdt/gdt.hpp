#pragma once

#include "stepgraph/toolbox/gdt.hpp"
#include "toolbox/assembly/products.hpp"

namespace stepgraph::toolbox::detail {

struct ToleranceType {
  std::string_view name;
  std::string_view symbol;
  enum class Datums : std::uint8_t { never, optional, needed } datums;
};
std::span<const ToleranceType> tolerance_types();

Feature feature_of(const Ref& aspect);
Dimension dimension_of(const Ref& dimension);
/// Of a datum system, or of one of AP214's datum references.
std::vector<DatumReference> references_in(const Ref& system);
Tolerance tolerance_of(const Ref& tolerance);
Datum datum_of(const Ref& datum);

/// Up to nine significant digits, which hides the noise of a change of units.
std::string number_text(double number);

}  // namespace stepgraph::toolbox::detail
