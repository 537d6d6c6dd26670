#include "sparql/lexer.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace stepgraph::sparql {
namespace {

constexpr char32_t end_of_text = 0x110000;

bool is_one_of(char32_t c, std::string_view set) {
  return c < 0x80 && set.find(static_cast<char>(c)) != std::string_view::npos;
}
bool is_digit(char32_t c) { return c >= '0' && c <= '9'; }
bool is_ascii_letter(char32_t c) { return c < 0x80 && base::is_letter(static_cast<char>(c)); }
bool is_hex(char32_t c) { return c < 0x80 && base::hex_value(static_cast<char>(c)) >= 0; }

// PN_CHARS_BASE
bool is_name_start(char32_t c) {
  static constexpr std::array<std::pair<char32_t, char32_t>, 12> ranges{{{0xC0, 0xD6},
                                                                         {0xD8, 0xF6},
                                                                         {0xF8, 0x2FF},
                                                                         {0x370, 0x37D},
                                                                         {0x37F, 0x1FFF},
                                                                         {0x200C, 0x200D},
                                                                         {0x2070, 0x218F},
                                                                         {0x2C00, 0x2FEF},
                                                                         {0x3001, 0xD7FF},
                                                                         {0xF900, 0xFDCF},
                                                                         {0xFDF0, 0xFFFD},
                                                                         {0x10000, 0xEFFFF}}};
  return c < 0x80
             ? is_ascii_letter(c)
             : std::ranges::any_of(ranges, [&](const auto& range) { return c >= range.first && c <= range.second; });
}

bool starts_variable(char32_t c) { return is_name_start(c) || c == '_' || is_digit(c); }
bool continues_variable(char32_t c) {
  return starts_variable(c) || c == 0xB7 || (c >= 0x300 && c <= 0x36F) || c == 0x203F || c == 0x2040;
}

}  // namespace

Lexer::Lexer(std::string_view text, std::string name)
    : text_(base::without_byte_order_mark(text)), name_(std::move(name)) {}

void Lexer::fail(base::Position at, const std::string& message, Error::Kind kind) const {
  throw Error(kind, {name_, at.line, at.column}, message);
}

base::Position Lexer::position() {
  for (; counted_ < offset_; ++counted_) {
    const bool ends_line =
        text_[counted_] == '\n' || (text_[counted_] == '\r' && !text_.substr(counted_).starts_with("\r\n"));
    place_ = ends_line ? base::Position{place_.line + 1, 1} : base::Position{place_.line, place_.column + 1};
  }
  return place_;
}

Lexer::Character Lexer::at(std::size_t offset) const {
  if (offset >= text_.size()) return {end_of_text, offset};
  const std::string_view rest = text_.substr(offset);
  const std::size_t digits = rest.starts_with("\\u") ? 4 : rest.starts_with("\\U") ? 8 : 0;
  std::uint32_t code = 0;
  if (digits != 0 && rest.size() >= 2 + digits &&
      std::from_chars(&rest[2], &rest[2] + digits, code, 16).ptr == &rest[2] + digits) {
    if (!base::is_code_point(code))
      fail(base::position_in(text_, offset), fmt::format("{} is not a character", rest.substr(0, 2 + digits)));
    return {code, offset + 2 + digits};
  }
  const std::size_t start = offset;
  code = base::next_utf8(text_, offset);
  if (code == base::not_utf8) fail(base::position_in(text_, start), "the query is not in UTF-8");
  return {code, offset};
}

void Lexer::take(std::string& text) {
  const Character next = at(offset_);
  base::append_utf8(text, next.code);
  offset_ = next.end;
}

bool Lexer::accept(std::string_view symbol) {
  return text_.substr(offset_).starts_with(symbol) && (offset_ += symbol.size(), true);
}

void Lexer::skip_blanks() {
  // Text pasted from a web page or a document has no-break spaces.
  while (is_one_of(peek(), " \t\r\n\x1A#") || peek() == 0xA0) {
    offset_ = peek() == '#' ? std::min(text_.find_first_of("\r\n", offset_), text_.size()) : at(offset_).end;
  }
}

bool Lexer::scan_iri(Token& token) {
  const std::size_t start = offset_++;
  while (peek() > ' ' && peek() != end_of_text && !is_one_of(peek(), "<>\"{}|^`\\")) take(token.text);
  if (accept(">")) return true;
  offset_ = start;
  token.text.clear();
  return false;
}

