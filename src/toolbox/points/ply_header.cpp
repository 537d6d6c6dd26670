#include "toolbox/points/ply_header.hpp"

#include <map>

#include "base/numbers.hpp"
#include "base/text.hpp"

namespace stepgraph::toolbox::detail {
namespace {

class PlyHeaderReader {
 public:
  PlyHeaderReader(std::string_view bytes, const base::Log& log) : bytes_(bytes), log_(log) {}

  PlyHeader read() && {
    const bool ends_lines_with_return = bytes_.starts_with("ply\r") && !bytes_.starts_with("ply\r\n");
    const char line_end = ends_lines_with_return ? '\r' : '\n';
    for (std::string line = next_line(line_end); line != "end_header"; line = next_line(line_end)) read_line(line);
    header_.format = format_named(format_name_);
    return std::move(header_);
  }

 private:
  [[noreturn]] void refuse(const std::string& message) const {
    throw Error(log_.locate(base::position_in(bytes_, header_.last_line_start)), message);
  }

  std::string next_line(char line_end) {
    const std::size_t start = header_.data_start;
    header_.last_line_start = start;
    const std::size_t end = bytes_.find(line_end, start);
    if (end == std::string_view::npos) refuse("the header has no end_header");
    header_.data_start = end + 1;
    return base::replace_all(base::trim(bytes_.substr(start, end - start)), "\t", " ");
  }

  void read_line(std::string_view line) {
    const std::vector<std::string_view> words = base::split(line, ' ');
    if (words.size() < 2) return;
    const std::string_view keyword = words[0];
    if (keyword == "obj_info") return;
    const std::int64_t count = base::parse_integer(words.back()).value_or(-1);
    const bool is_list = words[1] == "list";
    if (keyword == "comment") {
      header_.comments.emplace_back(line.substr(keyword.size()));
    } else if (keyword == "format") {
      format_name_ = words[1];
    } else if (keyword == "element" && count >= 0) {
      header_.elements.push_back({.name = std::string(words[1]), .count = static_cast<std::uint64_t>(count)});
    } else if (keyword == "property" && !header_.elements.empty() && words.size() == (is_list ? 5 : 3)) {
      PlyProperty property{.name = base::lower(words.back()), .type = type_named(words[words.size() - 2])};
      if (is_list) property.length_type = type_named(words[2]);
      header_.elements.back().properties.push_back(std::move(property));
    } else {
      refuse(fmt::format("'{}' has no place in a PLY header", base::excerpt(line)));
    }
  }

  PlyType type_named(std::string_view name) const {
    using enum PlyType::Kind;
    static const std::map<std::string_view, PlyType> types{
        {"char", {signed_integer, 1}},
        {"int8", {signed_integer, 1}},
        {"short", {signed_integer, 2}},
        {"int16", {signed_integer, 2}},
        {"int", {signed_integer, 4}},
        {"int32", {signed_integer, 4}},
        {"uchar", {unsigned_integer, 1}},
        {"uint8", {unsigned_integer, 1}},
        {"ushort", {unsigned_integer, 2}},
        {"uint16", {unsigned_integer, 2}},
        {"uint", {unsigned_integer, 4}},
        {"uint32", {unsigned_integer, 4}},
        {"float", {real, 4}},
        {"float32", {real, 4}},
        {"double", {real, 8}},
        {"float64", {real, 8}},
    };
    const auto found = types.find(name);
    if (found == types.end()) refuse(fmt::format("'{}' is no type of PLY", base::excerpt(name)));
    return found->second;
  }

  PlyHeader::Format format_named(std::string_view name) const {
    if (name == "ascii") return PlyHeader::Format::ascii;
    if (name == "binary_little_endian") return PlyHeader::Format::little_endian;
    if (name == "binary_big_endian") return PlyHeader::Format::big_endian;
    refuse("the header names no known format");
  }

  std::string_view bytes_;
  const base::Log& log_;
  std::string format_name_;
  PlyHeader header_;
};

}  // namespace

PlyHeader read_ply_header(std::string_view bytes, const base::Log& log) { return PlyHeaderReader(bytes, log).read(); }

}  // namespace stepgraph::toolbox::detail
