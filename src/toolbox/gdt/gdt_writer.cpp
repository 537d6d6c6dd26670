#include "toolbox/gdt/gdt_writer.hpp"

#include <algorithm>
#include <set>

#include "toolbox/assembly/tree.hpp"
#include "toolbox/core/edits.hpp"
#include "toolbox/shape/shape.hpp"

namespace stepgraph::toolbox::detail {

GdtWriter::GdtWriter(Tree& tree, const Component& component) : definition_(tree.own_node(component).link->content) {
  tree.prepare_to_edit(definition_, Need::ap242);
  representations_ = representations_of(definition_);
  std::ranges::copy(supplements_of(definition_), std::back_inserter(representations_));
}

Ref GdtWriter::shape() const { return product_shape(definition_); }

double GdtWriter::length_scale() const { return scale_of(main_representation(definition_)).length; }

Ref GdtWriter::datum_labelled(std::string_view label) const {
  for (const Ref& datum : first_of(product_shapes_of(definition_)).users("datum")) {
    if (datum.text("identification") == label) return datum;
  }
  return {};
}

void GdtWriter::check_feature(const Feature& feature) const {
  require_text({feature.name});
  if (feature.instance != 0) {
    const Ref aspect(file(), feature.instance);
    require(aspect["of_shape"]["definition"] == definition_,
            fmt::format("#{} is no feature of this component", feature.instance));
    return;
  }
  for (const Ref& item : items_of(feature)) {
    if (!representation_holding(item)) throw Error(fmt::format("#{} is no part of this component's shape", item.id()));
  }
}

Ref GdtWriter::add_feature(const Feature& feature) const {
  if (feature.instance != 0) return {file(), feature.instance};
  const Refs items = items_of(feature);
  if (items.size() == 1) {
    const Ref known = aspect_on(items.front());
    if (known && (feature.name.empty() || feature.name == known.text("name"))) return known;
  }
  const Ref aspect = add_physical_aspect(items.size() > 1 ? "composite_shape_aspect" : "shape_aspect", feature.name);
  attach_items(aspect, items);
  return aspect;
}

Ref GdtWriter::add_datum_feature(const Feature& feature) const {
  const Feature wanted = feature.instance != 0 ? feature_of({file(), feature.instance}) : feature;
  const Refs items = items_of(wanted);
  Ref aspect;
  if (items.size() > 1) {
    aspect = file().add({{"composite_shape_aspect", {}},
                         {"datum_feature", {}},
                         {"shape_aspect", {wanted.name, {}, shape(), Item::enumerated("t")}}});
  } else {
    aspect = add_physical_aspect("datum_feature", wanted.name);
  }
  attach_items(aspect, items);
  return aspect;
}

// An item may have only one usage. So a feature of several items, or of one that is taken, is composed of the items'
// own features.
void GdtWriter::attach_items(const Ref& aspect, const Refs& items) const {
  for (const Ref& item : items) {
    Ref part = aspect_on(item);
    if (!part) {
      part = items.size() == 1 ? aspect : add_physical_aspect("shape_aspect", "");
      file().add("geometric_item_specific_usage", {"", "", part, representation_holding(item), item});
    }
    if (part != aspect) relate(aspect, part);
  }
}

Ref GdtWriter::add_aspect(const std::string& entity, std::vector<Item> values, bool is_physical,
                          const std::vector<Item>& more) const {
  values.emplace_back(shape());
  values.push_back(Item::enumerated(is_physical ? "t" : "f"));
  values.insert(values.end(), more.begin(), more.end());
  return file().add(entity, values);
}

Ref GdtWriter::add_physical_aspect(const std::string& entity, const std::string& name, const std::vector<Item>& more,
                                   const Item& description) const {
  return add_aspect(entity, {name, description}, /*is_physical=*/true, more);
}

Ref GdtWriter::add_abstract_aspect(const std::string& entity, const std::string& name,
                                   const std::vector<Item>& more) const {
  return add_aspect(entity, {name, Item()}, /*is_physical=*/false, more);
}

void GdtWriter::relate(const Ref& relating, const Ref& related, const std::string& entity) const {
  file().add(entity, {"", {}, relating, related});
}

Ref GdtWriter::add_measure(double value, bool is_angle) const {
  const std::string quantity = is_angle ? "plane_angle_measure" : "length_measure";
  const Ref unit = is_angle ? degree(file()) : millimetre(file());
  return file().add(quantity + "_with_unit", {Item::typed(quantity, value), unit});
}

Ref GdtWriter::add_representation(const std::string& entity, const Refs& items) const {
  return file().add(entity, {"", Item::list_of(items), main_representation(definition_)["context_of_items"]});
}

Refs GdtWriter::items_of(const Feature& feature) const {
  std::set<Ref> items;
  for (const std::uint64_t face : feature.faces) items.emplace(file(), face);
  for (const std::uint64_t other : feature.other_items) items.emplace(file(), other);
  return {items.begin(), items.end()};
}

Ref GdtWriter::aspect_on(const Ref& item) const {
  for (const Ref& usage : item.users("geometric_item_specific_usage", "identified_item")) {
    const Ref aspect = usage["definition"];
    if (aspect["of_shape"]["definition"] != definition_) continue;
    if (aspect.text("product_definitional") != "t" || aspect.is("datum_target")) continue;
    if (items_of(feature_of(aspect)).size() == 1) return aspect;
  }
  return {};
}

Ref GdtWriter::representation_holding(const Ref& item) const {
  if (!item.is("representation_item")) return {};
  std::set<Ref> seen{item};
  Refs queue{item};
  for (std::size_t i = 0; i < queue.size(); ++i) {
    for (const Ref& user : queue[i].users()) {
      if (std::ranges::count(representations_, user) > 0) return user;
      if (user.is("representation_item") && seen.insert(user).second) queue.push_back(user);
    }
  }
  return {};
}

}  // namespace stepgraph::toolbox::detail
