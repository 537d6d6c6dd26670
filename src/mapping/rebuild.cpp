#include "mapping/rebuild.hpp"

#include <algorithm>
#include <charconv>
#include <unordered_set>

#include "base/cancellation.hpp"
#include "base/encoding.hpp"
#include "base/numbers.hpp"
#include "exchange/part21.hpp"
#include "mapping/abox_header.hpp"
#include "mapping/form.hpp"
#include "mapping/instance_names.hpp"
#include "mapping/rebuild_values.hpp"
#include "model/header.hpp"

namespace stepgraph::mapping {
namespace {

using Id = rdf::Graph::Id;
using model::Value;

/// The base and the number in an instance's IRI.
using Numbered = std::optional<std::pair<std::string_view, std::uint64_t>>;

// The IRI is like `<base>i12`, or like `<base>IfcWall_12` if the mark before the number is an underscore.
Numbered numbered(const rdf::Term& term, char mark_before = 'i') {
  const std::string_view text = term.value;
  const std::size_t mark = text.find_last_not_of("0123456789");
  if (!term.is_iri() || mark == std::string_view::npos || text[mark] != mark_before) return std::nullopt;
  std::uint64_t number = 0;
  const std::string_view digits = text.substr(mark + 1);
  const bool is_number = std::from_chars(digits.begin(), digits.end(), number).ec == std::errc{} &&
                         (digits[0] != '0' || digits.size() == 1);
  if (!is_number) return std::nullopt;
  return std::pair(text.substr(0, mark_before == '_' ? text.find_last_of("#/:") + 1 : mark), number);
}

bool is_named_like_an_instance(const rdf::Term& term) {
  if (numbered(term)) return true;
  const Numbered parts = numbered(term, '_');
  const auto name = parts ? InstanceName::parse(term.value.substr(parts->first.size())) : std::nullopt;
  return name && name->ending.empty() && name->stem.starts_with("Ifc");
}

bool is_constant_name(std::string_view name) {
  return (name.starts_with('#') || name.starts_with('@')) && !std::ranges::all_of(name.substr(1), base::is_digit) &&
         std::ranges::all_of(name.substr(1), exchange::is_name_character);
}

class Rebuilder {
 public:
  Rebuilder(const rdf::Graph& graph, const Origin& origin, const Vocabulary& vocabulary, base::Log& log)
      : graph_(graph),
        origin_(origin),
        vocabulary_(vocabulary),
        log_(log),
        model_(rebuild_frame()),
        reader_(graph, vocabulary, *model_, log),
        type_(reader_.id_of(rdf::rdf_type)),
        outline_(reader_.id_of(part21_term("outline"))),
        section_(reader_.id_of(part21_term("section"))) {}

  std::unique_ptr<model::Model> run() {
    std::vector<Found> instances = find_instances();
    if (instances.empty() && (origin_.ontology.empty() || std::ranges::any_of(graph_.statements(), [&](const auto& s) {
                                return number_in(s.subject).has_value();
                              }))) {
      throw Error({log_.file()}, fmt::format("nothing here is an instance of a class in <{}>; --schema and --mapping "
                                             "must be those that it was written with",
                                             vocabulary_.space()));
    }
    number(instances);
    restore_constants(instances);
    std::ranges::sort(instances, {},
                      [&](const Found& found) { return std::pair(found.section, reader_.numbers[found.node]); });
    model_->reserve(instances.size());
    for (std::size_t i = 0; i < model_->sections.size(); ++i) {
      model_->sections[i].first =
          static_cast<std::size_t>(std::ranges::lower_bound(instances, i, {}, &Found::section) - instances.begin());
    }
    for (const Found& found : instances) {
      base::stop_if_cancelled();
      add(found);
    }
    report_unused();
    return std::move(model_);
  }

 private:
  struct Found {
    Id node;
    std::size_t section;
    const model::Layout* layout;
    std::vector<std::string_view> marks;
  };

  rdf::Term term(Id id) const { return graph_.terms().term(id); }

  bool is_by_entity() const { return vocabulary_.settings().instances_by_entity; }

  Numbered number_in(Id node) const {
    if (!is_by_entity()) return numbered(term(node));
    const Numbered parts = numbered(term(node), '_');
    return parts && !vocabulary_.name_of(term(node).value) ? parts : std::nullopt;
  }

  std::vector<Value> annotation(std::string_view name, model::Model& model) const {
    const auto find = [&](std::string_view iri) { return graph_.terms().find(rdf::iri(iri)); };
    std::vector<Value> texts;
    for (const auto& statement : graph_.about(find(origin_.ontology), find(part21_term(name)))) {
      texts.push_back(Value::string(base::as_utf8(term(statement.object).value), model.arena));
    }
    arrange(texts, std::nullopt);
    return texts;
  }

