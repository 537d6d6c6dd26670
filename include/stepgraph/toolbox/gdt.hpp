#pragma once

/// \file
/// Geometric dimensioning and tolerancing (GD&T): features, dimensions, tolerances and datums.

#include "stepgraph/toolbox/assembly.hpp"

namespace stepgraph::toolbox {

/// What a dimension, a tolerance or a datum is about. It needs no geometry.
struct Feature {
  /// The name may be empty, and need not be unique.
  std::string name;
  /// This holds the `instance` of each of its faces.
  std::vector<std::uint64_t> faces;
  /// This holds the `instance` of each Edge or other Geometry that belongs to it.
  std::vector<std::uint64_t> other_items;
  /// This is zero for a new feature. Otherwise what is added is about that feature, and the other fields are ignored.
  std::uint64_t instance = 0;
};

/// The size of one feature, or the distance or angle between two.
///
/// \code
/// const Dimension bore{.name = "diameter", .value = 22, .fit = "H7", .features = {{"bore", {face.instance}}}};
/// document.gdt().add(housing, bore);
/// \endcode
struct Dimension {
  /// The types `size` and `angular_size` have one feature, and `location` and `angular_location` have two.
  std::string type = "size";
  /// The name says what is measured, such as `diameter`, `radius`, `linear distance` or `angle`.
  std::string name;
  /// This is the nominal value.
  std::optional<double> value;
  /// The least size is the value plus this, which is usually negative.
  std::optional<double> lower_deviation;
  /// The greatest size is the value plus this.
  std::optional<double> upper_deviation;
  /// This is the least size, where the drawing gives limits.
  std::optional<double> lower_limit;
  /// This is the greatest size, where the drawing gives limits.
  std::optional<double> upper_limit;
  /// This is a tolerance class of ISO 286, such as `H7`, or is empty.
  std::string fit;
  /// These are words such as `theoretical` or `auxiliary`.
  std::vector<std::string> modifiers;
  /// These are the features that it is about.
  std::vector<Feature> features;
  /// This is the number of its STEP instance.
  std::uint64_t instance = 0;
};

/// One datum compartment of a tolerance frame.
struct DatumReference {
  /// This is a datum's label such as `A`, or `A-B` for a common datum.
  std::string label;
  /// These are named like a Tolerance's modifiers.
  std::vector<std::string> modifiers;

  /// Tells whether both fields are equal.
  bool operator==(const DatumReference&) const = default;
};

/// A geometric tolerance, which a drawing shows as a frame.
struct Tolerance {
  /// The type is `position`, `flatness`, `straightness`, `roundness`, `cylindricity`, `line_profile`,
  /// `surface_profile`, `parallelism`, `perpendicularity`, `angularity`, `concentricity`, `coaxiality`, `symmetry`,
  /// `circular_runout` or `total_runout`. A tolerance of none of these types is read as `other`.
  std::string type;
  /// The name may be empty.
  std::string name;
  /// This is the width of the tolerance zone.
  std::optional<double> value;
  /// These have ISO 1101's names, such as `maximum_material_requirement` or `free_state`.
  std::vector<std::string> modifiers;
  /// This is the zone's form, such as `cylindrical or circular` or `spherical`. It is empty if none is stated.
  std::string zone;
  /// A projected zone reaches this far beyond the feature.
  std::optional<double> projected_length;
  /// An unequally disposed profile zone is displaced by this much.
  std::optional<double> displacement;
  /// A material requirement may widen the zone up to this value.
  std::optional<double> maximum_value;
  /// If this is set, the tolerance holds for each stretch of this length.
  std::optional<double> unit_length;
  /// If this is set too, the tolerance holds for each area of that length and this width.
  std::optional<double> unit_width;
  /// The primary datum comes first.
  std::vector<DatumReference> datums;
  /// This is the toleranced feature.
  Feature feature;
  /// This is the number of its STEP instance.
  std::uint64_t instance = 0;
};

/// A point, a line or an area on which a datum rests.
struct DatumTarget {
  /// The target A1 has the label `1`.
  std::string label;
  /// The kind is `point`, `line`, `rectangle`, `circle` or `circular curve`. It is empty for an area that only its
  /// feature gives.
  std::string kind;
  /// A target with a kind lies here, in its component's frame.
  std::optional<Placement> placement;
  /// This is the length of a line or a rectangle, or the diameter of a circle.
  std::optional<double> length;
  /// This is the width of a rectangle.
  std::optional<double> width;
  /// The target lies on this feature, which may be empty.
  Feature feature;
  /// This is the number of its STEP instance.
  std::uint64_t instance = 0;
};

/// What tolerances are measured from. It rests on a feature, on targets, or on both.
struct Datum {
  /// Tolerances refer to it by this label, such as `A`.
  std::string label;
  /// This is its datum feature, if it has one.
  std::optional<Feature> feature;
  /// These are its datum targets.
  std::vector<DatumTarget> targets;
  /// This is the number of its STEP instance.
  std::uint64_t instance = 0;
};

/// Reads and adds geometric dimensions and tolerances, as the CAx-IF's recommended practices have them.
///
/// A list is of one component, if one is given. Otherwise it is of all files of the Document, and has each entry once,
/// however often its part is used. An `add` that throws has changed nothing.
///
/// \code
/// Gdt gdt = document.gdt();
/// const std::vector<Face> faces = document.shapes().faces(plate);
/// gdt.add(plate, Datum{.label = "A", .feature = Feature{"bottom", {faces.at(0).instance}}});
/// gdt.add(plate, Tolerance{.type = "parallelism", .value = 0.05, .datums = {{"A"}},
///                          .feature = {"top", {faces.at(1).instance}}});
/// for (const Tolerance& tolerance : gdt.tolerances(plate)) std::cout << to_string(tolerance) << '\n';
/// \endcode
class STEPGRAPH_API Gdt {
 public:
  /// Returns the sizes and locations, in the order of their instances.
  std::vector<Dimension> dimensions(const std::optional<Component>& of = {}) const;
  /// Returns the geometric tolerances, in the order of their instances.
  std::vector<Tolerance> tolerances(const std::optional<Component>& of = {}) const;
  /// Returns the datums, in the order of their instances.
  std::vector<Datum> datums(const std::optional<Component>& of = {}) const;
  /// Returns the features, whether or not anything is about them.
  std::vector<Feature> features(const std::optional<Component>& of = {}) const;

  /// Adds a feature, and returns it as stored. Its items must belong to the component's shape.
  Feature add(const Component& component, const Feature& feature);
  /// Adds a dimension with its new features, and returns it as stored. It needs a value or a limit.
  Dimension add(const Component& component, const Dimension& dimension);
  /// Adds a tolerance with its new feature, and returns it as stored. Its datums must have been added before it.
  Tolerance add(const Component& component, const Tolerance& tolerance);
  /// Adds a datum with its feature and its targets, and returns it as stored. Its label must be new to the component.
  Datum add(const Component& component, const Datum& datum);

 private:
  friend detail::Tree;
  explicit Gdt(std::shared_ptr<detail::Tree> tree) : tree_(std::move(tree)) {}
  detail::Share<detail::Tree> tree_;
};

/// Returns the dimension as a drawing shows it, such as `⌀22 +0.05/-0.1`.
STEPGRAPH_API std::string to_string(const Dimension& dimension);
/// Returns the tolerance as a drawing shows it, such as `⌖ ⌀0.75 Ⓜ | A | B | C`.
STEPGRAPH_API std::string to_string(const Tolerance& tolerance);

}  // namespace stepgraph::toolbox
