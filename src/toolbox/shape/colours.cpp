#include "toolbox/shape/colours.hpp"

#include <algorithm>

#include "toolbox/assembly/tree.hpp"
#include "toolbox/shape/shape.hpp"

namespace stepgraph::toolbox::detail {
namespace {

std::optional<Colour> colour_named(const std::string& name) {
  static const std::map<std::string, Colour> colours{
      {"black", {0, 0, 0}},  {"red", {1, 0, 0}},     {"green", {0, 1, 0}}, {"blue", {0, 0, 1}},
      {"yellow", {1, 1, 0}}, {"magenta", {1, 0, 1}}, {"cyan", {0, 1, 1}},  {"white", {1, 1, 1}}};
  const auto found = colours.find(base::lower(name));
  if (found == colours.end()) return std::nullopt;
  return found->second;
}

// An overriding style comes before the one that it overrides. One that holds for a single occurrence is left out.
Refs stylings_of(const Ref& item) {
  Refs stylings = item.users("styled_item", "item");
  std::erase_if(stylings, [](const Ref& styling) { return styling.is("context_dependent_over_riding_styled_item"); });
  std::stable_partition(stylings.begin(), stylings.end(),
                        [](const Ref& styling) { return styling.is("over_riding_styled_item"); });
  return stylings;
}

// Returns the nearest colour beneath the surface styles, which nest in many ways.
Ref surface_colour_in(const Ref& styling) {
  constexpr std::size_t most_styles = 64;
  Refs pending = styling.all("styles");
  for (std::size_t i = 0; i < std::min(pending.size(), most_styles); ++i) {
    const Ref style = pending[i];
    if (style.is_any_of({"colour_rgb", "pre_defined_colour"})) return style;
    if (!style.is_any_of({"curve_style", "point_style", "representation"})) append_to(pending, style.targets());
  }
  return {};
}

std::optional<Colour> colour_shared_by(const Refs& faces) {
  const std::optional<Colour> first = colour_of(first_of(faces));
  if (!first) return std::nullopt;
  for (const Ref& face : faces) {
    if (colour_of(face) != first) return std::nullopt;
  }
  return first;
}

// A body's colour comes before a representation's, and that before the faces'.
std::optional<Colour> colour_of_shape(const Ref& definition) {
  const Refs representations = representations_of(definition);
  Refs faces;
  for (const PlacedItem& placed : placed_items_of(representations)) {
    if (kind_of_body(placed.item).empty()) continue;
    if (const auto colour = colour_of(placed.item)) return colour;
    append_to(faces, faces_of_body(placed.item));
  }
  for (const Ref& representation : representations) {
    if (const auto colour = colour_of(representation)) return colour;
  }
  return colour_shared_by(faces);
}

}  // namespace

std::optional<Colour> colour_of(const Ref& item) {
  for (const Ref& styling : stylings_of(item)) {
    const Ref colour = surface_colour_in(styling);
    if (!colour) continue;
    if (!colour.is("colour_rgb")) return colour_named(colour.text("name"));
    return Colour{.red = colour.number("red").value_or(0),
                  .green = colour.number("green").value_or(0),
                  .blue = colour.number("blue").value_or(0)};
  }
  return std::nullopt;
}

}  // namespace stepgraph::toolbox::detail

namespace stepgraph::toolbox {

std::optional<Colour> Component::colour() const {
  return base::guarded([&] { return detail::colour_of_shape(detail::Tree::node(*this).link->content); });
}

}  // namespace stepgraph::toolbox
