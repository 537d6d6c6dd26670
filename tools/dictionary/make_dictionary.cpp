// Prints the built-in dictionary: make_dictionary ENTITY_LIST SCHEMA_FOLDER > src/schemas/dictionary.tsv

#include <algorithm>
#include <array>
#include <iostream>
#include <map>
#include <set>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "express/parse.hpp"
#include "express/schema.hpp"

namespace {

using namespace stepgraph;
using namespace stepgraph::express;

constexpr std::array<std::string_view, 7> ids{"ap203", "ap203e2", "ap214", "ap242e1", "ap242e2", "ap242e3", "ap242e4"};

/// Names, so that what is chosen in one schema is there in all that have it.
class Selection {
 public:
  bool has(const Named& named) const { return names_.contains(named.name); }
  std::size_t size() const { return names_.size(); }

  void add_listed(const Schema& schema, std::string_view word) {
    const bool with_subtypes = word.ends_with('+');
    const Entity* root = schema.find_entity(word.substr(0, word.size() - (with_subtypes ? 1 : 0)));
    for (const Entity* entity : schema.entities()) {
      if (root != nullptr && (entity == root || (with_subtypes && entity->is_a(*root)))) names_.insert(entity->name);
    }
  }

  /// A select brings its defined types along, but not its entities.
  void add_needs(const Schema& schema) {
    for (const Entity* entity : schema.entities()) {
      if (!has(*entity)) continue;
      for (const Entity* ancestor : entity->lineage) names_.insert(ancestor->name);
      for (const Attribute* attribute : entity->stored_attributes()) add(attribute->type);
    }
    for (const DefinedType* type : schema.types()) {
      if (!has(*type)) continue;
      add(type->underlying);
      for (const Declaration* member : type->members) {
        if (member->kind == NameKind::type) names_.insert(member->name);
      }
    }
  }

 private:
  void add(const Type* type) {
    for (; type != nullptr; type = type->element) {
      if (type->kind == TypeKind::named) names_.insert(type->named.name);
    }
  }

  std::set<std::string_view> names_;
};

std::string type_field(const Type& type) {
  if (type.kind == TypeKind::named) return std::string(type.named.name);
  std::string text(keyword(type.kind));
  if (!type.is_aggregate()) return text;
  const auto upper = literal_integer(type.upper);
  if (const auto lower = literal_integer(type.lower))
    text += fmt::format(",{},{}", *lower, upper ? std::to_string(*upper) : "n");
  return text + (type.optional_elements ? ",gaps" : "") + (type.unique_elements ? ",distinct" : "") + "/" +
         type_field(*type.element);
}

std::string chosen_names(const auto& declarations, const Selection& selection) {
  std::set<std::string_view> names;
  for (const Named* named : declarations) {
    if (selection.has(*named)) names.insert(named->name);
  }
  return base::join(names, " ");
}

std::string row_of(const Entity& entity, const Selection& selection) {
  std::string row = fmt::format("{}\t{}", entity.abstract ? "abstract" : "entity", entity.name);
  for (const Reference& supertype : entity.supertypes) {
    row.append(&supertype == entity.supertypes.data() ? "\t<" : " ").append(supertype.name);
  }
  for (const Attribute* attribute : entity.stored_attributes()) {
    row += fmt::format("\t{}{}:{}", attribute->name, attribute->optional ? "?" : "", type_field(*attribute->type));
  }
  for (const Attribute& attribute : entity.attributes) {
    const Attribute& original = attribute.original();
    if (attribute.role == Attribute::Role::derived && original.role == Attribute::Role::explicit_value) {
      row += fmt::format("\t*{}.{}", original.owner->name, original.name);
    }
  }
  std::set<std::string> groups;
  for (const auto& exclusion : entity.exclusions()) {
    std::set<std::string> operands;
    for (const auto& operand : exclusion) operands.insert(chosen_names(operand, selection));
    operands.erase("");
    if (operands.size() > 1) groups.insert("\t^" + base::join(operands, "|"));
  }
  return row + base::join(groups, "");
}

std::string row_of(const DefinedType& type, const Selection& selection) {
  if (type.underlying->kind == TypeKind::select) {
    const bool whole = std::ranges::all_of(type.members, [&](const Named* member) { return selection.has(*member); });
    return fmt::format("{}\t{}\t{}", whole ? "choice" : "choice+", type.name, chosen_names(type.members, selection));
  }
  if (type.underlying->kind != TypeKind::enumeration)
    return fmt::format("type\t{}\t{}", type.name, type_field(*type.underlying));
  std::vector<std::string_view> items;
  for (const DefinedType::Item& item : type.items) items.push_back(item.name);
  return fmt::format("items\t{}\t{}", type.name, base::join(items, " "));
}

Selection select(const std::vector<std::unique_ptr<Schema>>& schemas, std::string_view list) {
  Selection selection;
  for (const std::string_view line : base::split(list, '\n')) {
    for (const std::string_view word : base::split(line.substr(0, line.find('#')), ' ')) {
      for (const auto& schema : schemas) selection.add_listed(*schema, word);
    }
  }
  for (std::size_t before = 0; before != selection.size();) {
    before = selection.size();
    for (const auto& schema : schemas) selection.add_needs(*schema);
  }
  return selection;
}

void print_dictionary(const std::filesystem::path& list, const std::filesystem::path& folder) {
  std::vector<std::unique_ptr<Schema>> schemas;
  for (const std::string_view id : ids) {
    schemas.push_back(std::make_unique<Schema>(parse_file(folder / fmt::format("{}.exp", id))));
  }
  const Selection selection = select(schemas, base::Bytes::read(list).view());

  std::map<std::pair<std::string_view, std::string>, std::string> columns_by_row;
  for (std::size_t column = 0; column < ids.size(); ++column) {
    const auto mark = [&](const auto* declaration) {
      if (!selection.has(*declaration)) return;
      columns_by_row.try_emplace({declaration->name, row_of(*declaration, selection)}, ids.size(), '-')
          .first->second[column] = 'x';
    };
    std::ranges::for_each(schemas[column]->entities(), mark);
    std::ranges::for_each(schemas[column]->types(), mark);
  }
  std::cout << "# Facts about the entities of mechanical CAD exports. Made by tools/dictionary; see docs/schemas.md.\n"
            << "schemas\t" << base::join(ids, "\t") << '\n';
  for (const auto& [row, columns] : columns_by_row) std::cout << columns << '\t' << base::trim(row.second) << '\n';
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 3) throw Error("usage: make_dictionary ENTITY_LIST SCHEMA_FOLDER");
  print_dictionary(argv[1], argv[2]);
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
