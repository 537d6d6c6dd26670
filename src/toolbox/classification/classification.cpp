// References to a PLib dictionary, in the form that AP214 and AP242 have rules for.

#include <algorithm>

#include "base/limits.hpp"
#include "toolbox/core/edits.hpp"
#include "toolbox/classification/plib.hpp"
#include "toolbox/assembly/tree.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

constexpr const char* hierarchy = "class hierarchy";
constexpr const char* name_scope = "name scope";

Term stored_term(const Ref& item) {
  const std::string_view owner = item.is("group") ? "group" : "general_property";
  Term term{item["source"].text("source_id"), item.text("item_id"), "", item.text("name", owner),
            item.text("description", owner)};
  if (term.code.empty()) term.code = term.name;
  for (const Ref& one : item.users("applied_external_identification_assignment", "items")) {
    if (one["role"].text("name").ends_with("version")) term.version = one.text("assigned_id");
  }
  return term;
}

Ref superclass_of(const Ref& stored) {
  for (const Ref& tie : stored.users("group_relationship", "related_group")) {
    if (tie.text("name") == hierarchy) return tie["relating_group"];
  }
  return {};
}

Refs assignments_of(const Refs& things) {
  Refs all;
  for (const Ref& thing : things)
    std::ranges::copy(thing.users("applied_classification_assignment"), std::back_inserter(all));
  return all;
}

std::vector<Class> classes_at(const Refs& things) {
  std::vector<Class> classes;
  for (const Ref& assignment : assignments_of(things)) {
    Class found{stored_term(assignment["assigned_class"])};
    for (Ref above = superclass_of(assignment["assigned_class"]);
         above && found.ancestors.size() < base::limits::inheritance; above = superclass_of(above))
      found.ancestors.push_back(stored_term(above));
    if (std::ranges::count(classes, found.iri(), &Term::iri) == 0) classes.push_back(std::move(found));
  }
  return classes;
}

Refs levels_of(const Component& component) {
  const TreeLink& link = *Tree::node(component).link;
  Refs all;
  for (const Ref& definition :
       link.content == link.definition ? Refs{link.content} : Refs{link.content, link.definition})
    all.insert(all.end(), {product_of(definition), definition["formation"], definition});
  return all;
}

// A dimension or a feature.
Ref part_of(Tree& tree, const Component& component, std::uint64_t instance, bool is_dimension) {
  const Ref definition = tree.own_node(component).link->content;
  const Ref found(definition.file(), instance);
  const Ref aspect = !is_dimension ? found : found[found.slot("applies_to") ? "applies_to" : "relating_shape_aspect"];
  require(aspect["of_shape"]["definition"] == definition,
          fmt::format("#{} is no {} of '{}'", instance, is_dimension ? "dimension" : "feature", component.name()));
  return found;
}

Ref known_term(File& file, std::string_view entity, const Term& term) {
  for (const Ref& known : file.all(entity)) {
    if (known.text("item_id") != term.code) continue;
    if (const Term its = stored_term(known); its.supplier == term.supplier && its.version == term.version) return known;
  }
  return {};
}

Ref add_term(File& file, const Term& term, bool is_class) {
  const Refs sources = file.all("known_source");
  const auto known = std::ranges::find(sources, term.supplier, [](const Ref& one) { return one.text("source_id"); });
  const Ref source = known != sources.end()
                         ? *known
                         : file.add("known_source", {Item::typed("identifier", term.supplier), "ISO 13584 library"});
  const Item definition = term.definition.empty() ? Item() : term.definition;
  const Item code = Item::typed("identifier", term.code);
  // Open CASCADE 7.6 crashes on such a property unless it is written part by part.
  const Ref added = is_class ? file.add("externally_defined_class", {term.name, definition, code, source})
                             : file.add({{"externally_defined_general_property", {}},
                                         {"externally_defined_item", {code, source}},
                                         {"general_property", {term.code, term.name, definition}}});
  // The rules keep the role 'version' for properties.
  const std::string role = is_class ? "class version" : "version";
  Ref& its_role = file.shared[role];
  if (!its_role) its_role = file.add("identification_role", {role, {}});
  file.add("applied_external_identification_assignment", {term.version, its_role, source, Item::list({added})});
  return added;
}

Ref store_class(File& file, const Term& term) {
  const Ref known = known_term(file, "externally_defined_class", term);
  return known ? known : add_term(file, term, true);
}

void require_text_of(const Term& term) {
  require_text({term.supplier, term.code, term.version, term.name, term.definition});
  require(!term.code.empty(), "a class needs a code");
}

void assign_to(Tree& tree, const Ref& thing, const Refs& same, const Class& assigned) {
  require_text_of(assigned);
  std::ranges::for_each(assigned.ancestors, require_text_of);
  tree.prepare_to_edit(thing, Need::ap242);
  if (std::ranges::count(classes_at(same), assigned.iri(), &Term::iri) > 0) return;
  File& file = tree.own();
  const Ref stored = store_class(file, assigned);
  Ref below = stored;
  for (const Term& ancestor : assigned.ancestors) {
    const Ref above = store_class(file, ancestor);
    if (!superclass_of(below)) file.add("group_relationship", {hierarchy, {}, above, below});
    below = above;
  }
  file.add("applied_classification_assignment",
           {stored, shared(file, "classification_role", {"class membership", {}}), Item::list({thing})});
}

