#include "toolbox_io/listings/listing.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "loading/input.hpp"
#include "loading/side_files.hpp"
#include "io/quoting.hpp"
#include "base/xml.hpp"

namespace stepgraph::toolbox::listing {

std::string json(const std::string& text) { return io::in_quotes(text); }
std::string json(std::uint64_t number) { return std::to_string(number); }
std::string json(double number) { return std::isfinite(number) ? fmt::format("{:.15g}", number + 0.0) : "null"; }
std::string json(const std::optional<double>& number) { return number ? json(*number) : "null"; }
std::string json(const Vector& point) { return json_list(std::array{point.x, point.y, point.z}); }
std::string json(const Placement& placement) { return json_list(placement.matrix); }
std::string json_lines(const Texts& texts) { return "[\n" + base::join(texts, ",\n") + "]"; }

std::string object(const std::vector<std::pair<std::string, std::string>>& members) {
  std::string text = "{";
  for (const auto& [key, value] : members) text += fmt::format("{}{}:{}", text.size() > 1 ? "," : "", json(key), value);
  return text + "}";
}

std::string cell(const std::optional<double>& number) { return number ? number_text(*number) : ""; }

std::string aligned(const std::vector<Texts>& rows, std::string_view indent) {
  const auto width_of = [](const std::string& text) {
    return static_cast<std::size_t>(std::ranges::count_if(printable(text), [](char c) { return (c & 0xC0) != 0x80; }));
  };
  std::vector<std::size_t> widths;
  for (const Texts& one : rows) {
    widths.resize(std::max(widths.size(), one.size()));
    for (std::size_t i = 0; i < one.size(); ++i) widths[i] = std::max(widths[i], width_of(one[i]));
  }
  std::string text;
  for (const Texts& one : rows) {
    std::string line(indent);
    for (std::size_t i = 0; i < one.size(); ++i)
      line += printable(one[i]) + std::string(widths[i] - width_of(one[i]) + 2, ' ');
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

std::string point_text(const Vector& point, std::string_view separator) {
  const auto text = [](double one) { return fmt::format("{:.12g}", std::round(one * 1e9) / 1e9 + 0.0); };
  return base::join(std::array{text(point.x), text(point.y), text(point.z)}, separator);
}

ListFormat format_for(const Destination& destination, std::optional<ListFormat> chosen) {
  return io::list_format_for(destination, chosen);
}

void write_text(const Destination& destination, std::string_view text) {
  io::Target target(destination);
  target.output().write(text);
  target.commit();
}

void with_table(const Input& input, const std::vector<base::Table::Column>& columns, std::size_t keys,
                const Options& options, Diagnostics& diagnostics, const std::function<void(const base::Table&)>& use) {
  loading::with_log(input, options, diagnostics, [&](std::string_view bytes, base::Log& log) {
    std::vector<std::string_view> names;
    for (const base::Table::Column& one : std::span(columns).first(keys))
      names.insert(names.end(), one.begin(), one.end());
    base::Table table = base::read_csv(bytes, options.encoding, names, log);
    table.expect(columns, log);
    use(table);
  });
}

std::vector<Component> products_of(const Document& document) {
  std::set<std::pair<std::string, std::uint64_t>> seen;
  std::vector<Component> all = document.assembly().components();
  std::erase_if(all, [&](const Component& one) { return !seen.emplace(one.file(), one.instance()).second; });
  return all;
}

}  // namespace stepgraph::toolbox::listing
