// The result of a tolerance stack-up.

#include <fmt/core.h>

#include "base/boundary.hpp"
#include "io/listing.hpp"
#include "stepgraph/toolbox/stackup.hpp"
#include "toolbox/gdt/gdt.hpp"
#include "toolbox_io/listings/values.hpp"

namespace stepgraph::toolbox {
namespace {

std::vector<io::Row> contribution_rows(const Stackup& stackup) {
  std::vector<io::Row> rows{{"", "nominal", "tolerance", "of worst case", "of variance"}};
  for (const Stackup::Contribution& contribution : stackup.contributions) {
    rows.push_back({contribution.name, detail::number_text(contribution.nominal),
                    "±" + detail::number_text(contribution.tolerance),
                    listing::percent_text(contribution.worst_case_share),
                    listing::percent_text(contribution.rss_share)});
  }
  return rows;
}

std::vector<io::Row> sum_rows(const Stackup& stackup) {
  const auto span_text = [&](double half_width) {
    return fmt::format("from {:.4g} to {:.4g}", stackup.nominal - half_width, stackup.nominal + half_width);
  };
  const Stackup::MonteCarlo& run = stackup.monte_carlo;
  std::vector<io::Row> rows;
  rows.push_back({"gap", detail::number_text(stackup.nominal)});
  rows.push_back({"worst case", "±" + detail::number_text(stackup.worst_case), span_text(stackup.worst_case)});
  rows.push_back({"RSS", fmt::format("±{:.3g}", stackup.rss), span_text(stackup.rss)});
  rows.push_back({"Monte Carlo", fmt::format("±{:.3g}", 3 * run.sigma),
                  fmt::format("three sigma; from {:.4g} to {:.4g} in {} runs with the seed {}", run.least, run.most,
                              stackup.options.runs, stackup.options.seed)});
  if (stackup.cpk) {
    rows.push_back({"Cpk", fmt::format("{:.2f}", *stackup.cpk),
                    fmt::format("{:.3g}% of the runs are outside the limits", 100 * run.outside)});
  }
  return rows;
}

void write_stackup_text(const Stackup& stackup, base::Output& output) {
  output.write(io::aligned(contribution_rows(stackup), "") + "\n" + io::aligned(sum_rows(stackup), ""));
}

void write_monte_carlo(const Stackup& stackup, json::Writer& json) {
  json.object([&] {
    json.member("runs", stackup.options.runs);
    json.member("seed", stackup.options.seed);
    json.member("mean", stackup.monte_carlo.mean);
    json.member("sigma", stackup.monte_carlo.sigma);
    json.member("least", stackup.monte_carlo.least);
    json.member("most", stackup.monte_carlo.most);
    json.member("outside", stackup.monte_carlo.outside);
  });
}

void write_contribution(const Stackup::Contribution& contribution, json::Writer& json) {
  std::optional<std::uint64_t> instance;
  if (contribution.instance != 0) instance = contribution.instance;
  json.object([&] {
    json.member("name", contribution.name);
    json.member("nominal", contribution.nominal);
    json.member("tolerance", contribution.tolerance);
    json.member("worst_case_share", contribution.worst_case_share);
    json.member("rss_share", contribution.rss_share);
    json.member("instance", instance);
  });
}

void write_stackup_json(const Stackup& stackup, json::Writer& json) {
  json.object([&] {
    json.member("nominal", stackup.nominal);
    json.member("worst_case", stackup.worst_case);
    json.member("rss", stackup.rss);
    json.member("lower", stackup.options.lower);
    json.member("upper", stackup.options.upper);
    json.member("cpk", stackup.cpk);
    write_monte_carlo(stackup, json.key("monte_carlo"));
    const auto write = [&](const Stackup::Contribution& contribution) { write_contribution(contribution, json); };
    json.key("contributions").array(stackup.contributions, write, json::Lines::one_each);
  });
}

void write_stackup_csv(const Stackup& stackup, io::CsvWriter& csv) {
  csv.row({"name", "nominal", "tolerance", "worst_case_share", "rss_share"});
  for (const Stackup::Contribution& contribution : stackup.contributions) {
    csv.row({contribution.name, contribution.nominal, contribution.tolerance, contribution.worst_case_share,
             contribution.rss_share});
  }
}

}  // namespace

void Stackup::write(const Destination& destination, std::optional<ListFormat> format) const {
  base::guarded([&] {
    io::write_listing(destination, format,
                      {.text = [&](base::Output& output) { write_stackup_text(*this, output); },
                       .json = [&](json::Writer& json) { write_stackup_json(*this, json); },
                       .csv = [&](io::CsvWriter& csv) { write_stackup_csv(*this, csv); }});
  });
}

}  // namespace stepgraph::toolbox
