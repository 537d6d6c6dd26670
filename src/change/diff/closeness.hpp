#pragma once

// When two places count as the same, and how to find such pairs without trying all.

#include <algorithm>
#include <tuple>

#include "base/cancellation.hpp"
#include "change/diff/digests.hpp"
#include "toolbox/core/measures.hpp"

namespace stepgraph::comparing {

// Comparing is all about the toolbox's things.
using namespace toolbox;
using namespace toolbox::detail;

struct Tolerances {
  double millimetres = 0;
  double radians = 0;
};

/// Returns how far the tip of an axis has gone, at most. For a small turn that is its angle in radians.
inline double turn_between(const Placement& before, const Placement& after) {
  return std::max({length_of(difference(before.x_axis(), after.x_axis())),
                   length_of(difference(before.y_axis(), after.y_axis())),
                   length_of(difference(before.z_axis(), after.z_axis()))});
}
inline double shift_between(const Placement& before, const Placement& after) {
  return length_of(difference(before.origin(), after.origin()));
}
inline bool is_same_place(const Placement& before, const Placement& after, const Tolerances& tolerances) {
  if (before.matrix == after.matrix) return true;
  return shift_between(before, after) <= tolerances.millimetres && turn_between(before, after) <= tolerances.radians;
}

inline Digest digest_of_place(const Placement& place) {
  Digest digest = 0;
  for (const double cell : place.matrix) digest = mix(digest, digest_of(cell));
  return digest;
}

/// Projects a point onto a line that is askew to the rows in which things usually stand. No distance grows by that.
inline double position_of(const Vector& point) {
  const double position = 0.7213 * point.x + 0.5437 * point.y + 0.4289 * point.z;
  return std::isfinite(position) ? position : 0;
}

struct Candidate {
  Digest group = 0;
  double position = 0;
  std::size_t index = 0;

  bool operator<(const Candidate& other) const {
    return std::tie(group, position, index) < std::tie(other.group, other.position, other.index);
  }
};

/// Offers `take` the indexes of an old and a new candidate that are of one group, with positions no more than `reach`
/// apart. If it returns true, neither is offered again. Returns the number of such pairs.
template <class Take>
std::size_t pair_close(std::vector<Candidate> olds, std::vector<Candidate> news, double reach, const Take& take) {
  std::sort(olds.begin(), olds.end());
  std::sort(news.begin(), news.end());
  std::vector<bool> is_taken(news.size());
  std::size_t first = 0;
  std::size_t pairs = 0;
  for (const Candidate& before : olds) {
    base::stop_if_cancelled();
    const Candidate lowest{before.group, before.position - reach};
    while (first < news.size() && (is_taken[first] || news[first] < lowest)) ++first;
    for (std::size_t next = first; next < news.size(); ++next) {
      const Candidate& after = news[next];
      if (after.group != before.group || after.position > before.position + reach) break;
      if (is_taken[next] || !take(before.index, after.index)) continue;
      is_taken[next] = true;
      ++pairs;
      break;
    }
  }
  return pairs;
}

}  // namespace stepgraph::comparing
