// Point clouds from and to XYZ, CSV and PLY files.

#include "toolbox/points/point_files.hpp"

#include "base/boundary.hpp"
#include "base/encoding.hpp"
#include "io/target.hpp"
#include "io/writing.hpp"
#include "loading/input.hpp"
#include "loading/side_files.hpp"
#include "toolbox/core/units.hpp"

namespace stepgraph::toolbox {
namespace {

std::string cloud_name_for(const Input& input) {
  const std::filesystem::path& path = loading::path_of(input);
  return path == "-" ? "points" : base::as_utf8(io::stem_of(path));
}

}  // namespace

PointCloud read_points(const Input& input, const std::string& unit, const Options& options, Diagnostics& diagnostics) {
  return base::guarded([&] {
    PointCloud cloud;
    loading::with_log(input, options, diagnostics, [&](std::string_view bytes, base::Log& log) {
      cloud = detail::read_point_file(bytes, options.encoding, log);
      if (!unit.empty() && !cloud.unit.empty() && detail::length_factor(unit) != detail::length_factor(cloud.unit))
        throw Error(log.locate({}), fmt::format("the file says that it is in {}, not in {}", cloud.unit, unit));
    });
    if (cloud.unit.empty()) cloud.unit = unit.empty() ? "mm" : unit;
    cloud.name = cloud_name_for(input);
    for (PointSet& layer : cloud.layers) {
      if (layer.name.empty()) layer.name = cloud.name;
    }
    return cloud;
  });
}

void write_points(const PointCloud& cloud, const Destination& destination, Diagnostics& diagnostics,
                  std::optional<PointFormat> format) {
  base::guarded([&] {
    const std::vector<io::Offer<PointFormat>> offers{
        {FileFormat::xyz, PointFormat::xyz}, {FileFormat::csv, PointFormat::csv}, {FileFormat::ply, PointFormat::ply}};
    const PointFormat chosen = io::choose(destination, format, offers);
    base::Log log(base::display_name(io::path_of(destination)));
    io::Target target(destination);
    detail::write_point_file(cloud, chosen, target.output(), log);
    target.commit();
    log.flush(diagnostics, false);
  });
}

}  // namespace stepgraph::toolbox
