#include "mapping/suggestions.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/text.hpp"

namespace stepgraph::mapping {
namespace {

// Levenshtein's, ignoring case, and with two letters that have changed places as one edit.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto are_same = [&](std::size_t i, std::size_t j) {
    return base::to_lower(a[i - 1]) == base::to_lower(b[j - 1]);
  };
  std::vector<std::size_t> two_above(b.size() + 1);
  std::vector<std::size_t> above(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({above[j - 1] + (are_same(i, j) ? 0 : 1), above[j] + 1, row[j - 1] + 1});
      if (i > 1 && j > 1 && are_same(i, j - 1) && are_same(i - 1, j)) row[j] = std::min(row[j], two_above[j - 2] + 1);
    }
  }
  return row.back();
}

}  // namespace

std::vector<std::string> nearest(std::string_view wanted, const std::set<std::string>& names) {
  constexpr std::size_t longest = 200;
  wanted = wanted.substr(0, longest);
  const std::size_t farthest = 2 + wanted.size() / 4;
  std::vector<std::tuple<std::size_t, std::size_t, std::string>> ranked;
  for (const std::string& name : names) {
    // A name that has the word at its end, as `si_prefix.milli` has `milli`, comes after the misspellings.
    const bool ends_so = name.size() > wanted.size() && name.ends_with(wanted) &&
                         !base::is_letter(name[name.size() - wanted.size() - 1]);
    const bool is_in_reach = name.size() <= wanted.size() + farthest && wanted.size() <= name.size() + farthest;
    const std::size_t distance =
        std::min(is_in_reach ? edit_distance(wanted, name) : longest, ends_so ? farthest : longest);
    if (distance <= farthest) ranked.emplace_back(distance, name.size(), name);
  }
  std::ranges::sort(ranked);
  std::vector<std::string> found;
  for (const auto& [distance, size, name] : ranked) {
    // In a short word, one more edit leads almost anywhere.
    const std::size_t slack = wanted.size() > 5 ? 1 : 0;
    if (found.size() < 3 && distance <= std::get<0>(ranked.front()) + slack) found.push_back(name);
  }
  return found;
}

std::set<std::string> names_of(const Vocabulary& vocabulary) {
  const auto& scalars = vocabulary.settings().names.scalars;
  std::set<std::string> names(scalars.begin(), scalars.end());
  const Settings::Names& patterns = vocabulary.settings().names;
  const Settings::Superclasses& above = vocabulary.settings().superclasses;
  for (const std::string& name :
       {patterns.logical, above.list, above.empty_list, above.enumeration, above.select, above.logical_item}) {
    if (!name.empty()) names.insert(name);
  }
  for (const std::string& pattern : {patterns.followed_by, patterns.any_link}) {
    if (!pattern.empty() && pattern.find('{') == std::string::npos) names.insert(pattern);
  }
  const auto add_type = [&](const express::Type& type) {
    names.insert(vocabulary.class_of(type));
    for (auto& item : vocabulary.items(type)) names.insert(std::move(item.second));
  };
  for (auto kind = 0; kind < static_cast<int>(express::TypeKind::named); ++kind)
    add_type({static_cast<express::TypeKind>(kind)});
  for (const express::DefinedType* type : vocabulary.schema().types()) add_type(type_naming(*type));
  for (const Aggregate& aggregate : vocabulary.aggregates())
    names.insert({aggregate.name, aggregate.empty, aggregate.content, aggregate.next});
  for (const express::Entity* entity : vocabulary.schema().entities()) {
    names.emplace(vocabulary.class_of(*entity));
    for (const express::Attribute& attribute : entity->attributes) {
      if (attribute.original().role != express::Attribute::Role::derived || vocabulary.settings().derived)
        names.insert(vocabulary.property(attribute));
      if (const auto* axes = vocabulary.axes(attribute)) names.insert(axes->begin(), axes->end());
    }
  }
  return names;
}

std::vector<std::string> suggest(std::string_view wanted, const Vocabulary& vocabulary,
                                 const std::set<std::string>& names) {
  const std::string lower = base::lower(wanted);
  for (const express::Entity* entity : vocabulary.schema().entities()) {
    if (lower.find(entity->name) == std::string::npos) continue;
    // From what each property would be called if this entity declared it, to what it is called.
    std::map<std::string, std::string> properties;
    std::set<std::string> guesses;
    const std::optional<std::string_view> written = vocabulary.attribute_part(lower, *entity);
    if (!written) continue;
    for (const express::Entity* ancestor : entity->lineage) {
      for (const express::Attribute& attribute : ancestor->attributes) {
        if (!names.contains(vocabulary.property(attribute))) continue;
        properties[std::string(attribute.name)] = vocabulary.property(attribute);
        guesses.emplace(attribute.name);
      }
    }
    std::vector<std::string> found = nearest(*written, guesses);
    for (std::string& name : found) name = properties[name];
    if (!found.empty()) return found;
  }
  return nearest(wanted, names);
}

}  // namespace stepgraph::mapping
