#include "change/update/concepts/step_colours.hpp"

#include <algorithm>

#include "change/update/concepts/editors.hpp"
#include "toolbox/shape/shape.hpp"

namespace stepgraph::change {
namespace {

using namespace toolbox::detail;

class Repainter {
 public:
  Repainter(File& file, const toolbox::Colour& colour, Refs& replaced)
      : file_(file), colour_(colour), replaced_(replaced) {}

  /// Tells whether the item had a colour to change.
  bool repaint(const Ref& item) {
    bool has_colour = false;
    for (const Ref& styled : item.users("styled_item", "item")) {
      if (styled.is("context_dependent_over_riding_styled_item") || !leads_to_colour(styled, 0)) continue;
      has_colour = true;
      repaint_within(styled, true, 0);
    }
    return has_colour;
  }

  Ref add_style(const Ref& body) {
    const Ref fill =
        file_.add("fill_area_style", {"", Item::list({file_.add("fill_area_style_colour", {"", new_colour()})})});
    const Ref side = file_.add("surface_side_style", {"", Item::list({file_.add("surface_style_fill_area", {fill})})});
    const Ref usage = file_.add("surface_style_usage", {Item::enumerated("both"), side});
    return file_.add("styled_item",
                     {"color", Item::list({file_.add("presentation_style_assignment", {Item::list({usage})})}), body});
  }

 private:
  /// These attributes lead from a styled item to the colour of a surface.
  static constexpr std::array<std::string_view, 6> links{"styles",      "style",       "fill_area",
                                                         "fill_styles", "fill_colour", "surface_colour"};

  static bool leads_to_colour(const Ref& style, int depth) {
    constexpr int deepest = 8;
    if (style.is("colour")) return true;
    return depth < deepest && std::ranges::any_of(links, [&](std::string_view link) {
             return std::ranges::any_of(style.all(link),
                                        [&](const Ref& inner) { return leads_to_colour(inner, depth + 1); });
           });
  }

  Ref new_colour() {
    if (!new_colour_) new_colour_ = file_.add("colour_rgb", {"", colour_.red, colour_.green, colour_.blue});
    return new_colour_;
  }

  // Returns what is to stand in the style's place. A style that others use too is copied first.
  Ref repainted(const Ref& style, bool is_reached_only_from_here, int depth) {
    if (const auto known = copies_.find(style); known != copies_.end()) return known->second;
    const bool is_own = is_reached_only_from_here && style.users().size() == 1;
    if (is_own && style.is("colour_rgb")) {
      // Its name would be that of the old colour.
      file_.replace(style, {{"colour_rgb", {"", colour_.red, colour_.green, colour_.blue}}});
      return style;
    }
    Ref result = style;
    if (style.is("colour")) {
      result = new_colour();
    } else {
      if (!is_own) result = add_copy_of(style);
      repaint_within(result, is_own, depth);
    }
    if (result != style) replaced_.push_back(style);
    return copies_[style] = result;
  }

  void repaint_within(const Ref& style, bool is_own, int depth) {
    for (const std::string_view link : links) {
      for (const Ref& inner : style.all(link)) {
        if (!leads_to_colour(inner, depth + 1)) continue;
        const Ref replacement = repainted(inner, is_own, depth + 1);
        if (replacement == inner) continue;
        if (style.value(link).is(model::Kind::list)) {
          replace_member(style, link, inner, replacement);
        } else {
          file_.set(style, link, replacement);
        }
      }
    }
  }

  File& file_;
  toolbox::Colour colour_;
  Refs& replaced_;
  Ref new_colour_;
  std::map<Ref, Ref> copies_;
};

}  // namespace

void paint_product(const Ref& definition, const toolbox::Colour& colour, Refs& replaced) {
  File& file = definition.file();
  const std::vector<PlacedItem> bodies = placed_bodies_of(definition);
  if (bodies.empty()) throw Error("it has no body of its own to have a colour");
  Repainter painter(file, colour, replaced);
  std::set<Ref> seen;
  for (const PlacedItem& body : bodies) {
    if (!seen.insert(body.item).second) continue;
    const bool has_colour = painter.repaint(body.item);
    bool has_bare_face = false;
    for (const Shell& shell : shells_of_body(body.item)) {
      const bool has_shell_colour = shell.instance != body.item && painter.repaint(shell.instance);
      for (const Ref& face : shell.faces) {
        if (!painter.repaint(face) && !has_shell_colour) has_bare_face = true;
      }
    }
    if (has_colour || !has_bare_face) continue;
    file.add("mechanical_design_geometric_presentation_representation",
             {"", Item::list({painter.add_style(body.item)}), main_representation(definition)["context_of_items"]});
  }
}

}  // namespace stepgraph::change
