#include "schemas/dictionary.hpp"

#include <algorithm>

#include "base/numbers.hpp"
#include "base/text.hpp"
#include "express/spelling.hpp"

namespace stepgraph::schemas {
namespace {

using namespace express;

constexpr std::string_view step_table = "dictionary.tsv";
constexpr std::string_view ifc_table = "ifc_dictionary.tsv";

std::vector<std::string_view> rows_of_table(std::string_view table) {
  auto all = base::split(table, '\n');
  std::erase_if(all, [](std::string_view row) { return row.starts_with('#'); });
  return all;
}

std::pair<std::string_view, std::string_view> cut(std::string_view text, char separator) {
  const std::size_t at = std::min(text.find(separator), text.size());
  return {text.substr(0, at), text.substr(std::min(at + 1, text.size()))};
}

std::vector<const Publication*> columns_of(std::string_view table) {
  std::vector<const Publication*> columns;
  const std::string_view heading = cut(table.substr(table.find("\nschemas\t") + 1), '\n').first;
  for (const std::string_view id : base::split(cut(heading, '\t').second, '\t'))
    columns.push_back(find_publication(id));
  return columns;
}

std::size_t column_of(const Publication& publication, std::string_view table) {
  const std::vector<const Publication*> columns = columns_of(table);
  return static_cast<std::size_t>(std::ranges::find(columns, &publication) - columns.begin());
}

std::vector<Reference> references(std::string_view names) {
  std::vector<Reference> list;
  for (const std::string_view name : base::split(names, ' ')) list.push_back({name});
  return list;
}

class RowReader {
 public:
  explicit RowReader(Source& source) : source_(source), scope_(source.blocks.front().scope) {}

  void read(std::span<const std::string_view> fields) {
    const std::string_view kind = fields[0];
    if (kind == "entity" || kind == "abstract") {
      auto& entity = source_.declare<Entity>({NameKind::entity, fields[1]}, scope_);
      entity.spelling = spelling_in(source_, entity.name);
      entity.abstract = kind == "abstract";
      for (const std::string_view field : fields.subspan(2)) read_entity_field(entity, field);
      return;
    }
    auto& defined = source_.declare<DefinedType>({NameKind::type, fields[1]}, scope_);
    defined.spelling = spelling_in(source_, defined.name);
    if (kind == "type") {
      defined.underlying = read_type(fields[2]);
      return;
    }
    defined.partial = kind == "choice+";
    defined.underlying = source_.arena.make(Type{kind == "items" ? TypeKind::enumeration : TypeKind::select});
    if (fields.size() > 2) defined.listed = references(fields[2]);
  }

 private:
  void read_entity_field(Entity& entity, std::string_view field) {
    if (field.starts_with('<')) {
      entity.supertypes = references(field.substr(1));
    } else if (field.starts_with('=')) {
      const auto [label, names] = cut(field.substr(1), ' ');
      UniqueRule& key = entity.unique.emplace_back(UniqueRule{label});
      for (const Reference& attribute : references(names)) key.attributes.push_back({{}, attribute});
    } else if (field.starts_with('^')) {
      entity.supertype_expressions.push_back(read_combination(field.substr(1), '|'));
    } else {
      entity.attributes.push_back(read_attribute(entity, field));
    }
  }

  Attribute read_attribute(const Entity& entity, std::string_view field) {
    auto [name, type] = cut(field, ':');
    Attribute attribute;
    attribute.optional = name.ends_with('?');
    if (attribute.optional) name.remove_suffix(1);
    if (name.starts_with('*')) {
      attribute.role = Attribute::Role::derived;
      name.remove_prefix(1);
    } else if (name.starts_with('~')) {
      const auto [referrers, forward] = cut(type, '@');
      attribute.role = Attribute::Role::inverse;
      attribute.inverts.attribute.name = forward;
      name.remove_prefix(1);
      type = referrers;
    }
    if (const auto [owner, original] = cut(name, '.'); !original.empty()) {
      attribute.redeclares = {{owner}, {original}};
      name = original;
    }
    attribute.kind = NameKind::attribute;
    attribute.name = name;
    attribute.owner = &entity;
    attribute.type = read_type(type.empty() ? "generic" : type);
    return attribute;
  }

