// Adds up a chain: in the worst case, by the root of the sum of squares, and by a Monte Carlo run.

#include "toolbox/stackup/stackup.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

#include "base/boundary.hpp"
#include "base/cancellation.hpp"
#include "toolbox/core/edits.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

constexpr double endless = std::numeric_limits<double>::infinity();

/// The standard library's distributions differ between vendors, and a seed must give the same run everywhere.
class RandomNumbers {
 public:
  explicit RandomNumbers(std::uint64_t seed) : bits_(seed) {}

  /// The result is above 0 and below 1.
  double uniform() { return (static_cast<double>(bits_() >> 11) + 0.5) * 0x1p-53; }

  /// This is the Box-Muller transform.
  double normal() {
    const double radius = std::sqrt(-2 * std::log(uniform()));
    return radius * std::cos(2 * std::numbers::pi * uniform());
  }

 private:
  std::mt19937_64 bits_;
};

Stackup::MonteCarlo simulate(const Chain& chain, const Stackup& sums) {
  const StackupOptions& options = sums.options;
  RandomNumbers random(options.seed);
  Stackup::MonteCarlo result{.least = endless, .most = -endless};
  double sum_of_deviations = 0;
  double sum_of_squares = 0;
  std::uint64_t runs_outside = 0;
  for (std::uint64_t run = 0; run < options.runs; ++run) {
    base::stop_if_cancelled();
    double deviation = 0;
    for (std::size_t i = 0; i < chain.size(); ++i) {
      const double share_of_tolerance = chain[i].is_uniform ? 2 * random.uniform() - 1 : random.normal() / 3;
      deviation += sums.contributions[i].tolerance * share_of_tolerance;
    }
    sum_of_deviations += deviation;
    sum_of_squares += deviation * deviation;
    const double gap = sums.nominal + deviation;
    result.least = std::min(result.least, gap);
    result.most = std::max(result.most, gap);
    if (gap < options.lower.value_or(-endless) || gap > options.upper.value_or(endless)) ++runs_outside;
  }
  const auto count = static_cast<double>(options.runs);
  result.mean = sums.nominal + sum_of_deviations / count;
  result.sigma = std::sqrt(std::max(0.0, sum_of_squares - sum_of_deviations * sum_of_deviations / count) / (count - 1));
  result.outside = static_cast<double>(runs_outside) / count;
  return result;
}

// Sums of decimals pick up noise in their last digits. Adding zero turns -0 into 0.
double without_noise(double value) {
  if (std::abs(value) >= 1e5) return value;
  return std::round(value * 1e10) / 1e10 + 0.0;
}

Stackup::Contribution centred(const Contributor& contributor) {
  const double middle = contributor.nominal + (contributor.plus - contributor.minus) / 2;
  return {.name = contributor.name,
          .nominal = without_noise(contributor.factor * middle),
          .tolerance = without_noise(std::abs(contributor.factor) * (contributor.plus + contributor.minus) / 2),
          .instance = contributor.instance};
}

std::optional<double> capability_of(const Stackup& sums) {
  const StackupOptions& options = sums.options;
  if (!options.lower && !options.upper) return std::nullopt;
  const double room_above = options.upper.value_or(endless) - sums.nominal;
  const double room_below = sums.nominal - options.lower.value_or(-endless);
  return std::min(room_above, room_below) / sums.rss;
}

void check_options(const StackupOptions& options) {
  require_finite({options.lower, options.upper});
  if (options.lower && options.upper)
    require(*options.lower < *options.upper, "the lower limit must be below the upper");
  require(options.runs >= 2 && options.runs <= 1'000'000'000, "a Monte Carlo run takes from 2 to a billion rounds");
}

}  // namespace

Stackup stack_up(const Chain& chain, const StackupOptions& options) {
  return base::guarded([&] {
    require(!chain.empty(), "a chain needs a dimension");
    check_options(options);
    Stackup result{.options = options};
    double variance = 0;
    for (const Contributor& contributor : chain) {
      check_contributor(contributor);
      const Stackup::Contribution& contribution = result.contributions.emplace_back(centred(contributor));
      result.nominal = without_noise(result.nominal + contribution.nominal);
      result.worst_case = without_noise(result.worst_case + contribution.tolerance);
      variance += contribution.tolerance * contribution.tolerance;
    }
    require(std::isfinite(result.nominal) && std::isfinite(variance), "the chain's numbers are too large to add up");
    result.rss = std::sqrt(variance);
    if (variance > 0) {
      for (Stackup::Contribution& contribution : result.contributions) {
        contribution.worst_case_share = contribution.tolerance / result.worst_case;
        contribution.rss_share = contribution.tolerance * contribution.tolerance / variance;
      }
      result.cpk = capability_of(result);
    }
    result.monte_carlo = simulate(chain, result);
    return result;
  });
}

}  // namespace stepgraph::toolbox
