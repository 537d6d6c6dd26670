#pragma once

#include <string>
#include <string_view>

#include "base/log.hpp"

namespace stepgraph::express {

enum class TokenKind : std::uint8_t { end, word, symbol, integer, real, string, encoded_string, binary };

struct Token {
  TokenKind kind = TokenKind::end;
  /// A slice of the lexer's text, quotes and all, so that a literal never equals a keyword.
  std::string_view text;
  base::Position at;
};

/// Cuts EXPRESS text into tokens and skips its remarks. A copy is a bookmark.
class Lexer {
 public:
  /// `path` is for messages, and must outlive the lexer.
  Lexer(std::string_view text, const std::string& path);

  Token next();

 private:
  char peek(std::size_t ahead = 0) const { return offset_ + ahead < text_.size() ? text_[offset_ + ahead] : '\0'; }
  base::Position position() const;
  [[noreturn]] void fail(base::Position at, const std::string& message) const;

  void step();
  void skip_blanks();
  void skip_embedded_remark();
  void skip_while(bool (*matches)(char));
  TokenKind scan();
  TokenKind scan_number();
  void scan_quoted(char quote);
  void scan_symbol();

  std::string_view text_;
  const std::string* path_;
  std::size_t offset_ = 0;
  std::size_t line_start_ = 0;
  std::uint32_t line_ = 1;
};

}  // namespace stepgraph::express
