#include "mapping/settings.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <set>

#include "base/bytes.hpp"
#include "base/encoding.hpp"
#include "base/text.hpp"
#include "rdf/iri.hpp"
#include "stepgraph/diagnostic.hpp"

namespace stepgraph::mapping {
namespace {

constexpr std::string_view shipped_names = "ontostep, compact, ifcowl, stp2owl";

using Keys = std::initializer_list<std::string_view>;

bool is_name(std::string_view text) {
  return !text.empty() && base::is_letter(text.front()) && text.back() != '.' &&
         std::ranges::all_of(text, [](char c) { return base::is_word(c) || c == '-' || c == '.'; });
}

bool is_shipped(std::string_view name) { return !embedded_file(fmt::format("{}.toml", name)).empty(); }

/// Lays one file's keys over the settings so far.
class Overlay {
 public:
  Overlay(std::string_view text, std::string path) : path_(std::move(path)) {
    try {
      table_ = toml::parse(text);
    } catch (const toml::parse_error& error) {
      fail(error.source(), std::string(error.description()));
    }
  }

  /// The built-in mapping whose keys lie beneath this file's.
  std::string extended() {
    const toml::node* node = find("extends");
    std::string name = node != nullptr ? text_of(*node, "extends") : "ontostep";
    if (node != nullptr && !is_shipped(name)) fail(node->source(), fmt::format("extends is one of {}", shipped_names));
    return name;
  }

  void apply(Settings& settings) {
    known_.insert("extends");
    name("name", settings.name, {}, {});
    apply(settings.namespaces);
    iris("releases", settings.releases);
    iris("prefixes", settings.prefixes);
    prefixes_ = settings.prefixes;
    apply(settings.names);
    apply(settings.superclasses);
    choice("names.case", settings.keeps_case, "lower", "schema");
    choice("names.instance", settings.instances_by_entity, "i{number}", "{entity}_{number}");
    choice("values.literals", settings.direct_literals, "wrapped", "direct");
    choice("values.sets", settings.repeated_sets, "node", "repeated");
    choice("values.bags", settings.bags_as_sets, "occurrences", "node");
    choice("values.arrays_and_bags", settings.only_lists, "own", "lists");
    flag("values.end_cell", settings.end_cell);
    choice("values.named_lists", settings.names_every_cell, "first cell", "every cell");
    flag("values.integers_as_reals", settings.integers_as_reals);
    choice("values.shared_items", settings.boxes_shared_items, "bare", "boxed");
    choice("values.reals", settings.decimal_reals, "double", "decimal");
    names("values.coordinates", settings.coordinates, 0);
    flag("values.declare_individuals", settings.declare_individuals);
    flag("values.round_trip", settings.round_trip);
    flag("axioms.all_different", settings.all_different);
    flag("axioms.abstract_covering", settings.abstract_covering);
    flag("axioms.equivalent_combinations", settings.equivalent_combinations);
    flag("axioms.select_unions", settings.select_unions);
    flag("axioms.closed_enumerations", settings.closed_enumerations);
    flag("axioms.qualified", settings.qualified);
    flag("axioms.functional", settings.functional);
    flag("axioms.list_bounds", settings.list_bounds);
    flag("axioms.keys", settings.keys);
    flag("axioms.labels", settings.labels);
    flag("axioms.annotations", settings.annotations);
    refuse_unknown(table_, "");
  }

 private:
  void apply(Settings::Namespaces& spaces) {
    iri("namespaces.step", spaces.step, {"schema", "id"});
    iri("namespaces.ifc", spaces.ifc, {"schema", "id"});
    iri("namespaces.other", spaces.other, {"schema", "id"});
    iri("namespaces.ontology", spaces.ontology, {"schema", "id", "variant", "namespace"});
    iri("namespaces.base", spaces.base, {"digest"});
  }

  void apply(Settings::Names& all) {
    name("names.attribute", all.attribute, {"attribute"}, {"entity"});
    name("names.item", all.item, {"item"}, {"type"});
    names("names.logical_items", all.logical_items, 3);
    name("names.aggregate", all.aggregate, {}, {"kind", "element"});
    name("names.empty_aggregate", all.empty_aggregate, {}, {"aggregate", "element"});
    name("names.set", all.set, {}, {"kind", "element"}, true);
    term("names.content", all.content, {}, {"aggregate"});
    term("names.member", all.member, {}, {"aggregate"}, true);
    term("names.next", all.next, {}, {"aggregate"});
    term("names.followed_by", all.followed_by, {}, {"aggregate"}, true);
    term("names.any_link", all.any_link, {}, {"aggregate"}, true);
    term("names.simple_value", all.simple_value, {}, {}, true);
    term("names.simple_type", all.simple_type, {"type"}, {});
    term("names.logical", all.logical, {}, {}, true);
    auto* scalar = all.scalars.begin();
    for (const char* key : {"string", "real", "integer", "boolean", "binary"})
      term(fmt::format("names.{}", key), *scalar++, {}, {});
  }

