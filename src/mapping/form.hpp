#pragma once

// What triples alone cannot say about a record, written as annotations and read on the way back.

#include <optional>
#include <string>
#include <vector>

#include "model/model.hpp"

namespace stepgraph::mapping {

/// Members of a SET or BAG come back sorted by `model::compare`. This tells whether that would change them.
bool is_in_order(std::span<const model::Value> members, bool may_repeat);

/// For each member its rank among the distinct ones, from 1, with spaces between: "2 1 3".
std::string ranks_of(std::span<const model::Value> members);

/// Sorts members, and then arranges them by `ranks` if there are any and they still fit.
void arrange(std::vector<model::Value>& members, std::optional<std::string_view> ranks);

/// Whether the way back would give a record this layout from its classes alone.
bool is_implied_by_classes(const model::Layout& layout);

/// Those of `entities` that none of the others is a subtype of.
std::vector<const express::Entity*> leaves_of(std::span<const express::Entity* const> entities);

/// A record's outline, such as `vendor_note(_,*)` or `(a(_)b([2 1]))`. A mark is `*`, ranks in brackets, or `_`.
struct Outline {
  bool complex = false;
  std::vector<std::pair<std::string_view, std::uint32_t>> parts;
  std::vector<std::string_view> marks;

  static std::optional<Outline> parse(std::string_view text);
};
std::string outline_text(const model::Layout& layout, std::span<const std::string> marks);

}  // namespace stepgraph::mapping
