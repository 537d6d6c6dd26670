#pragma once

#include <optional>
#include <string>

#include "exchange/lines.hpp"
#include "exchange/part21.hpp"
#include "exchange/workspace.hpp"

namespace stepgraph::exchange {

/// Parses all of Part 21 and the usual ways of getting it wrong, with a located warning for each.
/// Functions carry the names of the grammar's rules.
class LenientParser {
 public:
  /// `end` is the end of the whole text, which must be padded.
  LenientParser(Workspace& workspace, const char* end) : workspace_(workspace), end_(end), last_comment_end_(end) {}

  const char* place = nullptr;
  Lines lines;
  Harvest* harvest = nullptr;

  /// Skips blanks and comments, and returns the next character, or zero at the end.
  char look();
  bool at_end() { return look() == 0 && place >= end_; }
  base::Position position() { return lines.at(place); }

  /// The keyword that comes next, in lower case and with any hyphens, without passing it.
  std::string peek_keyword();
  /// Passes the next keyword, the parameters that it may have, and its semicolon.
  std::optional<model::HeaderRecord> parse_header_entity();

  /// Parses one instance into the harvest, or reports it and moves on to the next one.
  void parse_entity_instance();

  /// Reports text that is no statement, and moves past it.
  void skip_stray_text();

  /// Parses one entry of an ANCHOR or REFERENCE section, or reports it and moves past its semicolon.
  void parse_interface_entry(bool is_anchor, model::Interface& interface);
  /// From its keyword to its end.
  model::Signature parse_signature(const char* file_start);

 private:
  struct Fault {
    const char* place;
    std::string message;
  };
  [[noreturn]] void fail_expecting(std::string_view what);
  /// Moves to the next instance, section or required header entity, however broken the text before it is.
  void recover();

  /// Runs `parse`, and once more for undoubled apostrophes if it fails. Only a run that succeeds leaves traces.
  template <class Parse>
  std::optional<Fault> attempt(const Parse& parse);
  template <class... Args>
  void warn(const char* where, fmt::format_string<Args...> format, Args&&... args) {
    pending_.warning(lines.at(where), "", format, std::forward<Args>(args)...);
  }

  /// The next character within a token, where line breaks count for nothing.
  char peek();
  bool accept(char c);
  void expect(char c);
  void expect_semicolon();
  bool skip_comment();
  std::string take_while(bool (*matches)(char));
  /// The same, within the limit for a word.
  std::string take_word(bool (*matches)(char) = base::is_word);

  void parse_instance(int depth);
  void parse_scope(int depth);
  void parse_simple_record();
  void sort_parts(const char* where);
  void parse_parameter_list(int depth);
  model::Value parse_parameter(int depth);
  model::Value parse_word(int depth);
  const model::Symbol& parse_keyword();

  // In lenient_interface.cpp.
  std::uint64_t number_for(const std::string& name);
  std::string parse_uri();
  void parse_tags(std::vector<model::Tag>& tags);
  void parse_entry(bool is_anchor, model::Interface& interface);

  // In lenient_scalars.cpp.
  std::uint64_t parse_entity_instance_name();
  model::Value parse_number();
  std::optional<double> parse_non_finite();
  model::Value parse_enumeration();
  model::Value parse_string();
  model::Value parse_binary();

  Workspace& workspace_;
  const char* end_;
  /// No comment closes after this, which keeps many unclosed ones from costing quadratic time.
  const char* last_comment_end_;
  bool careless_apostrophes_ = false;
  enum class Context : std::uint8_t { data, population, interface } context_ = Context::data;
  base::Log pending_;
};

/// The first `#123=` in [from, to) that follows a semicolon, a comment or a line break, or `to`.
/// It may be inside a string or a comment.
const char* find_instance_start(const char* from, const char* to);

}  // namespace stepgraph::exchange
