#pragma once

// A form of geometry in which two exports of one shape are alike, whatever their units, order and parameters.

#include "change/diff/closeness.hpp"

namespace stepgraph::comparing {

/// A face, an edge, a polygon or any other piece of geometry. Its points and numbers are divided by their tolerances,
/// so two marks of one tag are the same if none of those differ by more than 1.
struct Mark {
  enum class Order : std::uint8_t { fixed, reversible, cyclic };

  Digest tag = 0;
  Order order = Order::fixed;
  std::vector<Vector> points;
  std::vector<double> numbers;
};

/// Holds marks in no order.
class Sketch {
 public:
  /// Two sketches that are the same have positions no further apart than this.
  static constexpr double reach = 2;

  void add(Mark mark);
  /// Says that some geometry could not be read. The sketch is then the same as no other.
  void give_up() { is_whole_ = false; }

  /// Sketches with as many marks of each tag have the same structure.
  Digest structure() const { return structure_; }
  double position() const { return marks_.empty() ? 0 : sum_of_positions_ / static_cast<double>(marks_.size()); }
  bool is_same_as(const Sketch& other) const;

 private:
  std::vector<Mark> marks_;
  std::vector<Candidate> candidates_;
  Digest structure_ = 0;
  double sum_of_positions_ = 0;
  bool is_whole_ = true;
};

/// An item of geometry, with what takes its numbers to its component's frame.
struct ShapeItem {
  Ref item;
  Scale scale;
  Placement frame;
  /// This stands for what the item is there for, such as being an opening or having a certain colour.
  Digest role = 0;
};

/// Takes an item of STEP or IFC.
Sketch sketch_of(const ShapeItem& placed, const Tolerances& tolerances);

}  // namespace stepgraph::comparing
