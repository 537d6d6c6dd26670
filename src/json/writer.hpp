#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <optional>
#include <ranges>
#include <string>
#include <string_view>
#include <vector>

namespace stepgraph::json {

/// How an array or an object is spread over lines.
enum class Lines : std::uint8_t { single, one_each };

/// Writes one JSON document as it is made, and owns its commas, brackets and escapes.
///
///     writer.object([&] {
///       writer.member("name", part.name);
///       writer.key("holes").array(part.holes, [&](const Hole& hole) { writer.value(hole.diameter); });
///     });
///     writer.finish();
class Writer {
 public:
  using Sink = std::function<void(std::string_view)>;

  explicit Writer(Sink sink) : sink_(std::move(sink)) {}

  template <std::invocable Members>
  void object(const Members& members, Lines lines = Lines::single) {
    open('{', lines);
    members();
    close('}');
  }
  template <std::invocable Elements>
  void array(const Elements& elements, Lines lines = Lines::single) {
    open('[', lines);
    elements();
    close(']');
  }
  /// `write` writes one value for each element.
  template <std::ranges::range Range, class Write>
  void array(const Range& range, const Write& write, Lines lines = Lines::single) {
    open('[', lines);
    for (const auto& element : range) write(element);
    close(']');
  }

  /// The value that is written next belongs to it.
  Writer& key(std::string_view name);
  template <class Value>
  void member(std::string_view name, const Value& content) {
    key(name).value(content);
  }

  void null();
  /// Bytes that are not UTF-8 are read in their likeliest encoding.
  void value(std::string_view text);
  void value(const char* text) { value(std::string_view(text)); }
  void value(bool truth);
  /// It has 15 digits, which hides the noise of arithmetic. What is not finite is null.
  void value(double number);
  template <std::integral Integer>
  void value(Integer number) {
    literal(std::to_string(number));
  }
  template <class Value>
  void value(const std::optional<Value>& known) {
    if (known) {
      value(*known);
    } else {
      null();
    }
  }
  template <std::ranges::range Range>
  requires(!std::convertible_to<Range, std::string_view>) void value(const Range& range) {
    array(range, [this](const auto& element) { this->value(element); });
  }

  /// It has as many digits as it takes to read back the same number. What is not finite is null.
  void exact(double number);
  /// Takes a whole JSON document, which another writer has made, as one value.
  void embed(std::string_view document) { literal(document); }

  /// Ends the last line. What is not finished may not have reached the sink.
  void finish();

 private:
  struct Level {
    Lines lines;
    bool is_empty = true;
  };

  void separate();
  void open(char bracket, Lines lines);
  void close(char bracket);
  void literal(std::string_view text);
  void append_string(std::string_view text);

  Sink sink_;
  std::string pending_;
  std::vector<Level> levels_;
  bool follows_key_ = false;
};

/// The text of the document that `write` writes.
std::string text_of(const std::function<void(Writer&)>& write);

}  // namespace stepgraph::json
