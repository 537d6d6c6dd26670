// JSON-LD with inline contexts of prefixes and simple terms. Debian has no library for it, and what this reader does
// not implement it refuses by name.

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "base/cancellation.hpp"
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "rdf/iri.hpp"
#include "rdf/read.hpp"

namespace stepgraph::rdf {
namespace {

using Json = nlohmann::json;

struct Definition {
  std::string id;
  std::string type;
  bool is_list = false;
};

struct Context {
  std::string base;
  std::string vocabulary;
  std::string language;
  std::map<std::string, Definition, std::less<>> terms;

  std::string expand(const std::string& name, bool is_vocabulary, int depth = 0) const {
    if (name.starts_with('@') || name.starts_with("_:") || depth > 8) return name;
    if (const auto term = terms.find(name); is_vocabulary && term != terms.end() && term->second.id != name) {
      return expand(term->second.id, true, depth + 1);
    }
    const std::size_t colon = name.find(':');
    if (colon == std::string::npos) return is_vocabulary ? vocabulary + name : resolve_iri(base, name);
    const auto prefix =
        name.compare(colon, 3, "://") == 0 ? terms.end() : terms.find(std::string_view(name).substr(0, colon));
    return prefix == terms.end() ? name : expand(prefix->second.id, true, depth + 1) + name.substr(colon + 1);
  }
};

Term node_term(const std::string& name) {
  return name.empty() ? Term() : name.starts_with("_:") ? blank(std::string_view(name).substr(2)) : iri(name);
}

// The elements of an array, or a value alone.
std::span<const Json> each(const Json& value) {
  return value.is_array() ? std::span<const Json>(value.get_ref<const Json::array_t&>()) : std::span(&value, 1);
}

class JsonLdReader {
 public:
  JsonLdReader(TripleSink& sink, base::Log& log) : sink_(sink), log_(log) {}

  /// Returns the node's name.
  std::string read_node(const Json& node, const Context& outer, const std::string& graph, bool is_top = false) {
    std::optional<Context> own;
    if (node.contains("@context")) apply(node["@context"], own.emplace(outer));
    const Context& context = own ? *own : outer;
    const Json* id = find(node, "@id", context);
    std::string name = id != nullptr ? context.expand(id->get<std::string>(), false) : fresh();

    for (const auto& [key, value] : node.items()) {
      const std::string property = context.expand(key, true);
      if (property == "@graph") {
        for (const Json& inner : each(value)) read_node(inner, context, is_top && id == nullptr ? graph : name);
      } else if (property == "@type") {
        for (const Json& type : each(value))
          add({name, std::string(rdf_type), graph}, node_term(context.expand(type.get<std::string>(), true)));
      } else if (property.starts_with('@')) {
        if (property != "@context" && property != "@id" && property != "@index") refuse(property);
      } else if (!has_scheme(property)) {
        log_.warning({}, "", "the key '{}' is not in the context, and is left out", key);
      } else {
        const auto term = context.terms.find(key);
        const Definition definition = term != context.terms.end() ? term->second : Definition();
        read_value(definition.is_list && value.is_array() ? Json{{"@list", value}} : value, {name, property, graph},
                   definition.type, context);
      }
    }
    return name;
  }

 private:
  struct Place {
    std::string subject, predicate, graph;
  };

  [[noreturn]] void refuse(std::string_view feature) const {
    throw Error({log_.file()}, fmt::format("JSON-LD with {} is not supported; expand the document first", feature));
  }

  std::string fresh() { return fmt::format("_:json{}", ++blanks_); }

  void add(const Place& place, const Term& object) {
    base::stop_if_cancelled();
    sink_.add({node_term(place.subject), iri(place.predicate), object, node_term(place.graph)});
  }

  static const Json* find(const Json& object, std::string_view keyword, const Context& context) {
    for (auto item = object.begin(); item != object.end(); ++item) {
      const auto alias = item.key().starts_with('@') ? context.terms.end() : context.terms.find(item.key());
      if ((alias != context.terms.end() ? alias->second.id : item.key()) == keyword) return &*item;
    }
    return nullptr;
  }

