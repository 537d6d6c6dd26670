#pragma once

#include "change/diff/shapes/sketch.hpp"

namespace stepgraph::comparing {

/// Makes one mark, and divides each value by the tolerance of its kind. Calls can be chained.
class MarkWriter {
 public:
  MarkWriter(const ShapeItem& placed, const Tolerances& tolerances, Digest tag, Mark::Order order = Mark::Order::fixed)
      : placed_(placed), tolerances_(tolerances), mark_{tag, order} {}

  /// These take millimetres and radians in the item's frame.
  MarkWriter& point(const Vector& point);
  MarkWriter& length(double length);
  MarkWriter& angle(double radians);
  MarkWriter& direction(const Vector& direction);
  /// Takes a direction whose sign means nothing.
  MarkWriter& axis(const Vector& direction);

  /// Writes geometry of any entity value for value, with all that it refers to and without its names.
  MarkWriter& records(const Ref& item);

  void add_to(Sketch& sketch);

 private:
  /// Says what the numbers of an attribute are multiplied by to be in units of their tolerance.
  double factor_for(const Ref& owner, const express::DefinedType* type) const;
  void write_record(const Ref& item, int depth);
  void write_value(const Ref& owner, model::Value value, const express::Type* type, double factor, int depth);
  void write_knots(model::Value knots);
  void write_frame(const Placement& frame);
  void write_numbers(const Vector& vector, double tolerance);
  void write_word(std::string_view word) { mark_.tag = mix(mark_.tag, digest_of(word)); }

  const ShapeItem& placed_;
  const Tolerances& tolerances_;
  Mark mark_;
  std::size_t records_written_ = 0;
  bool is_whole_ = true;
};

}  // namespace stepgraph::comparing
