// The polygon file format, as text or in either byte order.

#include <algorithm>
#include <bit>
#include <cstring>

#include "base/numbers.hpp"
#include "base/text.hpp"
#include "toolbox/points/point_files.hpp"

namespace stepgraph::toolbox::detail {
namespace {

struct PlyType {
  /// `i`, `u` or `f`.
  char kind = 'u';
  std::size_t size = 0;
};

struct PlyProperty {
  std::string name;
  PlyType type;
  /// Of a list's length.
  std::optional<PlyType> count;
  std::optional<std::size_t> field;
};

struct PlyElement {
  std::string name;
  std::uint64_t count = 0;
  std::vector<PlyProperty> properties;
};

class PlyReader {
 public:
  PlyReader(std::string_view bytes, base::Log& log) : bytes_(bytes), log_(log) {}

  PointCloud read() {
    try {
      read_header();
      for (const PlyElement& element : elements_) {
        if (element.name != "vertex" && element.count > 0)
          log_.warning({}, element.name, "only points are read, and not the {} of '{}'", element.count,
                       base::excerpt(element.name));
      }
      const auto vertices = std::ranges::find(elements_, "vertex", &PlyElement::name);
      if (vertices == elements_.end()) throw Error("there is no element 'vertex'");
      choose_fields(*vertices);
      for (auto at = elements_.begin(); at <= vertices; ++at) read_element(*at);
      if (vertices + 1 == elements_.end() && !base::trim(bytes_.substr(at_)).empty())
        log_.warning({}, "", "more follows the {} that the header declares, and is ignored",
                     base::counted(vertices->count, "point"));
    } catch (const Error& error) {
      throw Error(log_.locate(is_text_ ? base::position_in(bytes_, start_) : base::Position()),
                  error.diagnostic().message);
    }
    return builder_.finish();
  }

 private:
  static PlyType type_named(std::string_view name) {
    static const std::map<std::string_view, PlyType> types{
        {"char", {'i', 1}},  {"int8", {'i', 1}},    {"uchar", {'u', 1}},  {"uint8", {'u', 1}},
        {"short", {'i', 2}}, {"int16", {'i', 2}},   {"ushort", {'u', 2}}, {"uint16", {'u', 2}},
        {"int", {'i', 4}},   {"int32", {'i', 4}},   {"uint", {'u', 4}},   {"uint32", {'u', 4}},
        {"float", {'f', 4}}, {"float32", {'f', 4}}, {"double", {'f', 8}}, {"float64", {'f', 8}}};
    if (!types.contains(name)) throw Error(fmt::format("'{}' is no type of PLY", base::excerpt(name)));
    return types.at(name);
  }

  void read_header() {
    const char line_end = bytes_.starts_with("ply\r") && !bytes_.starts_with("ply\r\n") ? '\r' : '\n';
    std::string format;
    for (;;) {
      start_ = at_;
      const std::size_t end = bytes_.find(line_end, at_);
      if (end == std::string_view::npos) throw Error("the header has no end_header");
      at_ = end + 1;
      const std::string line = base::replace_all(base::trim(bytes_.substr(start_, end - start_)), "\t", " ");
      const std::vector<std::string_view> words = base::split(line, ' ');
      if (line == "end_header") break;
      if (words.size() < 2 || words[0] == "obj_info") continue;
      const auto count = base::parse_integer(words.back());
      if (words[0] == "comment") {
        builder_.take_remark(std::string_view(line).substr(words[0].size()));
      } else if (words[0] == "format") {
        format = words[1];
      } else if (words[0] == "element" && count >= 0) {
        elements_.push_back({std::string(words[1]), static_cast<std::uint64_t>(*count)});
      } else if (words[0] == "property" && !elements_.empty() && words.size() == (words[1] == "list" ? 5 : 3)) {
        elements_.back().properties.push_back({base::lower(words.back()), type_named(words[words.size() - 2]),
                                               words.size() == 5 ? std::optional(type_named(words[2])) : std::nullopt});
      } else {
        throw Error(fmt::format("'{}' has no place in a PLY header", base::excerpt(line)));
      }
    }
    is_swapped_ = format == "binary_big_endian";
    if (format != "ascii" && format != "binary_little_endian" && !is_swapped_)
      throw Error("the header names no known format");
    is_text_ = format == "ascii";
    for (const PointSet& layer : builder_.cloud.layers) layer_names_.push_back(layer.name);
  }

