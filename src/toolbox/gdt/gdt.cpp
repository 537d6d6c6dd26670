#include "toolbox/gdt/gdt.hpp"

#include <algorithm>
#include <set>

#include "toolbox/shape/shape.hpp"
#include "toolbox/assembly/tree.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

// AP214's conditions are AP242's requirements.
std::string modifier_named(const std::string& name) {
  return base::replace_all(name, "material_condition", "material_requirement");
}

std::vector<std::string> modifiers_of(const Ref& holder) {
  std::vector<std::string> names;
  if (holder.slot("modifier")) names.push_back(modifier_named(holder.text("modifier")));
  for (model::Value one : elements_of(holder.value("modifiers"))) {
    if (one.is(model::Kind::typed)) one = one.inner();
    if (one.is(model::Kind::enumeration)) names.push_back(one.symbol().name);
    if (!one.is(model::Kind::reference)) continue;
    const Ref valued(holder.file(), one.id());
    names.push_back(valued.text("modifier_type") + " " + number_text(measure_of(valued["modifier_value"]).value_or(0)));
  }
  return names;
}

DatumReference reference_of(const Ref& compartment) {
  DatumReference reference{{}, modifiers_of(compartment)};
  std::vector<std::string> labels;
  for (const Ref& base : compartment.all(compartment.slot("base") ? "base" : "referenced_datum")) {
    labels.push_back((base.is("datum") ? base : base["base"]).text("identification"));
    for (const std::string& modifier : modifiers_of(base)) {
      if (std::ranges::find(reference.modifiers, modifier) == reference.modifiers.end())
        reference.modifiers.push_back(modifier);
    }
  }
  reference.label = base::join(labels, "-");
  return reference;
}

Refs represented_by(const Ref& aspect) {
  Refs representations;
  for (const Ref& property : aspect.users("property_definition", "definition")) {
    for (const Ref& link : property.users("shape_definition_representation", "definition"))
      representations.push_back(link["used_representation"]);
  }
  return representations;
}

DatumTarget target_of(const Ref& aspect) {
  DatumTarget target{aspect.text("target_id"),
                     aspect.is("placed_datum_target_feature") ? aspect.text("description") : ""};
  for (const Ref& representation : represented_by(aspect)) {
    for (const Ref& item : representation.all("items")) {
      const std::string name = item.text("name");
      if (item.is("placement")) target.placement = placement_of(item, scale_of(representation).length);
      if (name == "target length" || name == "target diameter") target.length = measure_of(item);
      if (name == "target width") target.width = measure_of(item);
    }
  }
  target.feature = feature_of(aspect);
  target.instance = aspect.id();
  return target;
}

Ref shape_of(Ref thing) {
  for (int round = 0; round < 2; ++round) {
    for (const std::string_view step : {"toleranced_shape_aspect", "applies_to", "relating_shape_aspect", "of_shape"})
      thing = thing[step] ? thing[step] : thing;
  }
  return thing;
}

template <class Thing>
std::vector<Thing> collect(Tree& tree, const std::optional<Component>& of,
                           std::initializer_list<std::string_view> entities, Thing (*read)(const Ref&)) {
  Refs found;
  for (const auto& file : of ? std::span<const std::unique_ptr<File>>() : tree.files) {
    for (const std::string_view entity : entities) std::ranges::copy(file->all(entity), std::back_inserter(found));
  }
  const Refs shapes = of ? product_shapes_of(tree.own_node(*of).link->content) : Refs();
  // From a shape to its aspects, their dimensions, and those dimensions' tolerances.
  Refs reached = shapes;
  std::set<Ref> seen;
  for (std::size_t i = 0; i < reached.size(); ++i) {
    for (const Ref& user : reached[i].users()) {
      if (std::ranges::find(shapes, shape_of(user)) == shapes.end() || !seen.insert(user).second) continue;
      reached.push_back(user);
      if (std::ranges::any_of(entities, [&](std::string_view entity) { return user.is(entity); }))
        found.push_back(user);
    }
  }
  std::ranges::stable_sort(found, {}, [&](const Ref& one) {
    return std::pair(std::ranges::find(tree.files, &one.file(), &std::unique_ptr<File>::get), one.id());
  });
  std::vector<Thing> things;
  std::ranges::transform(found, std::back_inserter(things), read);
  return things;
}

}  // namespace

