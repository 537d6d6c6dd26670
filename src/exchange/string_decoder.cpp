#include "exchange/string_decoder.hpp"

#include <algorithm>
#include <bitset>
#include <map>
#include <optional>

#include "base/encoding.hpp"
#include "exchange/strings.hpp"

namespace stepgraph::exchange {
namespace {

using base::Decoder;

std::string without_breaks(std::string_view raw) {
  std::string text(raw);
  std::erase_if(text, is_line_break);
  return text;
}

/// Resolves the escapes of strings whose raw bytes are already UTF-8.
class Unescaper {
 public:
  /// `escaped_bytes` reads what `\S\` and `\X\` spell, in place of the standard's ISO 8859.
  Unescaper(const Decoder* escaped_bytes, base::Log& log) : escaped_bytes_(escaped_bytes), log_(log) {}

  std::string unescape(std::string_view text, base::Position at) {
    rest_ = text;
    at_ = at;
    page_ = 'A';
    result_.clear();
    all_bytes_.clear();
    while (!rest_.empty()) {
      if (rest_.front() != '\\') {
        take_plain();
      } else if (!take_directive()) {
        log_.warning(at_, "", "a backslash that starts no escape is read as itself; Part 21 writes it as \\\\");
        add_ascii(take(1).front());
      }
    }
    flush_bytes();
    return result_;
  }

  /// The last string as bytes, if it spelled any in the default code page.
  std::optional<std::string> as_bytes() const {
    return page_ == 'A' && !base::is_ascii(all_bytes_) ? std::optional(all_bytes_) : std::nullopt;
  }

 private:
  std::string_view take(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  // Lower case is accepted only in the X directives, as a path is likelier than an escape for the others.
  bool accept(std::string_view prefix) {
    const std::string_view start = rest_.substr(0, prefix.size());
    if (prefix[1] == 'X' ? !base::equal_ignoring_case(start, prefix) : start != prefix) return false;
    lower_case_ = lower_case_ || start != prefix;
    take(prefix.size());
    return true;
  }

  std::optional<char32_t> take_hex(std::size_t digits) {
    const std::string_view code = rest_.substr(0, digits);
    if (code.size() < digits || !std::ranges::all_of(code, [](char c) { return base::hex_value(c) >= 0; })) return {};
    char32_t value = 0;
    for (const char c : take(digits)) value = value << 4 | static_cast<char32_t>(base::hex_value(c));
    lower_case_ = lower_case_ || std::ranges::any_of(code, base::is_lower);
    return value;
  }

  // In a double-byte encoding the second byte of a character may be ASCII, so bytes are gathered and decoded together.
  void add_ascii(char c) {
    (bytes_.empty() ? result_ : bytes_) += c;
    all_bytes_ += c;
  }

  void add_byte(char byte, char page) {
    all_bytes_ += byte;
    if (page != 'A') {
      flush_bytes();
      result_ +=
          pages_.try_emplace(page, fmt::format("ISO-8859-{}", page - 'A' + 1)).first->second.decode({&byte, 1}).text;
    } else if (escaped_bytes_ != nullptr) {
      bytes_ += byte;
    } else {
      base::append_utf8(result_, static_cast<unsigned char>(byte));
    }
  }

  void flush_bytes() {
    if (bytes_.empty()) return;
    const Decoder::Result decoded = escaped_bytes_->decode(bytes_);
    if (!decoded.exact) log_.warning(at_, "", "escaped bytes do not fit the given encoding, and became U+FFFD");
    result_ += decoded.text;
    bytes_.clear();
  }

  void take_plain() {
    const char c = take(1).front();
    if (c == '\'' && rest_.starts_with('\'')) take(1);
    if (!base::is_ascii(c)) {
      flush_bytes();
      result_ += c;
      return;
    }
    if (c < ' ' || c == '\x7F') log_.warning(at_, "", "a control character in a string should be escaped; it is kept");
    add_ascii(c);
  }

  bool take_directive() {
    const std::string_view before = rest_;
    lower_case_ = false;
    if (!take_known_directive()) {
      rest_ = before;
      return false;
    }
    if (lower_case_) log_.warning(at_, "", "an escape in a string should be in capitals");
    return true;
  }

  bool take_known_directive() {
    if (accept(R"(\\)")) {
      add_ascii('\\');
      return true;
    }
    if (accept("\\S\\")) {
      if (rest_.empty() || !base::is_ascii(rest_.front())) return false;
      const char c = take(1).front();
      if (c == '\'' && rest_.starts_with('\'') && rest_.find_first_not_of('\'') % 2 == 1) take(1);
      add_byte(static_cast<char>(c | '\x80'), page_);
      return true;
    }
    if (accept("\\X\\")) {
      const auto byte = take_hex(2);
      if (byte) add_byte(static_cast<char>(*byte), 'A');
      return byte.has_value();
    }
    if (accept("\\X2\\")) return take_run(4);
    if (accept("\\X4\\")) return take_run(8);
    if (rest_.size() >= 4 && rest_[1] == 'P' && rest_[2] >= 'A' && rest_[2] <= 'I' && rest_[3] == '\\') {
      page_ = take(4)[2];
      return true;
    }
    return accept("\\N\\") || accept("\\F\\");  // Print control, which is not part of the text.
  }

  bool take_run(std::size_t digits) {
    std::u32string units;
    while (const auto unit = take_hex(digits)) units += *unit;
    if (!accept("\\X0\\")) {
      if (units.empty()) return false;
      log_.warning(at_, "", "a run of escaped characters does not end with \\X0\\");
    }
    flush_bytes();
    for (std::size_t i = 0; i < units.size(); ++i) {
      char32_t c = units[i];
      if (c >> 10 == 0xD800 >> 10 && i + 1 < units.size() && units[i + 1] >> 10 == 0xDC00 >> 10) {
        c = 0x10000 + ((c & 0x3FF) << 10) + (units[++i] & 0x3FF);
      }
      if (!base::is_code_point(c)) {
        log_.warning(at_, "", "the escape {:04X} is no character, and became U+FFFD", static_cast<std::uint32_t>(c));
      }
      base::append_utf8(result_, base::is_code_point(c) ? c : base::replacement_character);
    }
    return true;
  }

  const Decoder* escaped_bytes_;
  base::Log& log_;
  std::map<char, Decoder> pages_;
  std::string_view rest_;
  base::Position at_;
  char page_ = 'A';
  bool lower_case_ = false;
  std::string result_;
  std::string bytes_;
  std::string all_bytes_;
};

/// Strings in bytes of an unknown encoding, and where the first one is.
struct Samples {
  std::vector<std::string> texts;
  base::Position at;

