// GD&T is always written in AP242's terms.

#include <algorithm>
#include <cmath>
#include <set>

#include "base/numbers.hpp"
#include "toolbox/core/edits.hpp"
#include "toolbox/gdt/gdt.hpp"
#include "toolbox/shape/shape.hpp"
#include "toolbox/assembly/tree.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

/// Every `check` comes before the first `add`, so that a refused edit adds nothing.
class Writer {
 public:
  Writer(Tree& tree, const Component& component)
      : file(tree.own()), definition_(tree.own_node(component).link->content) {
    tree.prepare_to_edit(definition_, Need::ap242);
    representations_ = representations_of(definition_);
    std::ranges::copy(supplements_of(definition_), std::back_inserter(representations_));
  }

  File& file;

  Ref shape() const { return product_shape(definition_); }

  void check(const Feature& feature) const {
    require_text({feature.name});
    if (feature.instance != 0) {
      const Ref known(file, feature.instance);
      return require(known["of_shape"]["definition"] == definition_,
                     fmt::format("#{} is no feature of this component", feature.instance));
    }
    for (const Ref& item : items_of(feature))
      require(bool(holder_of(item)), fmt::format("#{} is no part of this component's shape", item.id()));
  }

  void check_modifiers(const std::vector<std::string>& modifiers, std::string_view enumeration) const {
    const express::DefinedType* type = file.model->schema().find_type(enumeration);
    for (const std::string& one : modifiers) {
      require(type != nullptr && type->find_item(one) != nullptr && std::ranges::count(modifiers, one) == 1,
              fmt::format("'{}' is no {}, or stands twice", one, enumeration));
    }
  }

  Ref datum_labelled(std::string_view label) const {
    for (const Ref& datum : first_of(product_shapes_of(definition_)).users("datum")) {
      if (datum.text("identification") == label) return datum;
    }
    return {};
  }

  Ref aspect(const std::string& entity, const std::string& name, bool is_physical, const std::vector<Item>& more = {},
             const Item& description = {}) const {
    std::vector<Item> values{name, description, shape(), Item::enumerated(is_physical ? "t" : "f")};
    values.insert(values.end(), more.begin(), more.end());
    return file.add(entity, values);
  }

  void relate(const Ref& relating, const Ref& related, const std::string& entity = "shape_aspect_relationship") const {
    file.add(entity, {"", {}, relating, related});
  }

  // An item may have only one usage, so a feature of several, or of one that is taken, is composed of their own.
  Ref add(const Feature& feature, bool is_datum = false) const {
    if (feature.instance != 0 && !is_datum) return {file, feature.instance};
    const Feature wanted = feature.instance != 0 ? feature_of({file, feature.instance}) : feature;
    const Refs items = items_of(wanted);
    const Ref taken = items.size() == 1 ? aspect_on(items.front()) : Ref();
    if (taken && !is_datum && (wanted.name.empty() || wanted.name == taken.text("name"))) return taken;
    const Ref added = items.size() < 2 ? aspect(is_datum ? "datum_feature" : "shape_aspect", wanted.name, true)
                      : !is_datum      ? aspect("composite_shape_aspect", wanted.name, true)
                                       : file.add({{"composite_shape_aspect", {}},
                                                   {"datum_feature", {}},
                                                   {"shape_aspect", {wanted.name, {}, shape(), Item::enumerated("t")}}});
    for (const Ref& item : items) {
      Ref part = aspect_on(item);
      if (!part) {
        part = items.size() == 1 ? added : aspect("shape_aspect", "", true);
        file.add("geometric_item_specific_usage", {"", "", part, holder_of(item), item});
      }
      if (part != added) relate(added, part);
    }
    return added;
  }

  Ref measure(double value, bool is_angle = false) const {
    const std::string quantity = is_angle ? "plane_angle_measure" : "length_measure";
    return file.add(quantity + "_with_unit",
                    {Item::typed(quantity, value), is_angle ? degree(file) : millimetre(file)});
  }

  Ref representation(const std::string& entity, const Refs& items) const {
    return file.add(entity, {"", Item::list_of(items), main_representation(definition_)["context_of_items"]});
  }
  double scale() const { return scale_of(main_representation(definition_)).length; }

