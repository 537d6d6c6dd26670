// The manager: it assigns classes to products and features, and properties to dimensions.

#include <algorithm>
#include <set>

#include "base/boundary.hpp"
#include "toolbox/assembly/tree.hpp"
#include "toolbox/classification/plib.hpp"
#include "toolbox/classification/stored_terms.hpp"
#include "toolbox/core/edits.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

// A file may classify a product, a version of it, or a definition. With an external file there are two of each.
Refs classifiable_levels_of(const Component& component) {
  const TreeLink& link = *Tree::node(component).link;
  Refs definitions{link.content};
  if (link.definition != link.content) definitions.push_back(link.definition);
  Refs levels;
  for (const Ref& definition : definitions)
    levels.insert(levels.end(), {product_of(definition), definition["formation"], definition});
  return levels;
}

Ref instance_in_file_of(Tree& tree, const Component& component, std::uint64_t instance) {
  return {tree.own_node(component).link->content.file(), instance};
}

bool is_aspect_of(const Ref& aspect, const Component& component) {
  return aspect["of_shape"]["definition"] == Tree::node(component).link->content;
}

Ref own_feature(Tree& tree, const Component& component, const Feature& feature) {
  const Ref aspect = instance_in_file_of(tree, component, feature.instance);
  require(is_aspect_of(aspect, component), fmt::format("#{} is no feature of '{}'", aspect.id(), component.name()));
  return aspect;
}

Ref own_dimension(Tree& tree, const Component& component, const Dimension& dimension) {
  const Ref instance = instance_in_file_of(tree, component, dimension.instance);
  const Ref aspect = instance.slot("applies_to") ? instance["applies_to"] : instance["relating_shape_aspect"];
  require(is_aspect_of(aspect, component), fmt::format("#{} is no dimension of '{}'", instance.id(), component.name()));
  return instance;
}

Refs class_assignments_of(const Refs& subjects) {
  Refs assignments;
  for (const Ref& subject : subjects)
    std::ranges::copy(subject.users("applied_classification_assignment"), std::back_inserter(assignments));
  return assignments;
}

template <class Terms>
bool has_term(const Terms& terms, const Term& term) {
  return std::ranges::count(terms, term.iri(), &Term::iri) > 0;
}

std::vector<Class> assigned_classes(const Refs& subjects) {
  std::vector<Class> classes;
  for (const Ref& assignment : class_assignments_of(subjects)) {
    Class assigned = stored_class(assignment["assigned_class"]);
    if (!has_term(classes, assigned)) classes.push_back(std::move(assigned));
  }
  return classes;
}

Refs property_associations_of(const Ref& dimension) {
  return dimension.users("general_property_association", "derived_definition");
}

std::vector<ClassProperty> assigned_properties(const Ref& dimension) {
  std::vector<ClassProperty> properties;
  for (const Ref& association : property_associations_of(dimension))
    properties.push_back(stored_property(association["base_definition"]));
  return properties;
}

void check_class(const Class& assigned) {
  std::vector<Term> lineage{static_cast<const Term&>(assigned)};
  lineage.insert(lineage.end(), assigned.ancestors.begin(), assigned.ancestors.end());
  std::set<std::pair<std::string, std::string>> seen;
  for (const Term& term : lineage) {
    require_text({term.supplier, term.code, term.version, term.name, term.definition});
    require(!term.code.empty(), "a class needs a code");
    require(seen.emplace(term.iri(), term.version).second,
            fmt::format("the class {} cannot be its own ancestor", label_of(term)));
  }
}

/// It does nothing if one of `equivalents`, among which the subject is, has the class already.
void assign_class(Tree& tree, const Ref& subject, const Refs& equivalents, const Class& assigned) {
  check_class(assigned);
  tree.prepare_to_edit(subject, Need::ap242);
  require(bool(subject), "this component has no product to classify");
  if (has_term(assigned_classes(equivalents), assigned)) return;
  File& file = tree.own();
  const Ref stored = store_class(file, assigned);
  const Ref role = shared(file, "classification_role", {"class membership", {}});
  file.add("applied_classification_assignment", {stored, role, Item::list({subject})});
}

void unassign_class(Tree& tree, const Refs& subjects, const Term& assigned) {
  for (const Ref& assignment : class_assignments_of(subjects)) {
    // An assignment to two of the subjects is listed twice, and is gone the second time.
    if (!assignment || stored_term(assignment["assigned_class"]).iri() != assigned.iri()) continue;
    tree.prepare_to_edit(assignment);
    Refs remaining = assignment.all("items");
    std::erase_if(remaining, [&](const Ref& item) { return std::ranges::count(subjects, item) > 0; });
    if (remaining.empty())
      tree.own().remove({assignment});
    else
      tree.own().set(assignment, "items", Item::list_of(remaining));
  }
}

