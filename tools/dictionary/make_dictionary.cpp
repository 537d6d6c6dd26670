// Prints a table of the built-in dictionary:
//   make_dictionary ENTITY_LIST SCHEMA_FOLDER > src/schemas/dictionary.tsv
//   make_dictionary --unstored ENTITY_LIST SCHEMA_FOLDER > src/schemas/unstored_attributes.tsv
//   make_dictionary --ifc SCHEMA_FOLDER > src/schemas/ifc_dictionary.tsv

#include <algorithm>
#include <iostream>
#include <map>
#include <set>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "express/parse.hpp"
#include "express/schema.hpp"
#include "express/spelling.hpp"

namespace {

using namespace stepgraph;
using namespace stepgraph::express;

using Schemas = std::vector<std::unique_ptr<Schema>>;

struct Table {
  std::string_view subject;
  std::vector<std::string_view> ids;
  /// It also has the names' capitals, the widths of strings, and the attributes that no record stores.
  bool is_whole = false;
};

/// Names, so that what is chosen in one schema is there in all that have it.
class Selection {
 public:
  bool has(const Named& named) const { return names_.contains(named.name); }
  std::size_t size() const { return names_.size(); }

  void add_all(const Schema& schema) {
    for (const Declaration* declaration : schema.declarations()) names_.insert(declaration->name);
  }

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

class RowWriter {
 public:
  RowWriter(const Table& table, const Selection& selection) : is_whole_(table.is_whole), selection_(selection) {}

  std::string row_of(const Entity& entity) const {
    std::string row = fmt::format("{}\t{}", entity.abstract ? "abstract" : "entity", name_of(entity));
    for (const Reference& supertype : entity.supertypes) {
      row.append(&supertype == entity.supertypes.data() ? "\t<" : " ").append(name_of(*as<Entity>(supertype.target)));
    }
    for (const Attribute* attribute : entity.stored_attributes()) {
      row +=
          fmt::format("\t{}{}:{}", name_of(*attribute), attribute->optional ? "?" : "", type_field(*attribute->type));
    }
    for (const Attribute& attribute : entity.attributes) row += unstored_field(attribute);
    if (is_whole_) {
      for (const UniqueRule& key : entity.unique) {
        row.append("\t=").append(key.label);
        for (const AttributeReference& part : key.attributes) row.append(" ").append(part.attribute.name);
      }
    }
    std::set<std::string> groups;
    for (const auto& exclusion : entity.exclusions()) {
      std::set<std::string> operands;
      for (const auto& operand : exclusion) operands.insert(chosen_names(operand));
      operands.erase("");
      if (operands.size() > 1) groups.insert("\t^" + base::join(operands, "|"));
    }
    return row + base::join(groups, "");
  }

  std::string row_of(const DefinedType& type) const {
    if (type.underlying->kind == TypeKind::select) {
      const bool whole =
          std::ranges::all_of(type.members, [&](const Named* member) { return selection_.has(*member); });
      return fmt::format("{}\t{}\t{}", whole ? "choice" : "choice+", name_of(type), chosen_names(type.members));
    }
    if (type.underlying->kind != TypeKind::enumeration)
      return fmt::format("type\t{}\t{}", name_of(type), type_field(*type.underlying));
    std::vector<std::string_view> items;
    for (const DefinedType::Item& item : type.items) items.push_back(is_whole_ ? spelling_of(item) : item.name);
    return fmt::format("items\t{}\t{}", name_of(type), base::join(items, " "));
  }

 private:
  std::string_view name_of(const Declaration& declaration) const {
    return is_whole_ ? declaration.spelling : declaration.name;
  }
  std::string_view name_of(const Attribute& attribute) const {
    return is_whole_ ? spelling_of(attribute) : attribute.name;
  }

  // With its tab, or empty if the table does not keep the attribute as a derived or inverse one.
  std::string unstored_field(const Attribute& attribute) const {
    const Attribute& original = attribute.original();
    if (attribute.role == Attribute::Role::derived && original.role == Attribute::Role::explicit_value)
      return fmt::format("\t*{}.{}", name_of(*original.owner), name_of(original));
    if (!is_whole_) return {};
    if (attribute.is_redeclaration())
      throw Error(fmt::format("a row cannot say how {} narrows {}", attribute.owner->name, attribute.name));
    if (attribute.role == Attribute::Role::explicit_value) return {};
    const std::string field = fmt::format("{}:{}", name_of(attribute), type_field(*attribute.type));
    if (attribute.role == Attribute::Role::derived) return "\t*" + field;
    return fmt::format("\t~{}@{}", field, name_of(*as<Attribute>(attribute.inverts.attribute.target)));
  }

