#pragma once

// Whether one object has what one facet describes.

#include "ids/specification.hpp"

namespace stepgraph::ids {

using toolbox::detail::Ref;

struct Outcome {
  enum class Kind : std::uint8_t {
    fits,
    absent,   // It has nothing of the kind, which an optional facet allows.
    differs,  // It has something else.
  };
  Kind kind = Kind::absent;
  /// Unless it fits, this says what the object has instead, such as `it is 'EI30'`.
  std::string found;
  /// Where a facet names several properties, some may fit though not all do.
  bool fits_in_part = false;
};

Outcome outcome_of(const Facet& facet, const Ref& object);
Outcome outcome_of(const PropertyFacet& facet, const Ref& object);

/// Tells whether an instance of this layout could fit, going by its entity alone.
bool may_fit(const EntityFacet& facet, const model::Layout& layout, const express::Schema& schema);
/// Tells whether IDS has this name, in capitals, for a generic element of IFC2x3 whose type is more specific.
bool is_named_by_its_type(std::string_view name, const express::Schema& schema);

/// Returns words that follow "must", such as `have the material 'Brick'`.
std::string demand_of(const Facet& facet);

}  // namespace stepgraph::ids
