#include "toolbox/classification/stored_terms.hpp"

#include "base/limits.hpp"
#include "toolbox/core/edits.hpp"

namespace stepgraph::toolbox::detail {
namespace {

// The rules give these names to the relationships from a class to its superclass, and from a property to its scope.
constexpr const char* class_hierarchy = "class hierarchy";
constexpr const char* name_scope = "name scope";

Ref stored_superclass_of(const Ref& instance) {
  for (const Ref& relationship : instance.users("group_relationship", "related_group")) {
    if (relationship.text("name") == class_hierarchy) return relationship["relating_group"];
  }
  return {};
}

Ref find_stored_term(File& file, std::string_view entity, const Term& term) {
  for (const Ref& instance : file.all(entity)) {
    if (instance.text("item_id") != term.code) continue;
    const Term known = stored_term(instance);
    if (known.supplier == term.supplier && known.version == term.version) return instance;
  }
  return {};
}

Ref source_for(File& file, const Term& term) {
  for (const Ref& source : file.all("known_source")) {
    if (source.text("source_id") == term.supplier) return source;
  }
  return file.add("known_source", {Item::typed("identifier", term.supplier), "ISO 13584 library"});
}

Item optional_text(const std::string& text) { return text.empty() ? Item() : Item(text); }

void add_version(const Ref& instance, const Term& term, const std::string& role_name) {
  File& file = instance.file();
  Ref& role = file.shared[role_name];
  if (!role) role = file.add("identification_role", {role_name, {}});
  file.add("applied_external_identification_assignment",
           {term.version, role, source_for(file, term), Item::list({instance})});
}

Ref store_class_alone(File& file, const Term& term) {
  if (const Ref known = find_stored_term(file, "externally_defined_class", term)) return known;
  const Ref source = source_for(file, term);
  const Ref added = file.add("externally_defined_class",
                             {term.name, optional_text(term.definition), Item::typed("identifier", term.code), source});
  // The rules keep the role 'version' for properties.
  add_version(added, term, "class version");
  return added;
}

}  // namespace

Term stored_term(const Ref& instance) {
  const std::string_view owner = instance.is("group") ? "group" : "general_property";
  Term term{.supplier = instance["source"].text("source_id"),
            .code = instance.text("item_id"),
            .name = instance.text("name", owner),
            .definition = instance.text("description", owner)};
  if (term.code.empty()) term.code = term.name;
  for (const Ref& identification : instance.users("applied_external_identification_assignment", "items")) {
    if (identification["role"].text("name").ends_with("version")) term.version = identification.text("assigned_id");
  }
  return term;
}

Class stored_class(const Ref& instance) {
  Class result{stored_term(instance)};
  // The limit ends a hierarchy that runs in a circle.
  Ref superclass = stored_superclass_of(instance);
  while (superclass && result.ancestors.size() < base::limits::inheritance) {
    result.ancestors.push_back(stored_term(superclass));
    superclass = stored_superclass_of(superclass);
  }
  return result;
}

ClassProperty stored_property(const Ref& instance) {
  ClassProperty property{stored_term(instance)};
  for (const Ref& relationship : instance.users("externally_defined_item_relationship", "relating_item")) {
    if (relationship.text("name") == name_scope) property.scope = stored_term(relationship["related_item"]);
  }
  return property;
}

Ref store_class(File& file, const Class& stored) {
  const Ref instance = store_class_alone(file, stored);
  Ref subclass = instance;
  for (const Term& ancestor : stored.ancestors) {
    const Ref superclass = store_class_alone(file, ancestor);
    if (!stored_superclass_of(subclass)) file.add("group_relationship", {class_hierarchy, {}, superclass, subclass});
    subclass = superclass;
  }
  return instance;
}

Ref store_property(File& file, const ClassProperty& property) {
  if (const Ref known = find_stored_term(file, "externally_defined_general_property", property)) return known;
  const Ref source = source_for(file, property);
  // Open CASCADE 7.6 crashes on such a property unless it is written part by part.
  const Ref added =
      file.add({{"externally_defined_general_property", {}},
                {"externally_defined_item", {Item::typed("identifier", property.code), source}},
                {"general_property", {property.code, property.name, optional_text(property.definition)}}});
  add_version(added, property, "version");
  const Ref scope = store_class_alone(file, property.scope);
  file.add("externally_defined_item_relationship", {name_scope, {}, added, scope});
  return added;
}

}  // namespace stepgraph::toolbox::detail
