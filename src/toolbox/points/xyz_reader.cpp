// Lines of numbers without headings. What follows x, y and z is told by how many numbers the first point has.

#include <cmath>

#include "base/numbers.hpp"
#include "base/text.hpp"
#include "toolbox/points/cloud_builder.hpp"

namespace stepgraph::toolbox::detail {
namespace {

bool has_any_of(std::string_view line, std::string_view characters) {
  return line.find_first_of(characters) != std::string_view::npos;
}

// Commas can be decimal marks only where no number has a point, and something else parts the numbers.
bool may_have_decimal_commas(std::string_view line) { return !has_any_of(line, ".") && has_any_of(line, " \t;"); }

// A spreadsheet may have written decimal commas, quotes, or a typographic minus.
std::optional<double> parse_spreadsheet_number(std::string_view word) {
  std::string plain = base::replace_all(word, ",", ".");
  plain = base::replace_all(plain, "\"", "");
  plain = base::replace_all(plain, "\u2212", "-");
  return base::parse_double(plain);
}

class XyzReader {
 public:
  explicit XyzReader(base::Log& log) : log_(log) {}

  PointCloud read(std::string_view text) {
    try {
      while (!text.empty()) {
        ++place_.line;
        read_line(base::trim(take_line(text)));
      }
    } catch (const Error& error) {
      throw Error(error.kind(), log_.locate(place_), error.diagnostic().message);
    }
    return builder_.finish();
  }

 private:
  /// Removes the first line from the text, and returns it without its end.
  static std::string_view take_line(std::string_view& text) {
    std::size_t length = 0;
    while (length < text.size() && text[length] != '\n' && text[length] != '\r') ++length;
    const std::string_view line = text.substr(0, length);
    text.remove_prefix(length);
    if (text.starts_with('\r')) text.remove_prefix(1);
    if (text.starts_with('\n')) text.remove_prefix(1);
    return line;
  }

  [[noreturn]] static void refuse(const std::string& message) { throw Error(Error::Kind::input, message); }
  [[noreturn]] static void refuse_word(std::string_view word) {
    refuse(fmt::format("'{}' is no number", base::excerpt(word)));
  }

  void read_line(std::string_view line) {
    // Points that were copied out of Markdown may still have their fence.
    if (line.empty() || line.starts_with("```")) return;
    if (line.starts_with('#'))
      builder_.take_remark(line.substr(1));
    else if (line.starts_with("//"))
      builder_.take_remark(line.substr(2));
    else if (fields_.empty())
      read_title_or_first_point(line);
    else
      read_later_point(line);
  }

  void read_title_or_first_point(std::string_view line) {
    has_decimal_commas_ =
        has_any_of(line, ",") && line.find(", ") == std::string_view::npos && may_have_decimal_commas(line);
    const std::string_view bad_word = read_numbers(line);
    // A single number is the count of points, which some formats start with.
    if (numbers_.size() <= 1) {
      if (!bad_word.empty()) log_.note(place_, "", "this line is taken for a title");
      return;
    }
    if (!bad_word.empty()) refuse_word(bad_word);
    if (numbers_.size() < 3) refuse("a point needs x, y and z");
    choose_fields();
    add_point();
  }

  void read_later_point(std::string_view line) {
    std::string_view bad_word = read_numbers(line);
    // A first point of whole numbers has said nothing about commas.
    if (bad_word.empty() && numbers_.size() > width_ && !has_decimal_commas_ && may_have_decimal_commas(line)) {
      has_decimal_commas_ = true;
      bad_word = read_numbers(line);
    }
    if (!bad_word.empty()) refuse_word(bad_word);
    if (numbers_.size() != width_)
      refuse(fmt::format("this line has {}, and the first point has {}", base::counted(numbers_.size(), "number"),
                         width_));
    add_point();
  }

  bool is_separator(char character) const {
    return base::is_space(character) || character == ';' || (character == ',' && !has_decimal_commas_);
  }

  /// Fills `numbers_` up to the first word that is no number, and returns that word if there is one.
  std::string_view read_numbers(std::string_view line) {
    numbers_.clear();
    for (std::size_t end = 0; end < line.size(); ++end) {
      const std::size_t start = end;
      while (end < line.size() && !is_separator(line[end])) ++end;
      if (end == start) continue;
      const std::string_view word = line.substr(start, end - start);
      std::optional<double> number = base::parse_double(word);
      if (!number) number = parse_spreadsheet_number(word);
      if (!number) return word;
      numbers_.push_back(*number);
    }
    return {};
  }

  void add_fields(std::initializer_list<CloudBuilder::Field> fields) {
    for (const CloudBuilder::Field field : fields) {
      fields_.push_back(field);
      builder_.has[field] = true;
    }
  }

  // A point has at most one normal and one colour, and three numbers are a normal if they have a length of one.
  bool is_normal_next() const {
    if (builder_.has[CloudBuilder::red]) return true;
    if (builder_.has[CloudBuilder::nx]) return false;
    const std::size_t next = fields_.size();
    constexpr double rounding = 0.02;
    return std::abs(std::hypot(numbers_[next], numbers_[next + 1], numbers_[next + 2]) - 1) < rounding;
  }

  // After x, y and z may come an intensity, and then a normal and a colour in either order.
  void choose_fields() {
    using enum CloudBuilder::Field;
    width_ = numbers_.size();
    add_fields({x, y, z});
    if (width_ > field_count || width_ % 3 == 2) {
      log_.warning(place_, "", "the {} after x, y and z are ignored; as CSV with headings they can be named",
                   base::counted(width_ - fields_.size(), "number"));
      return;
    }
    if (width_ % 3 == 1) add_fields({intensity});
    while (fields_.size() < width_) {
      if (is_normal_next())
        add_fields({nx, ny, nz});
      else
        add_fields({red, green, blue});
    }
  }

  void add_point() {
    for (std::size_t i = 0; i < fields_.size(); ++i) builder_.row[fields_[i]] = numbers_[i];
    builder_.add_row();
  }

  base::Log& log_;
  base::Position place_{.line = 0, .column = 1};
  CloudBuilder builder_;
  std::vector<double> numbers_;
  /// This says what each number of a line is. It is empty until the first point.
  std::vector<CloudBuilder::Field> fields_;
  /// Each point has this many numbers.
  std::size_t width_ = 0;
  bool has_decimal_commas_ = false;
};

}  // namespace

PointCloud read_xyz(std::string_view text, base::Log& log) { return XyzReader(log).read(text); }

}  // namespace stepgraph::toolbox::detail
