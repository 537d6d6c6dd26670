#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "model_json.hpp"

namespace stepgraph::server {
namespace {

using toolbox::Component;
using toolbox::Vector;

bool is_finite(const Vector& point) { return std::isfinite(point.x + point.y + point.z); }

// Returns two points for each straight piece of the mesh's lines. An edge that two faces share is given once.
std::vector<Vector> segment_ends(const toolbox::Mesh& mesh) {
  using Point = std::array<double, 3>;
  std::set<std::pair<Point, Point>> seen;
  std::vector<Vector> ends;
  for (const std::vector<Vector>& line : mesh.lines) {
    for (std::size_t i = 1; i < line.size(); ++i) {
      const Vector& start = line[i - 1];
      const Vector& end = line[i];
      if (!is_finite(start) || !is_finite(end)) continue;
      const Point first{start.x, start.y, start.z};
      const Point second{end.x, end.y, end.z};
      const bool is_new = seen.emplace(std::minmax(first, second)).second;
      if (is_new) ends.insert(ends.end(), {start, end});
    }
  }
  return ends;
}

// Rounding to a thousandth of a millimetre halves the text.
void write_coordinates(json::Writer& writer, const std::vector<Vector>& points) {
  writer.array([&] {
    for (const Vector& point : points) {
      for (const double coordinate : {point.x, point.y, point.z}) writer.exact(std::round(coordinate * 1000) / 1000);
    }
  });
}

/// Writes shapes until they have too many points together, and empty ones from then on.
class ShapeWriter {
 public:
  ShapeWriter(json::Writer& writer, const toolbox::Document& document, Diagnostics& diagnostics)
      : writer_(writer), document_(document), diagnostics_(diagnostics) {}

  void write(const Component& component) {
    const Drawing drawing = drawing_of(component);
    writer_.object([&] {
      write_coordinates(writer_.key("lines"), drawing.segment_ends);
      write_coordinates(writer_.key("triangles"), drawing.triangle_corners);
    });
  }

 private:
  // More would take the server gigabytes, and the browser minutes.
  static constexpr std::size_t most_points = 5'000'000;

  struct Drawing {
    std::vector<Vector> segment_ends;
    std::vector<Vector> triangle_corners;
  };

  Drawing drawing_of(const Component& component) {
    if (points_ > most_points || !component.is_placed()) return {};
    toolbox::Mesh mesh = mesh_of(component);
    Drawing drawing{segment_ends(mesh), std::move(mesh.corners)};
    points_ += drawing.segment_ends.size() + drawing.triangle_corners.size();
    if (points_ <= most_points) return drawing;
    diagnostics_.add(
        {Severity::warning,
         {component.file()},
         fmt::format("the 3D view is limited to {} points, so it stops before '{}'", most_points, component.path())});
    return {};
  }

  toolbox::Mesh mesh_of(const Component& component) {
    try {
      return document_.shapes().mesh(component, diagnostics_);
    } catch (const Error& error) {
      if (error.kind() == Error::Kind::cancelled) throw;
      diagnostics_.add(error.diagnostic());
      return {};
    }
  }

  json::Writer& writer_;
  const toolbox::Document& document_;
  Diagnostics& diagnostics_;
  std::size_t points_ = 0;
};

// Returns the first occurrence of each product. A component's `shape` is an index among those.
std::vector<Component> write_components(json::Writer& writer, const std::vector<Component>& components) {
  std::vector<Component> products;
  std::map<std::pair<std::string, std::uint64_t>, std::size_t> index_of_product;
  std::vector<Component> ancestors;
  writer.array(components, [&](const Component& component) {
    while (!ancestors.empty() && ancestors.back() != component.parent()) ancestors.pop_back();
    const auto inserted = index_of_product.try_emplace({component.file(), component.instance()}, products.size());
    if (inserted.second) products.push_back(component);
    writer.object([&] {
      writer.member("name", component.name());
      writer.member("depth", ancestors.size());
      writer.key("matrix").array(component.global().matrix, [&](double element) { writer.exact(element); });
      writer.member("shape", inserted.first->second);
    });
    ancestors.push_back(component);
  });
  return products;
}

}  // namespace

void write_assembly(json::Writer& writer, const toolbox::Document& document, Diagnostics& diagnostics) {
  writer.object([&] {
    const std::vector<Component> products =
        write_components(writer.key("components"), document.assembly().components());
    ShapeWriter shapes(writer, document, diagnostics);
    writer.key("shapes").array(products, [&](const Component& product) { shapes.write(product); });
    const Model model = document.model();
    writer.member("base", model.base());
    writer.member("schema", model.schema().info().id);
    writer.member("instances", model.size());
  });
}

}  // namespace stepgraph::server
