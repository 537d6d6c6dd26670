#include "io/writing.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "io/target.hpp"

namespace stepgraph::io {
namespace {

std::size_t character_count(std::string_view utf8) {
  const auto starts_a_character = [](char byte) { return (byte & 0xC0) != 0x80; };
  return static_cast<std::size_t>(std::ranges::count_if(utf8, starts_a_character));
}

}  // namespace

void write_with(const Destination& destination, const std::function<void(base::Output&)>& write) {
  Target target(destination);
  base::BufferedOutput output(target.output());
  write(output);
  output.flush();
  target.commit();
}

void write_text(const Destination& destination, std::string_view text) {
  Target target(destination);
  target.output().write(text);
  target.commit();
}

void write_json(const Destination& destination, const std::function<void(json::Writer&)>& write) {
  Target target(destination);
  json::Writer writer([&](std::string_view text) { target.output().write(text); });
  write(writer);
  writer.finish();
  target.commit();
}

void write_xml(const Destination& destination, const std::function<void(base::XmlWriter&)>& write) {
  write_with(destination, [&](base::Output& output) {
    base::XmlWriter writer(output);
    write(writer);
    writer.finish();
  });
}

std::string aligned(std::vector<Row> rows, std::string_view indent) {
  constexpr std::size_t gap = 2;
  std::vector<std::size_t> widths;
  for (Row& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) {
      row[i] = base::printable(row[i]);
      widths[i] = std::max(widths[i], character_count(row[i]));
    }
  }
  std::string text;
  for (const Row& row : rows) {
    text += indent;
    for (std::size_t i = 0; i < row.size(); ++i)
      text.append(row[i]).append(widths[i] - character_count(row[i]) + gap, ' ');
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

}  // namespace stepgraph::io