  // A shape may not have two that are alike.
  Ref datum_system(const std::vector<DatumReference>& references) const {
    for (const Ref& known : shape().users("datum_system")) {
      if (references_in(known) == references) return known;
    }
    Refs compartments;
    for (const DatumReference& reference : references) {
      std::vector<Item> modifiers;
      for (const std::string& one : reference.modifiers)
        modifiers.push_back(Item::typed("simple_datum_reference_modifier", Item::enumerated(one)));
      Item base = datum_labelled(reference.label);
      if (base.kind == model::Kind::unset) {
        Refs elements;
        for (const std::string_view label : base::split(reference.label, '-'))
          elements.push_back(aspect("datum_reference_element", "", false, {datum_labelled(label), {}}));
        base = Item::typed("common_datum_list", Item::list_of(elements));
      }
      compartments.push_back(
          aspect("datum_reference_compartment", "", false, {base, modifiers.empty() ? Item() : Item::list(modifiers)}));
    }
    // A shape's systems need different names.
    return aspect("datum_system", fmt::format("datum system {}", compartments.front().id()), false,
                  {Item::list_of(compartments)});
  }

 private:
  Refs items_of(const Feature& feature) const {
    std::set<Ref> items;
    for (const auto* ids : {&feature.faces, &feature.other_items}) {
      for (const std::uint64_t id : *ids) items.emplace(file, id);
    }
    return {items.begin(), items.end()};
  }

  Ref aspect_on(const Ref& item) const {
    for (const Ref& usage : item.users("geometric_item_specific_usage", "identified_item")) {
      const Ref known = usage["definition"];
      if (known["of_shape"]["definition"] == definition_ && known.text("product_definitional") == "t" &&
          !known.is("datum_target") && items_of(feature_of(known)).size() == 1)
        return known;
    }
    return {};
  }

  Ref holder_of(const Ref& item) const {
    std::set<Ref> seen{item};
    Refs reached(item.is("representation_item") ? 1 : 0, item);
    for (std::size_t i = 0; i < reached.size(); ++i) {
      for (const Ref& user : reached[i].users()) {
        if (std::ranges::find(representations_, user) != representations_.end()) return user;
        if (user.is("representation_item") && seen.insert(user).second) reached.push_back(user);
      }
    }
    return {};
  }

  Ref definition_;
  Refs representations_;
};

void check(const Writer& writer, const Dimension& dimension) {
  const bool is_size = dimension.type == "size" || dimension.type == "angular_size";
  require(is_size || dimension.type == "location" || dimension.type == "angular_location",
          fmt::format("'{}' is no type of dimension", dimension.type));
  require(dimension.features.size() == (is_size ? 1 : 2), "a size is about one feature, and a location about two");
  require_finite({dimension.value, dimension.lower_deviation, dimension.upper_deviation, dimension.lower_limit,
                  dimension.upper_limit});
  require(dimension.value || dimension.lower_limit || dimension.upper_limit, "a dimension needs a value or a limit");
  require(
      (!dimension.lower_deviation && !dimension.upper_deviation) ||
          (dimension.lower_deviation && dimension.lower_deviation < dimension.upper_deviation && dimension.fit.empty()),
      "deviations come as a pair, the lower below the upper, and without a fit");
  const std::size_t grade = dimension.fit.find_first_of("0123456789");
  require(dimension.fit.empty() || (grade != 0 && grade != std::string::npos && base::is_letter(dimension.fit[0])),
          "a fit is letters and a grade, such as H7");
  require_text(dimension.modifiers);
  require_text({dimension.name, dimension.fit});
  for (const Feature& feature : dimension.features) writer.check(feature);
}

