#pragma once

/// \file
/// Tolerance stack-ups in one dimension.

#include "stepgraph/toolbox/listings.hpp"

namespace stepgraph::toolbox {

/// A dimension of a chain, or an assembly shift, whose nominal is zero.
struct Contributor {
  /// Reports call it by this name.
  std::string name;
  /// The gap gains this much when the dimension grows by one: 1 or -1, or 0.5 for the radius of a diameter.
  double factor = 1;
  /// This is its nominal length.
  double nominal = 0;
  /// It may be larger by this much.
  double plus = 0;
  /// It may be smaller by this much, which is given without a sign.
  double minus = 0;
  /// The Monte Carlo run spreads it evenly. Otherwise it is normal, with its tolerance at three sigma.
  bool is_uniform = false;
  /// This is the number of the model's dimension, or zero.
  std::uint64_t instance = 0;
};

/// The contributors that lead from one side of a gap to the other.
using Chain = std::vector<Contributor>;

/// The limits of a gap, and how it is simulated.
struct StackupOptions {
  std::optional<double> lower;   ///< The gap must not be smaller than this.
  std::optional<double> upper;   ///< The gap must not be larger than this.
  std::uint64_t runs = 100'000;  ///< The Monte Carlo run has this many rounds, from two to a billion.
  std::uint64_t seed = 1;        ///< The same seed gives the same run.
};

/// What a chain adds up to.
///
/// \code
/// const Chain chain{{"slot", 1, 20, 0.4, 0}, {"key", -1, 19, 0, 0.2}};
/// const Stackup result = stack_up(chain, {.lower = 1});
/// std::cout << result.nominal << " ±" << result.worst_case << '\n';  // 1.3 ±0.3
/// \endcode
struct STEPGRAPH_API Stackup {
  /// One contributor's part in the gap.
  struct Contribution {
    std::string name;             ///< This is the contributor's name.
    double nominal = 0;           ///< This is the middle of its limits, times its factor.
    double tolerance = 0;         ///< The gap varies by this much either way because of it.
    double worst_case_share = 0;  ///< This is its share of the worst case, from 0 to 1.
    double rss_share = 0;         ///< This is its share of the variance, from 0 to 1.
    std::uint64_t instance = 0;   ///< This is the number of the model's dimension, or zero.
  };
  /// The gaps that a simulation found.
  struct MonteCarlo {
    double mean = 0;     ///< This is their average.
    double sigma = 0;    ///< This is their standard deviation.
    double least = 0;    ///< This is the smallest.
    double most = 0;     ///< This is the largest.
    double outside = 0;  ///< This share of them, from 0 to 1, is outside the limits.
  };

  /// This is the gap when each contributor is in the middle of its limits.
  double nominal = 0;
  /// The gap varies by this much either way when all contributors are at their limits.
  double worst_case = 0;
  /// This is the root of the sum of the tolerances' squares.
  double rss = 0;
  /// There is one for each contributor, in the chain's order.
  std::vector<Contribution> contributions;
  /// This is the result of the simulation.
  MonteCarlo monte_carlo;
  /// This is the process capability index, with `rss` as three sigma. It needs a limit and a tolerance.
  std::optional<double> cpk;
  /// The result was computed with these options.
  StackupOptions options;

  /// Writes it as text, CSV or JSON. Without a format, the destination's ending chooses one.
  void write(const Destination& destination, std::optional<ListFormat> format = {}) const;
  /// Writes a chart of the contributions, as SVG.
  void write_chart(const Destination& destination) const;
};

/// Adds up a chain. It throws if the chain is empty, or if a number makes no sense.
STEPGRAPH_API Stackup stack_up(const Chain& chain, const StackupOptions& options = {});

/// Reads a chain from a table in the form of docs/stackup.md, whose rows may name dimensions of the model. It throws a
/// located Error at a bad row.
STEPGRAPH_API Chain read_chain(const Input& table, const std::optional<Document>& model, const Options& options,
                               Diagnostics& diagnostics);

/// Returns the dimensions, contacts and bolted joints that lead from one face to another. A face is `#12` or a
/// feature's name, perhaps after `COMPONENT:`. It throws if no chain does, or more than one. A dimension on the way
/// that has to count as exact gets a warning.
STEPGRAPH_API Chain find_chain(const Document& model, const std::string& from, const std::string& to,
                               Diagnostics& diagnostics);

}  // namespace stepgraph::toolbox
