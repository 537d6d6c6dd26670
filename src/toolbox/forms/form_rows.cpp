// Turns one row of a form into an instance.

#include <algorithm>
#include <cmath>
#include <utility>

#include "toolbox/core/measures.hpp"
#include "toolbox/forms/attributes.hpp"
#include "toolbox/forms/forms.hpp"

namespace stepgraph::toolbox::detail {
namespace {

using express::TypeKind;

[[noreturn]] void refuse_row(const std::string& message) { throw Error(Error::Kind::input, message); }

/// One cell of a form, as a value of its attribute's type.
class FormCell {
 public:
  FormCell(const base::Table& table, const base::Table::Row& row, const std::string& heading)
      : table_(table), row_(row), heading_(heading) {}

  const std::string& heading() const { return heading_; }
  const std::string& text() const { return table_.text(row_, heading_); }
  /// Returns the text in the column that a measure has for its unit.
  const std::string& unit_text() const { return table_.text(row_, heading_ + "_unit"); }
  base::Table::Number number() const { return number_in(text()); }
  Item item(const express::Type& declared) const { return item_in(text(), declared); }

 private:
  [[noreturn]] void refuse(const std::string& word, const std::string& wanted) const {
    refuse_row(fmt::format("{} is '{}', and takes {}", heading_, base::excerpt(word), wanted));
  }

  // The table knows its decimal mark and its headings' units, so a word is read as if it were the whole cell.
  base::Table::Number number_in(const std::string& word) const {
    const base::Table::Row alone{row_.line, std::vector(row_.cells.size(), word)};
    const std::optional<base::Table::Number> number = table_.number(alone, heading_);
    if (!number) refuse(word, "a number");
    return *number;
  }

  Item integer_in(const std::string& word) const {
    const double number = number_in(word).value;
    if (std::trunc(number) != number || std::abs(number) > 1e15) refuse(word, "a whole number");
    Item integer = number;
    integer.kind = model::Kind::integer;
    return integer;
  }

  Item truth_in(const std::string& word) const {
    const std::string name = base::Table::heading_of(word);
    if (name == "true" || name == "yes" || name == "1") return Item::enumerated("t");
    if (name == "false" || name == "no" || name == "0") return Item::enumerated("f");
    if (name == "unknown") return Item::enumerated("u");
    refuse(word, "true or false");
  }

  Item enumerated_in(const std::string& word, const express::Type& declared) const {
    std::vector<std::string_view> names;
    if (const auto* enumeration = express::as<express::DefinedType>(declared.named.target)) {
      for (const auto& item : enumeration->root().items) names.push_back(item.name);
    }
    const std::string name = base::Table::heading_of(word);
    if (std::ranges::count(names, name) == 0) refuse(word, "one of " + base::join(names, ", "));
    return Item::enumerated(name);
  }

  Item item_in(const std::string& word, const express::Type& declared) const {
    const express::Type& type = express::underlying(declared);
    if (type.is_aggregate()) {
      std::vector<Item> members;
      for (const std::string_view member : base::split(word, '|'))
        members.push_back(item_in(std::string(base::trim(member)), *type.element));
      return Item::list(members);
    }
    switch (type.kind) {
      case TypeKind::string: return word;
      case TypeKind::enumeration: return enumerated_in(word, declared);
      case TypeKind::boolean:
      case TypeKind::logical: return truth_in(word);
      case TypeKind::integer: return integer_in(word);
      default: return number_in(word).value;
    }
  }

  const base::Table& table_;
  const base::Table::Row& row_;
  const std::string& heading_;
};

void check_unit_symbol(const std::string& symbol, const std::string& heading) {
  if (symbol.empty()) refuse_row(heading + " needs a unit");
  if (unit_named(symbol)) return;
  refuse_row(
      fmt::format("{} is '{}', which is no unit such as W, kW, kg, N, mm, s or V", heading, base::excerpt(symbol)));
}

/// Sets an instance's attributes from a row's cells, in the order of the columns.
class RowWriter {
 public:
  explicit RowWriter(const Ref& instance) : instance_(instance) {}

