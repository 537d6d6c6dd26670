#include "bot/names.hpp"

#include <fmt/format.h>
#include <unicode/locid.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include "base/text.hpp"
#include "stepgraph/diagnostic.hpp"
#include "toolbox/building/global_ids.hpp"

namespace stepgraph::bot {
namespace {

bool has_small_letter(const icu::UnicodeString& text) {
  icu::UnicodeString capitals = text;
  return capitals.toUpper(icu::Locale::getRoot()) != text;
}

// The text is composed again afterwards, as kana and Hangul come apart too.
icu::UnicodeString without_accents(const icu::UnicodeString& text) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* decomposer = icu::Normalizer2::getNFDInstance(status);
  const icu::Normalizer2* composer = icu::Normalizer2::getNFCInstance(status);
  if (status > U_ZERO_ERROR) throw Error(Error::Kind::system, "ICU's tables of accents cannot be loaded");
  const icu::UnicodeString parts = decomposer->normalize(text, status);
  icu::UnicodeString bare;
  for (std::int32_t i = 0; i < parts.length(); ++i) {
    if (ublock_getCode(parts[i]) != UBLOCK_COMBINING_DIACRITICAL_MARKS) bare.append(parts[i]);
  }
  return composer->normalize(bare, status);
}

icu::UnicodeString joined_words(const icu::UnicodeString& text) {
  icu::UnicodeString joined;
  bool starts_a_word = true;
  bool is_first_word = true;
  for (std::int32_t i = 0; i < text.length(); i = text.moveIndex32(i, 1)) {
    UChar32 character = text.char32At(i);
    if (character == ' ') {
      starts_a_word = true;
      continue;
    }
    if (starts_a_word) character = is_first_word ? u_tolower(character) : u_toupper(character);
    starts_a_word = false;
    is_first_word = false;
    if (u_isUAlphabetic(character) != 0) joined.append(character);
  }
  return joined;
}

}  // namespace

std::string camel_cased(std::string_view name) {
  const icu::UnicodeString text = icu::UnicodeString::fromUTF8(name);
  if (!has_small_letter(text)) return base::replace_all(name, " ", "_");
  icu::UnicodeString joined = joined_words(without_accents(text));
  // A name that began with a digit or a sign begins with a letter only now.
  if (has_small_letter(joined)) joined = joined_words(joined);
  std::string result;
  joined.toUTF8String(result);
  return result;
}

std::optional<std::string> uuid_of(std::string_view global_id) {
  if (!toolbox::detail::is_a_global_id(global_id)) return std::nullopt;
  std::uint64_t high = 0;
  std::uint64_t low = 0;
  for (const char digit : global_id) {
    high = (high << 6) | (low >> 58);
    low = (low << 6) | toolbox::detail::global_id_digits.find(digit);
  }
  return fmt::format("{:08x}-{:04x}-{:04x}-{:04x}-{:012x}", high >> 32, (high >> 16) & 0xFFFF, high & 0xFFFF, low >> 48,
                     low & 0xFFFF'FFFF'FFFF);
}

}  // namespace stepgraph::bot
