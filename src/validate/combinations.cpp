#include "validate/combinations.hpp"

#include <algorithm>
#include <set>

namespace stepgraph::validate {
namespace {

using express::Entity;
using express::SupertypeExpression;
using Entities = std::set<const Entity*>;

Entities present_in(const SupertypeExpression& expression, const Shape& shape) {
  Entities present;
  for (const Entity* entity : express::entities_in(expression)) {
    if (shape.has(*entity)) present.insert(entity);
  }
  return present;
}

// The part of a supertype expression that does not allow the subtypes at hand, or null (ISO 10303-11, 9.2.5).
const SupertypeExpression* broken_part(const SupertypeExpression& expression, const Shape& shape) {
  const Entities present = present_in(expression, shape);
  if (present.empty()) return nullptr;
  if (expression.kind == SupertypeExpression::Kind::one_of) {
    const SupertypeExpression* broken = &expression;
    for (const SupertypeExpression* operand : expression.operands) {
      if (broken != nullptr && present_in(*operand, shape) == present) broken = broken_part(*operand, shape);
    }
    return broken;
  }
  for (const SupertypeExpression* operand : expression.operands) {
    if (expression.kind == SupertypeExpression::Kind::all_of && present_in(*operand, shape).empty()) return &expression;
    if (const SupertypeExpression* broken = broken_part(*operand, shape)) return broken;
  }
  return nullptr;
}

template <class Range>
std::string names_of(const Range& entities, std::string_view separator) {
  std::set<std::string_view> names;
  for (const Entity* entity : entities) names.insert(entity->name);
  return base::join(names, separator);
}

bool are_all_related(const Shape& shape) {
  Entities reached{shape.entities.front()};
  for (std::size_t before = 0; before != reached.size();) {
    before = reached.size();
    for (const Entity* entity : shape.entities) {
      if (std::ranges::any_of(entity->lineage, [&](const Entity* above) { return reached.contains(above); }))
        reached.insert(entity->lineage.begin(), entity->lineage.end());
    }
  }
  return reached.size() == shape.entities.size();
}

}  // namespace

std::vector<Finding> faults_of(const model::Layout& layout, const Shape& shape) {
  std::vector<Finding> faults;
  const auto add = [&](std::string_view kind, std::string_view rule, std::string message) {
    faults.push_back({.kind = kind, .rule = std::string(rule), .message = std::move(message)});
  };
  for (std::size_t i = 0; i < layout.parts.size(); ++i) {
    const std::string& name = layout.parts[i].name->name;
    const std::size_t wanted = layout.attributes_of(i, layout.entities[i]).size();
    if (layout.entities[i] == nullptr) {
      add("unknown_entity", name, fmt::format("the schema has no entity {}", name));
    } else if (wanted != layout.parts[i].count) {
      add("attribute_count", name,
          fmt::format("{} has {}, where the schema has {}", name, base::counted(layout.parts[i].count, "value"),
                      wanted));
    }
    if (i > 0 && layout.parts[i - 1].name == layout.parts[i].name)
      add("combination", name, fmt::format("the part {} stands twice", name));
  }
  if (layout.has_unknown_part || shape.entities.empty()) return faults;

  if (!are_all_related(shape))
    add("combination", layout.parts.front().name->name,
        fmt::format("the parts of {} are not all related", layout.name()));
  const auto is_present = [&](const Entity* entity) { return shape.has(*entity); };
  for (const Entity* entity : shape.entities) {
    if (layout.parts.size() > 1 && std::ranges::find(layout.entities, entity) == layout.entities.end())
      add("combination", entity->name, fmt::format("the complex instance lacks its supertype {}", entity->name));
    if (entity->abstract && std::ranges::none_of(entity->subtypes, is_present))
      add("abstract", entity->name,
          fmt::format("{} is abstract, so an instance needs one of its subtypes", entity->name));
    for (const auto& subtypes : entity->total_over) {
      if (std::ranges::none_of(subtypes, is_present))
        add("combination", entity->name, fmt::format("every {} must be {}", entity->name, names_of(subtypes, " or ")));
    }
    for (const SupertypeExpression* expression : entity->supertype_expressions) {
      const SupertypeExpression* broken = broken_part(*expression, shape);
      if (broken == nullptr) continue;
      const std::string present = names_of(present_in(*broken, shape), " and ");
      add("combination", entity->name,
          broken->kind == SupertypeExpression::Kind::one_of
              ? fmt::format("{} exclude each other (ONEOF)", present)
              : fmt::format("{} cannot stand alone among {} (AND)", present,
                            names_of(express::entities_in(*broken), ", ")));
    }
  }
  return faults;
}

}  // namespace stepgraph::validate
