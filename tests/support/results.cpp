#include "support/results.hpp"

#include <libxml/parser.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/numbers.hpp"
#include "base/text.hpp"
#include "rdf/read.hpp"
#include "rdf/syntax.hpp"

namespace test {
namespace {

using namespace stepgraph;
using Id = rdf::Graph::Id;

// The suites spell computed numbers in several ways, and sums in another order differ in their last bits.
std::string spelled(rdf::Term term) {
  std::string text(term.value);
  const std::string language = base::lower(term.language);
  const bool is_real =
      term.datatype == rdf::xsd_double || term.datatype == rdf::xsd_float || term.datatype == rdf::xsd_decimal;
  if (const auto number = is_real ? base::parse_double(text) : std::nullopt)
    text = fmt::format("{:.12g}", *number + 0.0);
  term.value = text;
  term.language = language;
  return rdf::line_syntax(false)->text_of(term);
}

std::string spelled(const std::string& kind, const std::string& value, const std::string& datatype,
                    const std::string& language) {
  return spelled(kind == "uri"     ? rdf::iri(value)
                 : kind == "bnode" ? rdf::blank(value)
                                   : rdf::literal(value, datatype, language));
}

std::string taken(xmlChar* text) {
  std::string copy = text == nullptr ? "" : reinterpret_cast<const char*>(text);
  xmlFree(text);
  return copy;
}

void read_xml(xmlNode* parent, Results& results) {
  const auto attribute = [](xmlNode* node, const char* name) {
    return taken(xmlGetProp(node, reinterpret_cast<const xmlChar*>(name)));
  };
  for (xmlNode* node = xmlFirstElementChild(parent); node != nullptr; node = xmlNextElementSibling(node)) {
    const std::string name = reinterpret_cast<const char*>(node->name);
    if (name == "boolean") results.boolean = base::trim(taken(xmlNodeGetContent(node))) == "true";
    if (name == "result") results.rows.emplace_back();
    if (name == "uri" || name == "bnode" || name == "literal") {
      results.rows.back()[attribute(parent, "name")] =
          spelled(name, taken(xmlNodeGetContent(node)), attribute(node, "datatype"), attribute(node, "lang"));
    }
    read_xml(node, results);
  }
}

Results from_xml(const std::string& text) {
  Results results;
  xmlDoc* document = xmlReadMemory(text.data(), static_cast<int>(text.size()), nullptr, nullptr, XML_PARSE_NONET);
  if (document == nullptr) throw Error("not XML: " + text);
  read_xml(xmlDocGetRootElement(document), results);
  xmlFreeDoc(document);
  return results;
}

Results from_json(const std::string& text) {
  const auto document = nlohmann::json::parse(text);
  if (document.contains("boolean")) return {document["boolean"].get<bool>()};
  Results results;
  for (const auto& row : document["results"]["bindings"]) {
    Binding& binding = results.rows.emplace_back();
    for (const auto& [name, term] : row.items())
      binding[name] = spelled(term["type"], term["value"], term.value("datatype", ""), term.value("xml:lang", ""));
  }
  return results;
}

// The suite's fields hold no line break, and in CSV they are compared as they are written.
Results from_table(const std::string& text, char separator) {
  std::vector<Lines> table;
  for (const std::string& line : lines_of(base::replace_all(text, "\r", ""))) {
    Lines& fields = table.emplace_back(1);
    bool is_quoted = false;
    for (const char c : line) {
      is_quoted = is_quoted != (c == '"');
      c == separator && !is_quoted ? fields.emplace_back() : fields.back() += c;
    }
  }
  Results results;
  for (const Lines& fields : std::span(table).subspan(1)) {
    Binding& binding = results.rows.emplace_back();
    for (std::size_t i = 0; i < fields.size(); ++i) {
      if (fields[i].empty()) continue;
      binding[table[0].at(i)] =
          separator == ',' ? fields[i] : results_of("<urn:s> <urn:p> " + fields[i] + " .", ".ttl").rows.at(0)["o"];
    }
  }
  return results;
}

Results from_graph(const rdf::Graph& graph) {
  const auto term = [&](Id id) { return graph.terms().term(id); };
  const auto set = std::ranges::find_if(graph.statements(), [&](const auto& statement) {
    return term(statement.object).value.ends_with("result-set#ResultSet");
  });
  Results results;
  if (set == graph.statements().end()) {
    for (const auto& [s, p, o, g] : graph.statements())
      results.rows.push_back({{"s", spelled(term(s))}, {"p", spelled(term(p))}, {"o", spelled(term(o))}});
    return results;
  }
  for (const Id truth : objects_of(graph, set->subject, "boolean")) results.boolean = term(truth).value == "true";
  std::vector<Id> solutions = objects_of(graph, set->subject, "solution");
  std::ranges::stable_sort(solutions, {}, [&](Id solution) {
    const auto index = objects_of(graph, solution, "index");
    return index.empty() ? 0 : std::stoi(std::string(term(index[0]).value));
  });
  for (const Id solution : solutions) {
    Binding& row = results.rows.emplace_back();
    for (const Id binding : objects_of(graph, solution, "binding")) {
      row[std::string(term(objects_of(graph, binding, "variable").at(0)).value)] =
          spelled(term(objects_of(graph, binding, "value").at(0)));
    }
  }
  return results;
}

using Renaming = std::map<std::string, std::string>;

// Both directions are in one map, told apart by a mark.
bool unify(const Binding& a, const Binding& b, Renaming& renaming) {
  return std::ranges::equal(a, b, [&](const auto& x, const auto& y) {
    if (x.first != y.first || !x.second.starts_with("_:") || !y.second.starts_with("_:")) return x == y;
    return renaming.emplace(">" + x.second, y.second).first->second == y.second &&
           renaming.emplace("<" + y.second, x.second).first->second == x.second;
  });
}

bool match(std::span<const Binding> rows, std::vector<Binding> others, const Renaming& renaming, bool in_order) {
  for (std::size_t i = 0; i < (in_order ? std::min<std::size_t>(others.size(), 1) : others.size()); ++i) {
    Renaming extended = renaming;
    if (!unify(rows.front(), others[i], extended)) continue;
    std::vector<Binding> rest = others;
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(i));
    if (match(rows.subspan(1), rest, extended, in_order)) return true;
    if (extended == renaming) break;
  }
  return rows.empty();
}

}  // namespace

