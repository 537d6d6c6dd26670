#pragma once

#include "change/diff/shapes/sketch.hpp"

namespace stepgraph::comparing {

/// Items of geometry in no order: the shape of a component, or the faces that a tolerance or a colour is on.
class ItemSet {
 public:
  /// The items of two sets that have no equal in the other.
  struct Difference {
    std::vector<ShapeItem> only_old;
    std::vector<ShapeItem> only_new;
    /// If set, those have the same kinds and numbers of faces and edges, and so some size or place is another.
    bool has_same_structure = false;

    bool is_empty() const { return only_old.empty() && only_new.empty(); }
  };

  /// `records` is the digest of the item's records, without their names.
  void add(const ShapeItem& placed, Digest records);

  const std::vector<ShapeItem>& items() const { return items_; }
  /// Sets with equal digests are the same. Others may be too.
  Digest digest() const { return digest_; }
  /// Sets that are the same have equal structures.
  Digest structure(const Tolerances& tolerances) const;

  /// Only items whose records differ are sketched. All calls must give the same tolerances.
  Difference difference_to(const ItemSet& after, const Tolerances& tolerances) const;
  bool is_same_as(const ItemSet& after, const Tolerances& tolerances) const {
    if (items_.size() != after.items_.size()) return false;
    return digest_ == after.digest_ || difference_to(after, tolerances).is_empty();
  }
  /// Frees the memory of the sketches, which are made again if they are needed.
  void forget_sketches() const { sketches_.clear(); }

 private:
  const Sketch& sketch_at(std::size_t index, const Tolerances& tolerances) const;
  std::vector<Candidate> sketch_candidates(const std::vector<bool>& is_paired, const Tolerances& tolerances) const;

  std::vector<ShapeItem> items_;
  std::vector<Candidate> by_records_;
  Digest digest_ = 0;
  mutable std::map<std::size_t, Sketch> sketches_;
};

}  // namespace stepgraph::comparing