std::span<const ToleranceType> detail::tolerance_types() {
  using enum ToleranceType::Datums;
  static constexpr std::array<ToleranceType, 15> types{{{"position", "⌖", optional},
                                                        {"flatness", "⏥", never},
                                                        {"straightness", "⏤", never},
                                                        {"roundness", "○", never},
                                                        {"cylindricity", "⌭", never},
                                                        {"line_profile", "⌒", optional},
                                                        {"surface_profile", "⌓", optional},
                                                        {"parallelism", "∥", needed},
                                                        {"perpendicularity", "⟂", needed},
                                                        {"angularity", "∠", needed},
                                                        {"concentricity", "◎", needed},
                                                        {"coaxiality", "◎", needed},
                                                        {"symmetry", "⌯", needed},
                                                        {"circular_runout", "↗", needed},
                                                        {"total_runout", "⌰", needed}}};
  return types;
}

// A feature has the items of the features that it is composed of or derived from, and a dimension those that it is
// about.
Feature detail::feature_of(const Ref& aspect) {
  Feature feature{aspect.text("name", "shape_aspect"), {}, {}, aspect.id()};
  std::set<Ref> seen{aspect};
  Refs parts{aspect};
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const Ref at = parts[i];
    Refs items;
    for (const Ref& usage : at.users("item_identified_representation_usage", "definition")) {
      if (!usage.is("draughting_model_item_association"))
        std::ranges::copy(usage.all("identified_item"), std::back_inserter(items));
    }
    for (const Ref& representation : represented_by(at)) {
      if (!representation.is("shape_representation_with_parameters"))
        std::ranges::copy(representation.all("items"), std::back_inserter(items));
    }
    for (const Ref& item : items) {
      if (seen.insert(item).second) (is_face(item) ? feature.faces : feature.other_items).push_back(item.id());
    }
    Refs more{at["applies_to"], at["relating_shape_aspect"], at["related_shape_aspect"]};
    for (const Ref& tie : at.users("shape_aspect_relationship")) {
      const bool is_target = tie.is("feature_for_datum_target_relationship");
      if (!tie.is("dimensional_location") && tie[is_target ? "related_shape_aspect" : "relating_shape_aspect"] == at)
        more.push_back(tie[is_target ? "relating_shape_aspect" : "related_shape_aspect"]);
    }
    for (const Ref& part : more) {
      if (part && !part.is("datum") && !part.is("datum_target") && seen.insert(part).second) parts.push_back(part);
    }
  }
  return feature;
}

Dimension detail::dimension_of(const Ref& dimension) {
  const bool is_size = dimension.is("dimensional_size");
  Dimension found{std::string(dimension.slot("angle_selection") ? "angular_" : "") + (is_size ? "size" : "location"),
                  dimension.text("name", is_size ? "dimensional_size" : "shape_aspect_relationship")};
  for (const Ref& link : dimension.users("dimensional_characteristic_representation")) {
    for (const Ref& item : link["representation"].all("items")) {
      const std::string name = base::lower(item.text("name"));
      if (item.slot("value_component"))
        (name == "lower limit"   ? found.lower_limit
         : name == "upper limit" ? found.upper_limit
                                 : found.value) = measure_of(item);
      for (const Ref& note : item.slot("item_element") ? item.all("item_element") : Refs{item}) {
        if (note.is("descriptive_representation_item")) found.modifiers.push_back(note.text("description"));
      }
      for (const Ref& qualifier : item.all("qualifiers")) {
        if (qualifier.is("type_qualifier")) found.modifiers.push_back(qualifier.text("name"));
      }
    }
  }
  const Ref range = first_of(dimension.users("plus_minus_tolerance"))["range"];
  found.lower_deviation = measure_of(range["lower_bound"]);
  found.upper_deviation = measure_of(range["upper_bound"]);
  // Some exporters swap the bounds.
  if (found.lower_deviation > found.upper_deviation && found.upper_deviation)
    std::swap(found.lower_deviation, found.upper_deviation);
  found.fit = range.text("form_variance") + base::replace_all(range.text("grade"), "IT", "");
  for (const Ref& aspect : is_size ? Refs{dimension["applies_to"]}
                                   : Refs{dimension["relating_shape_aspect"], dimension["related_shape_aspect"]})
    found.features.push_back(feature_of(aspect));
  found.instance = dimension.id();
  return found;
}

