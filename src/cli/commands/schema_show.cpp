#include "commands/schema_show.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <iostream>

#include "commands/schema_messages.hpp"
#include "common_flags.hpp"
#include "stepgraph/terms.hpp"
#include "words.hpp"

namespace stepgraph::cli {
namespace {

// The newest AP242 or IFC comes first, as it has the most entities. Schemas of the other family come last.
std::vector<SchemaInfo> schemas_to_search(const SchemaLibrary& library, bool is_for_ifc) {
  const auto is_ifc = [](const SchemaInfo& info) { return info.id.starts_with("ifc"); };
  const auto rank = [&](const SchemaInfo& info) {
    const bool is_preferred = is_ifc(info) || info.id.starts_with("ap242");
    return std::pair(is_ifc(info) == is_for_ifc, is_preferred ? info.id : "");
  };
  std::vector<SchemaInfo> schemas = library.list();
  std::erase_if(schemas, [](const SchemaInfo& info) { return !info.built_in && info.path.empty(); });
  std::ranges::stable_sort(schemas, std::greater(), rank);
  return schemas;
}

// If no schema has the entity, this returns the likeliest one, whose refusal will then give the nearest names or say
// how to get the schema.
std::string schema_with(const std::string& entity, const SchemaLibrary& library) {
  const bool is_for_ifc = entity.starts_with("ifc");
  const std::vector<SchemaInfo> schemas = schemas_to_search(library, is_for_ifc);
  if (schemas.empty()) throw Error(Error::Kind::missing_schema, "no schema is at hand");
  const std::string& likeliest = schemas.front().id;
  for (const SchemaInfo& info : schemas) {
    if (std::ranges::binary_search(library.open(info.id).entity_names(), entity)) return info.id;
  }
  return likeliest;
}

std::string declaration_of(const AttributeInfo& attribute) {
  std::string text;
  if (attribute.role == AttributeInfo::Role::derived) text += "DERIVE ";
  if (attribute.role == AttributeInfo::Role::inverse) text += "INVERSE ";
  if (attribute.optional) text += "OPTIONAL ";
  return text + attribute.type;
}

using Columns = std::array<std::string, 3>;

void print_in_columns(const std::vector<Columns>& lines) {
  std::size_t first_width = 0;
  std::size_t second_width = 0;
  for (const Columns& line : lines) {
    first_width = std::max(first_width, line[0].size());
    second_width = std::max(second_width, line[1].size());
  }
  for (const Columns& line : lines) {
    const std::string text = fmt::format("{:{}}  {:{}}  {}", line[0], first_width, line[1], second_width, line[2]);
    std::cout << text.substr(0, text.find_last_not_of(' ') + 1) << '\n';
  }
}

void print_names(std::string_view heading, const std::vector<std::string>& names) {
  if (!names.empty()) std::cout << fmt::format("{}: {}\n", heading, fmt::join(names, ", "));
}

void print_attributes(const std::vector<AttributeInfo>& attributes) {
  std::vector<Columns> lines{{"attribute", "type", "property"}};
  for (const AttributeInfo& attribute : attributes)
    lines.push_back({attribute.name, declaration_of(attribute), attribute.property});
  print_in_columns(lines);
}

void print_term(const TermInfo& term) {
  std::cout << fmt::format("{}, a {}\n", term.name, term.is_class ? "class" : "property");
  if (!term.comment.empty()) std::cout << term.comment << '\n';
  print_names("above it", term.above);
  print_names("below it", term.below);
  print_names("of", term.domain);
  print_names("values", term.range);
  if (term.properties.empty()) return;
  std::vector<Columns> lines{{"property", "values", "meaning"}};
  for (const std::string& name : term.properties) {
    const TermInfo property = built_in_term(name);
    lines.push_back({name, fmt::format("{}", fmt::join(property.range, ", ")), property.comment});
  }
  std::cout << '\n';
  print_in_columns(lines);
}

void print_entity(const EntityInfo& entity, const SchemaInfo& schema) {
  std::cout << entity.class_name;
  if (entity.abstract) std::cout << ", abstract,";
  std::cout << " in " << schema.id;
  if (lacks_entities(schema)) std::cout << " (the built-in dictionary's part)";
  std::cout << '\n';
  print_names("supertypes", entity.supertypes);
  print_names("subtypes", entity.subtypes);
  std::cout << '\n';
  print_attributes(entity.attributes);
}

struct SchemaShowCommand final : Command {
  std::string given_name;
  Options options;

  SchemaShowCommand()
      : Command("show", "Show an entity's attributes, inherited ones too, and their properties",
                "schema show cartesian_point") {
    add_flag("ENTITY", "NAME", &given_name, "In any case; or a term such as tb:Component or cpm:Artifact").is_required =
        true;
    add_flag("--schema", "NAME|FILE", &options.schema, "By default the newest at hand that has the entity");
    add_mapping(*this, &options);
  }

  void run(Diagnostics& /*diagnostics*/) const override {
    if (has_built_in_prefix(given_name)) {
      print_term(built_in_term(given_name));
      return;
    }
    // The name may have been copied from a query, with its prefix.
    const std::size_t colon = given_name.find(':');
    const std::string entity = in_lower_case(colon == std::string::npos ? given_name : given_name.substr(colon + 1));
    const std::string schema_name = options.schema.empty() ? schema_with(entity, options.library) : options.schema;
    const Schema schema = options.library.open(schema_name, options.extensions);
    print_entity(schema.entity(entity, options.mapping), schema.info());
  }
};

}  // namespace

std::unique_ptr<Command> schema_show_command() { return std::make_unique<SchemaShowCommand>(); }

}  // namespace stepgraph::cli
