#include "express/declarations.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"

namespace stepgraph::express {
namespace {

using Exclusion = std::vector<std::vector<const Entity*>>;

// ONEOF (a, b, a AND b) lets a and b combine, so only entities in a single operand exclude the others.
Exclusion exclusion_of(const SupertypeExpression& one_of) {
  Exclusion operands;
  std::unordered_map<const Entity*, int> uses;
  for (const SupertypeExpression* operand : one_of.operands) {
    auto& distinct = operands.emplace_back();
    for (const Entity* entity : entities_in(*operand)) {
      if (!entity->in_schema() || std::ranges::find(distinct, entity) != distinct.end()) continue;
      distinct.push_back(entity);
      ++uses[entity];
    }
  }
  for (auto& operand : operands) std::erase_if(operand, [&](const Entity* entity) { return uses[entity] > 1; });
  std::erase_if(operands, [](const auto& operand) { return operand.empty(); });
  return operands;
}

void collect_exclusions(const SupertypeExpression& expression, std::vector<Exclusion>& found) {
  if (expression.kind == SupertypeExpression::Kind::one_of) {
    Exclusion exclusion = exclusion_of(expression);
    if (exclusion.size() > 1 && std::ranges::find(found, exclusion) == found.end()) found.push_back(exclusion);
  }
  for (const SupertypeExpression* operand : expression.operands) collect_exclusions(*operand, found);
}

std::string describe_bound(const Expression* bound) {
  if (const auto value = literal_integer(bound)) return std::to_string(*value);
  return bound->kind == ExpressionKind::indeterminate ? "?" : "...";
}

}  // namespace

Declaration* Scope::find(std::string_view name) const {
  const auto found = names.find(name);
  if (found != names.end()) return found->second;
  return parent != nullptr ? parent->find(name) : nullptr;
}

const DefinedType::Item* DefinedType::find_item(std::string_view item_name) const {
  const std::vector<Item>& all = root().items;
  const auto found = std::ranges::find(all, item_name, &Item::name);
  return found == all.end() ? nullptr : &*found;
}

const Attribute& Attribute::original() const {
  const auto* earlier = as<Attribute>(redeclares.attribute.target);
  return earlier != nullptr ? earlier->original() : *this;
}

bool Entity::is_a(const Entity& other) const { return std::ranges::find(lineage, &other) != lineage.end(); }

const Attribute* Entity::find_attribute(std::string_view attribute_name) const {
  for (auto entity = lineage.rbegin(); entity != lineage.rend(); ++entity) {
    for (const Attribute& attribute : (*entity)->attributes) {
      if (attribute.name == attribute_name) return &attribute;
    }
  }
  return nullptr;
}

std::vector<const Attribute*> Entity::stored_attributes() const {
  std::vector<const Attribute*> stored;
  for (const Attribute& attribute : attributes) {
    if (attribute.role == Attribute::Role::explicit_value && !attribute.is_redeclaration())
      stored.push_back(&attribute);
  }
  return stored;
}

std::vector<Exclusion> Entity::exclusions() const {
  std::vector<Exclusion> found;
  for (const SupertypeExpression* expression : supertype_expressions) collect_exclusions(*expression, found);
  return found;
}

SchemaBlock* Source::find_block(std::string_view name) {
  const auto found = std::ranges::find(blocks, name, &SchemaBlock::name);
  return found == blocks.end() ? nullptr : &*found;
}

void Source::fail(Position at, const std::string& message) const { throw Error({path, at.line, at.column}, message); }

void Source::enter(Declaration& declaration, const Named& named, Scope& scope) {
  static_cast<Named&>(declaration) = named;
  declaration.spelling = named.name;
  declaration.schema_name = blocks.back().name;
  declaration.source = this;
  declaration.scope = &scope;
  const auto [entry, is_new] = scope.names.emplace(named.name, &declaration);
  if (!is_new) fail(named.at, fmt::format("'{}' is already declared on line {}", named.name, entry->second->at.line));
  scope.declarations.push_back(&declaration);
}

const Type& underlying(const Type& type) {
  const auto* defined = as<DefinedType>(type.named.target);
  return defined != nullptr ? *defined->root().underlying : type;
}

std::string_view keyword(TypeKind kind) {
  static constexpr std::array<std::string_view, 17> keywords{
      "integer", "real", "number", "boolean",   "logical", "string",         "binary",      "",      "array",
      "list",    "set",  "bag",    "aggregate", "generic", "generic_entity", "enumeration", "select"};
  return keywords[static_cast<std::size_t>(kind)];
}

std::optional<TypeKind> kind_of_keyword(std::string_view word) {
  for (auto i = 0; i <= static_cast<int>(TypeKind::generic_entity); ++i) {
    const auto kind = static_cast<TypeKind>(i);
    if (kind != TypeKind::named && keyword(kind) == word) return kind;
  }
  return std::nullopt;
}

std::optional<std::int64_t> literal_integer(const Expression* expression) {
  if (expression == nullptr) return std::nullopt;
  if (expression->kind == ExpressionKind::integer) return expression->integer;
  if (expression->kind != ExpressionKind::unary || expression->op != Operator::minus) return std::nullopt;
  const auto magnitude = literal_integer(expression->operands[0]);
  return magnitude ? std::optional(-*magnitude) : std::nullopt;
}

std::string describe(const Type& type) {
  if (const Named* target = type.named.target) return std::string(target->name);
  std::string text = base::upper(keyword(type.kind));
  if (type.width != nullptr) text += "(" + describe_bound(type.width) + (type.fixed ? ") FIXED" : ")");
  if (!type.is_aggregate()) return text;
  if (type.lower != nullptr) text += " [" + describe_bound(type.lower) + ":" + describe_bound(type.upper) + "]";
  return text + " OF " + (type.optional_elements ? "OPTIONAL " : "") + (type.unique_elements ? "UNIQUE " : "") +
         describe(*type.element);
}

std::vector<const Entity*> entities_in(const SupertypeExpression& expression) {
  std::vector<const Entity*> entities;
  if (const auto* entity = as<Entity>(expression.entity.target)) entities.push_back(entity);
  for (const SupertypeExpression* operand : expression.operands) {
    const auto more = entities_in(*operand);
    entities.insert(entities.end(), more.begin(), more.end());
  }
  return entities;
}

}  // namespace stepgraph::express
