#pragma once

// Finds out which records of two files are the same ones, without their numbers.

#include <limits>

#include "change/diff/digests.hpp"

namespace stepgraph::comparing {

/// The records of one file, with digests that tell them apart more or less finely. All go by a record's index.
struct RecordSide {
  static constexpr std::uint32_t unpaired = std::numeric_limits<std::uint32_t>::max();

  explicit RecordSide(const model::Model& model)
      : digests(model, Texts::count),
        surroundings(digests.with_surroundings()),
        partners(surroundings.size(), unpaired) {}

  const model::Instance& record(std::size_t index) const { return digests.model().instances()[index]; }

  RecordDigests digests;
  std::vector<Digest> surroundings;
  /// `pair_records` fills in these three. The second takes in which pairs a record is connected with.
  std::vector<Digest> with_referrers;
  std::vector<Digest> with_partners;
  std::vector<std::uint32_t> partners;
};

/// Pairs records of the same entity: first by their content, and then by what they are connected with.
void pair_records(RecordSide& before, RecordSide& after);

}  // namespace stepgraph::comparing