  std::unique_ptr<model::Model> rebuild_frame() const {
    auto model = std::make_unique<model::Model>();
    if (const auto exact = annotation("header", *model); !exact.empty()) {
      model = exchange::read_part21(base::Bytes(std::string(exact.front().text())), {.threads = 1}, log_);
    } else {
      base::Log expected;
      model::complete_header(*model, {}, expected);
      for (const model::HeaderField& field : model::header_fields) {
        std::vector<Value> texts = annotation(field.name, *model);
        if (origin_.ontology.empty() && &field == &model::header_fields.back()) {
          texts = {Value::string(base::upper(vocabulary_.schema().name()), model->arena)};
        }
        if (texts.empty() && (origin_.ontology.empty() || !field.is_list)) continue;
        model::header_value(*model, field) = field.is_list ? Value::list(texts, model->arena) : texts.front();
      }
    }
    if (model->sections.empty()) model->sections.emplace_back();
    model->bind(vocabulary_.loaded().schema);
    return model;
  }

  const model::Layout& layout_of(const Outline& outline) {
    std::vector<model::Part> parts;
    parts.reserve(outline.parts.size());
    for (const auto& [name, count] : outline.parts) parts.push_back({&model_->names.symbol(base::lower(name)), count});
    return model_->names.layout(parts, outline.complex);
  }

  const model::Layout& layout_of(std::vector<const express::Entity*> entities) {
    const model::Layout*& known = layouts_[entities];
    if (known != nullptr) return *known;
    const auto leaves = leaves_of(entities);
    Outline outline{leaves.size() > 1};
    std::ranges::sort(entities, exchange::precedes, &express::Entity::name);
    for (const express::Entity* entity : outline.complex ? entities : leaves) {
      std::size_t count = 0;
      for (const express::Entity* owner : outline.complex ? std::vector{entity} : entity->lineage)
        count += owner->stored_attributes().size();
      outline.parts.emplace_back(entity->name, count);
    }
    return *(known = &layout_of(outline));
  }

  std::optional<Found> as_instance(Id node) {
    std::vector<const express::Entity*> entities;
    for (const auto& statement : graph_.about(node, type_)) {
      const express::Entity* entity = vocabulary_.entity_of(reader_.local_name(statement.object));
      if (entity != nullptr && (entities.empty() || entities.back() != entity)) entities.push_back(entity);
    }
    const auto text = reader_.take_text(node, outline_);
    const auto outline = text ? Outline::parse(*text) : std::nullopt;
    if (text && !outline)
      log_.error({}, "", "the outline '{}' of '{}' cannot be read", base::excerpt(*text), term(node).value);
    if (!outline && (entities.empty() || reader_.holds_value(node))) return std::nullopt;

    reader_.take(node, type_);
    const auto section =
        static_cast<std::size_t>(base::parse_integer(reader_.take_text(node, section_).value_or("1")).value_or(1));
    return Found{node, std::clamp<std::size_t>(section, 1, model_->sections.size()) - 1,
                 outline ? &layout_of(*outline) : &layout_of(std::move(entities)),
                 outline ? outline->marks : std::vector<std::string_view>()};
  }

  std::vector<Found> find_instances() {
    std::vector<Found> instances;
    for (Id node = 1; node < graph_.terms().size(); ++node) {
      base::stop_if_cancelled();
      if (auto found = as_instance(node)) instances.push_back(std::move(*found));
    }
    return instances;
  }

  // The base that most instances have.
  std::string_view find_base(const std::vector<Found>& instances) const {
    std::map<std::string_view, std::size_t> counts;
    for (const Found& found : instances) {
      if (const auto parts = number_in(found.node)) ++counts[parts->first];
    }
    return counts.empty() ? ""
                          : std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })->first;
  }

  void number(const std::vector<Found>& instances) {
    const std::string_view base = find_base(instances);
    std::uint64_t last = 0;
    std::unordered_set<std::uint64_t> taken;
    for (Id node = 1; node < graph_.terms().size(); ++node) {
      const auto parts = number_in(node);
      if (!parts || parts->first != base) continue;
      if (is_by_entity()) {
        // The nodes of values have such names too, and two entities' names may come with one number.
        const bool is_instance = std::ranges::binary_search(instances, node, {}, &Found::node);
        const bool is_value = !is_instance && (!graph_.about(node, type_).empty() || reader_.holds_value(node));
        if (is_value || (is_instance && !taken.insert(parts->second).second)) continue;
      }
      reader_.numbers[node] = parts->second;
      last = std::max(last, parts->second);
    }
    std::vector<Id> unnumbered;
    for (const Found& found : instances) {
      if (!reader_.numbers.contains(found.node)) unnumbered.push_back(found.node);
    }
    std::ranges::sort(unnumbered, {}, [&](Id node) { return term(node).value; });
    for (const Id node : unnumbered) {
      reader_.numbers[node] = ++last;
      log_.note({}, "", "'{}' has no instance number{}, and becomes #{}", term(node).value,
                is_by_entity() ? " of its own" : "", last);
    }
  }

