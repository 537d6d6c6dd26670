#include "ids/audit.hpp"

#include <algorithm>

#include "express/spelling.hpp"
#include "ids/facets.hpp"

namespace stepgraph::ids {
namespace {

// The names of IFC4.3 differ by their addenda.
bool is_only_for(const Specification& specification, const express::Schema& schema) {
  const auto release_of = [](std::string_view name) { return base::lower(name.substr(0, name.find('_'))); };
  return std::ranges::all_of(specification.releases, [&](const std::string& release) {
    return release_of(release) == release_of(schema.name());
  });
}

// Returns what a value of the type must be written as, unless the literal is that.
std::optional<std::string_view> unmet_form(const Literal& literal, const express::DefinedType& type) {
  using express::TypeKind;
  const TypeKind kind = type.root().underlying->kind;
  if (kind == TypeKind::integer && !literal.integer) return "a whole number";
  if ((kind == TypeKind::real || kind == TypeKind::number) && !literal.real)
    return "a number with a point for decimals";
  const Restriction only{.choices = {literal}};
  if ((kind == TypeKind::boolean || kind == TypeKind::logical) && !only.allows(true) && !only.allows(false))
    return "true or false";
  return std::nullopt;
}

class Auditor {
 public:
  Auditor(const Specification& specification, const express::Schema& schema)
      : schema_(schema), release_(base::upper(schema.name())), is_its_release_(is_only_for(specification, schema)) {}

  std::vector<Flaw> flaws;

  void audit(const Facet& facet) {
    line_ = facet.line;
    if (const auto* entity = std::get_if<EntityFacet>(&facet.demand)) audit_entity(*entity);
    if (const auto* part_of = std::get_if<PartOfFacet>(&facet.demand)) audit_entity(part_of->whole);
    if (const auto* attribute = std::get_if<AttributeFacet>(&facet.demand)) audit_attribute(*attribute);
    if (const auto* property = std::get_if<PropertyFacet>(&facet.demand)) audit_property(*property);
  }

 private:
  void add(std::string message, bool is_certain = true) { flaws.push_back({line_, std::move(message), is_certain}); }

  // A list of entities often has those of several releases, or a supertype with its subtypes, and still works.
  void audit_entity(const EntityFacet& facet) {
    const bool is_alone = facet.name.choices.size() == 1;
    for (const Literal& choice : facet.name.choices) {
      const std::string name = base::excerpt(choice.text);
      const express::Entity* entity = schema_.find_entity(base::lower(choice.text));
      if (entity == nullptr && !is_named_by_its_type(choice.text, schema_)) {
        add(fmt::format("{} has no entity '{}'", release_, name), is_its_release_ && is_alone);
      } else if (choice.text != base::upper(choice.text)) {
        add(fmt::format("'{}' fits nothing, as IDS names entities in capitals", name));
      } else if (entity != nullptr && entity->abstract && is_alone) {
        add(fmt::format("{} fits nothing, as it is abstract and IDS does not take subtypes", name), is_its_release_);
      }
    }
  }

  void audit_attribute(const AttributeFacet& facet) {
    for (const Literal& choice : facet.name.choices) {
      const auto has_it = [&](const express::Entity* entity) {
        return std::ranges::any_of(entity->attributes, [&](const express::Attribute& attribute) {
          return attribute.role == express::Attribute::Role::explicit_value &&
                 express::spelling_of(attribute) == choice.text;
        });
      };
      if (std::ranges::any_of(schema_.entities(), has_it)) continue;
      add(fmt::format("no entity of {} stores an attribute that is spelled '{}'", release_, base::excerpt(choice.text)),
          is_its_release_ && facet.name.choices.size() == 1);
    }
  }

  void audit_property(const PropertyFacet& facet) {
    if (facet.data_type.empty()) return;
    const express::DefinedType* type = schema_.find_type(base::lower(facet.data_type));
    if (type == nullptr) {
      add(fmt::format("{} has no data type '{}'", release_, base::excerpt(facet.data_type)), is_its_release_);
      return;
    }
    if (!facet.value) return;
    for (const Literal& choice : facet.value->choices) {
      if (const std::optional<std::string_view> form = unmet_form(choice, *type))
        add(fmt::format("'{}' is no {}, which must be {}", base::excerpt(choice.text), facet.data_type, *form));
    }
  }

  const express::Schema& schema_;
  std::string release_;
  bool is_its_release_;
  std::uint32_t line_ = 0;
};

}  // namespace

std::vector<Flaw> flaws_of(const Specification& specification, const express::Schema& schema) {
  Auditor auditor(specification, schema);
  if (specification.most == 0U && !specification.requirements.empty())
    auditor.flaws.push_back({specification.line, "what is prohibited cannot have requirements"});
  for (const Facet& facet : specification.applicability) auditor.audit(facet);
  for (const Facet& facet : specification.requirements) auditor.audit(facet);
  return std::move(auditor.flaws);
}

}  // namespace stepgraph::ids
