#include "exchange/fast_parser.hpp"

#include <fast_float/fast_float.h>

#include <bit>
#include <cmath>

#include "base/limits.hpp"
#include "exchange/strings.hpp"

namespace stepgraph::exchange {
namespace {

using model::Value;

const char* skip_space(const char* p) {
  while (*p == ' ' || *p == '\n' || *p == '\r' || *p == '\t') ++p;
  return p;
}

// The number that up to eight bytes spell, or false if they are not all digits.
bool read_digits(const char* p, std::size_t count, std::uint64_t& number) {
  std::uint64_t word = 0;
  std::memcpy(&word, p, sizeof word);
  word = (word ^ 0x3030303030303030) << (64 - 8 * count);
  if (((word + 0x0606060606060606) | word) & 0xF0F0F0F0F0F0F0F0) return false;
  word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FF;
  word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFF;
  number = (word * 10000 + (word >> 32)) & 0xFFFFFFFF;
  return true;
}

bool read_unsigned(const char* p, const char* end, std::uint64_t& number) {
  const auto count = static_cast<std::size_t>(end - p);
  if (count - 1 < 8) return read_digits(p, count, number);
  std::uint64_t low = 0;
  if (count - 1 >= 16 || !read_digits(p, count - 8, number) || !read_digits(end - 8, 8, low)) return false;
  number = number * 100'000'000 + low;
  return true;
}

}  // namespace

void FastParser::start(const char* begin, const char* end) {
  begin_ = begin;
  end_ = end;
  const std::size_t blocks = static_cast<std::size_t>(end - begin) / scan_block + 1;
  // Two more words, all marked, end every search.
  for (auto* marks : {&token_ends_, &string_stops_}) {
    marks->resize(blocks + 2);
    marks->back() = (*marks)[blocks] = ~std::uint64_t{0};
  }
  scan_(begin, blocks, token_ends_.data(), string_stops_.data());
}

inline const char* FastParser::next_marked(const std::vector<std::uint64_t>& marks, const char* p) const {
  // An unaligned word at the byte that holds p's bit has at least 57 bits that count.
  for (;; p += 56) {
    const auto offset = static_cast<std::size_t>(p - begin_);
    std::uint64_t word = 0;
    std::memcpy(&word, reinterpret_cast<const char*>(marks.data()) + offset / 8, sizeof word);
    word >>= offset % 8;
    if (word != 0) return p + std::countr_zero(word);
  }
}

const char* FastParser::parse_instances(const char* place, Lines& lines, Harvest& harvest) {
  harvest_ = &harvest;
  for (place = skip_space(place); place < end_ && *place == '#';) {
    const std::size_t raw_strings = harvest.raw_strings.size();
    lines.at(place);
    lines_ = lines;
    const char* after = parse_entity_instance(place);
    if (after == nullptr) {
      harvest.raw_strings.resize(raw_strings);
      break;
    }
    place = skip_space(after);
  }
  return place;
}

inline const char* FastParser::parse_name(const char* p, std::uint64_t& id) const {
  const char* end = next_marked(token_ends_, p + 1);
  return read_unsigned(p + 1, end, id) ? end : nullptr;
}

const char* FastParser::parse_entity_instance(const char* p) {
  const base::Position at = lines_.at(p);
  std::uint64_t id = 0;
  p = parse_name(p, id);
  if (p == nullptr || *(p = skip_space(p)) != '=') return nullptr;
  p = skip_space(p + 1);

  std::vector<model::Part>& parts = workspace_.parts;
  workspace_.stack.clear();
  parts.clear();
  const bool complex = *p == '(';
  if (complex) p = skip_space(p + 1);
  do {
    p = parse_record(p);
    if (p == nullptr) return nullptr;
    if (parts.size() > 1 && !precedes(parts[parts.size() - 2].name->name, parts.back().name->name)) return nullptr;
    p = skip_space(p);
  } while (complex && *p != ')');
  if (complex) p = skip_space(p + 1);
  if (*p != ';' || p >= end_) return nullptr;
  harvest_->instances.push_back(workspace_.close_instance(id, complex, at));
  return p + 1;
}

const char* FastParser::parse_record(const char* p) {
  if (p >= end_) return nullptr;
  const char* end = next_marked(token_ends_, p);
  const model::Symbol* name = workspace_.keyword({p, end});
  const std::size_t first = workspace_.stack.size();
  if (name == nullptr || *(p = skip_space(end)) != '(') return nullptr;
  p = parse_parameter_list(p, 0);
  workspace_.parts.push_back({name, static_cast<std::uint32_t>(workspace_.stack.size() - first)});
  return p;
}

const char* FastParser::parse_parameter_list(const char* p, int depth) {
  if (depth >= base::limits::nesting) return nullptr;
  p = skip_space(p + 1);
  if (*p == ')') return p + 1;
  while (p < end_) {
    p = parse_parameter(p, depth);
    if (p == nullptr) break;
    if (*p != ',') {
      p = skip_space(p);
      if (*p != ',') return *p == ')' ? p + 1 : nullptr;
    }
    p = skip_space(p + 1);
  }
  return nullptr;
}

inline const char* FastParser::parse_parameter(const char* p, int depth) {
  std::vector<Value>& stack = workspace_.stack;
  switch (*p) {
    case '#': {
      std::uint64_t id = 0;
      p = parse_name(p, id);
      stack.push_back(Value::reference(id, workspace_.arena));
      return p;
    }
    case '\'': return parse_string(p + 1);
    case '(': {
      const std::size_t first = stack.size();
      p = parse_parameter_list(p, depth + 1);
      const Value list = workspace_.close_list(first);
      stack.push_back(list);
      return p;
    }
    case '.': {
      const char* end = next_marked(token_ends_, p);
      const model::Symbol* item = end - p > 2 && end[-1] == '.' ? workspace_.keyword({p + 1, end - 1}) : nullptr;
      if (item == nullptr) return nullptr;
      stack.push_back(Value::enumeration(*item));
      return end;
    }
    case '$': stack.emplace_back(); return p + 1;
    case '*': stack.push_back(Value::derived()); return p + 1;
    default: return base::is_upper(*p) ? parse_typed_parameter(p, depth) : parse_number(p);
  }
}

const char* FastParser::parse_typed_parameter(const char* p, int depth) {
  const char* end = next_marked(token_ends_, p);
  const model::Symbol* type = workspace_.keyword({p, end});
  const std::size_t first = workspace_.stack.size();
  if (type == nullptr || *(p = skip_space(end)) != '(') return nullptr;
  p = parse_parameter_list(p, depth + 1);
  if (p == nullptr || workspace_.stack.size() != first + 1) return nullptr;
  workspace_.stack.back() = Value::typed(*type, workspace_.stack.back(), workspace_.arena);
  return p;
}

const char* FastParser::parse_number(const char* p) {
  const char* end = next_marked(token_ends_, p);
  const bool negative = *p == '-';
  const char* digits = p + (negative || *p == '+' ? 1 : 0);
  const char* point = digits;
  while (base::is_digit(*point)) ++point;
  if (point == digits) return nullptr;

  if (*point != '.') {
    std::uint64_t magnitude = 0;
    if (!read_unsigned(digits, end, magnitude)) return nullptr;
    const auto number = static_cast<std::int64_t>(magnitude);
    workspace_.stack.push_back(Value::integer(negative ? -number : number, workspace_.arena));
    return end;
  }
  double number = 0;
  if (fast_float::from_chars(digits, end, number).ptr != end) return nullptr;
  if (std::isinf(number) || (number == 0 && *digits != '0')) return nullptr;
  workspace_.stack.push_back(Value::real(negative ? -number : number));
  return end;
}

const char* FastParser::parse_string(const char* p) {
  const char* stop = next_marked(string_stops_, p);
  if (stop[0] == '\'' && stop[1] != '\'') {
    workspace_.stack.push_back(workspace_.string({p, stop}));
    return stop + 1;
  }
  stop = find_string_end(p, end_);
  if (stop == nullptr) return nullptr;
  workspace_.stack.push_back(workspace_.raw_string({p, stop}, lines_.at(p - 1), *harvest_));
  return stop + 1;
}

}  // namespace stepgraph::exchange