  // Those that no schema had a value for. The header's text has given numbers of its own to any that it names.
  void restore_constants(const std::vector<Found>& instances) {
    const Id constant = reader_.id_of(part21_term("constant"));
    if (constant == rdf::Dictionary::none) return;
    model::Interface& interface = model_->interface;
    // Linked files may each have one of a name.
    std::multimap<std::string, std::uint64_t> numbers;
    for (const auto& [node, number] : reader_.numbers) {
      if (std::ranges::binary_search(instances, node, {}, &Found::node)) continue;
      if (const auto name = reader_.take_text(node, constant); name && is_constant_name(*name))
        numbers.emplace(*name, number);
    }
    model_->change_values([&](Value& value) {
      const auto name = value.is(model::Kind::reference) ? interface.names.find(value.id()) : interface.names.end();
      if (name != interface.names.end() && numbers.contains(name->second))
        value = Value::reference(numbers.find(name->second)->second, model_->arena);
    });
    std::erase_if(interface.references, [&](const model::Reference& one) {
      return one.is_constant && numbers.contains(interface.spelling_of(one));
    });
    std::erase_if(interface.names, [&](const auto& one) { return numbers.contains(one.second); });
    for (const auto& [name, number] : numbers) {
      interface.references.push_back({.id = number, .is_value = name.starts_with('@'), .is_constant = true});
      interface.names[number] = name;
    }
    std::ranges::sort(interface.references, {}, &model::Reference::id);
  }

  void add(const Found& found) {
    std::vector<Value> values;
    for (const model::Slot& slot : found.layout->slots) {
      values.push_back(
          reader_.read_slot(found.node, *found.layout, slot,
                            found.marks.empty() ? std::nullopt : std::optional(found.marks[values.size()])));
    }
    if (!model_->add(
            {reader_.numbers[found.node], found.layout, model_->arena.copy(std::span<const Value>(values)).data()})) {
      log_.error({}, "", "no instance number is left for '{}', so it is left out", term(found.node).value);
    }
  }

  // The TBox, the header and the axioms on blank nodes are not data.
  bool is_data(Id subject) const {
    const rdf::Term name = term(subject);
    return name.is_iri() && name.value != origin_.ontology && vocabulary_.name_of(name.value).value_or("").empty() &&
           !name.value.starts_with(part21_namespace) && !name.value.starts_with(express_namespace) &&
           std::ranges::none_of(graph_.about(subject, type_),
                                [&](const auto& s) { return term(s.object).value == rdf::owl_ontology; });
  }

  // The header's text has brought these back.
  bool is_of_the_interface(const rdf::Graph::Statement& statement) const {
    const auto has = [&](std::string_view name) {
      return !graph_.about(statement.subject, reader_.id_of(part21_term(name))).empty();
    };
    return has("anchor") || has("reference") || term(statement.subject).value.starts_with(tag_namespace) ||
           term(statement.predicate).value == part21_term("instance_name");
  }

  void report_unused() {
    const auto statements = graph_.statements();
    for (std::size_t i = 0; i < statements.size(); ++i) {
      if (reader_.used[i] || !is_data(statements[i].subject) || is_of_the_interface(statements[i])) continue;
      log_.warning({}, "", "Part 21 has no place for <{}> of <{}>, so that statement is left out",
                   term(statements[i].predicate).value, term(statements[i].subject).value);
    }
  }

  const rdf::Graph& graph_;
  const Origin& origin_;
  const Vocabulary& vocabulary_;
  base::Log& log_;
  std::unique_ptr<model::Model> model_;
  ValueReader reader_;
  Id type_, outline_, section_;
  std::map<std::vector<const express::Entity*>, const model::Layout*> layouts_;
};

}  // namespace

std::vector<Origin> origins_of(const rdf::Graph& graph) {
  const rdf::Dictionary& terms = graph.terms();
  const auto find = [&](std::string_view name) { return terms.find(rdf::iri(part21_term(name))); };
  const Id schema = find("schema");
  const Id outline = find("outline");
  std::vector<Origin> origins;
  bool needs_schema = false;
  for (const auto& statement : graph.statements()) {
    needs_schema = needs_schema || (is_named_like_an_instance(terms.term(statement.subject)) &&
                                    graph.about(statement.subject, outline).empty());
    if (statement.predicate != schema) continue;
    Origin& origin = origins.emplace_back(
        Origin{std::string(terms.term(statement.subject).value), "", std::string(terms.term(statement.object).value)});
    origin.base =
        origin.ontology + (origin.ontology.ends_with('/') || origin.ontology.find('#') != std::string::npos ? "" : "#");
    for (const auto& mapping : graph.about(statement.subject, find("mapping")))
      origin.mapping = terms.term(mapping.object).value;
    for (const auto& space : graph.about(statement.subject, find("namespace")))
      origin.space = terms.term(space.object).value;
    for (const auto& named : graph.about(statement.subject, find("schema_identifiers"))) {
      origin.file_schemas.push_back(schemas::identify(terms.term(named.object).value).name);
    }
  }
  for (Origin& origin : origins) origin.needs_schema = needs_schema;
  return origins;
}

std::unique_ptr<model::Model> rebuild(const rdf::Graph& graph, const Origin& origin, const Vocabulary& vocabulary,
                                      base::Log& log) {
  return Rebuilder(graph, origin, vocabulary, log).run();
}

}  // namespace stepgraph::mapping
