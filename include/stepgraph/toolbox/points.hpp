#pragma once

#include "stepgraph/options.hpp"
#include "stepgraph/toolbox/assembly.hpp"

namespace stepgraph::toolbox {

/// One layer of a measurement.
struct PointSet {
  std::string name;
  /// In the cloud's unit and frame, so that they stay the very numbers that were measured.
  std::vector<Vector> points;
  /// Each is empty, or has one for each point.
  std::vector<Vector> normals;
  std::vector<Colour> colours;
  std::vector<double> intensities;
  std::uint64_t instance = 0;
};

struct STEPGRAPH_API PointCloud {
  std::string name;
  /// `nm`, `um`, `mm`, `cm`, `m`, `in` or `ft`.
  std::string unit = "mm";
  /// In millimetres, like the placement.
  std::optional<double> uncertainty;
  /// Of the cloud's frame in its component's.
  Placement placement;
  std::vector<PointSet> layers;
  std::uint64_t instance = 0;

  /// The same points in another unit, or in the component's frame.
  PointCloud in_unit(const std::string& other) const;
  PointCloud placed() const;
};

enum class PointForm {
  /// AP242's point_cloud_dataset, from its second edition.
  dataset,
  /// Groups of cartesian points in a representation named 'point placement'. It holds nothing but the points.
  point_placement
};

enum class PointFormat { xyz, csv, ply };

/// XYZ, CSV or PLY, told by the content. A layer without a name takes the file's, and a file that states no unit is in
/// `unit`, or else in millimetres. Throws a located Error at a bad row.
STEPGRAPH_API PointCloud read_points(const Input& input, const std::string& unit, const Options& options, Diagnostics& diagnostics);
/// If `format` is not set, it is what the destination's ending says, or else XYZ.
STEPGRAPH_API void write_points(const PointCloud& cloud, const Destination& destination, Diagnostics& diagnostics,
                  std::optional<PointFormat> format = {});

/// What was measured of a product. Each cloud is a definition of its own, related to the designed one.
class STEPGRAPH_API PointClouds {
 public:
  std::vector<PointCloud> clouds(const Component& component) const;
  /// Returns its `instance`. Throws and adds nothing if the form cannot hold it.
  std::uint64_t add(const Component& component, const PointCloud& cloud, PointForm form = PointForm::dataset);
  void remove(const Component& component, const PointCloud& cloud);

 private:
  friend detail::Tree;
  explicit PointClouds(detail::Tree* tree) : tree_(tree) {}
  detail::Tree* tree_;
};

}  // namespace stepgraph::toolbox
