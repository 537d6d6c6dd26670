// Forward kinematics.

#include <algorithm>
#include <cmath>
#include <utility>
#include <numeric>

#include "toolbox/core/edits.hpp"
#include "toolbox/gdt/gdt.hpp"
#include "toolbox/kinematics/mechanism.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

using Numbers = std::vector<double>;

double inner(const Numbers& a, const Numbers& b) { return std::inner_product(a.begin(), a.end(), b.begin(), 0.0); }

// Each row ends with its right-hand side. The matrix is positive definite, so no pivot need be sought.
Numbers solved(std::vector<Numbers> rows) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (Numbers& other : rows) {
      const double factor = &other == &rows[i] ? 0 : other[i] / rows[i][i];
      for (std::size_t k = 0; k < other.size(); ++k) other[k] -= factor * rows[i][k];
    }
  }
  Numbers result;
  for (std::size_t i = 0; i < rows.size(); ++i) result.push_back(rows[i].back() / rows[i][i]);
  return result;
}

/// Finds the values that a state leaves open, so that every loop closes.
class LoopSolver {
 public:
  LoopSolver(const Mechanism& mechanism, const Skeleton& skeleton, const State& given)
      : state(given), mechanism_(mechanism), skeleton_(skeleton) {
    for (const Joint& joint : mechanism.joints) {
      const auto [entry, is_open] = state.values.try_emplace(joint.name, type_of(joint).freedoms.size());
      for (std::size_t i = 0; is_open && i < entry->second.size(); ++i) {
        if (range_at(joint, i) != Range{0, 0}) unknowns_.push_back(&entry->second[i]);
      }
    }
    // In small steps from zero, so that the mechanism does not flip to its mirror image.
    constexpr int stages = 36;
    for (int stage = 1; stage <= stages; ++stage) {
      for (const auto& [name, values] : given.values)
        std::ranges::transform(values, state.values[name].begin(), [&](double one) { return one * stage / stages; });
      for (int round = 0; round < 30 && improve();) ++round;
    }
  }

  State state;
  static constexpr std::size_t cells = 12;

  /// For each closing joint, how its two ends differ. A turn counts by what it moves at 100 mm.
  Numbers gaps() const {
    const Pose pose = pose_of(mechanism_, skeleton_, [&](const Joint& joint) { return across(joint, state); });
    Numbers all;
    for (const Joint* joint : skeleton_.closing) {
      const Placement one = pose.at(joint->first) * across(*joint, state) * joint->second_local;
      const Placement other = pose.at(joint->second) * joint->second_local;
      for (std::size_t i = 0; i < cells; ++i) all.push_back((one.matrix[i] - other.matrix[i]) * (i % 4 == 3 ? 1 : 100));
    }
    return all;
  }

 private:
  // One damped Gauss-Newton step.
  bool improve() {
    constexpr double closed = 1e-20;
    constexpr double nudge = 1e-6;
    const Numbers gap = gaps();
    if (inner(gap, gap) < closed) return false;
    std::vector<Numbers> slopes;
    for (double* unknown : unknowns_) {
      const double kept = std::exchange(*unknown, *unknown + nudge);
      Numbers& slope = slopes.emplace_back(gaps());
      *unknown = kept;
      for (std::size_t i = 0; i < gap.size(); ++i) slope[i] = (slope[i] - gap[i]) / nudge;
    }
    std::vector<Numbers> rows(slopes.size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (const Numbers& slope : slopes) rows[i].push_back(inner(slopes[i], slope));
      rows[i][i] += nudge + 1e-3 * std::sqrt(inner(gap, gap));
      rows[i].push_back(-inner(slopes[i], gap));
    }
    const Numbers step = solved(std::move(rows));
    for (std::size_t i = 0; i < step.size(); ++i) *unknowns_[i] += step[i];
    return inner(step, step) > closed;
  }

  const Mechanism& mechanism_;
  const Skeleton& skeleton_;
  std::vector<double*> unknowns_;
};

}  // namespace

Placement detail::across(const Joint& joint, const State& state) {
  const auto given = state.values.find(joint.name);
  return joint.first_local * motion_of(joint, given != state.values.end() ? given->second : Numbers()) *
         joint.second_local.inverse();
}

Pose detail::pose_of(const Mechanism& mechanism, const Skeleton& skeleton,
                     const std::function<Placement(const Joint&)>& second_in_first) {
  Pose pose;
  for (const std::string& root : skeleton.roots) pose[root] = mechanism.link(root).global;
  for (const auto& [joint, is_reversed] : skeleton.bones) {
    const Placement step = second_in_first(*joint);
    if (is_reversed)
      pose[joint->first] = pose.at(joint->second) * step.inverse();
    else
      pose[joint->second] = pose.at(joint->first) * step;
  }
  return pose;
}

std::map<std::string, Placement> Mechanism::pose(const State& state) const {
  check_state(*this, state);
  const Skeleton skeleton = skeleton_of(*this);
  State whole = state;
  if (!skeleton.closing.empty()) {
    const LoopSolver solver(*this, skeleton, state);
    const Numbers gaps = solver.gaps();
    for (std::size_t i = 0; i < gaps.size(); ++i) {
      constexpr double play = 1e-3;
      require(std::abs(gaps[i]) < play, fmt::format("in this state the loop does not close at the joint '{}'",
                                                    skeleton.closing[i / LoopSolver::cells]->name));
    }
    whole = solver.state;
    State moved = whole;
    std::erase_if(moved.values, [](const auto& one) { return inner(one.second, one.second) == 0; });
    check_state(*this, moved);
  }
  return pose_of(*this, skeleton, [&](const Joint& one) { return across(one, whole); });
}

}  // namespace stepgraph::toolbox
