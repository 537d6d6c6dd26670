#pragma once

// GD&T is always written in AP242's terms. lowering.cpp rewrites it when a file is saved as AP214.

#include "toolbox/gdt/gdt.hpp"

namespace stepgraph::toolbox::detail {

/// Adds to one component's shape what all kinds of annotation are made of: features, aspects and measures.
class GdtWriter {
 public:
  /// Makes the file AP242. It throws if the component cannot be changed.
  GdtWriter(Tree& tree, const Component& component);

  File& file() const { return definition_.file(); }
  /// Returns the component's product shape, which is added if there is none.
  Ref shape() const;
  /// Returns the millimetres in one unit of the representations that `add_representation` makes.
  double length_scale() const;
  /// Returns nothing if the component has no such datum.
  Ref datum_labelled(std::string_view label) const;

  /// Throws unless the feature, or each item of a new one, belongs to the component.
  void check_feature(const Feature& feature) const;
  /// Returns the feature's shape aspect. It adds none for a feature that the file has already.
  Ref add_feature(const Feature& feature) const;
  /// Adds a datum feature with the same items as the feature.
  Ref add_datum_feature(const Feature& feature) const;

  /// Adds a shape aspect that lies on the product's surface. `more` holds the attributes of the subtype.
  Ref add_physical_aspect(const std::string& entity, const std::string& name, const std::vector<Item>& more = {},
                          const Item& description = {}) const;
  /// Adds a shape aspect that is only thought of, such as a datum or a zone.
  Ref add_abstract_aspect(const std::string& entity, const std::string& name, const std::vector<Item>& more) const;
  void relate(const Ref& relating, const Ref& related, const std::string& entity = "shape_aspect_relationship") const;

  /// Adds a length in millimetres, or an angle in degrees.
  Ref add_measure(double value, bool is_angle = false) const;
  /// Adds a representation in the context of the component's shape.
  Ref add_representation(const std::string& entity, const Refs& items) const;

 private:
  Ref add_aspect(const std::string& entity, std::vector<Item> values, bool is_physical,
                 const std::vector<Item>& more) const;
  /// Returns the feature's faces and other items, each once.
  Refs items_of(const Feature& feature) const;
  /// Returns the feature that has this item and no other, or nothing.
  Ref aspect_on(const Ref& item) const;
  /// Returns the component's representation that the item is a part of, or nothing.
  Ref representation_holding(const Ref& item) const;
  void attach_items(const Ref& aspect, const Refs& items) const;

  Ref definition_;
  Refs representations_;
};

/// Each of these checks an annotation, adds it, and returns its instance.
Ref add_dimension(const GdtWriter& writer, const Dimension& dimension);
Ref add_tolerance(const GdtWriter& writer, const Tolerance& tolerance);
Ref add_datum(const GdtWriter& writer, const Datum& datum);

}  // namespace stepgraph::toolbox::detail
