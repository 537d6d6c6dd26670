#include <algorithm>
#include <set>

#include "reason/swrl.hpp"

namespace stepgraph::reason {
namespace {

// Each atom keeps its line, so that a message about the SPARQL points near it.
std::string where_of(const RuleFile& file, const WrittenRule& rule) {
  std::string text;
  std::uint32_t line = 1;
  std::set<std::string> bound;
  std::vector<const WrittenAtom*> waiting;
  for (const WrittenAtom& atom : rule.body) {
    for (; line < atom.at.line; ++line) text += '\n';
    if (built_in(file, atom, atom.arguments)) {
      waiting.push_back(&atom);
      continue;
    }
    bound.insert(atom.arguments.begin(), atom.arguments.end());
    text += atom.arguments.size() == 1 ? fmt::format("{} a {} . ", atom.arguments[0], atom.name)
                                       : fmt::format("{} {}{} {} . ", atom.arguments[0], atom.name,
                                                     atom.name == "owl:sameAs" ? "?" : "", atom.arguments[1]);
  }
  const auto is_known = [&](const std::string& argument) {
    return !argument.starts_with('?') || bound.contains(argument);
  };
  while (!waiting.empty()) {
    const auto ready = std::ranges::find_if(waiting, [&](const WrittenAtom* atom) {
      return std::all_of(atom->arguments.begin() + 1, atom->arguments.end(), is_known);
    });
    const WrittenAtom& atom = ready != waiting.end() ? **ready : *waiting.front();
    const BuiltIn known = built_in(file, atom, atom.arguments).value_or(BuiltIn());
    const std::string& first = atom.arguments.front();
    if (ready == waiting.end() || (!known.is_function && !is_known(first)))
      file.fail(atom, fmt::format("nothing gives an argument of {} a value", atom.name));
    text += !known.is_function ? fmt::format("FILTER({}) ", known.expression)
            : is_known(first)  ? fmt::format("FILTER({} = ({})) ", first, known.expression)
                               : fmt::format("BIND({} AS {}) FILTER BOUND({}) ", known.expression, first, first);
    bound.insert(first);
    waiting.erase(ready);
  }
  return text;
}

}  // namespace

std::string sqwrl_to_sparql(std::string_view text, const std::string& name) {
  const RuleFile file = parse_swrl(text, name);
  const WrittenRule& rule = file.rules.back();
  if (file.rules.size() > 1) file.fail(rule.body.front(), "a query is one rule; pass the others with --rules");
  static const std::map<std::string, std::string> aggregates{{"count", "COUNT("}, {"countDistinct", "COUNT(DISTINCT "},
                                                             {"min", "MIN("},     {"max", "MAX("},
                                                             {"sum", "SUM("},     {"avg", "AVG("}};
  std::vector<std::pair<std::string, std::string>> columns;
  std::vector<std::pair<std::string, bool>> order;
  std::map<std::string, std::string> aggregated;
  std::vector<std::string> headings;
  std::string distinct, keys, limit;
  for (const WrittenAtom& atom : rule.head) {
    const std::string operation = atom.name.starts_with("sqwrl:") ? atom.name.substr(atom.name.find(':') + 1) : "";
    if (operation == "selectDistinct") distinct = "DISTINCT ";
    for (const std::string& argument : atom.arguments) {
      if (operation == "select" || operation == "selectDistinct") {
        columns.emplace_back(argument,
                             argument.starts_with('?') ? argument : fmt::format("?column{}", columns.size() + 1));
        if (argument.starts_with('?')) keys += " " + argument;
      } else if (aggregates.contains(operation)) {
        columns.emplace_back(aggregated[argument] = aggregates.at(operation) + argument + ")",
                             "?" + operation + "_" + argument.substr(1));
      } else if (operation == "orderBy" || operation == "orderByDescending") {
        order.emplace_back(argument, operation != "orderBy");
      } else if (operation == "columnNames") {
        std::string& heading = headings.emplace_back("?");
        for (const char c : argument.substr(1, argument.size() - 2))
          heading += base::is_word(c) || !base::is_ascii(c) ? c : '_';
      } else if (operation == "limit") {
        limit = " LIMIT " + argument;
      } else {
        file.fail(atom, fmt::format("{} is not supported after the arrow of a query", atom.name));
      }
    }
  }
  std::string select;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const std::string& heading = i < headings.size() ? headings[i] : columns[i].second;
    select += heading == columns[i].first ? heading + " " : fmt::format("({} AS {}) ", columns[i].first, heading);
  }
  std::string modifiers = aggregated.empty() || keys.empty() ? "" : " GROUP BY" + keys;
  for (const auto& [key, is_descending] : order) {
    const bool is_aggregate = aggregated.contains(key) && (keys + " ").find(key + " ") == std::string::npos;
    modifiers += fmt::format("{} {}({})", &key == &order.front().first ? " ORDER BY" : "",
                             is_descending ? "DESC" : "ASC", is_aggregate ? aggregated[key] : key);
  }
  return fmt::format("{}SELECT {}{}{{ {}}}{}{}", file.prologue, distinct, select, where_of(file, rule), modifiers,
                     limit);
}

}  // namespace stepgraph::reason
