#include <algorithm>

#include "base/limits.hpp"
#include "express/resolve.hpp"

namespace stepgraph::express {
namespace {

class TypeResolver {
 public:
  TypeResolver(const Source& source, const Scope& scope) : source_(source), scope_(scope) {}

  void entity(Reference& reference) const {
    reference.target = as<Entity>(scope_.find(reference.name));
    if (reference.target == nullptr) source_.fail(reference.at, fmt::format("no entity is named '{}'", reference.name));
  }

  void named_type(Reference& reference) const {
    const Named* found = scope_.find(reference.name);
    if (as<Entity>(found) == nullptr && as<DefinedType>(found) == nullptr) {
      source_.fail(reference.at, fmt::format("no entity or type is named '{}'", reference.name));
    }
    reference.target = found;
  }

  void type(Type* outermost) const {
    for (Type* part = outermost; part != nullptr; part = part->element) {
      if (part->kind == TypeKind::named) named_type(part->named);
    }
  }

  void supertype_expression(SupertypeExpression& expression) const {
    if (expression.kind == SupertypeExpression::Kind::entity) entity(expression.entity);
    for (SupertypeExpression* operand : expression.operands) supertype_expression(*operand);
  }

  void resolve(Entity& declared) const {
    for (Reference& supertype : declared.supertypes) entity(supertype);
    for (SupertypeExpression* expression : declared.supertype_expressions) supertype_expression(*expression);
    for (Attribute& attribute : declared.attributes) {
      type(attribute.type);
      qualifier(attribute.redeclares);
      qualifier(attribute.inverts);
    }
    for (UniqueRule& rule : declared.unique) {
      for (AttributeReference& attribute : rule.attributes) qualifier(attribute);
    }
  }

  void resolve(DefinedType& declared) const {
    type(declared.underlying);
    if (declared.underlying->kind == TypeKind::select) {
      for (Reference& member : declared.listed) named_type(member);
    }
    if (declared.based_on.name.empty()) return;
    named_type(declared.based_on);
    const auto* base = as<DefinedType>(declared.based_on.target);
    if (base == nullptr || !base->extensible || base->underlying->kind != declared.underlying->kind) {
      source_.fail(declared.based_on.at, fmt::format("'{}' is not an extensible {}", declared.based_on.name,
                                                     keyword(declared.underlying->kind)));
    }
  }

  void resolve(SubtypeConstraint& declared) const {
    entity(declared.entity);
    for (Reference& subtype : declared.total_over) entity(subtype);
    if (declared.expression != nullptr) supertype_expression(*declared.expression);
  }

 private:
  void qualifier(AttributeReference& reference) const {
    if (!reference.entity.name.empty()) entity(reference.entity);
  }

  const Source& source_;
  const Scope& scope_;
};

// What is resolved so far is followed, so the declaration that closes a circle finds it.
void refuse_circle(const DefinedType& declared) {
  int depth = 0;
  for (const DefinedType* type = &declared; type != nullptr; ++depth) {
    type = type->based_on.target != nullptr ? as<DefinedType>(type->based_on.target) : type->renamed();
    if (type == &declared) declared.source->fail(declared.at, fmt::format("type '{}' rests on itself", declared.name));
    if (depth > base::limits::inheritance) {
      throw Error(Error::Kind::limit, {declared.source->path, declared.at.line, declared.at.column},
                  fmt::format("types rest on each other deeper than the limit of {}", base::limits::inheritance));
    }
  }
}

void add_listed(const DefinedType& from, DefinedType& to) {
  for (const Reference& listed : from.listed) {
    if (to.underlying->kind == TypeKind::enumeration) {
      if (to.find_item(listed.name) == nullptr) to.items.push_back({listed.name, &from});
    } else if (const auto* member = static_cast<const Declaration*>(listed.target);
               std::ranges::find(to.members, member) == to.members.end()) {
      to.members.push_back(member);
    }
  }
}

void apply(const SubtypeConstraint& constraint) {
  Entity& entity = editable(*as<Entity>(constraint.entity.target));
  entity.abstract = entity.abstract || constraint.abstract;
  if (constraint.expression != nullptr) entity.supertype_expressions.push_back(constraint.expression);
  std::vector<const Entity*> cover;
  for (const Reference& subtype : constraint.total_over) {
    if (as<Entity>(subtype.target)->in_schema()) cover.push_back(as<Entity>(subtype.target));
  }
  if (!cover.empty()) entity.total_over.push_back(std::move(cover));
}

}  // namespace

void resolve_types(Declaration& declaration) {
  const TypeResolver resolver(*declaration.source, *declaration.scope);
  if (auto* entity = as<Entity>(&declaration)) resolver.resolve(*entity);
  if (auto* constraint = as<SubtypeConstraint>(&declaration)) resolver.resolve(*constraint);
  if (auto* constant = as<Constant>(&declaration)) resolver.type(constant->type);
  if (auto* type = as<DefinedType>(&declaration)) {
    resolver.resolve(*type);
    refuse_circle(*type);
  }
  if (auto* algorithm = as<Algorithm>(&declaration)) {
    const TypeResolver inner(*declaration.source, algorithm->inner);
    for (Reference& population : algorithm->populations) resolver.entity(population);
    for (Variable* parameter : algorithm->parameters) inner.type(parameter->type);
    for (Variable* local : algorithm->locals) inner.type(local->type);
    inner.type(algorithm->result);
  }
}

void resolve_extensions(std::span<Declaration* const> declarations) {
  for (Declaration* declaration : declarations) {
    if (auto* type = as<DefinedType>(declaration)) {
      refuse_circle(*type);
      add_listed(*type, *type);
    }
  }
  for (Declaration* declaration : declarations) {
    if (auto* type = as<DefinedType>(declaration)) {
      for (const auto* base = as<DefinedType>(type->based_on.target); base;
           base = as<DefinedType>(base->based_on.target)) {
        add_listed(*base, *type);
        if (type->in_schema()) add_listed(*type, editable(*base));
      }
    }
    if (const auto* constraint = as<SubtypeConstraint>(declaration)) apply(*constraint);
    if (const auto* entity = as<Entity>(declaration); entity != nullptr && entity->in_schema()) {
      for (const Reference& supertype : entity->supertypes) {
        editable(*as<Entity>(supertype.target)).subtypes.push_back(entity);
      }
    }
  }
}

}  // namespace stepgraph::express
