#pragma once

#include "change/diff/shapes/item_set.hpp"

namespace stepgraph::comparing {

/// Finds the items that make up the shapes of one revision, in STEP or IFC.
class ShapeReader {
 public:
  /// Returns a product's bodies, curves and points. Those of an IFC element include its openings.
  std::shared_ptr<const ItemSet> shape_of(const Ref& definition);
  void add(const ShapeItem& placed, ItemSet& set);
  /// Returns the digest of an instance with all that it refers to, without their names.
  Digest digest_of_records(const Ref& instance);

 private:
  void add_step_items(const Ref& definition, ItemSet& shape);
  void add_ifc_product(const Ref& product, const ShapeItem& around, ItemSet& shape);
  void add_ifc_items(const Ref& representation, const ShapeItem& around, int depth, ItemSet& shape);

  std::map<const File*, RecordDigests> digests_;
  std::map<Ref, std::shared_ptr<const ItemSet>> shapes_;
  std::size_t mapped_items_ = 0;
};

/// Some exporters put the leaders and texts of a drawing among a shape's items.
inline bool is_drawn_annotation(const Ref& item) {
  return item.is_any_of({"styled_item", "draughting_callout", "text_literal", "composite_text"});
}

/// The items of an IFC element's body have this role, and its axis, footprint and openings have others.
inline Digest body_role() { return digest_of("body"); }

}  // namespace stepgraph::comparing
