#include "exchange/strings.hpp"

#include <fmt/core.h>

#include "base/text.hpp"

namespace stepgraph::exchange {
namespace {

const char* past_breaks(const char* p, const char* end) {
  while (p < end && is_line_break(*p)) ++p;
  return p;
}

// Where `pattern` ends if it starts at `p`, or null. In it `?` is any character but an apostrophe or a backslash.
const char* match(const char* p, const char* end, std::string_view pattern) {
  for (const char wanted : pattern) {
    p = past_breaks(p, end);
    if (p == end || (wanted == '?' ? *p == '\'' || *p == '\\' : *p != wanted)) return nullptr;
    ++p;
  }
  return p;
}

// Whole directives are stepped over, so that the backslash that ends one never seems to start `\S\`.
const char* past_directive(const char* p, const char* end) {
  if (const char* after = match(p, end, "\\S\\")) return std::min(past_breaks(after, end) + 1, end);
  for (const std::string_view directive : {R"(\\)", R"(\X\)", R"(\X?\)", R"(\P?\)", R"(\N\)", R"(\F\)"}) {
    if (const char* after = match(p, end, directive)) return after;
  }
  return p + 1;
}

}  // namespace

const char* find_string_end(const char* p, const char* end) {
  while (p < end) {
    if (*p == '\\') {
      p = past_directive(p, end);
    } else if (*p != '\'') {
      ++p;
    } else if (const char* after = match(p, end, "''")) {
      p = after;
    } else {
      return p;
    }
  }
  return nullptr;
}

const char* find_careless_string_end(const char* p, const char* end) {
  for (; p < end && !is_line_break(*p); ++p) {
    // A new instance shows that the closing apostrophe is missing altogether.
    if (*p == ';' && p[-1] == ')' && p[1] == '#') return nullptr;
    if (*p != '\'') continue;
    const char* next = p + 1;
    while (next < end && base::is_space(*next)) ++next;
    if (*next == ',' || *next == ')') return p;
  }
  return nullptr;
}

void append_string(base::Buffer& out, std::string_view text) {
  out.append('\'');
  int open_digits = 0;  // Of the \X2\ or \X4\ run that is open, if any.
  for (std::size_t at = 0; at < text.size();) {
    const char32_t c = base::is_ascii(text[at]) ? static_cast<char32_t>(text[at++]) : base::next_utf8(text, at);
    const int digits = c >= ' ' && c <= '~' ? 0 : c <= 0xFFFF ? 4 : 8;
    if (digits != open_digits) {
      if (open_digits != 0) out.append("\\X0\\");
      if (digits != 0) out.append(digits == 4 ? "\\X2\\" : "\\X4\\");
      open_digits = digits;
    }
    if (digits != 0) {
      out.append(fmt::format("{:0{}X}", static_cast<std::uint32_t>(c), digits));
    } else {
      if (c == '\'' || c == '\\') out.append(static_cast<char>(c));
      out.append(static_cast<char>(c));
    }
  }
  out.append(open_digits != 0 ? "\\X0\\'" : "'");
}

}  // namespace stepgraph::exchange
