#pragma once

#include <string>
#include <string_view>

#include "base/log.hpp"

namespace stepgraph::sparql {

struct Token {
  enum class Kind : std::uint8_t {
    end,
    word,
    symbol,
    iri,
    prefixed_name,
    blank,
    variable,
    string,
    language,
    integer,
    decimal,
    real
  };
  Kind kind = Kind::end;
  /// Without quotes, brackets, sigils and escapes.
  std::string text;
  std::string_view written;
  base::Position at;
};

/// The terminals of SPARQL's grammar. `<` is an IRI wherever one can be read, as the grammar says.
class Lexer {
 public:
  Lexer(std::string_view text, std::string name);

  Token next();
  [[noreturn]] void fail(base::Position at, const std::string& message, Error::Kind kind = Error::Kind::input) const;

 private:
  /// The character at an offset, with `\u` escapes resolved, and where the next one starts.
  struct Character {
    char32_t code;
    std::size_t end;
  };
  Character at(std::size_t offset) const;
  char32_t peek() const { return at(offset_).code; }
  char32_t peek_second() const { return at(at(offset_).end).code; }
  void take(std::string& text);
  bool accept(std::string_view symbol);
  base::Position position();

  void skip_blanks();
  bool scan_iri(Token& token);
  void scan_string(Token& token);
  bool scan_number(Token& token);
  void scan_name(std::string& text, bool is_local);
  void scan(Token& token);

  std::string_view text_;
  std::string name_;
  std::size_t offset_ = 0;
  std::size_t counted_ = 0;
  base::Position place_{1, 1};
};

}  // namespace stepgraph::sparql
