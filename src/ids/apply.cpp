#include "ids/apply.hpp"

#include <algorithm>

#include "base/cancellation.hpp"
#include "express/spelling.hpp"
#include "ids/facets.hpp"
#include "toolbox/building/objects.hpp"
#include "toolbox/core/file.hpp"

namespace stepgraph::ids {
namespace {

using toolbox::detail::File;
using toolbox::detail::Refs;

bool is_any_of(const model::Layout& layout, const express::Schema& schema,
               std::initializer_list<std::string_view> names) {
  return std::ranges::any_of(names, [&](std::string_view name) {
    const express::Entity* entity = schema.find_entity(name);
    return entity != nullptr && layout.is_a(*entity);
  });
}

// Most instances are geometry, which their layout rules out.
bool may_apply_to(const Facet& facet, const model::Layout& layout, const express::Schema& schema) {
  if (const auto* entity = std::get_if<EntityFacet>(&facet.demand)) return may_fit(*entity, layout, schema);
  if (const auto* attribute = std::get_if<AttributeFacet>(&facet.demand)) {
    return std::ranges::any_of(layout.slots, [&](const model::Slot& slot) {
      return slot.attribute != nullptr && attribute->name.allows_text(express::spelling_of(*slot.attribute));
    });
  }
  return is_any_of(layout, schema, {"ifcroot", "ifcmaterial", "ifcmaterialdefinition", "ifcprofiledef"});
}

Refs applicable_objects(const Specification& specification, File& file) {
  const model::Model& model = *file.model;
  std::vector<char> may_apply;
  for (const model::Layout& layout : model.names.layouts()) {
    const auto allows_layout = [&](const Facet& facet) { return may_apply_to(facet, layout, model.schema()); };
    may_apply.push_back(std::ranges::all_of(specification.applicability, allows_layout) ? 1 : 0);
  }
  Refs objects;
  for (const model::Instance& instance : model.instances()) {
    if (may_apply[instance.layout->index] == 0) continue;
    base::stop_if_cancelled();
    const Ref object(file, instance.id);
    const auto fits = [&](const Facet& facet) { return outcome_of(facet, object).kind == Outcome::Kind::fits; };
    if (std::ranges::all_of(specification.applicability, fits)) objects.push_back(object);
  }
  return objects;
}

// A user who asks for IFCWALL seldom means to leave out IfcWallStandardCase.
void note_subtypes_left_out(const Specification& specification, File& file) {
  const auto* facet = std::get_if<EntityFacet>(&specification.applicability.front().demand);
  if (facet == nullptr) return;
  for (const Literal& choice : facet->name.choices) {
    for (const std::string_view ending : {"STANDARDCASE", "ELEMENTEDCASE"}) {
      const std::string subtype = choice.text + std::string(ending);
      if (facet->name.allows_text(subtype)) continue;
      const Refs left_out = file.all(base::lower(subtype));
      if (left_out.empty()) continue;
      note(left_out.front(),
           "and every other {} is left out by a specification that names only {}, as IDS takes no subtypes", subtype,
           choice.text);
    }
  }
}

std::string subject_words(const Ref& object) {
  std::string words = kind_of_object(object);
  if (const std::string name = object.text("name"); !name.empty()) words += " " + text_of(name);
  if (const std::string id = object.text("globalid"); !id.empty()) words += " (" + base::excerpt(id) + ")";
  return words;
}

std::string applicability_words(const Specification& specification) {
  std::vector<std::string> demands;
  for (const Facet& facet : specification.applicability) demands.push_back(demand_of(facet));
  return base::join(demands, ", and ");
}

void check_count(const Specification& specification, const Refs& objects, const BreachHandler& report) {
  if (objects.size() < specification.least) {
    report({}, fmt::format("at least {} must {}, but the file has {}", base::counted(specification.least, "object"),
                           applicability_words(specification), objects.size()));
  } else if (specification.most == 0U) {
    const std::string words = applicability_words(specification);
    for (const Ref& object : objects)
      report(object, fmt::format("{} is prohibited: nothing may {}", subject_words(object), words));
  } else if (specification.most && objects.size() > *specification.most) {
    report({}, fmt::format("at most {} may {}, but the file has {}", base::counted(*specification.most, "object"),
                           applicability_words(specification), objects.size()));
  }
}

bool is_met(Cardinality cardinality, const Outcome& outcome) {
  switch (cardinality) {
    case Cardinality::required: return outcome.kind == Outcome::Kind::fits;
    case Cardinality::optional: return outcome.kind != Outcome::Kind::differs;
    case Cardinality::prohibited: return !outcome.fits_in_part;
  }
  throw Error("there is no such cardinality");
}

void check_requirement(const Facet& facet, const Refs& objects, const BreachHandler& report) {
  const std::string demand = demand_of(facet);
  const std::string advice = facet.instructions.empty() ? "" : "; " + facet.instructions;
  for (const Ref& object : objects) {
    base::stop_if_cancelled();
    const Outcome outcome = outcome_of(facet, object);
    if (is_met(facet.cardinality, outcome)) continue;
    if (facet.cardinality == Cardinality::prohibited) {
      report(object, fmt::format("{} must not {}{}", subject_words(object), demand, advice));
    } else {
      const char* proviso = facet.cardinality == Cardinality::optional ? ", if it has any" : "";
      report(object,
             fmt::format("{} must {}{}, but {}{}", subject_words(object), demand, proviso, outcome.found, advice));
    }
  }
}

}  // namespace

std::size_t apply(const Specification& specification, File& file, const BreachHandler& report) {
  const Refs objects = applicable_objects(specification, file);
  note_subtypes_left_out(specification, file);
  check_count(specification, objects, report);
  if (specification.most == 0U) return objects.size();
  for (const Facet& facet : specification.requirements) check_requirement(facet, objects, report);
  return objects.size();
}

}  // namespace stepgraph::ids