  std::string type_field(const Type& type) const {
    if (type.kind == TypeKind::named) return std::string(name_of(*static_cast<const Declaration*>(type.named.target)));
    std::string text(keyword(type.kind));
    if (const auto width = literal_integer(type.width); width && is_whole_)
      text += fmt::format(",{}{}", *width, type.fixed ? ",fixed" : "");
    if (!type.is_aggregate()) return text;
    const auto upper = literal_integer(type.upper);
    if (const auto lower = literal_integer(type.lower))
      text += fmt::format(",{},{}", *lower, upper ? std::to_string(*upper) : "n");
    return text + (type.optional_elements ? ",gaps" : "") + (type.unique_elements ? ",distinct" : "") + "/" +
           type_field(*type.element);
  }

  std::string chosen_names(const auto& declarations) const {
    std::set<std::string_view> names;
    for (const Declaration* declaration : declarations) {
      if (selection_.has(*declaration)) names.insert(name_of(*declaration));
    }
    return base::join(names, " ");
  }

  bool is_whole_;
  const Selection& selection_;
};

/// Writes only the names of the attributes that no record stores.
struct UnstoredWriter {
  static std::string row_of(const DefinedType& /*type*/) { return {}; }

  static std::string row_of(const Entity& entity) {
    std::string fields;
    for (const Attribute& attribute : entity.attributes) {
      if (attribute.role == Attribute::Role::explicit_value || attribute.is_redeclaration()) continue;
      fields += fmt::format("\t{}{}", attribute.role == Attribute::Role::inverse ? '~' : '*', attribute.name);
    }
    return fields.empty() ? fields : std::string(entity.name) + fields;
  }
};

Selection select(const Schemas& schemas, std::string_view list) {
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

Schemas schemas_of(const Table& table, const std::filesystem::path& folder) {
  Schemas schemas;
  for (const std::string_view id : table.ids) {
    schemas.push_back(std::make_unique<Schema>(parse_file(folder / fmt::format("{}.exp", id))));
  }
  return schemas;
}

// A declaration whose row is empty is left out.
void print_table(const Table& table, const Schemas& schemas, const Selection& selection, const auto& writer) {
  const std::vector<std::string_view>& ids = table.ids;
  std::map<std::pair<std::string_view, std::string>, std::string> columns_by_row;
  for (std::size_t column = 0; column < ids.size(); ++column) {
    const auto mark = [&](const auto* declaration) {
      const std::string row = selection.has(*declaration) ? writer.row_of(*declaration) : "";
      if (row.empty()) return;
      columns_by_row.try_emplace({declaration->name, row}, ids.size(), '-').first->second[column] = 'x';
    };
    std::ranges::for_each(schemas[column]->entities(), mark);
    std::ranges::for_each(schemas[column]->types(), mark);
  }
  std::cout << "# Facts about " << table.subject << ". Made by tools/dictionary; see docs/schemas.md.\n"
            << "schemas\t" << base::join(ids, "\t") << '\n';
  for (const auto& [row, columns] : columns_by_row) std::cout << columns << '\t' << base::trim(row.second) << '\n';
}

Table step_table(std::string_view subject) {
  return {subject, {"ap203", "ap203e2", "ap214", "ap242e1", "ap242e2", "ap242e3", "ap242e4"}};
}

void print_step_table(const std::filesystem::path& list, const std::filesystem::path& folder) {
  const Table table = step_table("the entities of mechanical CAD exports");
  const Schemas schemas = schemas_of(table, folder);
  const Selection selection = select(schemas, base::Bytes::read(list).view());
  print_table(table, schemas, selection, RowWriter(table, selection));
}

void print_unstored_table(const std::filesystem::path& list, const std::filesystem::path& folder) {
  const Table table = step_table("the inverse and derived attributes of STEP's entities");
  const Schemas schemas = schemas_of(table, folder);
  print_table(table, schemas, select(schemas, base::Bytes::read(list).view()), UnstoredWriter());
}

void print_ifc_table(const std::filesystem::path& folder) {
  const Table table{"the entities and types of IFC", {"ifc2x3", "ifc4", "ifc4x3"}, true};
  const Schemas schemas = schemas_of(table, folder);
  Selection everything;
  for (const auto& schema : schemas) everything.add_all(*schema);
  print_table(table, schemas, everything, RowWriter(table, everything));
}

}  // namespace

int main(int argc, char** argv) try {
  const std::string_view first = argc > 1 ? argv[1] : "";
  if (argc == 3 && first == "--ifc") {
    print_ifc_table(argv[2]);
  } else if (argc == 4 && first == "--unstored") {
    print_unstored_table(argv[2], argv[3]);
  } else if (argc == 3) {
    print_step_table(argv[1], argv[2]);
  } else {
    throw Error("usage: make_dictionary ([--unstored] ENTITY_LIST | --ifc) SCHEMA_FOLDER");
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
