#include "exchange/record_text.hpp"

#include "base/limits.hpp"
#include "base/text.hpp"

namespace stepgraph::exchange {
namespace {

// A doubled apostrophe reads as two strings in a row, which comes to the same end.
std::size_t skip_string(std::string_view text, std::size_t at) {
  for (++at; at < text.size() && text[at] != '\''; ++at) {
    const std::string_view rest = text.substr(at);
    if (rest.starts_with("\\\\")) {
      ++at;
    } else if (rest.starts_with("\\S\\'") && !rest.starts_with("\\S\\''")) {
      at += 3;
    }
  }
  return std::min(at + 1, text.size());
}

class ValueFinder {
 public:
  ValueFinder(std::string_view text, std::size_t at) : text_(text), at_(at) {}

  bool find_record(std::vector<ValueText>& values) {
    if (peek() == '#') {
      skip_word();
      if (!accept('=')) return false;
    }
    if (!accept('(')) return find_part(values) && accept(';');
    while (!accept(')')) {
      if (!find_part(values)) return false;
    }
    return accept(';');
  }

 private:
  char peek() {
    at_ = skip_layout(text_, at_);
    return at_ < text_.size() ? text_[at_] : '\0';
  }

  bool accept(char wanted) {
    if (peek() != wanted) return false;
    ++at_;
    return true;
  }

  void skip_word() {
    constexpr std::string_view marks = "(),;='/";
    while (at_ < text_.size() && !base::is_space(text_[at_]) && marks.find(text_[at_]) == std::string_view::npos) ++at_;
  }

  bool find_part(std::vector<ValueText>& values) {
    peek();
    skip_word();
    return find_list(values, 0);
  }

  bool find_list(std::vector<ValueText>& members, int depth) {
    if (depth > base::limits::nesting || !accept('(')) return false;
    if (accept(')')) return true;
    do {
      if (!find_value(members.emplace_back(), depth)) return false;
    } while (accept(','));
    return accept(')');
  }

  bool find_value(ValueText& value, int depth) {
    const char first = peek();
    value.span.begin = at_;
    if (first == '\'') {
      while (at_ < text_.size() && text_[at_] == '\'') at_ = skip_string(text_, at_);
    } else {
      skip_word();
    }
    value.span.end = at_;
    if (first != '\'' && peek() == '(') {
      if (!find_list(value.members, depth + 1)) return false;
      value.span.end = at_;
    }
    return value.span.end > value.span.begin;
  }

  std::string_view text_;
  std::size_t at_;
};

}  // namespace

std::size_t skip_layout(std::string_view text, std::size_t at) {
  while (at < text.size()) {
    if (base::is_space(text[at])) {
      ++at;
    } else if (text.substr(at).starts_with("/*")) {
      const std::size_t close = text.find("*/", at + 2);
      at = close == std::string_view::npos ? text.size() : close + 2;
    } else {
      break;
    }
  }
  return at;
}

std::optional<std::size_t> end_of_statement(std::string_view text, std::size_t at) {
  for (at = skip_layout(text, at); at < text.size(); at = skip_layout(text, at)) {
    if (text[at] == ';') return at + 1;
    at = text[at] == '\'' ? skip_string(text, at) : at + 1;
  }
  return std::nullopt;
}

std::optional<std::vector<ValueText>> values_in_record(std::string_view text, Span record) {
  std::vector<ValueText> values;
  if (!ValueFinder(text.substr(0, record.end), record.begin).find_record(values)) return std::nullopt;
  return values;
}

}  // namespace stepgraph::exchange
