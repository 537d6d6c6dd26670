#pragma once

// Graphs in a form that compares equal whatever their inner nodes are called.

#include <fmt/core.h>

#include <functional>
#include <map>
#include <set>

#include "base/numbers.hpp"
#include "base/text.hpp"
#include "support/support.hpp"

namespace test {

/// N-Triples by subject. A term keeps only its local name, but for `express:`, `list:` and `p21:`.
class Unfolded {
 public:
  using IsInner = std::function<bool(const std::string&)>;

  Unfolded(std::string_view ntriples, IsInner is_inner) : is_inner_(std::move(is_inner)) {
    for (const std::string& line : lines_of(ntriples)) {
      const std::size_t first = line.find(' ');
      const std::size_t second = line.find(' ', first + 1);
      about_[shortened(line.substr(0, first))].emplace(shortened(line.substr(first + 1, second - first - 1)),
                                                       shortened(line.substr(second + 1, line.size() - second - 3)));
    }
  }

  /// Each is `subject predicate object`, with all that is said of an inner node in its place, in brackets.
  std::multiset<std::string> statements() const {
    std::multiset<std::string> all;
    for (const auto& [subject, pairs] : about_) {
      if (is_inner_(subject)) continue;
      for (const auto& [predicate, object] : pairs) all.insert(subject + " " + predicate + " " + unfold(object));
    }
    return all;
  }

  /// The members of each node of this class.
  std::vector<Lines> groups(const std::string& type) const {
    std::vector<Lines> all;
    for (const auto& [subject, pairs] : about_) {
      if (pairs.contains({"type", type})) all.push_back(items_of(object_of(subject, "members")));
    }
    return all;
  }

 private:
  static std::string shortened(const std::string& term) {
    if (term.starts_with('"') && term.ends_with("#double>"))
      return stepgraph::base::decimal_text(std::stod(term.substr(1))) + "d";
    if (term.starts_with('"')) {
      const std::size_t end = term.rfind('"') + 1;
      return end == term.size() ? term : term.substr(0, end) + shortened(term.substr(end + 2));
    }
    if (!term.starts_with('<')) return term;
    const std::size_t start = term.find_last_of("#/") + 1;
    const std::string local = term.substr(start, term.size() - start - 1);
    if (term.starts_with("<https://w3id.org/express#")) return "express:" + local;
    if (term.starts_with("<https://w3id.org/list#")) return "list:" + local;
    if (term.starts_with("<urn:stepgraph:part21#")) return "p21:" + local;
    return start == 0 || local.empty() || local == "OWL" ? "ontology" : local;
  }

  std::string object_of(const std::string& subject, const std::string& predicate) const {
    const auto& pairs = about_.at(subject);
    const auto found = pairs.lower_bound({predicate, ""});
    return found != pairs.end() && found->first == predicate ? found->second : "";
  }

  Lines items_of(std::string cell) const {
    Lines items;
    for (; cell != "nil"; cell = object_of(cell, "rest")) items.push_back(unfold(object_of(cell, "first")));
    return sorted(items);
  }

  std::string unfold(const std::string& node) const {
    if (!about_.contains(node) || !is_inner_(node)) return node;
    if (!object_of(node, "first").empty()) return "(" + stepgraph::base::join(items_of(node), " ") + ")";
    Lines parts;
    for (const auto& [predicate, object] : about_.at(node)) parts.push_back(predicate + " " + unfold(object));
    return "[" + stepgraph::base::join(sorted(parts), "; ") + "]";
  }

  IsInner is_inner_;
  std::map<std::string, std::set<std::pair<std::string, std::string>>> about_;
};

template <class Statements>
Lines lacking_in(const Statements& those, const Statements& these) {
  Lines difference;
  std::ranges::set_difference(these, those, std::back_inserter(difference));
  return difference;
}

}  // namespace test