void unassign_from(Tree& tree, const Refs& things, const Term& term) {
  for (const Ref& assignment : assignments_of(things)) {
    if (!assignment || stored_term(assignment["assigned_class"]).iri() != term.iri()) continue;
    tree.prepare_to_edit(assignment);
    Refs others = assignment.all("items");
    std::erase_if(others, [&](const Ref& one) { return std::ranges::count(things, one) > 0; });
    others.empty() ? tree.own().remove({assignment}) : tree.own().set(assignment, "items", Item::list_of(others));
  }
}

}  // namespace

std::vector<Class> Classification::classes(const Component& component) const {
  return classes_at(levels_of(component));
}

std::vector<Class> Classification::classes(const Component& component, const Feature& feature) const {
  return classes_at({Ref(tree_->own_node(component).link->content.file(), feature.instance)});
}

std::vector<ClassProperty> Classification::properties(const Component& component, const Dimension& dimension) const {
  std::vector<ClassProperty> all;
  const Ref found(tree_->own_node(component).link->content.file(), dimension.instance);
  for (const Ref& association : found.users("general_property_association", "derived_definition")) {
    const Ref property = association["base_definition"];
    ClassProperty& one = all.emplace_back(ClassProperty{stored_term(property)});
    for (const Ref& tie : property.users("externally_defined_item_relationship", "relating_item")) {
      if (tie.text("name") == name_scope) one.scope = stored_term(tie["related_item"]);
    }
  }
  return all;
}

void Classification::assign(const Component& component, const Class& assigned) {
  assign_to(*tree_, product_of(tree_->own_node(component).link->definition), levels_of(component), assigned);
}

void Classification::assign(const Component& component, const Feature& feature, const Class& assigned) {
  const Ref aspect = part_of(*tree_, component, feature.instance, false);
  assign_to(*tree_, aspect, {aspect}, assigned);
}

ClassProperty Classification::assign(const Component& component, const Dimension& dimension,
                                     const Dictionary& dictionary, std::string_view property) {
  const Ref target = part_of(*tree_, component, dimension.instance, true);
  std::vector<Class> owners = classes(component);
  for (const Feature& feature : dimension.features)
    std::ranges::move(classes(component, feature), std::back_inserter(owners));
  std::map<std::string, ClassProperty> found;
  std::vector<std::string> labels;
  for (const Class& owner : owners) {
    const auto known = std::ranges::find(dictionary.classes(), owner.iri(), &Term::iri);
    if (known == dictionary.classes().end()) continue;
    labels.push_back(label_of(owner));
    for (const ClassProperty& one : known->properties) {
      if (goes_by(one, property)) found.emplace(one.iri(), one);
    }
  }
  require(!labels.empty(), fmt::format("'{}' needs a class of this dictionary before it can have the property '{}'",
                                       component.name(), property));
  require(!found.empty(), fmt::format("'{}' is no property of {}", property, base::join(labels, " or ")));
  require(found.size() == 1, fmt::format("{} properties are called '{}'; give a code", found.size(), property));
  ClassProperty chosen = found.begin()->second;
  if (const auto unit = unit_named(chosen.unit)) {
    require(unit->name() == (dimension.type.starts_with("angular") ? "deg" : "mm"),
            fmt::format("{} is in {}, which does not fit the dimension {}", label_of(chosen), chosen.unit,
                        to_string(dimension)));
  }
  if (std::ranges::count(properties(component, dimension), chosen.iri(), &Term::iri) > 0) return chosen;

  tree_->prepare_to_edit(target, Need::ap242);
  File& file = tree_->own();
  Ref stored = known_term(file, "externally_defined_general_property", chosen);
  if (!stored) {
    stored = add_term(file, chosen, false);
    file.add("externally_defined_item_relationship", {name_scope, {}, stored, store_class(file, chosen.scope)});
  }
  file.add("general_property_association", {"", {}, stored, target});
  return chosen;
}

void Classification::unassign(const Component& component, const Term& assigned) {
  unassign_from(*tree_, levels_of(component), assigned);
}

void Classification::unassign(const Component& component, const Feature& feature, const Term& assigned) {
  unassign_from(*tree_, {part_of(*tree_, component, feature.instance, false)}, assigned);
}

void Classification::unassign(const Component& component, const Dimension& dimension, const Term& property) {
  const Ref target = part_of(*tree_, component, dimension.instance, true);
  tree_->prepare_to_edit(target);
  Refs doomed = target.users("general_property_association", "derived_definition");
  std::erase_if(doomed, [&](const Ref& one) { return stored_term(one["base_definition"]).iri() != property.iri(); });
  tree_->own().remove(doomed);
}

}  // namespace stepgraph::toolbox
