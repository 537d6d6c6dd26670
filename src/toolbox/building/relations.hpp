#pragma once

// IFC's relationships between objects, indexed from both ends.

#include <array>
#include <span>

#include "toolbox/core/ref.hpp"

namespace stepgraph::toolbox::detail {

/// Each is named from the end that IFC calls related. The other end is the whole, the host, the group and so on.
enum class Relation : std::uint8_t {
  aggregated,
  contained,
  referenced,
  nested,
  adhering,
  voiding,
  filling,
  grouped,
  served,
  bounding,
  typed,
  described,
  made_of,
  classified,
  count
};

struct Tie {
  /// This is the number of the end that was asked about.
  std::uint64_t from = 0;
  Ref relationship;
  Ref other;
};

/// Returns each once, in the order of the ties.
Refs other_ends(std::span<const Tie> ties);

/// One relationship may hold thousands of objects, so asking each object for its users would take quadratic time.
class Relations {
 public:
  explicit Relations(File& file);

  /// These give the ties in the order of the file.
  std::span<const Tie> above(Relation relation, const Ref& related) const;
  std::span<const Tie> below(Relation relation, const Ref& relating) const;

  /// Returns the other end of the first tie above, or nothing.
  Ref first_above(Relation relation, const Ref& related) const;

 private:
  struct Index {
    std::vector<Tie> upwards;
    std::vector<Tie> downwards;
  };
  const Index& index_of(Relation relation) const;

  Refs relationships_;
  /// Each is made when it is first asked for.
  mutable std::array<std::optional<Index>, static_cast<std::size_t>(Relation::count)> indexes_;
};

}  // namespace stepgraph::toolbox::detail
