#include <algorithm>

#include "toolbox_io/listings/listing.hpp"
#include "stepgraph/toolbox/stackup.hpp"

namespace stepgraph::toolbox {

using namespace listing;

namespace {

std::string percent(double share) { return fmt::format("{:.1f}%", 100 * share); }

std::string stackup_json(const Stackup& all) {
  Texts contributions;
  for (const Stackup::Contribution& one : all.contributions) {
    contributions.push_back(object({{"name", json(one.name)},
                                    {"nominal", json(one.nominal)},
                                    {"tolerance", json(one.tolerance)},
                                    {"worst_case_share", json(one.worst_case_share)},
                                    {"rss_share", json(one.rss_share)},
                                    {"instance", one.instance != 0 ? json(one.instance) : "null"}}));
  }
  const Stackup::MonteCarlo& run = all.monte_carlo;
  return object({{"nominal", json(all.nominal)},
                 {"worst_case", json(all.worst_case)},
                 {"rss", json(all.rss)},
                 {"lower", json(all.options.lower)},
                 {"upper", json(all.options.upper)},
                 {"cpk", json(all.cpk)},
                 {"monte_carlo", object({{"runs", json(all.options.runs)},
                                         {"seed", json(all.options.seed)},
                                         {"mean", json(run.mean)},
                                         {"sigma", json(run.sigma)},
                                         {"least", json(run.least)},
                                         {"most", json(run.most)},
                                         {"outside", json(run.outside)}})},
                 {"contributions", json_lines(contributions)}}) +
         "\n";
}

}  // namespace

void Stackup::write(const Destination& destination, std::optional<ListFormat> format) const {
  format = format_for(destination, format);
  if (format == ListFormat::json) return write_text(destination, stackup_json(*this));
  std::string csv = row({"name", "nominal", "tolerance", "worst_case_share", "rss_share"});
  std::vector<Texts> rows{{"", "nominal", "tolerance", "of worst case", "of variance"}};
  for (const Contribution& one : contributions) {
    csv +=
        row({cell(one.name), cell(one.nominal), cell(one.tolerance), cell(one.worst_case_share), cell(one.rss_share)});
    rows.push_back({one.name, number_text(one.nominal), "±" + number_text(one.tolerance), percent(one.worst_case_share),
                    percent(one.rss_share)});
  }
  const auto spread = [&](double half) {
    return Texts{fmt::format("±{:.3g}", half), fmt::format("from {:.4g} to {:.4g}", nominal - half, nominal + half)};
  };
  std::vector<Texts> sums{{"gap", number_text(nominal)},
                          {"worst case", "±" + number_text(worst_case), spread(worst_case)[1]},
                          {"RSS", spread(rss)[0], spread(rss)[1]},
                          {"Monte Carlo", spread(3 * monte_carlo.sigma)[0],
                           fmt::format("three sigma; from {:.4g} to {:.4g} in {} runs with the seed {}",
                                       monte_carlo.least, monte_carlo.most, options.runs, options.seed)}};
  if (cpk)
    sums.push_back({"Cpk", fmt::format("{:.2f}", *cpk),
                    fmt::format("{:.3g}% of the runs are outside the limits", 100 * monte_carlo.outside)});
  write_text(destination, format == ListFormat::csv ? csv : aligned(rows, "") + "\n" + aligned(sums, ""));
}

void Stackup::write_chart(const Destination& destination) const {
  constexpr int line = 26;
  constexpr int top = 64;
  constexpr double bar = 360;
  constexpr std::size_t letter = 7;
  std::vector<Contribution> sorted = contributions;
  std::ranges::stable_sort(sorted, std::greater(), &Contribution::tolerance);
  std::size_t left = 0;
  for (const Contribution& one : sorted) left = std::max(left, letter * one.name.size() + 24);
  const double scale = bar / std::max({sorted.front().rss_share, sorted.front().worst_case_share, 1e-9});
  std::string text = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" font-family=\"sans-serif\" "
      "font-size=\"12\">\n"
      "<rect width=\"{0}\" height=\"{1}\" fill=\"white\"/>\n"
      "<text x=\"12\" y=\"22\" font-size=\"15\">Gap {2} mm, worst case ±{3}, RSS ±{4:.3g}</text>\n"
      "<text x=\"{5}\" y=\"48\" fill=\"#1f5fa8\">■ share of the variance</text>\n<text x=\"{6}\" y=\"48\" "
      "fill=\"#b35900\">■ share of the worst case</text>\n",
      left + bar + 130, top + line * sorted.size() + 8, number_text(nominal), number_text(worst_case), rss, left,
      left + 170);
  int y = top;
  for (const Contribution& one : sorted) {
    text += fmt::format(
        "<text x=\"{0}\" y=\"{1}\" text-anchor=\"end\">{2}</text>\n"
        "<rect x=\"{3}\" y=\"{4}\" width=\"{5:.1f}\" height=\"10\" fill=\"#1f5fa8\"/>\n"
        "<rect x=\"{3}\" y=\"{6}\" width=\"{7:.1f}\" height=\"10\" fill=\"#b35900\"/>\n<text x=\"{8:.1f}\" "
        "y=\"{1}\">{9}, {10}</text>\n",
        left - 8, y + 14, xml_escaped(one.name), left, y, scale * one.rss_share, y + 10, scale * one.worst_case_share,
        left + 6 + scale * std::max(one.rss_share, one.worst_case_share), percent(one.rss_share),
        percent(one.worst_case_share));
    y += line;
  }
  write_text(destination, text + "</svg>\n");
}

}  // namespace stepgraph::toolbox
