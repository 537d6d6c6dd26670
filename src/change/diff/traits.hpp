#pragma once

// What is said of a component beside its place and its shape, in one form for materials, properties and GD&T alike.

#include "change/diff/shapes/item_set.hpp"
#include "stepgraph/diff.hpp"

namespace stepgraph::comparing {

struct Trait {
  /// These two are those of the change that it would make. Several traits may share them.
  std::string_view kind;
  std::string aspect;
  Change::Value value;
  std::string unit;
  /// A change to it is told once for all components that have it from this instance. By default that is the product.
  Ref source;
  /// It is on these faces or bodies, if it is not about the whole component.
  std::shared_ptr<const ItemSet> sites;
  /// If set, the numbers in its text were converted from the file's unit, and may differ in their last digits.
  bool has_converted_numbers = false;
  /// Where its text names another component, that one's id is compared in its place, as a new name is told there.
  std::string named_id;
};
using Traits = std::vector<Trait>;

/// Adds a text unless it is blank.
void add_text(std::string_view kind, std::string aspect, std::string_view text, Traits& traits);
Trait trait_of(const Property& property);
/// Spells a colour as `#rrggbb`.
std::string colour_text(const Colour& colour);
/// Joins the texts in alphabetical order, each once.
std::string list_text(std::vector<std::string> texts);

/// Traits with equal digests are the same, in any order.
Digest digest_of_traits(const Traits& traits);

/// Either is null where its revision lacks the trait.
struct TraitChange {
  const Trait* before = nullptr;
  const Trait* after = nullptr;
  bool is_only_elsewhere = false;
};
/// Where a shape has changed, its faces cannot be recognised, so a trait that is on other faces is no change.
std::vector<TraitChange> changes_between(const Traits& before, const Traits& after, bool has_same_shape,
                                         const Tolerances& tolerances);

}  // namespace stepgraph::comparing
