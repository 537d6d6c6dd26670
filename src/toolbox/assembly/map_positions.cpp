// Where components lie on the earth.

#include "toolbox/assembly/tree.hpp"
#include "toolbox/core/vectors.hpp"
#include "toolbox/siting/georeferencing.hpp"

namespace stepgraph::toolbox {
namespace {

// It is a fact of the whole file, so it is kept under a number that no instance has.
std::shared_ptr<const std::optional<Georeference>> known_georeference(const detail::Node& node) {
  detail::File& file = node.tree->own();
  return node.tree->remembered<std::optional<Georeference>>(
      detail::Ref(file, 0), [&] { return is_ifc(file) ? detail::read_georeference(file) : std::nullopt; });
}

}  // namespace

std::optional<Georeference> georeference_of(const Component& component) {
  return base::guarded([&] { return *known_georeference(detail::Tree::node(component)); });
}

std::optional<Vector> map_position_of(const Component& component) {
  return base::guarded([&]() -> std::optional<Vector> {
    const auto known = known_georeference(detail::Tree::node(component));
    const std::optional<Georeference>& georeference = *known;
    if (!georeference || !georeference->to_map || !component.is_placed()) return std::nullopt;
    return detail::tidy(*georeference->to_map * component.global().origin());
  });
}

}  // namespace stepgraph::toolbox
