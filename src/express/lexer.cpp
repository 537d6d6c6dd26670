#include "express/lexer.hpp"

#include <array>

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace stepgraph::express {

Lexer::Lexer(std::string_view text, const std::string& path)
    : text_(base::without_byte_order_mark(text)), path_(&path) {}

base::Position Lexer::position() const { return {line_, static_cast<std::uint32_t>(offset_ - line_start_ + 1)}; }

void Lexer::fail(base::Position at, const std::string& message) const {
  throw Error({*path_, at.line, at.column}, message);
}

void Lexer::step() {
  const char c = text_[offset_++];
  if (c == '\n' || (c == '\r' && peek() != '\n')) {
    ++line_;
    line_start_ = offset_;
  }
}

void Lexer::skip_while(bool (*matches)(char)) {
  while (matches(peek())) ++offset_;
}

void Lexer::skip_embedded_remark() {
  const base::Position start = position();
  int depth = 0;
  do {
    if (offset_ >= text_.size()) fail(start, "this remark is never closed by '*)'");
    const int change = peek() == '(' && peek(1) == '*' ? 1 : peek() == '*' && peek(1) == ')' ? -1 : 0;
    depth += change;
    if (change != 0) ++offset_;
    step();
  } while (depth > 0);
}

void Lexer::skip_blanks() {
  // Text pasted from a document has no-break spaces, and DOS editors end a file with Ctrl-Z.
  while (true) {
    const char c = peek();
    if (base::is_space(c) || c == '\xA0' || c == '\x1A' || (c == '\xC2' && peek(1) == '\xA0')) {
      step();
    } else if (c == '-' && peek(1) == '-') {
      skip_while([](char d) { return d != '\n' && d != '\r' && d != '\0'; });
    } else if (c == '(' && peek(1) == '*') {
      skip_embedded_remark();
    } else {
      return;
    }
  }
}

TokenKind Lexer::scan_number() {
  TokenKind kind = TokenKind::integer;
  skip_while(base::is_digit);
  if (peek() == '.') {
    kind = TokenKind::real;
    ++offset_;
    skip_while(base::is_digit);
  }
  const std::size_t sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
  if (base::to_lower(peek()) == 'e' && base::is_digit(peek(1 + sign))) {
    kind = TokenKind::real;
    offset_ += 1 + sign;
    skip_while(base::is_digit);
  }
  return kind;
}

void Lexer::scan_quoted(char quote) {
  const base::Position start = position();
  do {
    ++offset_;
    while (peek() != quote) {
      if (offset_ >= text_.size()) fail(start, "this string is never closed");
      step();
    }
    ++offset_;
  } while (quote == '\'' && peek() == quote);
}

void Lexer::scan_symbol() {
  static constexpr std::array<std::string_view, 9> long_symbols{
      ":<>:", ":=:", ":=", "<=", ">=", "<>", "<*", "**", "||"};
  const char c = peek();
  if (std::string_view(":<>*|").find(c) != std::string_view::npos) {
    for (const std::string_view symbol : long_symbols) {
      if (text_.substr(offset_).starts_with(symbol)) {
        offset_ += symbol.size();
        return;
      }
    }
  } else if (std::string_view("()[]{},;.=+-/\\?").find(c) == std::string_view::npos) {
    std::size_t end = offset_;
    base::next_utf8(text_, end);
    fail(position(), fmt::format("'{}' has no meaning in EXPRESS", text_.substr(offset_, end - offset_)));
  }
  ++offset_;
}

TokenKind Lexer::scan() {
  if (offset_ >= text_.size()) return TokenKind::end;
  const char c = peek();
  if (base::is_letter(c)) {
    skip_while(base::is_word);
    return TokenKind::word;
  }
  if (base::is_digit(c)) return scan_number();
  if (c == '\'' || c == '"') {
    scan_quoted(c);
    return c == '\'' ? TokenKind::string : TokenKind::encoded_string;
  }
  if (c == '%' && (peek(1) == '0' || peek(1) == '1')) {
    ++offset_;
    skip_while([](char d) { return d == '0' || d == '1'; });
    return TokenKind::binary;
  }
  scan_symbol();
  return TokenKind::symbol;
}

Token Lexer::next() {
  skip_blanks();
  const base::Position at = position();
  const std::size_t start = offset_;
  const TokenKind kind = scan();
  return {kind, text_.substr(start, offset_ - start), at};
}

}  // namespace stepgraph::express