const ToleranceType& check(const Writer& writer, const Tolerance& tolerance) {
  const auto type = std::ranges::find(tolerance_types(), tolerance.type, &ToleranceType::name);
  require(type != tolerance_types().end(), fmt::format("'{}' is no type of tolerance", tolerance.type));
  require_finite({tolerance.value, tolerance.projected_length, tolerance.displacement, tolerance.maximum_value,
                  tolerance.unit_length, tolerance.unit_width});
  require(tolerance.value >= 0.0, "a tolerance needs a value that is not negative");
  require(tolerance.datums.size() <= 3, "a tolerance has at most three datums");
  require(type->datums != (tolerance.datums.empty() ? ToleranceType::Datums::needed : ToleranceType::Datums::never),
          fmt::format("{} {} datum", tolerance.type, tolerance.datums.empty() ? "needs a" : "takes no"));
  require(!tolerance.maximum_value || !tolerance.modifiers.empty(), "a maximum value needs a material requirement");
  require(!tolerance.unit_width || tolerance.unit_length, "a unit width needs a unit length");
  require_text({tolerance.name, tolerance.zone});
  writer.check_modifiers(tolerance.modifiers, "geometric_tolerance_modifier");
  for (const DatumReference& reference : tolerance.datums) {
    writer.check_modifiers(reference.modifiers, "simple_datum_reference_modifier");
    const auto labels = base::split(reference.label, '-');
    require(writer.datum_labelled(reference.label) ||
                (labels.size() > 1 &&
                 std::ranges::all_of(labels, [&](auto label) { return bool(writer.datum_labelled(label)); })),
            fmt::format("this component has no datum '{}'", reference.label));
  }
  writer.check(tolerance.feature);
  return *type;
}

void check(const Writer& writer, const Datum& datum) {
  require_text({datum.label});
  require(!datum.label.empty() && !writer.datum_labelled(datum.label),
          fmt::format("a datum needs a label of its own, and '{}' is none", datum.label));
  require(datum.feature || !datum.targets.empty(), "a datum needs a feature or targets");
  if (datum.feature) writer.check(*datum.feature);
  for (const DatumTarget& target : datum.targets) {
    static const std::map<std::string, int> sizes{{"", 0},       {"point", 0},          {"line", 1},
                                                  {"circle", 1}, {"circular curve", 1}, {"rectangle", 2}};
    require(base::parse_integer(target.label) > 0 &&
                std::ranges::count(datum.targets, target.label, &DatumTarget::label) == 1,
            "a target's label is a number of its own");
    require(sizes.contains(target.kind), fmt::format("'{}' is no kind of target", target.kind));
    require_finite({target.length, target.width});
    require(
        target.placement.has_value() != target.kind.empty() &&
            target.length.has_value() == (sizes.at(target.kind) > 0) &&
            target.width.has_value() == (sizes.at(target.kind) > 1),
        fmt::format("the target {}{} lacks its placement or a size, or has one too many", datum.label, target.label));
    if (target.placement) require_rigid(*target.placement);
    writer.check(target.feature);
  }
}

}  // namespace

Feature Gdt::add(const Component& component, const Feature& feature) {
  const Writer writer(*tree_, component);
  writer.check(feature);
  return feature_of(writer.add(feature));
}

Dimension Gdt::add(const Component& component, const Dimension& dimension) {
  const Writer writer(*tree_, component);
  check(writer, dimension);
  File& file = writer.file;
  const bool is_angle = dimension.type.starts_with("angular");
  std::vector<Item> values =
      dimension.features.size() == 1
          ? std::vector<Item>{writer.add(dimension.features[0]), dimension.name}
          : std::vector<Item>{dimension.name, {}, writer.add(dimension.features[0]), writer.add(dimension.features[1])};
  if (is_angle) values.push_back(Item::enumerated("equal"));
  const Ref added = file.add(is_angle ? dimension.type : "dimensional_" + dimension.type, values);

  Refs items;
  if (dimension.value) items.push_back(add_measure_item(file, "nominal value", *dimension.value, is_angle));
  if (dimension.lower_limit) items.push_back(add_measure_item(file, "lower limit", *dimension.lower_limit, is_angle));
  if (dimension.upper_limit) items.push_back(add_measure_item(file, "upper limit", *dimension.upper_limit, is_angle));
  for (const std::string& note : dimension.modifiers)
    items.push_back(file.add("descriptive_representation_item", {"dimensional note", note}));
  file.add("dimensional_characteristic_representation",
           {added, writer.representation("shape_dimension_representation", items)});
  if (dimension.lower_deviation) {
    file.add("plus_minus_tolerance",
             {file.add("tolerance_value", {writer.measure(*dimension.lower_deviation, is_angle),
                                           writer.measure(*dimension.upper_deviation, is_angle)}),
              added});
  } else if (const std::size_t grade = dimension.fit.find_first_of("0123456789"); grade != std::string::npos) {
    file.add("plus_minus_tolerance", {file.add("limits_and_fits", {dimension.fit.substr(0, grade),
                                                                   base::is_upper(dimension.fit[0]) ? "hole" : "shaft",
                                                                   dimension.fit.substr(grade), ""}),
                                      added});
  }
  return dimension_of(added);
}

