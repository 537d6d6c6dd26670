#pragma once

#include "base/limits.hpp"
#include "toolbox/shape/mesh.hpp"

namespace stepgraph::toolbox::detail {

/// Gives IFC's curves and profiles as points. One of these serves one product, and bounds the work for it.
class IfcOutlines {
 public:
  IfcOutlines(const Scale& scale, BadIndexes& bad_indexes) : scale_(scale), bad_indexes_(bad_indexes) {}

  /// Throws if what is drawn nests too deep, or has too many points in all.
  void spend(const Ref& item, std::size_t points, int depth);
  /// A kind of curve that is not known gives no points.
  Line curve(const Ref& item, int depth);
  /// Returns the outer loop and the voids.
  std::vector<Line> profile(const Ref& item, int depth);

 private:
  Line simple_curve(const Ref& item) const;
  Vector trim_point(const Ref& item, std::string_view trim) const;
  Line indexed_curve(const Ref& item) const;

  Scale scale_;
  BadIndexes& bad_indexes_;
  std::size_t budget_ = base::limits::drawn_points;
};

/// Returns the loops of a profile that is given by its sizes, such as an I beam's, and none for any other. They are
/// centred in their bounding box and may be open. Fillets and slopes are left out.
std::vector<Line> loops_of_sized_profile(const Ref& profile, double scale);

}  // namespace stepgraph::toolbox::detail
