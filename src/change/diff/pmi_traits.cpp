// Spells each annotation in millimetres and degrees, whatever its drawing shows, and finds the faces that it is on.

#include "change/diff/trait_readers.hpp"
#include "toolbox/assembly/tree.hpp"
#include "toolbox/core/number_text.hpp"

namespace stepgraph::comparing {
namespace {

std::string optional_text(std::string_view label, const std::optional<double>& number) {
  return number ? fmt::format(" {} {}", label, number_text(*number)) : "";
}

std::string vector_text(const Vector& vector) {
  const Vector rounded = tidy(vector);
  return fmt::format("({}, {}, {})", number_text(rounded.x), number_text(rounded.y), number_text(rounded.z));
}

std::string count_text(std::size_t count) { return count > 1 ? fmt::format("{}X ", count) : ""; }

std::string text_of_dimension(const Dimension& dimension) {
  std::string text = count_text(dimension.count) + to_string(dimension);
  if (dimension.is_directed) text += " from an origin";
  if (dimension.orientation) text += " along " + vector_text(dimension.orientation->x_axis());
  return text;
}

std::string text_of_tolerance(const Tolerance& tolerance) {
  return count_text(tolerance.count) + to_string(tolerance) + optional_text("at", tolerance.runout_angle) +
         (tolerance.composite_of ? " (lower segment)" : "");
}

std::string text_of_target(const DatumTarget& target) {
  return target.kind + (target.placement ? " at " + vector_text(target.placement->origin()) : "") +
         optional_text("length", target.length) + optional_text("width", target.width);
}

std::string text_of_hole(const HoleCallout& hole) {
  std::vector<std::string> sizes;
  for (const Dimension& size : hole.sizes) sizes.push_back(size.name + " " + to_string(size));
  return fmt::format("{}, {}, {} at {}", hole.kind, hole.is_blind ? "blind" : "through", list_text(sizes),
                     vector_text(hole.placement.origin()));
}

std::string text_of_thread(const Thread& thread) {
  return fmt::format("{} {} {} {}-hand", thread.side, thread.form, thread.fit, thread.hand) +
         optional_text("major", thread.major_diameter) + optional_text("minor", thread.minor_diameter) +
         optional_text("pitch diameter", thread.pitch_diameter) + optional_text("pitch", thread.pitch_number) +
         optional_text("length", thread.length);
}

std::vector<Feature> features_in(const std::optional<Feature>& feature) {
  if (!feature) return {};
  return {*feature};
}

}  // namespace

Traits pmi_traits_of(Node& node, ShapeReader& shapes) {
  const Component component = Tree::component(&node);
  const Gdt gdt = node.tree->gdt();
  Traits traits;
  const auto add = [&](std::string aspect, std::string text, const std::vector<Feature>& features) {
    const auto sites = std::make_shared<ItemSet>();
    for (const Feature& feature : features) {
      for (const std::uint64_t face : feature.faces) add_site(node.link->content, face, 0, shapes, *sites);
      for (const std::uint64_t item : feature.other_items) add_site(node.link->content, item, 0, shapes, *sites);
    }
    traits.push_back({.kind = "pmi",
                      .aspect = std::move(aspect),
                      .value = std::move(text),
                      .sites = sites,
                      .has_converted_numbers = true});
  };

  for (const Dimension& dimension : gdt.dimensions(component))
    add(dimension.name.empty() ? dimension.type : dimension.name, text_of_dimension(dimension), dimension.features);
  for (const Tolerance& tolerance : gdt.tolerances(component))
    add("tolerance", text_of_tolerance(tolerance), {tolerance.feature});
  for (const Datum& datum : gdt.datums(component)) {
    add("datum", datum.label, features_in(datum.feature));
    for (const DatumTarget& target : datum.targets)
      add("datum target " + datum.label + target.label, text_of_target(target), {target.feature});
  }
  for (const HoleCallout& hole : gdt.hole_callouts(component)) add("hole", text_of_hole(hole), {hole.feature});
  for (const Thread& thread : gdt.threads(component)) add("thread", text_of_thread(thread), {thread.feature});
  for (const SurfaceTexture& texture : gdt.surface_textures(component)) {
    const std::string text = as_drawn(texture, DrawingUnits::mm);
    const bool shows_removal = text.find(texture.removal) != std::string::npos;
    add("surface texture", shows_removal ? text : text + ", " + texture.removal, features_in(texture.feature));
  }
  for (const Note& written : gdt.notes(component)) {
    add("note", written.text, features_in(written.feature));
    traits.back().has_converted_numbers = false;
  }
  return traits;
}

}  // namespace stepgraph::comparing