Tolerance Gdt::add(const Component& component, const Tolerance& tolerance) {
  const Writer writer(*tree_, component);
  const ToleranceType& type = check(writer, tolerance);
  File& file = writer.file;
  const std::string entity = tolerance.type + "_tolerance";
  const Ref feature = writer.add(tolerance.feature);
  std::vector<Item> common{tolerance.name, "", writer.measure(*tolerance.value), feature};
  Parts parts{{"geometric_tolerance", common}, {entity, {}}};
  if (!tolerance.datums.empty())
    parts["geometric_tolerance_with_datum_reference"] = {Item::list({writer.datum_system(tolerance.datums)})};
  std::vector<Item> modifiers;
  std::ranges::transform(tolerance.modifiers, std::back_inserter(modifiers), Item::enumerated);
  if (!modifiers.empty()) parts["geometric_tolerance_with_modifiers"] = {Item::list(modifiers)};
  if (tolerance.maximum_value)
    parts["geometric_tolerance_with_maximum_tolerance"] = {writer.measure(*tolerance.maximum_value)};
  if (tolerance.displacement)
    parts["unequally_disposed_geometric_tolerance"] = {writer.measure(*tolerance.displacement)};
  if (tolerance.unit_length) parts["geometric_tolerance_with_defined_unit"] = {writer.measure(*tolerance.unit_length)};
  if (tolerance.unit_width)
    parts["geometric_tolerance_with_defined_area_unit"] = {Item::enumerated("rectangular"),
                                                           writer.measure(*tolerance.unit_width)};
  const bool needs_datums = type.datums == ToleranceType::Datums::needed;
  if (needs_datums) common.push_back(parts["geometric_tolerance_with_datum_reference"].front());
  const Ref added = parts.size() == (needs_datums ? 3 : 2) ? file.add(entity, common) : file.add(parts);

  if (!tolerance.zone.empty() || tolerance.projected_length) {
    const Ref form = file.add("tolerance_zone_form", {tolerance.zone.empty() ? "unknown" : tolerance.zone});
    const Ref zone = writer.aspect("tolerance_zone", "", false, {Item::list({added}), form});
    if (tolerance.projected_length)
      file.add("projected_zone_definition",
               {zone, Item::list({}), feature, writer.measure(*tolerance.projected_length)});
  }
  return tolerance_of(added);
}

Datum Gdt::add(const Component& component, const Datum& datum) {
  const Writer writer(*tree_, component);
  check(writer, datum);
  File& file = writer.file;
  const Ref added = writer.aspect("datum", "", false, {datum.label});
  if (datum.feature) writer.relate(writer.add(*datum.feature, true), added);
  for (const DatumTarget& target : datum.targets) {
    const Ref aspect = target.placement
                           ? writer.aspect("placed_datum_target_feature", "", true, {target.label}, target.kind)
                           : writer.aspect("datum_target", "", true, {target.label});
    writer.relate(aspect, added);
    if (target.feature.instance != 0 || !target.feature.faces.empty() || !target.feature.other_items.empty())
      writer.relate(writer.add(target.feature), aspect, "feature_for_datum_target_relationship");
    if (!target.placement) continue;
    Refs items{add_placement(file, *target.placement, writer.scale(), "orientation")};
    if (target.length)
      items.push_back(add_measure_item(file, target.kind.starts_with("circ") ? "target diameter" : "target length",
                                       *target.length));
    if (target.width) items.push_back(add_measure_item(file, "target width", *target.width));
    file.add("shape_definition_representation", {file.add("property_definition", {"", "", aspect}),
                                                 writer.representation("shape_representation_with_parameters", items)});
  }
  return datum_of(added);
}

}  // namespace stepgraph::toolbox
