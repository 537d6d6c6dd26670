// Finds the values that a state leaves open, so that every loop closes, by the damped Gauss-Newton method.

#include <Eigen/Cholesky>
#include <utility>

#include "base/cancellation.hpp"
#include "toolbox/core/edits.hpp"
#include "toolbox/core/eigen.hpp"
#include "toolbox/kinematics/mechanism.hpp"

namespace stepgraph::toolbox::detail {
namespace {

/// How the two ends of a closing joint differ, as the upper three rows of their frames.
using LoopGap = Eigen::Matrix<double, 3, 4, Eigen::RowMajor>;
constexpr Eigen::Index numbers_in_a_gap = LoopGap::SizeAtCompileTime;

LoopGap gap_at(const Joint& joint, const Pose& pose, const State& state) {
  const Placement through_joint = pose.at(joint.first) * across(joint, state) * joint.second_local;
  const Placement around_loop = pose.at(joint.second) * joint.second_local;
  LoopGap gap = (to_eigen(through_joint) - to_eigen(around_loop)).topRows<3>();
  // A turn counts by what it moves at this many millimetres.
  constexpr double lever = 100;
  gap.leftCols<3>() *= lever;
  return gap;
}

class LoopSolver {
 public:
  LoopSolver(const Mechanism& mechanism, const Skeleton& skeleton, const State& given)
      : mechanism_(mechanism), skeleton_(skeleton), given_(given), state_(given) {
    for (const Joint& joint : mechanism.joints) {
      if (state_.values.contains(joint.name)) continue;
      std::vector<double>& values = state_.values[joint.name];
      values.resize(type_of(joint).freedoms.size());
      for (std::size_t freedom = 0; freedom < values.size(); ++freedom) {
        if (!is_locked(range_at(joint, freedom))) unknowns_.push_back(&values[freedom]);
      }
    }
  }

  // The given values are approached in small stages, so that the mechanism does not flip to its mirror image.
  State solve() {
    constexpr int stages = 36;
    constexpr int most_rounds = 30;
    for (int stage = 1; stage <= stages; ++stage) {
      for (const auto& [joint_name, values] : given_.values) {
        for (std::size_t i = 0; i < values.size(); ++i) state_.values[joint_name][i] = values[i] * stage / stages;
      }
      for (int round = 0; round < most_rounds; ++round) {
        if (!improve()) break;
      }
    }
    check_closed();
    return state_;
  }

 private:
  static constexpr double nudge = 1e-6;

  Eigen::Index unknown_count() const { return static_cast<Eigen::Index>(unknowns_.size()); }

  Eigen::VectorXd gaps() const {
    base::stop_if_cancelled();
    const Pose pose = pose_in_state(mechanism_, skeleton_, state_);
    Eigen::VectorXd all(std::ssize(skeleton_.closing) * numbers_in_a_gap);
    for (std::size_t i = 0; i < skeleton_.closing.size(); ++i)
      LoopGap::Map(all.data() + i * numbers_in_a_gap) = gap_at(*skeleton_.closing[i], pose, state_);
    return all;
  }

  /// Each column says how the gaps change with one unknown.
  Eigen::MatrixXd slopes_of(const Eigen::VectorXd& present_gaps) {
    Eigen::MatrixXd slopes(present_gaps.size(), unknown_count());
    for (Eigen::Index i = 0; i < unknown_count(); ++i) {
      double& unknown = *unknowns_[i];
      const double present_value = std::exchange(unknown, unknown + nudge);
      slopes.col(i) = (gaps() - present_gaps) / nudge;
      unknown = present_value;
    }
    return slopes;
  }

  /// Takes one step, and tells whether another may help.
  bool improve() {
    constexpr double negligible = 1e-20;
    const Eigen::VectorXd present_gaps = gaps();
    if (unknowns_.empty() || present_gaps.squaredNorm() < negligible) return false;
    const Eigen::MatrixXd slopes = slopes_of(present_gaps);
    // The matrices are small, and lazy products spare the compiler Eigen's blocked kernels.
    Eigen::MatrixXd normal = slopes.transpose().lazyProduct(slopes);
    normal.diagonal().array() += nudge + 1e-3 * present_gaps.norm();
    const Eigen::VectorXd gradient = slopes.transpose().lazyProduct(present_gaps);
    const Eigen::VectorXd step = normal.ldlt().solve(gradient);
    for (Eigen::Index i = 0; i < unknown_count(); ++i) *unknowns_[i] -= step[i];
    return step.squaredNorm() > negligible;
  }

  void check_closed() const {
    constexpr double play = 1e-3;
    const Pose pose = pose_in_state(mechanism_, skeleton_, state_);
    for (const Joint* joint : skeleton_.closing) {
      require((gap_at(*joint, pose, state_).array().abs() < play).all(),
              fmt::format("in this state the loop does not close at the joint '{}'", joint->name));
    }
  }

  const Mechanism& mechanism_;
  const Skeleton& skeleton_;
  const State& given_;
  State state_;
  /// These point into `state_`.
  std::vector<double*> unknowns_;
};

}  // namespace

State close_loops(const Mechanism& mechanism, const Skeleton& skeleton, const State& given) {
  return LoopSolver(mechanism, skeleton, given).solve();
}

}  // namespace stepgraph::toolbox::detail
