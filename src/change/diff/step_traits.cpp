// The materials, looks and properties of a STEP component.

#include "change/diff/trait_readers.hpp"
#include "toolbox/assembly/materials.hpp"
#include "toolbox/assembly/properties.hpp"
#include "toolbox/assembly/tree.hpp"

namespace stepgraph::comparing {
namespace {

// The toolbox takes a material and a density from such properties, and one edit is to make one change.
bool repeats_the_material(const Property& property, const Component& component) {
  if (const auto* number = std::get_if<double>(&property.value))
    return property.unit == density_unit && component.density() == *number;
  const auto* text = std::get_if<std::string>(&property.value);
  return text != nullptr && base::lower(property.name).find("material") != std::string::npos &&
         std::ranges::count(component.materials(), *text) > 0;
}

/// Gathers the faces or bodies of a shape by a text that each has.
class Spread {
 public:
  Spread(std::string_view kind, std::string aspect) : kind_(kind), aspect_(std::move(aspect)) {}

  /// An empty text stands for none.
  void add(const std::string& text, const ShapeItem& placed) { items_[text].push_back(placed); }

  /// Where all have one text, the trait has no sites.
  void add_to(Traits& traits, ShapeReader& shapes) const {
    if (items_.size() == 1) add_text(kind_, aspect_, items_.begin()->first, traits);
    if (items_.size() <= 1) return;
    const auto sites = std::make_shared<ItemSet>();
    std::vector<std::string> texts;
    for (const auto& [text, items] : items_) {
      texts.push_back(text.empty() ? "none" : text);
      for (ShapeItem placed : items) {
        placed.role = digest_of(text);
        shapes.add(placed, *sites);
      }
    }
    traits.push_back({.kind = kind_, .aspect = aspect_, .value = list_text(texts), .sites = sites});
  }

 private:
  std::string_view kind_;
  std::string aspect_;
  std::map<std::string, std::vector<ShapeItem>> items_;
};

std::string transparency_text(const std::optional<double>& transparency) {
  return transparency.value_or(0) > 0 ? fmt::format("{:.0f}%", 100 * *transparency) : "";
}

}  // namespace

void add_site(const Ref& definition, std::uint64_t item, Digest role, ShapeReader& shapes, ItemSet& sites) {
  const std::vector<ShapeItem>& shape = shapes.shape_of(definition)->items();
  const Scale scale = shape.empty() ? scale_of(first_of(representations_of(definition))) : shape.front().scale;
  const Ref site(definition.file(), item);
  if (site && !is_drawn_annotation(site)) shapes.add({.item = site, .scale = scale, .role = role}, sites);
}

Traits StepTraits::of(Node& node) {
  const Component component = Tree::component(&node);
  const Ref content = node.link->content;
  Traits traits;
  add_text("property", "description", component.description(), traits);
  add_text("property", "revision", component.revision(), traits);
  add_text("property", "layers", list_text(component.layer_names()), traits);
  add_materials(node, traits);
  add_properties(component, content, traits);

  const Surroundings surroundings = surroundings_of(node);
  const auto [looks, are_looks_new] = looks_.try_emplace({content, surroundings});
  if (are_looks_new) looks->second = read_looks(node, surroundings);
  std::ranges::copy(looks->second, std::back_inserter(traits));

  const auto [pmi, is_pmi_new] = pmi_.try_emplace(content);
  if (is_pmi_new) pmi->second = pmi_traits_of(node, shapes_);
  std::ranges::copy(pmi->second, std::back_inserter(traits));
  return traits;
}

void StepTraits::add_materials(Node& node, Traits& traits) {
  const std::shared_ptr<const Materials> materials = materials_of(node);
  if (const std::optional<double> density = Tree::component(&node).density())
    traits.push_back({"material", "density", *density, density_unit});
  if (materials->by_body.empty()) {
    add_text("material", "", list_text(materials->names), traits);
    return;
  }
  Spread names("material", "");
  for (const ShapeItem& placed : shapes_.shape_of(node.link->content)->items()) {
    if (!kind_of_body(placed.item).empty()) names.add(materials->of_body(placed.item).name, placed);
  }
  names.add_to(traits, shapes_);
}

// A validation property is what the exporter has measured, which differs a little in each export.
void StepTraits::add_properties(const Component& component, const Ref& definition, Traits& traits) {
  for (const Property& property : component.properties()) {
    // Such a text is a note, and so among the GD&T.
    if (property.set == "semantic text" || property.name == "semantic text") continue;
    if (property.is_validation || repeats_the_material(property, component)) continue;
    Trait& trait = traits.emplace_back(trait_of(property));
    if (property.owner != "product") trait.aspect += fmt::format(" (of the {})", property.owner);
    if (property.owner == "body" || property.owner == "face") {
      const auto sites = std::make_shared<ItemSet>();
      add_site(definition, property.owner_instance, 0, shapes_, *sites);
      trait.sites = sites;
    }
  }
}

Traits StepTraits::read_looks(Node& node, const Surroundings& surroundings) {
  const std::shared_ptr<const Styles> styles = styles_of(*node.tree);
  const Painter painter(*styles, surroundings);
  Spread colours("colour", "");
  Spread transparencies("colour", "transparency");
  const auto add = [&](const Finish& finish, const ShapeItem& placed) {
    colours.add(finish.colour ? colour_text(*finish.colour) : "", placed);
    transparencies.add(transparency_text(finish.transparency), placed);
  };

  const std::vector<PlacedItem> bodies = placed_bodies_of(node.link->content);
  // An assembly's style shows in its components.
  if (bodies.empty() && node.children.empty()) add(painter.whole().finish, {});
  for (const PlacedItem& placed : bodies) {
    if (is_a_copy(placed, bodies)) continue;
    const Body body = painter.paint(placed, false);
    if (body.faces.empty()) add({body.colour, body.transparency}, {placed.item, placed.scale, placed.frame});
    for (const Face& face : body.faces) {
      add({face.colour ? face.colour : body.colour, face.transparency ? face.transparency : body.transparency},
          {Ref(placed.item.file(), face.instance), placed.scale, placed.frame});
    }
  }

  Traits traits;
  colours.add_to(traits, shapes_);
  transparencies.add_to(traits, shapes_);
  if (Tree::component(&node).is_hidden()) traits.push_back({"colour", "hidden", true});
  return traits;
}

}  // namespace stepgraph::comparing