  void apply(Settings::Superclasses& all) {
    term("superclasses.list", all.list, {}, {}, true);
    term("superclasses.empty_list", all.empty_list, {}, {}, true);
    term("superclasses.enumeration", all.enumeration, {}, {}, true);
    term("superclasses.select", all.select, {}, {}, true);
    term("superclasses.logical_item", all.logical_item, {}, {}, true);
  }

  [[noreturn]] void fail(const toml::source_region& at, const std::string& message) const {
    throw Error({path_, at.begin.line, at.begin.column}, message);
  }

  const toml::node* find(const std::string& key) {
    known_.insert(key);
    return table_.at_path(key).node();
  }

  std::string text_of(const toml::node& node, const std::string& key) const {
    if (!node.is_string()) fail(node.source(), fmt::format("{} takes text in quotes", key));
    return node.as_string()->get();
  }

  // Stores a pattern, and returns it with a sample for each placeholder.
  std::string pattern(const toml::node& node, const std::string& key, std::string& target, Keys required,
                      Keys optional) const {
    std::string sample = target = text_of(node, key);
    std::vector<std::string> allowed;
    for (const Keys& placeholders : {required, optional}) {
      for (const std::string_view placeholder : placeholders) {
        const std::string& braced = allowed.emplace_back(fmt::format("{{{}}}", placeholder));
        if (allowed.size() <= required.size() && target.find(braced) == std::string::npos)
          fail(node.source(), fmt::format("{} must use {}", key, braced));
        sample = base::replace_all(sample, braced, placeholder == "namespace" ? "urn:x" : "x");
      }
    }
    if (sample.find('{') != std::string::npos) {
      fail(node.source(),
           fmt::format("{} can use {}", key, allowed.empty() ? "no placeholder" : "only " + base::join(allowed, ", ")));
    }
    return sample;
  }

  void name(const std::string& key, std::string& target, Keys required, Keys optional, bool may_be_empty = false) {
    const toml::node* node = find(key);
    if (node == nullptr) return;
    const std::string sample = pattern(*node, key, target, required, optional);
    if (!may_be_empty || !target.empty()) require_name(*node, key, sample);
  }

  // A name that may have a prefix.
  void term(const std::string& key, std::string& target, Keys required, Keys optional, bool may_be_empty = false) {
    const toml::node* node = find(key);
    if (node == nullptr) return;
    const std::string sample = pattern(*node, key, target, required, optional);
    if (may_be_empty && target.empty()) return;
    require_name(*node, key, std::string_view(sample).substr(size_of_prefix(*node, target)));
  }

  void require_name(const toml::node& node, const std::string& key, std::string_view sample) const {
    if (is_name(sample)) return;
    fail(node.source(),
         fmt::format("{} must start with a letter, and have only letters, digits, _, - and inner dots", key));
  }

  // With its colon, or 0 if the name has none.
  std::size_t size_of_prefix(const toml::node& node, const std::string& name) const {
    const std::size_t colon = name.find(':');
    if (colon == std::string::npos) return 0;
    if (!prefixes_.contains(name.substr(0, colon)))
      fail(node.source(), fmt::format("the prefix of '{}' is not among the [prefixes]", name));
    return colon + 1;
  }

  void iris(const std::string& section, std::map<std::string, std::string>& target) {
    const toml::node* node = find(section);
    if (node == nullptr) return;
    if (!node->is_table()) fail(node->source(), fmt::format("[{}] is a table of namespaces", section));
    for (const auto& [key, value] : *node->as_table()) {
      const std::string name(key.str());
      if (!is_name(name) || !std::ranges::all_of(name, base::is_word))
        fail(key.source(), fmt::format("'{}' is not a name", name));
      iri(fmt::format("{}.{}", section, name), target[name], {});
    }
  }