  SupertypeExpression* read_combination(std::string_view text, char separator) {
    using Kind = SupertypeExpression::Kind;
    std::vector<SupertypeExpression*> operands;
    for (const std::string_view operand : base::split(text, separator)) {
      operands.push_back(separator == '|' ? read_combination(operand, ' ')
                                          : source_.arena.make(SupertypeExpression{Kind::entity, {operand}}));
    }
    return source_.arena.make(SupertypeExpression{separator == '|' ? Kind::one_of : Kind::and_or,
                                                  {},
                                                  source_.arena.copy(std::span<SupertypeExpression* const>(operands))});
  }

  Expression* read_bound(std::string_view text) {
    Expression bound;
    if (const auto number = base::parse_integer(text)) {
      bound.kind = ExpressionKind::integer;
      bound.integer = *number;
    }
    return source_.arena.make(bound);
  }

  Type* read_type(std::string_view text) {
    const auto [head, element] = cut(text, '/');
    const auto words = base::split(head, ',');
    Type type{kind_of_keyword(words[0]).value_or(TypeKind::named)};
    if (type.kind == TypeKind::named) type.named.name = words[0];
    if (type.is_aggregate()) type.element = read_type(element);
    for (const std::string_view word : std::span(words).subspan(1)) {
      if (word == "gaps") {
        type.optional_elements = true;
      } else if (word == "distinct") {
        type.unique_elements = true;
      } else if (word == "fixed") {
        type.fixed = true;
      } else if (!type.is_aggregate()) {
        type.width = read_bound(word);
      } else {
        (type.lower == nullptr ? type.lower : type.upper) = read_bound(word);
      }
    }
    return source_.arena.make(type);
  }

  Source& source_;
  Scope& scope_;
};

}  // namespace

std::vector<const Publication*> dictionary_contents() {
  std::vector<const Publication*> contents = columns_of(embedded_file(step_table));
  for (const Publication* release : columns_of(embedded_file(ifc_table))) contents.push_back(release);
  return contents;
}

bool is_partial(const Entry& entry) { return entry.is_built_in() && entry.publication->family != Family::ifc; }

std::string_view dictionary_table(const Publication& publication) {
  return embedded_file(publication.family == Family::ifc ? ifc_table : step_table);
}

std::vector<const Publication*> dictionary_homes_of(std::string_view entity) {
  const std::string_view table = embedded_file(step_table);
  const std::vector<const Publication*> contents = columns_of(table);
  std::vector<bool> has_it(contents.size());
  for (const std::string_view row : rows_of_table(table)) {
    const auto [marks, declaration] = cut(row, '\t');
    const auto [kind, fields] = cut(declaration, '\t');
    if ((kind != "entity" && kind != "abstract") || cut(fields, '\t').first != entity) continue;
    for (std::size_t i = 0; i < contents.size(); ++i) has_it[i] = has_it[i] || marks[i] == 'x';
  }
  std::vector<const Publication*> homes;
  for (std::size_t i = 0; i < contents.size(); ++i) {
    if (has_it[i]) homes.push_back(contents[i]);
  }
  return homes;
}

std::vector<UnstoredAttribute> unstored_attributes_of(const Publication& protocol) {
  const std::string_view table = embedded_file("unstored_attributes.tsv");
  const std::size_t column = column_of(protocol, table);
  std::vector<UnstoredAttribute> attributes;
  for (const std::string_view row : rows_of_table(table)) {
    if (row[column] != 'x') continue;
    const std::vector<std::string_view> fields = base::split(row, '\t');
    for (const std::string_view field : std::span(fields).subspan(2))
      attributes.push_back({fields[1], field.substr(1), field.starts_with('~')});
  }
  return attributes;
}

std::unique_ptr<Source> dictionary_source(const Publication& publication) {
  auto source = std::make_unique<Source>();
  source->path = "<built-in dictionary>";
  source->blocks.push_back({publication.schema_name, {}, {}, source.get()});
  std::string_view table = dictionary_table(publication);
  const std::size_t column = column_of(publication, table);
  // IFC's names have capitals. As in a parsed text, a name is a view of the copy in lower case.
  if (publication.family == Family::ifc) {
    source->text = table;
    source->lower_text = base::lower(table);
    table = source->lower_text;
  }

  RowReader reader(*source);
  for (const std::string_view row : rows_of_table(table)) {
    if (row[column] == 'x') reader.read(base::split(cut(row, '\t').second, '\t'));
  }
  return source;
}

}  // namespace stepgraph::schemas
