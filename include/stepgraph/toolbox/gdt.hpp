#pragma once

#include "stepgraph/toolbox/assembly.hpp"

namespace stepgraph::toolbox {

/// What a dimension, tolerance or datum is about. It needs no geometry.
struct Feature {
  std::string name;
  /// The `instance` of each Face, and of each Edge or other Geometry.
  std::vector<std::uint64_t> faces;
  std::vector<std::uint64_t> other_items;
  /// Zero for a new one. Otherwise what is added is about that feature, and the other fields are ignored.
  std::uint64_t instance = 0;
};

struct Dimension {
  /// `size` or `angular_size`, with one feature; `location` or `angular_location`, with two.
  std::string type = "size";
  /// Such as `diameter`, `radius`, `linear distance` or `angle`.
  std::string name;
  std::optional<double> value;
  /// Plus and minus, each with its sign.
  std::optional<double> lower_deviation;
  std::optional<double> upper_deviation;
  std::optional<double> lower_limit;
  std::optional<double> upper_limit;
  /// By ISO 286, such as `H7`.
  std::string fit;
  /// Such as `theoretical` or `auxiliary`.
  std::vector<std::string> modifiers;
  std::vector<Feature> features;
  std::uint64_t instance = 0;
};

struct DatumReference {
  /// `A`, or `A-B` for a common datum.
  std::string label;
  std::vector<std::string> modifiers;

  bool operator==(const DatumReference&) const = default;
};

struct Tolerance {
  /// `position`, `flatness`, `straightness`, `roundness`, `cylindricity`, `line_profile`, `surface_profile`,
  /// `parallelism`, `perpendicularity`, `angularity`, `concentricity`, `coaxiality`, `symmetry`, `circular_runout` or
  /// `total_runout`.
  std::string type;
  std::string name;
  std::optional<double> value;
  /// By ISO 1101's names, such as `maximum_material_requirement` or `free_state`.
  std::vector<std::string> modifiers;
  /// Such as `cylindrical or circular` or `spherical`. Empty if none is stated.
  std::string zone;
  std::optional<double> projected_length;
  /// Of an unequally disposed profile.
  std::optional<double> displacement;
  std::optional<double> maximum_value;
  /// Where it holds for each length, or each area, of this size.
  std::optional<double> unit_length;
  std::optional<double> unit_width;
  /// Primary first.
  std::vector<DatumReference> datums;
  Feature feature;
  std::uint64_t instance = 0;
};

struct DatumTarget {
  /// `1` for the target A1.
  std::string label;
  /// `point`, `line`, `rectangle`, `circle`, `circular curve`, or empty for an area that only its feature gives.
  std::string kind;
  std::optional<Placement> placement;
  /// A circle's diameter is its `length`.
  std::optional<double> length;
  std::optional<double> width;
  Feature feature;
  std::uint64_t instance = 0;
};

struct Datum {
  std::string label;
  std::optional<Feature> feature;
  std::vector<DatumTarget> targets;
  std::uint64_t instance = 0;
};

/// Geometric dimensions and tolerances, as the CAx-IF's recommended practices have them.
class STEPGRAPH_API Gdt {
 public:
  /// Of all files of the Document, each once however often its part is used; or of one component.
  std::vector<Dimension> dimensions(const std::optional<Component>& of = {}) const;
  std::vector<Tolerance> tolerances(const std::optional<Component>& of = {}) const;
  std::vector<Datum> datums(const std::optional<Component>& of = {}) const;
  std::vector<Feature> features(const std::optional<Component>& of = {}) const;

  /// These return what they added, or throw and add nothing. A tolerance's datums must have been added before it.
  Feature add(const Component& component, const Feature& feature);
  Dimension add(const Component& component, const Dimension& dimension);
  Tolerance add(const Component& component, const Tolerance& tolerance);
  Datum add(const Component& component, const Datum& datum);

 private:
  friend detail::Tree;
  explicit Gdt(detail::Tree* tree) : tree_(tree) {}
  detail::Tree* tree_;
};

/// As a drawing shows it: `⌀22 +0.05/-0.1`, and `⌖ ⌀0.75 Ⓜ | A | B | C`.
STEPGRAPH_API std::string to_string(const Dimension& dimension);
STEPGRAPH_API std::string to_string(const Tolerance& tolerance);

}  // namespace stepgraph::toolbox