  Definition define(const std::string& key, const Json& value) const {
    if (!value.is_object()) return {value.is_null() ? "" : value.get<std::string>()};
    for (const char* feature : {"@reverse", "@context", "@nest", "@language"}) {
      if (value.contains(feature)) refuse(fmt::format("{} in a term", feature));
    }
    const std::string container = value.value("@container", "@set");
    if (container != "@set" && container != "@list") refuse("a container of " + container);
    return {value.value("@id", key), value.value("@type", ""), container == "@list"};
  }

  void apply(const Json& contexts, Context& context) const {
    for (const Json& one : each(contexts)) {
      if (one.is_string() || one.contains("@import")) refuse("a remote context");
      for (const auto& [key, value] : one.items()) {
        const std::string text = value.is_string() ? value.get<std::string>() : "";
        if (key == "@base") context.base = resolve_iri(context.base, text);
        if (key == "@vocab") context.vocabulary = text;
        if (key == "@language") context.language = text;
        if (!key.starts_with('@')) context.terms[key] = define(key, value);
        if (!key.starts_with('@') && (text.ends_with('#') || text.ends_with('/'))) sink_.declare_prefix(key, text);
      }
    }
  }

  void add_literal(const Json& value, const Place& place, std::string_view datatype, std::string_view language) {
    if (value.is_string()) return add(place, literal(value.get_ref<const std::string&>(), datatype, language));
    if (!value.is_number_float())
      return add(place, literal(value.dump(), !datatype.empty()    ? datatype
                                              : value.is_boolean() ? xsd_boolean
                                                                   : xsd_integer));
    std::array<char, base::number_room> text{};
    add(place, literal({text.data(), base::write_double(text.data(), value.get<double>())},
                       datatype.empty() ? xsd_double : datatype));
  }

  void read_list(const Json& items, Place place, const std::string& type, const Context& context) {
    for (const Json& item : each(items)) {
      const std::string cell = fresh();
      add(place, node_term(cell));
      read_value(item, {cell, std::string(rdf_first), place.graph}, type, context);
      place = {cell, std::string(rdf_rest), place.graph};
    }
    add(place, iri(rdf_nil));
  }

  void read_value(const Json& value, const Place& place, const std::string& type, const Context& context) {
    const bool names_node = type == "@id" || type == "@vocab";
    if (value.is_null()) return;
    if (value.is_array()) {
      for (const Json& item : value) read_value(item, place, type, context);
    } else if (value.is_string() && names_node) {
      add(place, node_term(context.expand(value.get<std::string>(), type == "@vocab")));
    } else if (!value.is_object()) {
      add_literal(value, place, type.empty() || names_node ? "" : context.expand(type, true),
                  type.empty() ? context.language : "");
    } else if (const Json* text = find(value, "@value", context)) {
      const Json* datatype = find(value, "@type", context);
      add_literal(*text, place, datatype != nullptr ? context.expand(datatype->get<std::string>(), true) : "",
                  value.value("@language", ""));
    } else if (const Json* items = find(value, "@list", context)) {
      read_list(*items, place, type, context);
    } else if (const Json* members = find(value, "@set", context)) {
      read_value(*members, place, type, context);
    } else {
      add(place, node_term(read_node(value, context, place.graph)));
    }
  }

  TripleSink& sink_;
  base::Log& log_;
  std::size_t blanks_ = 0;
};

bool nests_within(const Json& value, int depth) {
  return !value.is_structured() || (depth > 0 && std::all_of(value.begin(), value.end(), [&](const Json& inner) {
                                      return nests_within(inner, depth - 1);
                                    }));
}

}  // namespace

void read_json_ld(std::string_view text, const std::string& base_iri, TripleSink& sink, base::Log& log) {
  const auto reason = [](const Json::exception& error) {
    const std::string_view what = error.what();
    return std::string(what.substr(std::min(what.find("] ") + 2, what.size())));
  };
  try {
    const Json document = Json::parse(text);
    if (!nests_within(document, base::limits::nesting)) {
      throw Error(Error::Kind::limit, {log.file()},
                  fmt::format("nested deeper than the limit of {}", base::limits::nesting));
    }
    JsonLdReader reader(sink, log);
    for (const Json& node : each(document)) reader.read_node(node, {base_iri}, "", true);
  } catch (const Json::parse_error& error) {
    throw Error(log.locate(base::position_in(text, error.byte - 1)), reason(error));
  } catch (const Json::exception& error) {
    throw Error({log.file()}, "this is not valid JSON-LD: " + reason(error));
  }
}

}  // namespace stepgraph::rdf
