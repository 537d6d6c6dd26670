#include <algorithm>
#include <cmath>

#include "base/csv.hpp"
#include "base/encoding.hpp"
#include "base/numbers.hpp"
#include "base/text.hpp"
#include "toolbox/points/point_files.hpp"
#include "toolbox/core/units.hpp"

namespace stepgraph::toolbox::detail {
namespace {

using Field = CloudBuilder::Field;

PointCloud read_point_table(std::string_view text, base::Log& log) {
  base::Table table = base::read_csv(text, "", {"x"}, log);
  std::vector<base::Table::Column> columns = CloudBuilder::names();
  columns.insert(columns.end(), {{"layer", "set", "group"}, {"unit"}});
  table.expect(columns, log);
  table.require({"x", "y", "z"});
  CloudBuilder builder;
  std::array<std::size_t, Field::fields> places{};
  for (std::size_t i = 0; i < places.size(); ++i) {
    const auto place = table.column(columns[i].front());
    builder.has[i] = place.has_value();
    places[i] = place.value_or(0);
  }
  const auto layer = table.column("layer");
  const auto unit = table.column("unit");
  table.for_each([&](const base::Table::Row& row) {
    if (layer) builder.start_layer(row.cells[*layer]);
    for (std::size_t i = 0; i < places.size(); ++i) {
      const auto number = builder.has[i] ? table.number(row, places[i]) : base::Table::Number();
      if (!number) throw Error(fmt::format("{} is missing", columns[i].front()));
      builder.row[i] = number->value;
      const std::string& own = number->unit.empty() && unit ? row.cells[*unit] : number->unit;
      if (i > Field::z || own.empty() || own == builder.cloud.unit) continue;
      if (builder.cloud.unit.empty()) builder.cloud.unit = own;
      builder.row[i] *= length_factor(own) / length_factor(builder.cloud.unit);
    }
    builder.add();
  });
  return builder.finish();
}

/// Lines of numbers without headings. What follows x, y and z is told by how many there are.
class XyzReader {
 public:
  PointCloud read(std::string_view text, base::Log& log) {
    std::uint32_t line = 0;
    for (std::size_t start = 0, end = 0; start < text.size();
         start = end + (text.substr(end).starts_with("\r\n") ? 2 : 1)) {
      for (end = start; end < text.size() && text[end] != '\n' && text[end] != '\r';) ++end;
      ++line;
      try {
        take(base::trim(text.substr(start, end - start)), {line, 1}, log);
      } catch (const Error& error) {
        throw Error(log.locate({line, 1}), error.diagnostic().message);
      }
    }
    return builder_.finish();
  }

 private:
  void take(std::string_view line, base::Position at, base::Log& log) {
    if (line.empty() || line.starts_with("```")) return;
    if (line.starts_with('#') || line.starts_with("//"))
      return builder_.take_remark(line.substr(line[0] == '#' ? 1 : 2));
    // Until the first point, commas part numbers unless something else does.
    if (fields_.empty())
      has_decimal_commas_ = line.find(',') != line.npos && line.find('.') == line.npos &&
                            line.find(", ") == line.npos && line.find_first_of(" \t;") != line.npos;
    const std::string_view bad = split(line);
    if (fields_.empty() && (!bad.empty() || numbers_.size() < 3)) {
      if (numbers_.size() > 1)
        throw Error(bad.empty() ? "a point needs x, y and z" : fmt::format("'{}' is no number", base::excerpt(bad)));
      if (!bad.empty()) log.note(at, "", "this line is taken for a title");
      return;
    }
    if (!bad.empty()) throw Error(fmt::format("'{}' is no number", base::excerpt(bad)));
    if (fields_.empty()) choose_fields(at, log);
    if (numbers_.size() != width_)
      throw Error(fmt::format("this line has {}, and the first point has {}", base::counted(numbers_.size(), "number"),
                              width_));
    for (std::size_t i = 0; i < fields_.size(); ++i) builder_.row[fields_[i]] = numbers_[i];
    builder_.add();
  }

  // Returns the first word that is no number.
  std::string_view split(std::string_view line) {
    numbers_.clear();
    const auto parts = [&](char c) { return base::is_space(c) || c == ';' || (c == ',' && !has_decimal_commas_); };
    for (std::size_t i = 0; i < line.size(); ++i) {
      const std::size_t start = i;
      while (i < line.size() && !parts(line[i])) ++i;
      if (i == start) continue;
      const std::string_view word = line.substr(start, i - start);
      auto number = base::parse_double(word);
      if (!number)
        number = base::parse_double(
            base::replace_all(base::replace_all(base::replace_all(word, ",", "."), "\"", ""), "\u2212", "-"));
      if (!number) return word;
      numbers_.push_back(*number);
    }
    // A first point of whole numbers says nothing about commas.
    if (!has_decimal_commas_ && numbers_.size() > width_ && width_ > 0 && line.find('.') == line.npos &&
        line.find_first_of(" \t;") != line.npos) {
      has_decimal_commas_ = true;
      return split(line);
    }
    return {};
  }

