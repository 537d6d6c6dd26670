#include "json/writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/cancellation.hpp"
#include "base/encoding.hpp"
#include "base/text.hpp"

namespace stepgraph::json {
namespace {

constexpr bool needs_escape(char c) {
  return static_cast<unsigned char>(c) < ' ' || c == '"' || c == '\\' || c == '\x7F';
}

// Nearly all text is ASCII that needs no escape, and a table tells that fastest.
bool is_plain(std::string_view text) {
  static constexpr std::array<bool, 256> is_special = [] {
    std::array<bool, 256> table{};
    for (std::size_t byte = 0; byte < table.size(); ++byte) {
      const auto c = static_cast<char>(byte);
      table[byte] = needs_escape(c) || !base::is_ascii(c);
    }
    return table;
  }();
  return std::ranges::none_of(text, [](unsigned char byte) { return is_special[byte]; });
}

std::string escape_for(char c) {
  switch (c) {
    case '"': return "\\\"";
    case '\\': return "\\\\";
    case '\n': return "\\n";
    case '\r': return "\\r";
    case '\t': return "\\t";
    default: return fmt::format("\\u{:04X}", static_cast<int>(c));
  }
}

}  // namespace

Writer& Writer::key(std::string_view name) {
  separate();
  append_string(name);
  pending_ += ':';
  follows_key_ = true;
  return *this;
}

void Writer::null() { literal("null"); }

void Writer::value(std::string_view text) {
  separate();
  append_string(text);
}

void Writer::value(bool truth) { literal(truth ? "true" : "false"); }

void Writer::value(double number) {
  if (!std::isfinite(number)) {
    null();
    return;
  }
  separate();
  // Adding zero turns -0 into 0.
  fmt::format_to(std::back_inserter(pending_), "{:.15g}", number + 0.0);
}

void Writer::exact(double number) {
  if (!std::isfinite(number)) {
    null();
    return;
  }
  separate();
  fmt::format_to(std::back_inserter(pending_), "{}", number);
}

void Writer::finish() {
  pending_ += '\n';
  sink_(pending_);
  pending_.clear();
}

void Writer::separate() {
  constexpr std::size_t batch_size = std::size_t{1} << 16;
  if (pending_.size() > batch_size) {
    base::stop_if_cancelled();
    sink_(pending_);
    pending_.clear();
  }
  if (follows_key_ || levels_.empty()) {
    follows_key_ = false;
    return;
  }
  Level& level = levels_.back();
  if (!level.is_empty) pending_ += ',';
  if (level.lines == Lines::one_each) pending_ += '\n';
  level.is_empty = false;
}

void Writer::open(char bracket, Lines lines) {
  separate();
  pending_ += bracket;
  levels_.push_back({lines});
}

void Writer::close(char bracket) {
  pending_ += bracket;
  levels_.pop_back();
}

void Writer::literal(std::string_view text) {
  separate();
  pending_ += text;
}

void Writer::append_string(std::string_view text) {
  pending_ += '"';
  if (is_plain(text)) {
    pending_ += text;
  } else {
    for (const char c : base::as_utf8(text)) {
      if (needs_escape(c)) {
        pending_ += escape_for(c);
      } else {
        pending_ += c;
      }
    }
  }
  pending_ += '"';
}

std::string text_of(const std::function<void(Writer&)>& write) {
  std::string text;
  Writer writer([&](std::string_view more) { text += more; });
  write(writer);
  writer.finish();
  return text;
}

}  // namespace stepgraph::json
