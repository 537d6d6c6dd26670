// Finds the items, bodies and faces of a STEP shape.

#include "base/cancellation.hpp"
#include "toolbox/shape/shape.hpp"

namespace stepgraph::toolbox::detail {
namespace {

class ItemCollector {
 public:
  explicit ItemCollector(const File& file) : budget_(spare_items + file.model->instances().size()) {}

  std::vector<PlacedItem> items;

  void add(const Ref& representation, const Placement& frame, int depth) {
    const Scale scale = scale_of(representation);
    for (const Ref& item : representation.all("items")) {
      spend(representation, depth);
      if (item.is("geometric_set")) {
        for (const Ref& element : item.all("elements")) items.push_back({element, scale, frame});
      } else {
        items.push_back({item, scale, frame});
      }
      // What a mapped item brings in is part of this shape, unless it is the shape of a component.
      const Placer placer = placer_of_mapped_item(item, representation);
      if (placer.inner && placer.inner.users("shape_definition_representation").empty())
        add(placer.inner, frame * placer.placement(), depth + 1);
    }
  }

 private:
  /// Mapped items may repeat this many more items than the file has instances.
  static constexpr std::size_t spare_items = 1'000'000;
  static constexpr int deepest = 32;

  void spend(const Ref& representation, int depth) {
    base::stop_if_cancelled();
    if (budget_ == 0 || depth > deepest) {
      throw Error(Error::Kind::limit, {representation.file().name},
                  fmt::format("the mapped items of #{} multiply past the limit", representation.id()));
    }
    --budget_;
  }

  std::size_t budget_;
};

}  // namespace

std::vector<PlacedItem> placed_items_of(const Refs& representations) {
  if (representations.empty()) return {};
  ItemCollector collector(representations.front().file());
  for (const Ref& representation : representations) collector.add(representation, {}, 0);
  return std::move(collector.items);
}

Refs supplements_of(const Ref& definition) {
  Refs found;
  for (const Ref& representation : representations_of(definition)) {
    for (const Ref& tie : representation.users("constructive_geometry_representation_relationship", "rep_1"))
      append_to(found, tie.all("rep_2"));
  }
  return found;
}

std::string_view kind_of_body(const Ref& item) {
  if (item.is("solid_model")) return "solid";
  if (item.is_any_of({"shell_based_surface_model", "face_based_surface_model"})) return "sheet";
  if (item.is_any_of({"tessellated_solid", "tessellated_shell", "tessellated_surface_set"})) return "mesh";
  return {};
}

Refs faces_of_body(const Ref& item) {
  if (kind_of_body(item).empty()) return {};
  if (is_face(item)) return {item};
  Refs faces;
  for (const Ref& part : item.targets()) {
    if (is_face(part)) faces.push_back(part);
    // An oriented shell only wraps the one that has the faces.
    const Ref wrapped = part.either({"closed_shell_element", "open_shell_element"});
    append_to(faces, (wrapped ? wrapped : part).all("cfs_faces"));
  }
  return faces;
}

}  // namespace stepgraph::toolbox::detail