  void iri(const std::string& key, std::string& target, Keys optional) {
    const toml::node* node = find(key);
    if (node != nullptr && !rdf::is_absolute_iri(pattern(*node, key, target, {}, optional))) {
      fail(node->source(), fmt::format("{} must be an absolute IRI, such as https://example.org/step#", key));
    }
  }

  void names(const std::string& key, std::vector<std::string>& target, std::size_t count) {
    const toml::node* node = find(key);
    if (node == nullptr) return;
    if (!node->is_array()) fail(node->source(), fmt::format("{} takes a list of names", key));
    target.clear();
    for (const toml::node& item : *node->as_array()) {
      const std::string& name = target.emplace_back(text_of(item, key));
      if (!is_name(std::string_view(name).substr(size_of_prefix(item, name))))
        fail(item.source(), fmt::format("'{}' is not a name", name));
    }
    if (count != 0 && target.size() != count) fail(node->source(), fmt::format("{} takes {} names", key, count));
  }

  void choice(const std::string& key, bool& target, std::string_view off, std::string_view on) {
    const toml::node* node = find(key);
    if (node == nullptr) return;
    const std::string value = text_of(*node, key);
    if (value != off && value != on) fail(node->source(), fmt::format(R"({} is "{}" or "{}")", key, off, on));
    target = value == on;
  }

  void flag(const std::string& key, bool& target) {
    const toml::node* node = find(key);
    if (node == nullptr) return;
    if (!node->is_boolean()) fail(node->source(), fmt::format("{} is true or false, without quotes", key));
    target = node->as_boolean()->get();
  }

  void refuse_unknown(const toml::table& table, const std::string& section) const {
    for (const auto& [key, node] : table) {
      const std::string path = section + std::string(key.str());
      if (node.is_table()) {
        refuse_unknown(*node.as_table(), path + ".");
      } else if (!known_.contains(path)) {
        fail(key.source(), fmt::format("a mapping has no key {}; ontostep.toml shows them all", path));
      }
    }
  }

  std::string path_;
  toml::table table_;
  std::set<std::string> known_;
  std::map<std::string, std::string> prefixes_;
};

Settings shipped(const std::string& name) {
  Settings settings;
  Overlay(embedded_file("ontostep.toml"), "ontostep.toml").apply(settings);
  if (name != "ontostep") Overlay(embedded_file(name + ".toml"), name).apply(settings);
  return settings;
}

bool is_namespace(std::string_view text) {
  return rdf::is_absolute_iri(text) && (text.ends_with('#') || text.ends_with('/'));
}

}  // namespace

Settings Settings::with_derived() const {
  Settings settings = *this;
  settings.name += derived_mark;
  settings.derived = true;
  settings.round_trip = false;
  return settings;
}

bool Settings::is_built_in(std::string_view name) {
  const std::size_t sign = name.find('=');
  return is_shipped(name.substr(0, sign)) && (sign == std::string_view::npos || is_namespace(name.substr(sign + 1)));
}

Settings Settings::load(const std::string& name_or_file) {
  const std::string name = name_or_file.substr(0, name_or_file.find('='));
  if (is_built_in(name_or_file)) {
    Settings settings = shipped(name);
    if (name != name_or_file) settings.chosen_namespace = name_or_file.substr(name.size() + 1);
    return settings;
  }
  std::error_code absent;
  if (!std::filesystem::exists(name_or_file, absent)) {
    if (is_shipped(name))
      throw Error(fmt::format("after {}= comes a namespace, which is an absolute IRI that ends in # or /", name));
    throw Error(fmt::format("there is no mapping '{}'; give {} or a file", name_or_file, shipped_names));
  }
  Overlay own(base::as_utf8(base::narrowed(base::Bytes::read(name_or_file)).view()), name_or_file);
  Settings settings = shipped(own.extended());
  settings.name = "custom";
  own.apply(settings);
  for (std::string& attribute : settings.coordinates) attribute = base::lower(attribute);
  return settings;
}

std::string fill(std::string_view pattern,
                 std::initializer_list<std::pair<std::string_view, std::string_view>> values) {
  std::string text;
  for (std::size_t open = pattern.find('{'); open != std::string_view::npos; open = pattern.find('{')) {
    const std::size_t close = pattern.find('}', open);
    text += pattern.substr(0, open);
    for (const auto& [key, value] : values) {
      if (key == pattern.substr(open + 1, close - open - 1)) text += value;
    }
    pattern.remove_prefix(close + 1);
  }
  return text.append(pattern);
}

}  // namespace stepgraph::mapping