  void add(std::string text, base::Position where) {
    constexpr std::size_t enough = 5000;
    if (texts.empty()) at = where;
    if (texts.size() < enough) texts.push_back(std::move(text));
  }
  std::string_view guess() const {
    return base::guess_encoding(std::vector<std::string_view>(texts.begin(), texts.end()));
  }
  std::string example(const Decoder& decoder) const { return base::excerpt(decoder.decode(texts.front()).text); }
};

// A file may mix UTF-8 with a legacy encoding, but one short word of Chinese can also be valid UTF-8 by chance.
bool is_surely_utf8(std::string_view text, const Decoder& legacy) {
  if (!base::is_utf8(text)) return false;
  const bool has_long_sequence =
      std::ranges::any_of(text, [](char c) { return static_cast<unsigned char>(c) >= 0xE0; });
  return has_long_sequence || !legacy.is_multibyte() || !legacy.decode(text).exact;
}

std::optional<Decoder> assume_encoding(std::span<const RawString> strings, base::Log& log) {
  Samples samples;
  for (const RawString& string : strings) {
    if (base::is_utf8(*string.cell)) continue;
    if (std::string text = without_breaks(*string.cell); !base::is_utf8(text)) samples.add(std::move(text), string.at);
  }
  if (samples.texts.empty()) return std::nullopt;
  const std::string_view name = samples.guess();
  Decoder decoder(name);
  log.warning(samples.at, "", "text is not UTF-8; assumed {}, which reads '{}' (--encoding names another)",
              name == "windows-1252" ? "windows-1252 (Latin-1)" : name, samples.example(decoder));
  return decoder;
}

// Some exporters spell their own code page with \S\ and \X\. The standard's reading stands, as the file is legal.
void suggest_encoding(const Samples& legacy, const Samples& utf8, base::Log& log) {
  const Samples& escaped = legacy.texts.empty() ? utf8 : legacy;
  const std::string_view name = legacy.texts.empty() ? "UTF-8" : legacy.guess();
  // A few accented letters in a row prove nothing. Control codes do, and so does a whole alphabet.
  std::bitset<256> seen;
  for (const char c : base::join(escaped.texts, "")) seen.set(static_cast<unsigned char>(c));
  const bool is_telling = legacy.texts.empty() || (seen >> 0x80 << 0xE0).any() || (seen >> 0x80).count() >= 8;
  if (escaped.texts.empty() || !is_telling || name == "windows-1252") return;
  log.note(escaped.at, "", "escapes were read as ISO 8859-1, as Part 21 says; with --encoding {} this one reads '{}'",
           name, escaped.example(Decoder(name)));
}

}  // namespace

void decode_strings(std::span<const RawString> strings, std::string_view encoding, base::Arena& arena, base::Log& log) {
  const bool is_given = !encoding.empty();
  const std::optional<Decoder> decoder = is_given ? Decoder(encoding) : assume_encoding(strings, log);
  Unescaper unescaper(is_given ? &*decoder : nullptr, log);
  Samples escaped_legacy;
  Samples escaped_utf8;
  for (const RawString& string : strings) {
    std::string text = without_breaks(*string.cell);
    if (decoder && !base::is_ascii(text) && (is_given || !is_surely_utf8(text, *decoder))) {
      Decoder::Result decoded = decoder->decode(text);
      if (!decoded.exact) log.warning(string.at, "", "bytes in a string do not fit its encoding, and became U+FFFD");
      text = std::move(decoded.text);
    }
    *string.cell = arena.copy(unescaper.unescape(text, string.at));
    if (const auto bytes = unescaper.as_bytes(); bytes && !is_given) {
      (base::is_utf8(*bytes) ? escaped_utf8 : escaped_legacy).add(*bytes, string.at);
    }
  }
  suggest_encoding(escaped_legacy, escaped_utf8, log);
}

}  // namespace stepgraph::exchange
