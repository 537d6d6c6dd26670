#include "change/diff/shapes/shape_changes.hpp"

#include "change/diff/shapes/mark_writer.hpp"
#include "change/diff/shapes/mesh_distance.hpp"
#include "toolbox/measure/measuring.hpp"

namespace stepgraph::comparing {
namespace {

/// The items of one revision's shape that the other lacks.
struct DifferingItems {
  const Occurrence* occurrence = nullptr;
  std::vector<ShapeItem> items;
  /// These are those of them that can be measured.
  PlacedSolids solids;
  bool lacks_kernel = false;
};

struct ShapeCase {
  DifferingItems before;
  DifferingItems after;
  bool has_same_structure = false;
};

DifferingItems with_solids(const Occurrence& occurrence, std::vector<ShapeItem> items) {
  DifferingItems differing{&occurrence, std::move(items)};
  if (is_ifc(occurrence.definition) || differing.items.empty()) return differing;
  std::set<std::pair<Ref, Digest>> wanted;
  for (const ShapeItem& placed : differing.items) wanted.emplace(placed.item, digest_of_place(placed.frame));
  const std::shared_ptr<const Solids> solids = solids_of(*occurrence.node);
  for (const Solid& solid : *solids) {
    if (!wanted.contains({solid.placed.item, digest_of_place(solid.placed.frame)})) continue;
    if (solid.needs_kernel() && !kernel_of(*occurrence.node->tree).is_installed()) differing.lacks_kernel = true;
    differing.solids.push_back({occurrence.node, {solids, &solid}, solid.placed.frame});
  }
  if (differing.lacks_kernel) differing.solids.clear();
  return differing;
}

// IFC's solids are not measured, but what the toolbox draws of them has a box.
Measures measures_of_drawing(Node* node) {
  if (node == nullptr) return {};
  const Mesh mesh = node->tree->shapes().mesh(Tree::component(node));
  if (mesh.lines.empty() && mesh.corners.empty()) return {};
  Box box;
  for (const Vector& corner : mesh.corners) box.add(corner);
  for (const Line& line : mesh.lines) {
    for (const Vector& point : line) box.add(point);
  }
  return {.box = BoundingBox{tidy(box.least), tidy(box.most)}};
}

Change::Value value_of(const DifferingItems& differing) {
  const Occurrence& occurrence = *differing.occurrence;
  if (is_ifc(occurrence.definition) && !occurrence.shape->items().empty()) return measures_of_drawing(occurrence.node);
  if (differing.items.empty()) return {};
  return measures_of(differing.solids);
}

bool do_measures_agree(const Measures& before, const Measures& after, double tolerance) {
  if (!before.area || !after.area || !before.box || !after.box || !before.centroid || !after.centroid) return false;
  if (before.missing_bodies + after.missing_bodies > 0) return false;
  // The kernel's integrals are no more exact than this share.
  constexpr double noise = 1e-4;
  const double size = length_of(difference(before.box->max, before.box->min));
  const auto is_near = [&](const Vector& first, const Vector& second) {
    return length_of(difference(first, second)) <= std::max(tolerance, noise * size);
  };
  return std::abs(before.volume.value_or(0) - after.volume.value_or(0)) <= tolerance * *before.area &&
         std::abs(*before.area - *after.area) <= std::max(noise, tolerance / size) * *before.area &&
         is_near(before.box->min, after.box->min) && is_near(before.box->max, after.box->max) &&
         is_near(*before.centroid, *after.centroid);
}

// It is empty if any face cannot be meshed.
std::vector<Triangle> triangles_in(const PlacedSolids& solids) {
  std::vector<Triangle> triangles;
  for (const PlacedSolid& placed : solids) {
    const geometry::Triangles mesh = triangles_of(*placed.node, *placed.solid);
    if (mesh.triangles.empty() || !mesh.unmeshed_faces.empty()) return {};
    for (const auto& indexed : mesh.triangles) {
      Triangle& triangle = triangles.emplace_back();
      for (std::size_t corner = 0; corner < triangle.size(); ++corner)
        triangle[corner] = placed.frame * vector_at(mesh.points[indexed.corners[corner]]);
    }
  }
  return triangles;
}

// They are found on splines too, and far more exactly than a mesh shows them.
Sketch sketch_of_round_features(Node& node, const Tolerances& tolerances) {
  Sketch sketch;
  const ShapeItem in_place;
  const auto add = [&](std::string_view kind, const RoundFeature& feature, double length) {
    MarkWriter mark(in_place, tolerances, digest_of(kind), Mark::Order::reversible);
    mark.point(feature.placement.origin()).point(feature.placement * Vector{0, 0, length});
    mark.length(feature.diameter).add_to(sketch);
  };
  const Component component = Tree::component(&node);
  for (const Hole& hole : node.tree->shapes().holes(component)) add("hole", hole, hole.depth);
  for (const Shaft& shaft : node.tree->shapes().shafts(component)) add("shaft", shaft, shaft.length);
  return sketch;
}

// Exporters split faces in their own ways, and some write every surface as a spline. Returns the distance within which
// such bodies are the same, if they are.
std::optional<double> distance_of_equal_bodies(const ShapeCase& shapes, const Measures& measures,
                                               const Tolerances& tolerances) {
  if (shapes.has_same_structure) return std::nullopt;
  for (const DifferingItems* side : {&shapes.before, &shapes.after}) {
    if (side->solids.size() != side->items.size()) return std::nullopt;
  }
  const Sketch old_features = sketch_of_round_features(*shapes.before.occurrence->node, tolerances);
  if (!old_features.is_same_as(sketch_of_round_features(*shapes.after.occurrence->node, tolerances)))
    return std::nullopt;
  // Each of the two meshes strays from its surfaces by a share of the body's size.
  constexpr double chord_error = 2e-3;
  const double distance =
      tolerances.millimetres + chord_error * length_of(difference(measures.box->max, measures.box->min));
  const std::vector<Triangle> before = triangles_in(shapes.before.solids);
  const std::vector<Triangle> after = triangles_in(shapes.after.solids);
  if (before.empty() || after.empty()) return std::nullopt;
  if (!lies_along(before, after, distance) || !lies_along(after, before, distance)) return std::nullopt;
  return distance;
}

std::string extent_text(const ShapeCase& shapes) {
  const std::size_t old_count = shapes.before.occurrence->shape->items().size();
  const std::size_t new_count = shapes.after.occurrence->shape->items().size();
  if (old_count == shapes.before.items.size() && new_count == shapes.after.items.size()) return {};
  return fmt::format("{} of {} items went and {} of {} came", shapes.before.items.size(), old_count,
                     shapes.after.items.size(), new_count);
}

ShapeVerdict judge(const ShapeCase& shapes, const Tolerances& tolerances) {
  Change change{.kind = "shape", .old_value = value_of(shapes.before), .new_value = value_of(shapes.after)};
  std::vector<std::string> remarks;
  if (std::string extent = extent_text(shapes); !extent.empty()) remarks.push_back(std::move(extent));
  if (shapes.before.lacks_kernel || shapes.after.lacks_kernel)
    remarks.emplace_back("not measured, as stepgraph-geometry is not installed");

  const auto* before = std::get_if<Measures>(&change.old_value);
  const auto* after = std::get_if<Measures>(&change.new_value);
  if (before != nullptr && after != nullptr && do_measures_agree(*before, *after, tolerances.millimetres)) {
    if (const std::optional<double> distance = distance_of_equal_bodies(shapes, *after, tolerances)) {
      const std::string doubt = fmt::format(
          "has other faces than before, and is taken as the same shape: its measures and holes agree, and its surfaces "
          "do within {:.2g} mm",
          *distance);
      note(shapes.after.items.front().item, "{} {}", owner_text_of(*shapes.after.occurrence->node), doubt);
      return {.has_same_faces = false, .doubt = doubt};
    }
    remarks.emplace_back("faces or edges differ, though the measures hardly do");
  }
  change.remark = base::join(remarks, "; ");
  return {.has_same_faces = false, .change = std::move(change)};
}

}  // namespace

ShapeJudge::ShapeJudge(const Revision& matched_new_revision, const Tolerances& tolerances) {
  std::map<Shapes, ShapeCase> cases;
  PlacedSolids to_measure;
  for (const Occurrence& after : matched_new_revision.occurrences) {
    const Occurrence* before = after.partner;
    if (before == nullptr || before->shape->digest() == after.shape->digest()) continue;
    if (before->lacks_its_file || after.lacks_its_file) continue;
    const Shapes shapes{before->shape.get(), after.shape.get()};
    if (!verdicts_.try_emplace(shapes).second) continue;
    ItemSet::Difference found = before->shape->difference_to(*after.shape, tolerances);
    before->shape->forget_sketches();
    after.shape->forget_sketches();
    if (found.is_empty()) continue;
    const ShapeCase& added = cases[shapes] = {with_solids(*before, std::move(found.only_old)),
                                              with_solids(after, std::move(found.only_new)), found.has_same_structure};
    std::ranges::copy(added.before.solids, std::back_inserter(to_measure));
    std::ranges::copy(added.after.solids, std::back_inserter(to_measure));
  }
  prepare_to_measure(to_measure);
  for (const auto& [shapes, differing] : cases) verdicts_[shapes] = judge(differing, tolerances);
}

const ShapeVerdict& ShapeJudge::verdict_on(const Occurrence& after) const {
  const auto found = verdicts_.find({after.partner->shape.get(), after.shape.get()});
  return found != verdicts_.end() ? found->second : same_;
}

}  // namespace stepgraph::comparing