void Lexer::scan_string(Token& token) {
  const std::string triple(3, text_[offset_]);
  const std::string quote = accept(triple) ? triple : std::string(1, text_[offset_++]);
  while (!text_.substr(offset_).starts_with(quote) ||
         (quote.size() == 3 && text_.substr(offset_ + 1).starts_with(quote))) {
    if (offset_ >= text_.size() || (quote.size() == 1 && is_one_of(text_[offset_], "\r\n")))
      fail(token.at, "this string is never closed");
    if (text_[offset_] != '\\' || at(offset_).end != offset_ + 1) {
      take(token.text);
      continue;
    }
    const std::size_t escape =
        offset_ + 1 < text_.size() ? std::string_view("tbnrf\"'\\").find(text_[offset_ + 1]) : std::string_view::npos;
    if (escape == std::string_view::npos) fail(position(), R"(this is no escape; write \\ for a backslash)");
    token.text += "\t\b\n\r\f\"'\\"[escape];
    offset_ += 2;
  }
  offset_ += quote.size();
}

bool Lexer::scan_number(Token& token) {
  const auto past_digits = [&](std::size_t from) {
    return std::min(text_.find_first_not_of("0123456789", from), text_.size());
  };
  const auto has = [&](std::size_t offset, std::string_view set) {
    return offset < text_.size() && is_one_of(text_[offset], set);
  };
  const std::size_t start = offset_ + (has(offset_, "+-") ? 1 : 0);
  const std::size_t whole = past_digits(start);
  const std::size_t fraction = has(whole, ".") ? past_digits(whole + 1) : whole;
  if (whole == start && fraction <= whole + 1) return false;

  const std::size_t exponent = fraction + (has(fraction + 1, "+-") ? 2 : 1);
  token.kind = has(fraction, "eE") && has(exponent, "0123456789") ? Token::Kind::real
               : fraction > whole + 1                             ? Token::Kind::decimal
                                                                  : Token::Kind::integer;
  const std::size_t end = token.kind == Token::Kind::real      ? past_digits(exponent)
                          : token.kind == Token::Kind::decimal ? fraction
                                                               : whole;
  token.text = text_.substr(offset_, end - offset_);
  offset_ = end;
  return true;
}

// A prefix, a label or a local name, none of which ends in a point.
void Lexer::scan_name(std::string& text, bool is_local) {
  std::pair good(text.size(), offset_);
  for (const std::size_t start = offset_;;) {
    const char32_t c = peek();
    if (is_local && c == '\\' && is_one_of(peek_second(), "_~.-!$&'()*+,;=/?#@%")) {
      ++offset_;
    } else if (is_local && c == '%') {
      if (!is_hex(peek_second()) || !is_hex(at(offset_ + 2).code)) break;
    } else if (!(is_local && c == ':') &&
               !(offset_ == start ? starts_variable(c) : continues_variable(c) || c == '-' || c == '.')) {
      break;
    }
    take(text);
    if (c != '.') good = {text.size(), offset_};
  }
  text.resize(good.first);
  offset_ = good.second;
}

void Lexer::scan(Token& token) {
  const char32_t c = peek();
  if (c == end_of_text || scan_number(token)) return;
  if (c == '<' && scan_iri(token)) {
    token.kind = Token::Kind::iri;
  } else if (text_[offset_] == '"' || text_[offset_] == '\'') {
    token.kind = Token::Kind::string;
    scan_string(token);
  } else if ((c == '?' || c == '$') && starts_variable(peek_second())) {
    token.kind = Token::Kind::variable;
    for (offset_ = at(offset_).end; continues_variable(peek());) take(token.text);
  } else if (c == '@' && is_ascii_letter(peek_second())) {
    token.kind = Token::Kind::language;
    for (offset_ = at(offset_).end; is_ascii_letter(peek()) || is_digit(peek()) || peek() == '-';) take(token.text);
  } else if (accept("_:")) {
    token.kind = Token::Kind::blank;
    scan_name(token.text, false);
    if (token.text.empty()) fail(token.at, "a blank node needs a label");
  } else if (is_name_start(c) || c == ':') {
    scan_name(token.text, false);
    token.kind = peek() == ':' ? Token::Kind::prefixed_name : Token::Kind::word;
    if (token.kind == Token::Kind::word) return;
    take(token.text);
    scan_name(token.text, true);
  } else {
    token.kind = Token::Kind::symbol;
    for (const char* symbol : {"^^", "||", "&&", "!=", "<=", ">="}) {
      if (token.text.empty() && accept(symbol)) token.text = symbol;
    }
    if (token.text.empty()) take(token.text);
  }
}

Token Lexer::next() {
  skip_blanks();
  Token token{.at = position()};
  const std::size_t start = offset_;
  scan(token);
  token.written = text_.substr(start, offset_ - start);
  return token;
}

}  // namespace stepgraph::sparql
