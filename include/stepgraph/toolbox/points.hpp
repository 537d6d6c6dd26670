#pragma once

/// \file
/// Measured points: as values, in files of their own, and beside the design in a STEP file.

#include "stepgraph/options.hpp"
#include "stepgraph/toolbox/assembly.hpp"

namespace stepgraph::toolbox {

/// One layer of a measurement.
struct PointSet {
  /// The name may be empty.
  std::string name;
  /// The points are in the cloud's unit and frame, so that they stay the very numbers that were measured.
  std::vector<Vector> points;
  /// This is empty, or has a normal for each point.
  std::vector<Vector> normals;
  /// This is empty, or has a colour for each point.
  std::vector<Colour> colours;
  /// This is empty, or has an intensity for each point.
  std::vector<double> intensities;
  /// This is the number of its STEP instance.
  std::uint64_t instance = 0;
};

/// One measurement of a product, in layers that share a unit and a frame.
///
/// \code
/// const PointCloud scan = read_points(Input::file("scan.xyz"), "in", {}, diagnostics);
/// write_points(scan.in_unit("mm"), Destination::file("scan.ply"), diagnostics);
/// \endcode
struct STEPGRAPH_API PointCloud {
  /// The name may be empty.
  std::string name;
  /// The points are in `nm`, `um`, `mm`, `cm`, `m`, `in` or `ft`.
  std::string unit = "mm";
  /// The measurement's uncertainty is in millimetres, whatever the unit.
  std::optional<double> uncertainty;
  /// The cloud's frame lies here in its component's. This is in millimetres too.
  Placement placement;
  /// These hold the points.
  std::vector<PointSet> layers;
  /// This is the number of its STEP instance.
  std::uint64_t instance = 0;

  /// Returns the same points in another unit. It throws if either unit is no length.
  PointCloud in_unit(const std::string& other) const;
  /// Returns the same points and normals in the component's frame.
  PointCloud placed() const;
};

/// Says how a STEP file holds a cloud.
enum class PointForm {
  /// Each layer is a point_cloud_dataset, which AP242 has from its second edition.
  dataset,
  /// Each layer is a group of cartesian points in a representation named 'point placement'. This form holds no normals,
  /// colours or intensities.
  point_placement
};

/// Chooses the format of a file of points.
enum class PointFormat {
  xyz,  ///< Each line has the numbers of one point, and there are no headings.
  csv,  ///< The points are the rows of a table with headings.
  ply   ///< The points are the vertices of a binary file in the polygon file format.
};

/// Reads XYZ, CSV or PLY, which is told by the content. A layer without a name takes the file's. A file that states no
/// unit is in `unit`, or in millimetres if that is empty. It throws a located Error at a bad row.
STEPGRAPH_API PointCloud read_points(const Input& input, const std::string& unit, const Options& options,
                                     Diagnostics& diagnostics);
/// Writes the points in the cloud's own unit and frame. If `format` is not set, it is what the destination's ending
/// says, or else XYZ.
STEPGRAPH_API void write_points(const PointCloud& cloud, const Destination& destination, Diagnostics& diagnostics,
                                std::optional<PointFormat> format = {});

/// Reads and stores what was measured of a product. Each cloud is a definition of its own, related to the designed one.
///
/// \code
/// document.point_clouds().add(plate, read_points(Input::file("plate.csv"), "mm", {}, diagnostics));
/// for (const PointCloud& cloud : document.point_clouds().clouds(plate)) std::cout << cloud.name << '\n';
/// \endcode
class STEPGRAPH_API PointClouds {
 public:
  /// Returns the clouds of a component's product.
  std::vector<PointCloud> clouds(const Component& component) const;
  /// Adds a cloud, and returns its `instance`. It throws and adds nothing if the form cannot hold the cloud.
  std::uint64_t add(const Component& component, const PointCloud& cloud, PointForm form = PointForm::dataset);
  /// Removes the cloud that has this one's `instance`. It throws if the component has no such cloud.
  void remove(const Component& component, const PointCloud& cloud);

 private:
  friend detail::Tree;
  explicit PointClouds(std::shared_ptr<detail::Tree> tree) : tree_(std::move(tree)) {}
  detail::Share<detail::Tree> tree_;
};

}  // namespace stepgraph::toolbox