  void choose_fields(base::Position at, base::Log& log) {
    width_ = numbers_.size();
    fields_ = {Field::x, Field::y, Field::z};
    if (width_ == 4 || width_ == 7 || width_ == 10) fields_.push_back(Field::intensity);
    while (width_ - fields_.size() >= 3 && (width_ - fields_.size()) % 3 == 0 && width_ <= 10) {
      const std::size_t i = fields_.size();
      constexpr double rounding = 0.02;
      const bool is_normal = std::ranges::count(fields_, Field::red) > 0 ||
                             (std::ranges::count(fields_, Field::nx) == 0 &&
                              std::abs(std::hypot(numbers_[i], numbers_[i + 1], numbers_[i + 2]) - 1) < rounding);
      for (int k = 0; k < 3; ++k) fields_.push_back(static_cast<Field>((is_normal ? Field::nx : Field::red) + k));
    }
    if (width_ > fields_.size())
      log.warning(at, "", "the {} after x, y and z are ignored; as CSV with headings they can be named",
                  base::counted(width_ - fields_.size(), "number"));
    for (const Field field : fields_) builder_.has[field] = true;
  }

  CloudBuilder builder_;
  std::vector<double> numbers_;
  std::vector<Field> fields_;
  std::size_t width_ = 0;
  bool has_decimal_commas_ = false;
};

bool has_heading_x(std::string_view text) {
  constexpr std::size_t longest_title = 4096;
  const std::string start = base::replace_all(text.substr(0, longest_title), "\r", "\n");
  for (const std::string_view line : base::split(start, '\n')) {
    for (const char separator : {',', ';', '\t', '|'}) {
      const auto cells = base::split(line, separator);
      if (cells.size() > 2 && std::ranges::any_of(cells, [](std::string_view cell) {
            return base::Table::heading_of(base::replace_all(cell, "\"", "")) == "x";
          }))
        return true;
    }
  }
  return false;
}

}  // namespace

const std::vector<std::vector<std::string_view>>& CloudBuilder::names() {
  static const std::vector<std::vector<std::string_view>> all{{"x"},
                                                              {"y"},
                                                              {"z"},
                                                              {"nx", "normal_x", "i"},
                                                              {"ny", "normal_y", "j"},
                                                              {"nz", "normal_z", "k"},
                                                              {"red", "r", "diffuse_red"},
                                                              {"green", "g", "diffuse_green"},
                                                              {"blue", "b", "diffuse_blue"},
                                                              {"intensity", "scalar_intensity"}};
  return all;
}

void CloudBuilder::start_layer(const std::string& name) {
  if (!cloud.layers.empty() && cloud.layers[current_].name == name) return;
  current_ = layers_.try_emplace(name, cloud.layers.size()).first->second;
  if (current_ == cloud.layers.size()) cloud.layers.push_back({name});
}

void CloudBuilder::take_remark(std::string_view remark) {
  remark = base::trim(remark);
  if (remark.starts_with("layer ")) start_layer(base::as_utf8(base::trim(remark.substr(6))));
  if (const auto unit = remark.starts_with("unit ") ? unit_named(base::trim(remark.substr(5))) : std::nullopt;
      unit && unit->name() == "mm")
    cloud.unit = base::trim(remark.substr(5));
}

void CloudBuilder::add() {
  if (!std::ranges::all_of(row, [](double one) { return std::isfinite(one); })) throw Error("a number is not finite");
  if (std::min({row[red], row[green], row[blue]}) < 0 || std::max({row[red], row[green], row[blue]}) > 65535)
    throw Error("a colour is out of range");
  if (cloud.layers.empty()) start_layer("");
  PointSet& layer = cloud.layers[current_];
  layer.points.push_back({row[x], row[y], row[z]});
  if (has[nx] || has[ny] || has[nz]) layer.normals.push_back({row[nx], row[ny], row[nz]});
  if (has[red] || has[green] || has[blue]) layer.colours.push_back({row[red], row[green], row[blue]});
  if (has[intensity]) layer.intensities.push_back(row[intensity]);
}

PointCloud CloudBuilder::finish() {
  std::erase_if(cloud.layers, [](const PointSet& layer) { return layer.points.empty(); });
  double most = 0;
  for (const PointSet& layer : cloud.layers) {
    for (const Colour& one : layer.colours) most = std::max({most, one.red, one.green, one.blue});
  }
  const double full = brightest != 0 && most <= brightest ? brightest : most <= 1 ? 1 : most <= 255 ? 255 : 65535;
  for (PointSet& layer : cloud.layers) {
    for (Colour& one : layer.colours) one = {one.red / full, one.green / full, one.blue / full};
  }
  return std::move(cloud);
}

PointCloud read_point_file(std::string_view bytes, const std::string& encoding, base::Log& log) {
  PointCloud cloud;
  if (const std::string_view start = base::without_byte_order_mark(bytes); start.starts_with("ply")) {
    cloud = read_ply(start, log);
  } else if (const std::string text = base::decoded_text(bytes, encoding, log); text.starts_with("ply")) {
    cloud = read_ply(text, log);
  } else {
    cloud = has_heading_x(text) ? read_point_table(text, log) : XyzReader().read(text, log);
  }
  if (cloud.layers.empty()) throw Error(log.locate({}), "this holds no points as XYZ, CSV or PLY");
  return cloud;
}

}  // namespace stepgraph::toolbox::detail