  void choose_fields(PlyElement& vertices) {
    const auto& names = CloudBuilder::names();
    for (PlyProperty& property : vertices.properties) {
      const auto known =
          std::ranges::find_if(names, [&](const auto& one) { return std::ranges::count(one, property.name) > 0; });
      if (known != names.end() && !property.count) {
        property.field = known - names.begin();
        builder_.has[*property.field] = true;
        if (property.field == CloudBuilder::red)
          builder_.brightest = property.type.kind == 'f' ? 1 : property.type.size == 2 ? 65535 : 255;
      } else if (property.name != "layer") {
        log_.warning({}, property.name, "the property '{}' is ignored", base::excerpt(property.name));
      }
    }
    if (!builder_.has[CloudBuilder::x] || !builder_.has[CloudBuilder::y] || !builder_.has[CloudBuilder::z])
      throw Error("a vertex needs x, y and z");
  }

  void read_element(const PlyElement& element) {
    const bool is_vertex = element.name == "vertex";
    for (std::uint64_t i = 0; i < element.count && !element.properties.empty(); ++i) {
      for (const PlyProperty& property : element.properties) {
        const double value = next(property.count.value_or(property.type));
        for (std::uint64_t k = 0; property.count && static_cast<double>(k) < value; ++k) next(property.type);
        if (property.field) builder_.row[*property.field] = value;
        if (!is_vertex || property.name != "layer") continue;
        const bool is_named = value >= 0 && value < static_cast<double>(layer_names_.size());
        builder_.start_layer(is_named ? layer_names_[static_cast<std::size_t>(value)] : fmt::format("{}", value));
      }
      if (is_vertex) builder_.add();
    }
  }

  double next(PlyType type) {
    while (is_text_ && at_ < bytes_.size() && base::is_space(bytes_[at_])) ++at_;
    start_ = at_;
    if (bytes_.size() - at_ < (is_text_ ? 1 : type.size)) throw Error("the file ends before the last of its points");
    if (is_text_) {
      while (at_ < bytes_.size() && !base::is_space(bytes_[at_])) ++at_;
      const std::string_view word = bytes_.substr(start_, at_ - start_);
      if (const auto number = base::parse_double(word)) return *number;
      throw Error(fmt::format("'{}' is no number", base::excerpt(word)));
    }
    std::uint64_t bits = 0;
    std::memcpy(&bits, bytes_.data() + at_, type.size);
    at_ += type.size;
    const std::size_t unused = 64 - 8 * type.size;
    if (is_swapped_) bits = __builtin_bswap64(bits) >> unused;
    if (type.kind == 'f')
      return type.size == 8 ? std::bit_cast<double>(bits) : std::bit_cast<float>(static_cast<std::uint32_t>(bits));
    return type.kind == 'u' ? static_cast<double>(bits)
                            : static_cast<double>(static_cast<std::int64_t>(bits << unused) >> unused);
  }

  std::string_view bytes_;
  base::Log& log_;
  /// The start of what is being read, and its end.
  std::size_t start_ = 0, at_ = 0;
  bool is_text_ = true;
  bool is_swapped_ = false;
  std::vector<PlyElement> elements_;
  std::vector<std::string> layer_names_;
  CloudBuilder builder_;
};

}  // namespace

PointCloud read_ply(std::string_view bytes, base::Log& log) { return PlyReader(bytes, log).read(); }

}  // namespace stepgraph::toolbox::detail