// The file's classes have no properties, so each is looked up in the dictionary.
ClassProperty property_called(std::string_view name, const std::vector<Class>& owners, const Dictionary& dictionary,
                              const Component& component) {
  std::map<std::string, ClassProperty> found;
  std::vector<std::string> labels;
  for (const Class& owner : owners) {
    const auto described = std::ranges::find(dictionary.classes(), owner.iri(), &Term::iri);
    if (described == dictionary.classes().end()) continue;
    labels.push_back(label_of(owner));
    for (const ClassProperty& property : described->properties) {
      if (goes_by(property, name)) found.emplace(property.iri(), property);
    }
  }
  require(!labels.empty(), fmt::format("'{}' needs a class of this dictionary before it can have the property '{}'",
                                       component.name(), name));
  require(!found.empty(), fmt::format("'{}' is no property of {}", name, base::join(labels, " or ")));
  require(found.size() == 1, fmt::format("{} properties are called '{}'; give a code", found.size(), name));
  return found.begin()->second;
}

void check_unit_fits(const ClassProperty& property, const Dimension& dimension) {
  const std::optional<Unit> unit = unit_named(property.unit);
  if (!unit) return;
  require(unit->name() == (dimension.type.starts_with("angular") ? "deg" : "mm"),
          fmt::format("{} is in {}, which does not fit the dimension {}", label_of(property), property.unit,
                      to_string(dimension)));
}

}  // namespace

std::vector<Class> Classification::classes(const Component& component) const {
  return base::guarded([&] { return assigned_classes(classifiable_levels_of(component)); });
}

std::vector<Class> Classification::classes(const Component& component, const Feature& feature) const {
  return base::guarded([&] { return assigned_classes({instance_in_file_of(*tree_, component, feature.instance)}); });
}

std::vector<ClassProperty> Classification::properties(const Component& component, const Dimension& dimension) const {
  return base::guarded([&] { return assigned_properties(instance_in_file_of(*tree_, component, dimension.instance)); });
}

void Classification::assign(const Component& component, const Class& assigned) {
  tree_->edit([&] {
    const Ref product = product_of(tree_->own_node(component).link->definition);
    assign_class(*tree_, product, classifiable_levels_of(component), assigned);
  });
}

void Classification::assign(const Component& component, const Feature& feature, const Class& assigned) {
  tree_->edit([&] {
    const Ref aspect = own_feature(*tree_, component, feature);
    assign_class(*tree_, aspect, {aspect}, assigned);
  });
}

ClassProperty Classification::assign(const Component& component, const Dimension& dimension,
                                     const Dictionary& dictionary, std::string_view property) {
  return tree_->edit([&] {
    const Ref instance = own_dimension(*tree_, component, dimension);
    std::vector<Class> owners = classes(component);
    for (const Feature& feature : dimension.features)
      std::ranges::move(classes(component, feature), std::back_inserter(owners));
    ClassProperty chosen = property_called(property, owners, dictionary, component);
    check_unit_fits(chosen, dimension);
    if (has_term(assigned_properties(instance), chosen)) return chosen;
    tree_->prepare_to_edit(instance, Need::ap242);
    File& file = tree_->own();
    file.add("general_property_association", {"", {}, store_property(file, chosen), instance});
    return chosen;
  });
}

void Classification::unassign(const Component& component, const Term& assigned) {
  tree_->edit([&] { unassign_class(*tree_, classifiable_levels_of(component), assigned); });
}

void Classification::unassign(const Component& component, const Feature& feature, const Term& assigned) {
  tree_->edit([&] { unassign_class(*tree_, {own_feature(*tree_, component, feature)}, assigned); });
}

void Classification::unassign(const Component& component, const Dimension& dimension, const Term& property) {
  tree_->edit([&] {
    const Ref instance = own_dimension(*tree_, component, dimension);
    tree_->prepare_to_edit(instance);
    Refs doomed;
    for (const Ref& association : property_associations_of(instance)) {
      if (stored_term(association["base_definition"]).iri() == property.iri()) doomed.push_back(association);
    }
    tree_->own().remove(doomed);
  });
}

}  // namespace stepgraph::toolbox
