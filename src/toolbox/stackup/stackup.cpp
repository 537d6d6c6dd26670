#include "toolbox/stackup/stackup.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "toolbox/core/edits.hpp"
#include "toolbox/gdt/gdt.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

// The standard's distributions differ between libraries, and a seed must give the same run everywhere.
Stackup::MonteCarlo simulated(const Chain& chain, const Stackup& sums) {
  std::mt19937_64 bits(sums.options.seed);
  const auto uniform = [&] { return (static_cast<double>(bits() >> 11) + 0.5) * 0x1p-53; };
  const auto normal = [&] {
    const double radius = std::sqrt(-2 * std::log(uniform()));
    return radius * std::cos(2 * std::numbers::pi * uniform());
  };
  constexpr double endless = std::numeric_limits<double>::infinity();
  Stackup::MonteCarlo run{.least = endless, .most = -endless};
  double sum = 0;
  double squares = 0;
  for (std::uint64_t i = 0; i < sums.options.runs; ++i) {
    double off = 0;
    for (std::size_t k = 0; k < chain.size(); ++k)
      off += sums.contributions[k].tolerance * (chain[k].is_uniform ? 2 * uniform() - 1 : normal() / 3);
    sum += off;
    squares += off * off;
    const double gap = sums.nominal + off;
    run.least = std::min(run.least, gap);
    run.most = std::max(run.most, gap);
    run.outside += gap < sums.options.lower.value_or(-endless) || gap > sums.options.upper.value_or(endless) ? 1 : 0;
  }
  const auto count = static_cast<double>(sums.options.runs);
  run.mean = sums.nominal + sum / count;
  run.sigma = std::sqrt(std::max(0.0, squares - sum * sum / count) / (count - 1));
  run.outside /= count;
  return run;
}

// Sums of decimals pick up noise in their last digits.
double tidy(double value) { return std::abs(value) < 1e5 ? std::round(value * 1e10) / 1e10 + 0.0 : value; }

}  // namespace

Contributor detail::contributor_of(const Dimension& dimension, const std::string& name, double factor) {
  const auto demand = [&](bool holds, std::string_view complaint) {
    require(holds, fmt::format("the dimension #{} ({}) {}", dimension.instance, to_string(dimension), complaint));
  };
  demand(!dimension.type.starts_with("angular"), "is an angle");
  Contributor one{name,
                  factor,
                  dimension.value.value_or(0),
                  dimension.upper_deviation.value_or(0),
                  -dimension.lower_deviation.value_or(0),
                  false,
                  dimension.instance};
  if (dimension.lower_limit && dimension.upper_limit) {
    one.nominal = dimension.value.value_or((*dimension.lower_limit + *dimension.upper_limit) / 2);
    one.plus = *dimension.upper_limit - one.nominal;
    one.minus = one.nominal - *dimension.lower_limit;
    return one;
  }
  demand(dimension.value.has_value(), "has no value that a machine can read");
  demand(dimension.fit.empty(), "has a fit and no deviations; give those in a chain's table");
  return one;
}

Contributor detail::shift_between(const Contributor& hole, const Contributor& bolt, const std::string& name) {
  const double shift = (hole.nominal + hole.plus - (bolt.nominal - bolt.minus)) / 2;
  require(shift >= 0, fmt::format("the bolt of '{}' is larger than its hole", name));
  return {name, 1, 0, shift, shift};
}

void detail::check_contributor(const Contributor& one) {
  require_finite({one.factor, one.nominal, one.plus, one.minus});
  require(one.plus + one.minus >= 0,
          fmt::format("'{}' has its upper limit below its lower; plus and minus are magnitudes", one.name));
}

Stackup stack_up(const Chain& chain, const StackupOptions& options) {
  require(!chain.empty(), "a chain needs a dimension");
  require_finite({options.lower, options.upper});
  require(!options.lower || !options.upper || options.lower < options.upper, "the lower limit must be below the upper");
  require(options.runs >= 2 && options.runs <= 1'000'000'000, "a Monte Carlo run takes from 2 to a billion rounds");
  Stackup result{.options = options};
  double variance = 0;
  for (const Contributor& one : chain) {
    check_contributor(one);
    const Stackup::Contribution& own = result.contributions.emplace_back(
        Stackup::Contribution{one.name, tidy(one.factor * (one.nominal + (one.plus - one.minus) / 2)),
                              tidy(std::abs(one.factor) * (one.plus + one.minus) / 2), 0, 0, one.instance});
    result.nominal = tidy(result.nominal + own.nominal);
    result.worst_case = tidy(result.worst_case + own.tolerance);
    variance += own.tolerance * own.tolerance;
  }
  result.rss = std::sqrt(variance);
  for (Stackup::Contribution& one : std::span(result.contributions).first(variance > 0 ? chain.size() : 0)) {
    one.worst_case_share = one.tolerance / result.worst_case;
    one.rss_share = one.tolerance * one.tolerance / variance;
  }
  if ((options.lower || options.upper) && variance > 0) {
    constexpr double endless = std::numeric_limits<double>::infinity();
    result.cpk =
        std::min(options.upper.value_or(endless) - result.nominal, result.nominal - options.lower.value_or(-endless)) /
        result.rss;
  }
  result.monte_carlo = simulated(chain, result);
  return result;
}

}  // namespace stepgraph::toolbox
