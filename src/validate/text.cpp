// LIKE and FORMAT (ISO 10303-11, 12.2.5 and 15.9).

#include <algorithm>
#include <cmath>

#include "base/numbers.hpp"
#include "validate/operators.hpp"

namespace stepgraph::validate {
namespace {

std::u32string characters_of(std::string_view text) {
  std::u32string characters;
  for (std::size_t offset = 0; offset < text.size();) characters += base::next_utf8(text, offset);
  return characters;
}

bool matches(char32_t wanted, char32_t found) {
  const char ascii = found < 0x80 ? static_cast<char>(found) : '\0';
  switch (wanted) {
    case '?': return true;
    case '@': return base::is_letter(ascii);
    case '^': return base::is_upper(ascii);
    case '#': return base::is_digit(ascii);
    default: return wanted == found;
  }
}

// `+7I`, `08.2F`, `10.3E`: a sign, a width, decimals and a type.
std::optional<std::string> symbolic(double number, std::string_view format) {
  const char type = format.back();
  if (type != 'I' && type != 'F' && type != 'E') return std::nullopt;
  format.remove_suffix(1);
  const bool has_plus = format.starts_with('+');
  if (has_plus || format.starts_with('-')) format.remove_prefix(1);
  const std::size_t dot = std::min(format.find('.'), format.size());
  const auto width = dot == 0 ? 0 : base::parse_integer(format.substr(0, dot));
  const auto decimals = dot == format.size() ? (type == 'I' ? 0 : 2) : base::parse_integer(format.substr(dot + 1));
  constexpr std::int64_t widest = 1000;
  if (!width || !decimals || std::min(*width, *decimals) < 0 || std::max(*width, *decimals) > widest)
    return std::nullopt;

  const std::string digits = type == 'E'   ? fmt::format("{:.{}E}", std::abs(number), *decimals)
                             : type == 'F' ? fmt::format("{:.{}f}", std::abs(number), *decimals)
                                           : fmt::format("{:.0f}", std::round(std::abs(number)));
  const std::string sign = number < 0 ? "-" : has_plus ? "+" : "";
  if (!format.starts_with('0')) return fmt::format("{:>{}}", sign + digits, *width);
  return fmt::format("{:1}{:0>{}}", sign, digits, std::max<std::int64_t>(*width - 1, 1));
}

// `###,###.##`. Of a comma and a point, the later one marks the decimals.
std::string pictured(double number, std::string_view picture) {
  const bool has_both = picture.find(',') != picture.npos && picture.find('.') != picture.npos;
  const std::size_t mark = std::min(has_both ? picture.find_last_of(",.") : picture.find('.'), picture.size());
  std::string digits = fmt::format("{:.{}f}", std::abs(number), std::ranges::count(picture.substr(mark), '#'));
  std::erase(digits, '.');
  std::string text(picture);
  for (std::size_t i = text.size(); i-- > 0;) {
    char& c = text[i];
    if (c == '#' && !digits.empty()) {
      c = digits.back();
      digits.pop_back();
    } else if (c == '+' || c == '-') {
      c = number < 0 ? '-' : c == '+' ? '+' : ' ';
    } else if (c == '#' || ((c == ',' || c == '.') && digits.empty()) || ((c == '(' || c == ')') && number >= 0)) {
      c = ' ';
    }
  }
  return text.insert(std::min(picture.find('#'), text.size()), digits);
}

}  // namespace

std::size_t character_count(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; }));
}

// Keeps every length of the text that the pattern so far can match, so no pattern takes more than quadratic time.
bool is_like(Runtime& runtime, std::string_view text, std::string_view pattern) {
  const std::u32string target = characters_of(text);
  const std::u32string wanted = characters_of(pattern);
  const std::size_t size = target.size();
  runtime.charge(size * wanted.size() / 16);
  std::vector<bool> reached(size + 1);
  reached[0] = true;
  for (std::size_t p = 0; p < wanted.size(); ++p) {
    const bool is_negated = wanted[p] == '!' && p + 1 < wanted.size();
    p += is_negated ? 1 : 0;
    const bool is_literal = wanted[p] == '\\' && p + 1 < wanted.size();
    p += is_literal ? 1 : 0;
    const char32_t special = is_literal || is_negated ? 0 : wanted[p];
    std::vector<bool> next(size + 1);
    for (std::size_t at = 0; at <= size; ++at) {
      if (special == '*') {
        next[at] = reached[at] || (at > 0 && next[at - 1]);
      } else if (reached[at] && (special == '&' || special == '$')) {
        next[special == '&' ? size : std::min(target.find(' ', at), size)] = true;
      } else if (reached[at] && at < size) {
        next[at + 1] = (is_literal ? wanted[p] == target[at] : matches(wanted[p], target[at])) != is_negated;
      }
    }
    reached = std::move(next);
  }
  return reached[size];
}

std::string formatted(const Datum& number, std::string_view format) {
  if (format.empty()) format = number.is(Kind::integer) ? "7I" : "10E";
  if (format.find('#') != format.npos) return pictured(number.real(), format);
  if (auto text = symbolic(number.real(), format)) return std::move(*text);
  throw Failure(fmt::format("'{}' is no format", base::excerpt(format)));
}

}  // namespace stepgraph::validate
