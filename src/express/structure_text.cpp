#include <algorithm>

#include "base/text.hpp"
#include "express/merge.hpp"
#include "express/spelling.hpp"

namespace stepgraph::express {
namespace {

std::string listed(const std::vector<Reference>& references) {
  std::vector<std::string_view> names;
  std::ranges::transform(references, std::back_inserter(names), &Reference::name);
  return "(" + base::join(names, ", ") + ")";
}

std::string exclusions_text(const Entity& entity) {
  std::vector<std::string> groups;
  for (const auto& exclusion : entity.exclusions()) {
    std::vector<std::string> operands;
    for (const auto& operand : exclusion) {
      std::vector<std::string_view> names;
      std::ranges::transform(operand, std::back_inserter(names), &Entity::name);
      operands.push_back(base::join(names, " ANDOR "));
    }
    groups.push_back("ONEOF (" + base::join(operands, ", ") + ")");
  }
  return base::join(groups, " ANDOR ");
}

// Texts that are compared must not differ by their capitals.
enum class Letters : std::uint8_t { lower, as_written };

std::string entity_text(const Entity& entity, const std::string& exclusions, Letters letters) {
  const bool has_capitals = letters == Letters::as_written;
  std::string text = fmt::format(
      "ENTITY {}{}{}{}{};\n", has_capitals ? entity.spelling : entity.name, entity.abstract ? " ABSTRACT" : "",
      entity.abstract || !exclusions.empty() ? " SUPERTYPE" : "", exclusions.empty() ? "" : " OF (" + exclusions + ")",
      entity.supertypes.empty() ? "" : " SUBTYPE OF " + listed(entity.supertypes));
  for (const Attribute* attribute : entity.stored_attributes())
    text += fmt::format("  {} : {}{};\n", has_capitals ? spelling_of(*attribute) : attribute->name,
                        attribute->optional ? "OPTIONAL " : "", describe(*attribute->type));
  return text;
}

std::string type_text(const DefinedType& type, Letters letters) {
  const TypeKind kind = type.underlying->kind;
  return fmt::format("TYPE {} = {};\nEND_TYPE;\n", letters == Letters::as_written ? type.spelling : type.name,
                     kind == TypeKind::enumeration ? "ENUMERATION OF " + listed(type.listed)
                     : kind != TypeKind::select    ? describe(*type.underlying)
                     : type.listed.empty()         ? "EXTENSIBLE SELECT"
                                                   : "SELECT " + listed(type.listed));
}

// Only those that take the place of a stored value matter to the structure.
std::string derive_clause(const Entity& entity) {
  std::string text;
  for (const Attribute& attribute : entity.attributes) {
    if (attribute.role != Attribute::Role::derived || !attribute.is_redeclaration()) continue;
    const Attribute& original = attribute.original();
    text += fmt::format("  SELF\\{}.{} : {} := ?;\n", original.owner->name, original.name, describe(*original.type));
  }
  return text.empty() ? text : "DERIVE\n" + text;
}

std::string inverse_clause(const Entity& entity) {
  std::string text;
  for (const Attribute& attribute : entity.attributes) {
    if (attribute.role != Attribute::Role::inverse) continue;
    text += fmt::format("  {} : {} FOR {};\n", spelling_of(attribute), describe(*attribute.type),
                        attribute.inverts.attribute.name);
  }
  return text.empty() ? text : "INVERSE\n" + text;
}

}  // namespace

std::string structure_text(const Declaration& declaration) {
  if (const auto* entity = as<Entity>(&declaration)) return entity_text(*entity, "", Letters::lower);
  if (const auto* type = as<DefinedType>(&declaration)) return type_text(*type, Letters::lower);
  return {};
}

std::string structure_text(const Schema& schema) {
  std::string text = fmt::format("SCHEMA {};\n\n", schema.name());
  for (const DefinedType* type : schema.types()) text += type_text(*type, Letters::as_written) + "\n";
  for (const Entity* entity : schema.entities()) {
    text += entity_text(*entity, exclusions_text(*entity), Letters::as_written);
    text += derive_clause(*entity) + inverse_clause(*entity) + "END_ENTITY;\n\n";
  }
  return text + "END_SCHEMA;\n";
}

}  // namespace stepgraph::express
