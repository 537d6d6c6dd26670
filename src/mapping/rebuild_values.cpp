#include "mapping/rebuild_values.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "mapping/form.hpp"

namespace stepgraph::mapping {
namespace {

using express::TypeKind;
using model::Value;

bool expects_typed(const express::Type* type) {
  const TypeKind kind = type != nullptr ? express::underlying(*type).kind : TypeKind::generic;
  return kind == TypeKind::select || kind == TypeKind::generic || kind == TypeKind::generic_entity;
}

bool is_keyword(std::string_view word) { return !word.empty() && std::ranges::all_of(word, base::is_word); }

bool is_real_type(std::string_view datatype) {
  return datatype == rdf::xsd_double || datatype == rdf::xsd_decimal || datatype == rdf::xsd_float;
}

bool is_integer_type(std::string_view datatype) {
  const std::string name =
      base::lower(datatype.substr(datatype.starts_with(rdf::ns::xsd) ? rdf::ns::xsd.size() : datatype.size()));
  return name.ends_with("integer") || name.ends_with("int") || name.ends_with("long") || name.ends_with("short") ||
         name.ends_with("byte");
}

}  // namespace

ValueReader::ValueReader(const rdf::Graph& graph, const Vocabulary& vocabulary, model::Model& model, base::Log& log)
    : used(graph.statements().size()),
      graph_(graph),
      vocabulary_(vocabulary),
      model_(model),
      log_(log),
      type_(id_of(rdf::rdf_type)),
      order_(id_of(part21_term("order"))),
      redundant_type_(id_of(part21_term("typed"))),
      any_content_(id_of(vocabulary.iri(vocabulary.aggregate(Vocabulary::any_list()).content))),
      written_integer_(id_of(part21_term("integer"))),
      logical_(vocabulary.settings().names.logical.empty()
                   ? rdf::Dictionary::none
                   : id_of(vocabulary.iri(vocabulary.settings().names.logical))),
      box_(id_of(vocabulary.iri(Vocabulary::box_class))),
      budget_(100 * graph.statements().size()) {
  const auto local_id = [&](std::string_view local) { return id_of(vocabulary.iri(local)); };
  std::ranges::transform(vocabulary.settings().names.scalars, scalars_.begin(), local_id);
  for (const Aggregate& aggregate : vocabulary.aggregates()) {
    AggregateIds ids{&aggregate, local_id(aggregate.content), local_id(aggregate.next), false};
    aggregates_[local_id(aggregate.name)] = ids;
    by_aggregate_[&aggregate] = ids;
    ids.is_empty = true;
    aggregates_[local_id(aggregate.empty)] = ids;
  }
  for (const auto& [spelling, local] : vocabulary.items(express::Type{TypeKind::logical}))
    items_[local_id(local)] = {nullptr, spelling};
  for (const express::DefinedType* type : vocabulary.schema().types()) {
    for (const auto& [spelling, local] : vocabulary.items(type_naming(*type)))
      items_.try_emplace(local_id(local), Item{type, spelling});
  }
}

std::span<const ValueReader::Statement> ValueReader::take(Id subject, Id predicate) {
  const auto found = graph_.about(subject, predicate);
  std::fill_n(used.begin() + (found.data() - graph_.statements().data()), found.size(), true);
  // A statement that stands in several graphs counts once.
  return !found.empty() && found.front().object == found.back().object ? found.first(1) : found;
}

std::optional<std::string_view> ValueReader::take_text(Id subject, Id predicate) {
  const auto found = take(subject, predicate);
  return found.empty() ? std::nullopt : std::optional(graph_.terms().term(found.front().object).value);
}

std::string_view ValueReader::local_name(Id term) const {
  const rdf::Term found = graph_.terms().term(term);
  return found.is_iri() && found.value.starts_with(vocabulary_.space()) ? found.value.substr(vocabulary_.space().size())
                                                                        : "";
}

std::string ValueReader::keyword_of_class(std::string_view local) const {
  constexpr std::string_view user = "user-";
  if (local.starts_with(user))
    return is_keyword(local.substr(user.size())) ? "!" + std::string(local.substr(user.size())) : "";
  const std::string_view word = local.substr(0, local.find('-'));
  if (!is_keyword(word)) return "";
  std::string keyword = base::lower(word);
  return vocabulary_.class_of_keyword(vocabulary_.settings().keeps_case ? keyword : word) == local ? keyword : "";
}

bool ValueReader::has_scalar(Id node) const {
  return std::ranges::any_of(scalars_, [&](Id scalar) { return !graph_.about(node, scalar).empty(); });
}

bool ValueReader::holds_value(Id node) const {
  return !graph_.about(node, any_content_).empty() || has_scalar(node) ||
         std::ranges::any_of(graph_.about(node, type_),
                             [&](const Statement& s) { return aggregates_.contains(s.object); });
}

Value ValueReader::fault(Id node, std::string_view what) {
  log_.error({}, what, "'{}' {}; read as $", base::excerpt(graph_.terms().term(node).value), what);
  return {};
}

const ValueReader::SlotIds& ValueReader::ids_of(const model::Layout& layout, const model::Slot& slot) {
  const auto [entry, is_new] = slots_.try_emplace(&slot);
  SlotIds& ids = entry->second;
  if (!is_new) return ids;
  const auto local_id = [&](std::string_view local) { return id_of(vocabulary_.iri(local)); };
  ids.numbered = local_id(vocabulary_.numbered_property(layout.parts[slot.part].name->name, slot.position));
  if (slot.attribute == nullptr) return ids;
  ids.property = local_id(vocabulary_.property(*slot.attribute));
  if (const auto* axes = vocabulary_.axes(*slot.attribute)) std::ranges::transform(*axes, ids.axes.begin(), local_id);
  return ids;
}

Value ValueReader::read_slot(Id instance, const model::Layout& layout, const model::Slot& slot,
                             std::optional<std::string_view> mark) {
  const SlotIds& ids = ids_of(layout, slot);
  if (const auto numbered = read_one(instance, ids.numbered, nullptr, 0)) return *numbered;
  if (slot.attribute != nullptr) {
    const express::Type& type = express::underlying(*slot.attribute->type);
    const Structure structure = vocabulary_.structure(type.kind, true);
    const auto ranks = mark && mark->starts_with('[') ? std::optional(mark->substr(1, mark->size() - 2)) : std::nullopt;
    std::optional<Value> value = read_point(instance, ids.axes);
    if (!value && structure == Structure::occurrences) value = read_occurrences(instance, ids.property, ranks);
    if (!value && structure == Structure::repeated) {
      const auto links = take(instance, ids.property);
      if (ranks || !links.empty()) value = read_members(links, type.element, ranks, 0);
    }
    if (!value) value = read_one(instance, ids.property, slot.attribute->type, 0, ids.axes);
    if (value) return *value;
  }
  return (mark ? *mark == "*" : slot.derived) ? Value::derived() : Value();
}

std::optional<Value> ValueReader::read_one(Id subject, Id predicate, const express::Type* type, int depth,
                                           const Axes& axes) {
  const auto links = take(subject, predicate);
  if (links.empty()) return std::nullopt;
  if (links.size() == 1) return read(links.front().object, type, depth, axes);
  std::vector<Value> values;
  for (const Statement& link : links) values.push_back(read(link.object, type, depth, axes));
  arrange(values, std::nullopt);
  log_.error({}, "", "'{}' has {} values of {}, where Part 21 has room for one; only the least is kept",
             graph_.terms().term(subject).value, links.size(),
             vocabulary_.name_of(graph_.terms().term(predicate).value).value_or(""));
  return values.front();
}

ValueReader::Classes ValueReader::classes_of(Id node) {
  Classes classes;
  for (const Statement& statement : take(node, type_)) {
    if (const auto found = aggregates_.find(statement.object); found != aggregates_.end()) {
      if (classes.aggregate == nullptr || found->second.is_empty) classes.aggregate = &found->second;
      continue;
    }
    if (statement.object == box_) classes.is_box = true;
    const std::string keyword = keyword_of_class(local_name(statement.object));
    if (keyword.empty()) continue;
    // A reasoner adds the more general types too.
    const model::Symbol& symbol = model_.names.symbol(keyword);
    const model::Symbol* best = classes.keyword;
    if (best == nullptr ||
        (symbol.type != nullptr && best->type != nullptr &&
         (symbol.kinds[best->type->index] || (best->type->is_select() && !symbol.type->is_select())))) {
      classes.keyword = &symbol;
    }
  }
  return classes;
}

const ValueReader::AggregateIds* ValueReader::named_list(Id node, const Classes& classes) {
  if (!vocabulary_.settings().names_every_cell || classes.is_box || classes.keyword == nullptr) return nullptr;
  const express::DefinedType* defined = classes.keyword->type;
  if (defined == nullptr || !express::underlying(*defined->underlying).is_aggregate()) return nullptr;
  // A wrapper has the same class if the file gave the type a simple value. A cell may hold one directly.
  if (has_scalar(node) && !vocabulary_.settings().direct_literals) return nullptr;
  return &by_aggregate_.at(&vocabulary_.aggregate(*defined->underlying));
}

Value ValueReader::read(Id object, const express::Type* type, int depth, const Axes& axes) {
  if (budget_-- == 0 || depth > 2 * base::limits::nesting) {
    throw Error(Error::Kind::limit, {log_.file()},
                fmt::format("the values under '{}' hold themselves, or are nested or shared past the limit",
                            graph_.terms().term(object).value));
  }
  if (graph_.terms().term(object).is_literal())
    return read_literal(object, type != nullptr ? Vocabulary::scalar(*type) : std::nullopt);
  if (const auto number = numbers.find(object); number != numbers.end())
    return Value::reference(number->second, model_.arena);
  if (const auto individual = read_individual(object, type)) return *individual;

  const Classes classes = classes_of(object);
  const AggregateIds* aggregate = classes.aggregate != nullptr ? classes.aggregate : named_list(object, classes);
  if (aggregate == nullptr && classes.keyword == nullptr && type != nullptr &&
      express::underlying(*type).is_aggregate() && !has_scalar(object)) {
    // A node that was added by hand may lack its class, which the graph then need not have at all.
    const AggregateIds& declared = by_aggregate_.at(&vocabulary_.aggregate(*type));
    const bool is_class_in_use = id_of(vocabulary_.iri(declared.aggregate->name)) != rdf::Dictionary::none;
    if (is_class_in_use || !graph_.about(object, declared.content).empty()) aggregate = &declared;
  }
  std::optional<Value> value =
      aggregate != nullptr ? read_aggregate(object, *aggregate, depth + 1, axes) : read_wrapper(object);
  if (!value) value = read_one(object, any_content_, nullptr, depth + 1);
  if (!value) return fault(object, "is no instance, item or value of the schema");
  const bool is_typed = !take(object, redundant_type_).empty() || expects_typed(type);
  return is_typed && classes.keyword != nullptr ? Value::typed(*classes.keyword, *value, model_.arena) : *value;
}

Value ValueReader::read_literal(Id literal, std::optional<Scalar> expected) {
  const rdf::Term term = graph_.terms().term(literal);
  const std::string_view text = base::trim(term.value);
  if (is_real_type(term.datatype) || is_integer_type(term.datatype)) {
    if (const auto whole = is_real_type(term.datatype) ? std::nullopt : base::parse_integer(text))
      return Value::integer(*whole, model_.arena);
    const auto number = base::parse_double(text);
    return number ? Value::real(*number) : fault(literal, "is not a number");
  }
  if (term.datatype == rdf::xsd_boolean || expected == Scalar::boolean) {
    if (text != "true" && text != "1" && text != "false" && text != "0")
      return fault(literal, "is neither true nor false");
    return Value::enumeration(model_.names.symbol(text == "true" || text == "1" ? "t" : "f"));
  }
  if (term.datatype == rdf::xsd_hex_binary) {
    const bool is_hex = std::ranges::all_of(text, [](char c) { return base::hex_value(c) >= 0; });
    return is_hex ? Value::binary(base::hex_to_bits(text), model_.arena) : fault(literal, "is not hexadecimal");
  }
  if (expected == Scalar::binary && text.find_first_not_of("01") == std::string_view::npos)
    return Value::binary(text, model_.arena);
  return base::is_utf8(term.value) ? Value::string(term.value, model_.arena) : fault(literal, "is not UTF-8");
}

std::optional<Value> ValueReader::read_individual(Id individual, const express::Type* type) {
  if (const auto item = items_.find(individual); item != items_.end()) {
    const Value value = Value::enumeration(model_.names.symbol(item->second.spelling));
    if (item->second.type == nullptr || !expects_typed(type)) return value;
    return Value::typed(model_.names.symbol(item->second.type->name), value, model_.arena);
  }
  const std::string_view local = local_name(individual);
  if (local == Vocabulary::unset_member) return Value();
  if (local == Vocabulary::derived_member) return Value::derived();
  const std::string_view item =
      local.starts_with(Vocabulary::unscoped_prefix) ? local.substr(Vocabulary::unscoped_prefix.size()) : "";
  return is_keyword(item) ? std::optional(Value::enumeration(model_.names.symbol(base::lower(item)))) : std::nullopt;
}

std::optional<Value> ValueReader::read_scalar(Id node) {
  static constexpr std::array<TypeKind, scalar_count> kinds{TypeKind::string, TypeKind::real, TypeKind::integer,
                                                            TypeKind::boolean, TypeKind::binary};
  for (std::size_t i = 0; i < scalar_count; ++i) {
    const express::Type type{kinds[i]};
    if (const auto value = read_one(node, scalars_[i], &type, 0)) return value;
  }
  return std::nullopt;
}

std::optional<Value> ValueReader::read_wrapper(Id node) {
  const std::optional<Value> scalar = read_scalar(node);
  if (!scalar) {
    const auto items = take(node, logical_);
    if (items.empty()) return std::nullopt;
    const express::Type logical{TypeKind::logical};
    const auto item = items.size() == 1 ? read_individual(items.front().object, &logical) : std::nullopt;
    return item ? *item : fault(node, "does not lead to exactly one of true, false and unknown");
  }
  if (written_integer_ == rdf::Dictionary::none || !scalar->is(model::Kind::real)) return scalar;
  // The integer that the file had counts only while nobody has changed the real.
  const auto integer = base::parse_integer(take_text(node, written_integer_).value_or(""));
  if (integer && static_cast<double>(*integer) == scalar->as_real()) return Value::integer(*integer, model_.arena);
  return scalar;
}

std::optional<Value> ValueReader::read_point(Id node, const Axes& axes) {
  std::vector<Value> coordinates;
  for (const Id axis : axes) {
    const auto coordinate = axis != rdf::Dictionary::none ? read_one(node, axis, nullptr, 0) : std::nullopt;
    if (!coordinate) break;
    coordinates.push_back(*coordinate);
  }
  return coordinates.empty() ? std::nullopt : std::optional(Value::list(coordinates, model_.arena));
}

Value ValueReader::read_cell(Id cell, const AggregateIds& ids, int depth, const Axes& axes) {
  std::optional<Value> value = read_one(cell, ids.content, ids.aggregate->element, depth);
  if (!value) value = read_scalar(cell);
  return value ? *value : read_point(cell, axes).value_or(Value());
}

// Tells of a last cell without content whether it closes the list, and does not stand for `$`.
bool ValueReader::ends_list(Id cell) {
  if (vocabulary_.settings().end_cell) return true;
  const AggregateIds* ids = classes_of(cell).aggregate;
  return ids != nullptr && ids->is_empty;
}

Value ValueReader::read_aggregate(Id node, const AggregateIds& ids, int depth, const Axes& axes) {
  if (vocabulary_.structure(ids.aggregate->kind, false) == Structure::node) {
    return read_members(take(node, ids.content), ids.aggregate->element, take_text(node, order_), depth);
  }
  std::vector<Value> members;
  for (Id cell = node;;) {
    const auto next = take(cell, ids.next);
    const Value member = read_cell(cell, ids, depth, axes);
    if (!next.empty() || !member.is(model::Kind::unset) || !ends_list(cell)) members.push_back(member);
    if (next.empty()) return Value::list(members, model_.arena);
    if (next.size() > 1 || members.size() > graph_.terms().size())
      return fault(node, "starts a list that forks or runs in a circle");
    cell = next.front().object;
    take(cell, type_);
  }
}

Value ValueReader::read_members(std::span<const Statement> links, const express::Type* element,
                                std::optional<std::string_view> ranks, int depth) {
  std::vector<Value> members;
  for (const Statement& link : links) {
    if (&link == links.data() || link.object != (&link)[-1].object)
      members.push_back(read(link.object, element, depth));
  }
  arrange(members, ranks);
  return Value::list(members, model_.arena);
}

std::optional<Value> ValueReader::read_occurrences(Id instance, Id property, std::optional<std::string_view> ranks) {
  const auto links = take(instance, property);
  std::vector<Value> members;
  for (const Statement& link : links) {
    const AggregateIds* ids = numbers.contains(link.object) ? nullptr : classes_of(link.object).aggregate;
    if (ids == nullptr || ids->aggregate->kind != TypeKind::bag || !graph_.about(link.object, redundant_type_).empty())
      return std::nullopt;
    if (!ids->is_empty) members.push_back(read_cell(link.object, *ids, 1, {}));
  }
  arrange(members, ranks);
  return links.empty() ? std::nullopt : std::optional(Value::list(members, model_.arena));
}

}  // namespace stepgraph::mapping
