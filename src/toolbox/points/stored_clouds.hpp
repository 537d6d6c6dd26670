#pragma once

// How STEP holds a cloud: as the shape of a second, measured definition of the product.

#include "stepgraph/toolbox/points.hpp"
#include "toolbox/assembly/products.hpp"

namespace stepgraph::toolbox::detail {

/// A plain representation holds points if it has this name.
inline constexpr const char* point_placement_name = "point placement";
/// A dataset's colours are whole numbers up to this.
inline constexpr double brightest_stored_colour = 255;

/// Returns the one of a cloud's units that is this many millimetres long, or an empty text.
std::string cloud_unit_of_length(double millimetres);

/// Returns the clouds of one definition, without those of its measured definitions.
std::vector<PointCloud> clouds_of_definition(const Ref& definition);

/// Throws unless the cloud is sound and the form can hold it.
void check_cloud(const PointCloud& cloud, PointForm form);
/// Adds a measured definition beside the designed one, and returns the representation that has the points.
Ref add_cloud(const Ref& designed, const PointCloud& cloud, PointForm form);

}  // namespace stepgraph::toolbox::detail
