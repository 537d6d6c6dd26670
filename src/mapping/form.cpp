#include "mapping/form.hpp"

#include <algorithm>

#include "base/numbers.hpp"

namespace stepgraph::mapping {
namespace {

using model::Value;

bool comes_before(Value a, Value b) { return std::is_lt(model::compare(a, b)); }

std::vector<Value> distinct(std::span<const Value> members) {
  std::vector<Value> sorted(members.begin(), members.end());
  std::ranges::sort(sorted, comes_before);
  sorted.erase(std::unique(sorted.begin(), sorted.end(), std::not_fn(comes_before)), sorted.end());
  return sorted;
}

}  // namespace

bool is_in_order(std::span<const Value> members, bool may_repeat) {
  return std::ranges::adjacent_find(members, [&](Value a, Value b) {
           return may_repeat ? comes_before(b, a) : !comes_before(a, b);
         }) == members.end();
}

std::string ranks_of(std::span<const Value> members) {
  const std::vector<Value> sorted = distinct(members);
  std::string text;
  for (const Value member : members) {
    if (!text.empty()) text += ' ';
    text += std::to_string(std::ranges::lower_bound(sorted, member, comes_before) - sorted.begin() + 1);
  }
  return text;
}

void arrange(std::vector<Value>& members, std::optional<std::string_view> ranks) {
  std::ranges::sort(members, comes_before);
  if (!ranks) return;
  const std::vector<Value> sorted = distinct(members);
  std::vector<Value> arranged;
  for (const std::string_view word : base::split(*ranks, ' ')) {
    const auto rank = static_cast<std::size_t>(base::parse_integer(word).value_or(0));
    if (rank == 0 || rank > sorted.size()) return;
    arranged.push_back(sorted[rank - 1]);
  }
  if (arranged.size() >= members.size() && distinct(arranged).size() == sorted.size()) members = std::move(arranged);
}

std::vector<const express::Entity*> leaves_of(std::span<const express::Entity* const> entities) {
  std::vector<const express::Entity*> leaves;
  for (const express::Entity* entity : entities) {
    const auto is_below = [&](const express::Entity* other) { return other != entity && other->is_a(*entity); };
    if (std::ranges::none_of(entities, is_below)) leaves.push_back(entity);
  }
  return leaves;
}

bool is_implied_by_classes(const model::Layout& layout) {
  if (layout.has_unknown_part) return false;
  for (std::size_t i = 0; i < layout.parts.size(); ++i) {
    if (layout.attributes_of(i, layout.entities[i]).size() != layout.parts[i].count) return false;
  }
  return layout.complex == (leaves_of(layout.entities).size() > 1);
}

std::optional<Outline> Outline::parse(std::string_view text) {
  Outline outline{text.starts_with('(') && text.ends_with(')')};
  if (outline.complex) text = text.substr(1, text.size() - 2);
  for (const std::string_view part : base::split(text, ')')) {
    const std::size_t open = part.find('(');
    const std::string_view name = part.substr(0, open);
    const std::string_view word = name.substr(name.starts_with('!') ? 1 : 0);
    if (open == std::string_view::npos || word.empty() || base::is_digit(word.front()) ||
        !std::ranges::all_of(word, base::is_word))
      return std::nullopt;
    const auto marks = base::split(part.substr(open + 1), ',');
    outline.parts.emplace_back(name, marks.size());
    outline.marks.insert(outline.marks.end(), marks.begin(), marks.end());
  }
  if (outline.parts.empty() || (!outline.complex && outline.parts.size() > 1)) return std::nullopt;
  return outline;
}

std::string outline_text(const model::Layout& layout, std::span<const std::string> marks) {
  std::string text;
  for (const model::Part& part : layout.parts) {
    text += fmt::format("{}({})", part.name->name, base::join(marks.first(part.count), ","));
    marks = marks.subspan(part.count);
  }
  return layout.complex ? "(" + text + ")" : text;
}

}  // namespace stepgraph::mapping