std::vector<DatumReference> detail::references_in(const Ref& system) {
  std::vector<DatumReference> references;
  std::ranges::transform(system.is("datum_system") ? system.all("constituents") : Refs{system},
                         std::back_inserter(references), reference_of);
  return references;
}

Tolerance detail::tolerance_of(const Ref& tolerance) {
  Tolerance found{"other", tolerance.text("name"), measure_of(tolerance["magnitude"]), modifiers_of(tolerance)};
  // Before AP214's third edition, the name gave the type.
  for (const ToleranceType& type : tolerance_types()) {
    if (tolerance.is(std::string(type.name) + "_tolerance") ||
        (found.type == "other" && base::replace_all(found.name, " ", "_") == type.name))
      found.type = type.name;
  }
  const Ref zone = first_of(tolerance.users("tolerance_zone", "defining_tolerance"));
  found.zone = zone["form"].text("name");
  found.projected_length = measure_of(first_of(zone.users("projected_zone_definition"))["projected_length"]);
  found.displacement = measure_of(tolerance["displacement"]);
  found.maximum_value = measure_of(tolerance["maximum_upper_tolerance"]);
  found.unit_length = measure_of(tolerance["unit_size"]);
  found.unit_width =
      tolerance.text("area_type") == "square" ? found.unit_length : measure_of(tolerance["second_unit_size"]);
  Refs systems = tolerance.all("datum_system");
  std::ranges::stable_sort(systems, {}, [](const Ref& one) { return one.number("precedence"); });
  for (const Ref& system : systems) std::ranges::copy(references_in(system), std::back_inserter(found.datums));
  found.feature = feature_of(tolerance["toleranced_shape_aspect"]);
  found.instance = tolerance.id();
  return found;
}

Datum detail::datum_of(const Ref& datum) {
  Datum found{datum.text("identification"), {}, {}, datum.id()};
  for (const Ref& tie : datum.users("shape_aspect_relationship", "related_shape_aspect")) {
    const Ref basis = tie["relating_shape_aspect"];
    if (basis.is("datum_target")) found.targets.push_back(target_of(basis));
    if (basis.is("datum_feature")) found.feature = feature_of(basis);
  }
  // Some exporters put the faces on the datum itself.
  if (found.feature && found.feature->faces.empty()) found.feature->faces = feature_of(datum).faces;
  return found;
}

std::vector<Dimension> Gdt::dimensions(const std::optional<Component>& of) const {
  return collect(*tree_, of, {"dimensional_size", "dimensional_location"}, dimension_of);
}
std::vector<Tolerance> Gdt::tolerances(const std::optional<Component>& of) const {
  return collect(*tree_, of, {"geometric_tolerance"}, tolerance_of);
}
std::vector<Datum> Gdt::datums(const std::optional<Component>& of) const {
  return collect(*tree_, of, {"datum"}, datum_of);
}

std::vector<Feature> Gdt::features(const std::optional<Component>& of) const {
  std::vector<Feature> all = collect<Feature>(*tree_, of, {"shape_aspect"}, [](const Ref& aspect) {
    const bool is_abstract = aspect.is("datum") || aspect.is("datum_system") || aspect.is("general_datum_reference") ||
                             aspect.is("tolerance_zone");
    return is_abstract ? Feature() : feature_of(aspect);
  });
  std::erase_if(all, [](const Feature& one) { return one.instance == 0; });
  return all;
}

}  // namespace stepgraph::toolbox