  void write(const express::Attribute& attribute, const FormCell& cell) {
    if (holds_unit(attribute)) {
      write_unit(attribute, cell);
      return;
    }
    check_no_unit_is_left();
    if (cell.text().empty())
      check_may_be_missing(attribute, cell);
    else if (holds_measure(attribute))
      write_measure(attribute, cell);
    else
      write_plain_value(attribute, cell);
  }

  void check_no_unit_is_left() const {
    if (unit_beside_number_.empty()) return;
    refuse_row(fmt::format("'{}' stands after a number that takes no unit", unit_beside_number_));
  }

 private:
  static void check_may_be_missing(const express::Attribute& attribute, const FormCell& cell) {
    if (!attribute.optional) refuse_row(cell.heading() + " is missing");
  }

  void write_unit(const express::Attribute& attribute, const FormCell& cell) {
    const std::string beside = std::exchange(unit_beside_number_, "");
    const std::string symbol = cell.text().empty() ? beside : cell.text();
    if (!beside.empty() && beside != symbol)
      refuse_row(fmt::format("{} is '{}', and its value says '{}'", cell.heading(), symbol, beside));
    if (symbol.empty()) {
      check_may_be_missing(attribute, cell);
      return;
    }
    check_unit_symbol(symbol, cell.heading());
    File& file = instance_.file();
    if (holds_unit_instance(attribute))
      file.set(instance_, attribute.name, add_unit(file, symbol));
    else
      file.set(instance_, attribute.name, symbol);
  }

  void write_measure(const express::Attribute& attribute, const FormCell& cell) {
    const base::Table::Number number = cell.number();
    const std::string& symbol = cell.unit_text().empty() ? number.unit : cell.unit_text();
    if (!number.unit.empty() && number.unit != symbol) refuse_row(cell.heading() + " has two units");
    check_unit_symbol(symbol, cell.heading());
    // A length_measure_with_unit holds a length_measure, and so on.
    const std::string entity(attribute.type->named.name);
    const std::string type =
        entity == "measure_with_unit" ? "numeric_measure" : entity.substr(0, entity.find("_with_unit"));
    File& file = instance_.file();
    const Ref unit = add_unit(file, symbol);
    file.set(instance_, attribute.name, file.add(entity, {Item::typed(type, number.value), unit}));
  }

  void write_plain_value(const express::Attribute& attribute, const FormCell& cell) {
    const TypeKind kind = express::underlying(*attribute.type).kind;
    if (kind == TypeKind::real || kind == TypeKind::number || kind == TypeKind::integer)
      unit_beside_number_ = cell.number().unit;
    instance_.file().set(instance_, attribute.name, cell.item(*attribute.type));
  }

  Ref instance_;
  /// A cell such as `2 kW` gives the unit for the column that follows it.
  std::string unit_beside_number_;
};

}  // namespace

Ref FormEntity::add(const Ref& definition, const base::Table& table, const base::Table::Row& row) const {
  // A unit alone is what is left of a form whose units were filled in for all rows.
  const auto gives_a_value = [&](const Column& column) {
    return !column.is_unit_of_measure && !holds_unit(*column.attribute) && !table.text(row, column.heading).empty();
  };
  if (std::ranges::none_of(columns, gives_a_value)) return {};
  File& file = definition.file();
  const Ref added = file.add_blank({entity->name});
  file.set(added, subject->name, subject_for(definition));
  RowWriter writer(added);
  for (const Column& column : columns) {
    if (!column.is_unit_of_measure) writer.write(*column.attribute, FormCell(table, row, column.heading));
  }
  writer.check_no_unit_is_left();
  return added;
}

}  // namespace stepgraph::toolbox::detail
