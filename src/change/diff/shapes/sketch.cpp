#include "change/diff/shapes/sketch.hpp"

namespace stepgraph::comparing {
namespace {

// It does not depend on the order of the points.
double position_of_mark(const Mark& mark) {
  double position = 0;
  for (const Vector& point : mark.points) position += position_of(point) / static_cast<double>(mark.points.size());
  for (const double number : mark.numbers) position += number / static_cast<double>(mark.numbers.size());
  return position;
}

// `index_of` gives the index in `after` for each one in `before`.
template <class IndexOf>
bool has_same_points(const Mark& before, const Mark& after, const IndexOf& index_of) {
  for (std::size_t i = 0; i < before.points.size(); ++i) {
    if (!(length_of(difference(before.points[i], after.points[index_of(i)])) <= 1)) return false;
  }
  return true;
}

bool is_same_mark(const Mark& before, const Mark& after) {
  const auto is_close = [](double first, double second) { return std::abs(first - second) <= 1; };
  if (!std::ranges::equal(before.numbers, after.numbers, is_close)) return false;
  const std::size_t count = before.points.size();
  if (count != after.points.size()) return false;
  if (has_same_points(before, after, [](std::size_t i) { return i; })) return true;
  if (before.order == Mark::Order::reversible)
    return has_same_points(before, after, [&](std::size_t i) { return count - 1 - i; });
  if (before.order == Mark::Order::cyclic) {
    for (std::size_t start = 1; start < count; ++start) {
      if (has_same_points(before, after, [&](std::size_t i) { return (start + i) % count; })) return true;
    }
  }
  return false;
}

}  // namespace

void Sketch::add(Mark mark) {
  const double place = position_of_mark(mark);
  if (!std::isfinite(place)) {
    give_up();
    return;
  }
  const Digest group = mix(mark.tag, mark.points.size());
  structure_ += group;
  sum_of_positions_ += place;
  candidates_.push_back({group, place, marks_.size()});
  marks_.push_back(std::move(mark));
}

bool Sketch::is_same_as(const Sketch& other) const {
  if (!is_whole_ || !other.is_whole_ || structure_ != other.structure_) return false;
  const auto is_same = [&](std::size_t own, std::size_t others) {
    return is_same_mark(marks_[own], other.marks_[others]);
  };
  return pair_close(candidates_, other.candidates_, reach, is_same) == marks_.size();
}

}  // namespace stepgraph::comparing
