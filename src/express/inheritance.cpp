#include <algorithm>

#include "base/limits.hpp"
#include "express/resolve.hpp"

namespace stepgraph::express {
namespace {

void trace_lineage(Entity& entity, std::vector<const Entity*>& path) {
  if (!entity.lineage.empty()) return;
  if (std::ranges::find(path, &entity) != path.end()) {
    entity.source->fail(entity.at, fmt::format("entity '{}' is its own supertype", entity.name));
  }
  std::vector<const Entity*> lineage;
  path.push_back(&entity);
  for (const Reference& reference : entity.supertypes) {
    const Entity& supertype = *as<Entity>(reference.target);
    if (path.size() <= base::limits::inheritance) trace_lineage(editable(supertype), path);
    if (supertype.lineage.empty() || supertype.lineage.size() > base::limits::inheritance) {
      throw Error(Error::Kind::limit, {entity.source->path, entity.at.line, entity.at.column},
                  fmt::format("more supertypes than the limit of {}", base::limits::inheritance));
    }
    for (const Entity* ancestor : supertype.lineage) {
      if (std::ranges::find(lineage, ancestor) == lineage.end()) lineage.push_back(ancestor);
    }
  }
  path.pop_back();
  lineage.push_back(&entity);
  entity.lineage = std::move(lineage);
}

// `holder` is where the attribute is looked for unless the reference names an entity itself.
void bind(const Entity& user, AttributeReference& reference, const Entity* holder) {
  if (const auto* named = as<Entity>(reference.entity.target)) holder = named;
  Reference& attribute = reference.attribute;
  attribute.target = holder != nullptr ? holder->find_attribute(attribute.name) : nullptr;
  if (attribute.target == nullptr) {
    user.source->fail(attribute.at, holder == nullptr ? "an inverse attribute must have an entity as its type"
                                                      : fmt::format("entity '{}' has no attribute '{}'", holder->name,
                                                                    attribute.name));
  }
}

void bind_attributes(Entity& entity) {
  for (Attribute& attribute : entity.attributes) {
    if (&*std::ranges::find(entity.attributes, attribute.name, &Attribute::name) != &attribute &&
        !attribute.is_redeclaration()) {
      entity.source->fail(attribute.at, fmt::format("entity '{}' declares '{}' twice", entity.name, attribute.name));
    }
    if (attribute.is_redeclaration()) {
      const Entity& supertype = *as<Entity>(attribute.redeclares.entity.target);
      if (&supertype == &entity || !entity.is_a(supertype)) {
        entity.source->fail(attribute.redeclares.entity.at,
                            fmt::format("'{}' is not a supertype of '{}'", supertype.name, entity.name));
      }
      bind(entity, attribute.redeclares, nullptr);
    }
    if (attribute.role == Attribute::Role::inverse) {
      const Type& referrer = attribute.type->is_aggregate() ? *attribute.type->element : *attribute.type;
      bind(entity, attribute.inverts, as<Entity>(underlying(referrer).named.target));
    }
  }
  for (UniqueRule& rule : entity.unique) {
    for (AttributeReference& attribute : rule.attributes) bind(entity, attribute, &entity);
  }
}

}  // namespace

void resolve_inheritance(std::span<Declaration* const> declarations) {
  std::vector<const Entity*> path;
  for (Declaration* declaration : declarations) {
    if (auto* entity = as<Entity>(declaration)) trace_lineage(*entity, path);
  }
  for (Declaration* declaration : declarations) {
    if (auto* entity = as<Entity>(declaration)) bind_attributes(*entity);
  }
}

}  // namespace stepgraph::express
