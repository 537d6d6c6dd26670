// A bar chart of what each dimension adds to a stack-up, in SVG.

#include <fmt/core.h>

#include <algorithm>

#include "base/boundary.hpp"
#include "io/writing.hpp"
#include "stepgraph/toolbox/stackup.hpp"
#include "toolbox/gdt/gdt.hpp"
#include "toolbox_io/listings/values.hpp"

namespace stepgraph::toolbox {
namespace {

class StackupChart {
 public:
  StackupChart(const Stackup& stackup, base::XmlWriter& xml)
      : stackup_(stackup), xml_(xml), rows_(stackup.contributions) {
    std::ranges::stable_sort(rows_, std::greater(), &Stackup::Contribution::tolerance);
    double largest_share = 1e-9;
    for (const Stackup::Contribution& row : rows_) {
      left_ = std::max(left_, letter_width * row.name.size() + 24);
      largest_share = std::max({largest_share, row.rss_share, row.worst_case_share});
    }
    scale_ = longest_bar / largest_share;
  }

  void write() {
    const std::string width = std::to_string(left_ + longest_bar + 130);
    const std::string height = std::to_string(top + row_height * rows_.size() + 8);
    xml_.element("svg", {{"xmlns", "http://www.w3.org/2000/svg"}, {"width", width}, {"height", height}}, [&] {
      xml_.attribute("font-family", "sans-serif");
      xml_.attribute("font-size", "12");
      xml_.element("rect", {{"width", width}, {"height", height}, {"fill", "white"}});
      write_heading();
      for (std::size_t i = 0; i < rows_.size(); ++i) write_row(rows_[i], top + row_height * i);
    });
  }

 private:
  // These are in pixels.
  static constexpr std::size_t top = 64;
  static constexpr std::size_t row_height = 26;
  static constexpr std::size_t bar_height = 10;
  static constexpr std::size_t longest_bar = 360;
  static constexpr std::size_t letter_width = 7;

  static constexpr const char* variance_colour = "#1f5fa8";
  static constexpr const char* worst_case_colour = "#b35900";

  void write_heading() {
    const std::string title =
        fmt::format("Gap {} mm, worst case ±{}, RSS ±{:.3g}", detail::number_text(stackup_.nominal),
                    detail::number_text(stackup_.worst_case), stackup_.rss);
    xml_.text_element("text", {{"x", "12"}, {"y", "22"}, {"font-size", "15"}}, title);
    write_legend(left_, variance_colour, "■ share of the variance");
    write_legend(left_ + 170, worst_case_colour, "■ share of the worst case");
  }

  void write_legend(std::size_t x, const char* colour, std::string_view text) {
    xml_.text_element("text", {{"x", std::to_string(x)}, {"y", "48"}, {"fill", colour}}, text);
  }

  void write_row(const Stackup::Contribution& row, std::size_t y) {
    const std::string baseline = std::to_string(y + 14);
    xml_.text_element("text", {{"x", std::to_string(left_ - 8)}, {"y", baseline}, {"text-anchor", "end"}}, row.name);
    write_bar(y, row.rss_share, variance_colour);
    write_bar(y + bar_height, row.worst_case_share, worst_case_colour);
    const double past_the_bars =
        static_cast<double>(left_ + 6) + scale_ * std::max(row.rss_share, row.worst_case_share);
    xml_.text_element("text", {{"x", fmt::format("{:.1f}", past_the_bars)}, {"y", baseline}},
                      listing::percent_text(row.rss_share) + ", " + listing::percent_text(row.worst_case_share));
  }

  void write_bar(std::size_t y, double share, const char* colour) {
    xml_.element("rect", {{"x", std::to_string(left_)},
                          {"y", std::to_string(y)},
                          {"width", fmt::format("{:.1f}", scale_ * share)},
                          {"height", std::to_string(bar_height)},
                          {"fill", colour}});
  }

  const Stackup& stackup_;
  base::XmlWriter& xml_;
  /// The largest comes first.
  std::vector<Stackup::Contribution> rows_;
  /// The bars start here, to the right of the longest name.
  std::size_t left_ = 0;
  double scale_ = 0;
};

}  // namespace

void Stackup::write_chart(const Destination& destination) const {
  base::guarded([&] {
    io::require_format(destination, FileFormat::svg);
    io::write_xml(destination, [&](base::XmlWriter& xml) { StackupChart(*this, xml).write(); });
  });
}

}  // namespace stepgraph::toolbox
