#pragma once

#include "change/diff/revision.hpp"

namespace stepgraph::comparing {

struct ShapeVerdict {
  /// If set, the two have the same faces, within the tolerances.
  bool has_same_faces = true;
  /// Shapes with other faces may still be the same, and then there is a doubt and no change.
  std::optional<Change> change;
  std::string doubt;
};

/// Decides whether the shapes of partners differ. The kernel is asked only about bodies that have no equal.
class ShapeJudge {
 public:
  ShapeJudge(const Revision& matched_new_revision, const Tolerances& tolerances);

  /// Takes an occurrence of the new revision that has a partner.
  const ShapeVerdict& verdict_on(const Occurrence& after) const;

 private:
  using Shapes = std::pair<const ItemSet*, const ItemSet*>;

  std::map<Shapes, ShapeVerdict> verdicts_;
  ShapeVerdict same_;
};

}  // namespace stepgraph::comparing
