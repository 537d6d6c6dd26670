#pragma once

/// Tolerance stack-ups in one dimension.

#include "stepgraph/toolbox/listings.hpp"

namespace stepgraph::toolbox {

/// A dimension of a chain, or an assembly shift, whose nominal is zero.
struct Contributor {
  std::string name;
  /// What the gap gains when it grows by one: 1 or -1, or 0.5 for the radius of a diameter.
  double factor = 1;
  double nominal = 0;
  /// By how much it may be larger and smaller.
  double plus = 0;
  double minus = 0;
  /// For the Monte Carlo run. Otherwise it is normal, with its tolerance at three sigma.
  bool is_uniform = false;
  /// Of the model's dimension, or zero.
  std::uint64_t instance = 0;
};
using Chain = std::vector<Contributor>;

struct StackupOptions {
  /// What the gap must stay within.
  std::optional<double> lower;
  std::optional<double> upper;
  std::uint64_t runs = 100'000;
  std::uint64_t seed = 1;
};

struct STEPGRAPH_API Stackup {
  struct Contribution {
    std::string name;
    /// Made symmetric, and times the factor.
    double nominal = 0;
    double tolerance = 0;
    /// From 0 to 1: of the worst case, and of the variance.
    double worst_case_share = 0;
    double rss_share = 0;
    std::uint64_t instance = 0;
  };
  struct MonteCarlo {
    double mean = 0;
    double sigma = 0;
    double least = 0;
    double most = 0;
    /// The share of runs outside the limits.
    double outside = 0;
  };

  /// The gap, and two half-widths.
  double nominal = 0;
  double worst_case = 0;
  double rss = 0;
  std::vector<Contribution> contributions;
  MonteCarlo monte_carlo;
  /// With `rss` as three sigma. It needs a limit and a tolerance.
  std::optional<double> cpk;
  StackupOptions options;

  void write(const Destination& destination, std::optional<ListFormat> format = {}) const;
  /// The contributions, as SVG.
  void write_chart(const Destination& destination) const;
};

/// Throws if the chain is empty, or if a number makes no sense.
STEPGRAPH_API Stackup stack_up(const Chain& chain, const StackupOptions& options = {});

/// A table in the form of docs/stackup.md. Throws a located Error at a bad row.
STEPGRAPH_API Chain read_chain(const Input& table, const std::optional<Document>& model, const Options& options,
                 Diagnostics& diagnostics);

/// The dimensions, contacts and bolted joints that lead from one face to another. A face is `#12` or a feature's name,
/// perhaps after `COMPONENT:`. Throws if no chain does, or more than one.
STEPGRAPH_API Chain find_chain(const Document& model, const std::string& from, const std::string& to, Diagnostics& diagnostics);

}  // namespace stepgraph::toolbox