rdf::Graph graph_of(std::string_view text, const std::string& base) {
  rdf::Graph graph;
  base::Log log(base);
  rdf::read(text, rdf::detect_format(text).value_or(Format::turtle), base, graph, log);
  graph.finish();
  return graph;
}

std::vector<Id> objects_of(const rdf::Graph& graph, Id subject, const std::string& name) {
  std::vector<Id> found;
  for (const auto& statement : graph.about(subject)) {
    if (graph.terms().term(statement.predicate).value.ends_with("#" + name)) found.push_back(statement.object);
  }
  return found;
}

Results results_of(const std::string& text, const std::string& ending, const std::string& base) {
  if (ending == ".srx") return from_xml(text);
  if (ending == ".srj") return from_json(text);
  return ending == ".csv" || ending == ".tsv" ? from_table(text, ending == ".csv" ? ',' : '\t')
                                              : from_graph(graph_of(text, base));
}

bool are_equal(const Results& a, const Results& b, bool in_order) {
  if (a.boolean != b.boolean || a.rows.size() != b.rows.size()) return false;
  if (describe(a).find("_:") != std::string::npos) return match(a.rows, b.rows, {}, in_order);
  return in_order ? a.rows == b.rows : sorted(lines_of(describe(a))) == sorted(lines_of(describe(b)));
}

std::string describe(const Results& results) {
  std::string text = results.boolean ? std::to_string(static_cast<int>(*results.boolean)) : "";
  for (const Binding& row : results.rows) {
    for (const auto& [name, term] : row) text += fmt::format(" {}={}", name, term);
    text += ";\n";
  }
  return text;
}

}  // namespace test
