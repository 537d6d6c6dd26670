#pragma once

// What the toolbox's listings share: JSON, CSV, and tables in and out.

#include <functional>

#include "io/target.hpp"
#include "base/csv.hpp"
#include "base/text.hpp"
#include "base/xml.hpp"
#include "stepgraph/toolbox/listings.hpp"
#include "toolbox/gdt/gdt.hpp"

namespace stepgraph::toolbox::listing {

using Texts = std::vector<std::string>;
using base::printable;
using base::xml_escaped;
using detail::number_text;

std::string json(const std::string& text);
std::string json(std::uint64_t number);
std::string json(double number);
std::string json(const std::optional<double>& number);
std::string json(const Vector& point);
std::string json(const Placement& placement);

template <class Range, class Write>
std::string json_list(const Range& range, const Write& write) {
  Texts texts;
  texts.reserve(range.size());
  for (const auto& one : range) texts.push_back(write(one));
  return "[" + base::join(texts, ",") + "]";
}
template <class Range>
std::string json_list(const Range& range) {
  return json_list(range, [](const auto& one) { return json(one); });
}
/// A list with a line for each.
std::string json_lines(const Texts& texts);
std::string object(const std::vector<std::pair<std::string, std::string>>& members);

inline std::string cell(std::string text) { return base::csv_cell(std::move(text)); }
std::string cell(const std::optional<double>& number);
inline std::string row(const Texts& cells) { return base::csv_row(cells); }

/// Rows for a terminal, with their columns lined up.
std::string aligned(const std::vector<Texts>& rows, std::string_view indent = "  ");
/// To nine decimals, which hides the noise of a rotation.
std::string point_text(const Vector& point, std::string_view separator = ", ");

ListFormat format_for(const Destination& destination, std::optional<ListFormat> chosen);
void write_text(const Destination& destination, std::string_view text);

/// Reads a CSV file and hands it to `use`. Its headings are the first row with one of the first `keys` columns.
void with_table(const Input& input, const std::vector<base::Table::Column>& columns, std::size_t keys,
                const Options& options, Diagnostics& diagnostics, const std::function<void(const base::Table&)>& use);

/// The first occurrence of each product.
std::vector<Component> products_of(const Document& document);

}  // namespace stepgraph::toolbox::listing
