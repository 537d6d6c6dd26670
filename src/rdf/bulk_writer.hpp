#pragma once

// The inner loop of writing millions of statements: nothing but copies of text that was rendered beforehand.

#include <cstring>
#include <string>
#include <utility>

#include "base/numbers.hpp"
#include "base/parallel.hpp"
#include "rdf/syntax.hpp"

namespace stepgraph::rdf {

/// Copies in whole steps, so it reads and writes up to `copy_step` bytes more than `size`.
inline constexpr std::size_t copy_step = 64;
[[gnu::always_inline]] inline char* copy_padded(char* out, const char* text, std::size_t size) {
  std::memcpy(out, text, copy_step);
  for (std::size_t done = copy_step; done < size; done += copy_step) std::memcpy(out + done, text + done, copy_step);
  return out + size;
}

/// Text that is safe to give to `copy_padded`.
class Fragment {
 public:
  explicit Fragment(std::string_view text = {}) : size_(text.size()), text_(size_ + copy_step) {
    std::copy(text.begin(), text.end(), text_.begin());
  }

  std::size_t size() const { return size_; }
  std::string_view view() const { return {text_.data(), size_}; }
  [[gnu::always_inline]] char* copy_to(char* out) const { return copy_padded(out, text_.data(), size_); }

 private:
  std::size_t size_;
  std::vector<char> text_;
};

struct Phrase {
  Phrase() = default;
  explicit Phrase(const Wording& wording)
      : lead(wording.lead),
        before(wording.before),
        again(wording.again),
        after(wording.after),
        retract(wording.retract),
        leads(!wording.lead.empty() && !wording.object_first),
        trails(wording.object_first),
        room(lead.size() + before.size() + again.size() + after.size() + base::number_room + copy_step) {}

  Fragment lead, before, again, after;
  std::size_t retract = 0;
  /// Whether the subject comes before the object, or after it.
  bool leads = false;
  bool trails = false;
  std::size_t room = 0;
};

/// The text in a node's gap, built up and cut back as a walk goes down and up.
class LocalName {
 public:
  std::size_t size() const { return text_.size(); }
  void cut(std::size_t size) { text_.truncate(size); }
  /// A Fragment or another name.
  template <class Text>
  [[gnu::always_inline]] void append(const Text& more) {
    text_.advance_to(more.copy_to(text_.reserve(more.size() + 2 * copy_step)));
  }
  [[gnu::always_inline]] void append_number(std::uint64_t number) {
    text_.advance_to(base::write_unsigned(text_.reserve(base::number_room + copy_step), number));
  }
  [[gnu::always_inline]] char* copy_to(char* out) const { return copy_padded(out, text_.view().data(), size()); }
  std::string_view view() const { return text_.view(); }

 private:
  base::Buffer text_;
};

/// Writes the statements of one subject after another. The objects of one property must follow each other.
class BulkWriter {
 public:
  /// `subjects` is the form of all subjects.
  BulkWriter(const Syntax& syntax, const Form& subjects, base::Piece& piece)
      : BulkWriter(syntax, syntax.frame(subjects), piece) {}

  [[gnu::always_inline]] void open(const LocalName& name) {
    if (open_before_.size() == 0) {
      subject_.cut(0);
      subject_.append(name);
      return;
    }
    char* out = out_.reserve(open_before_.size() + name.size() + open_after_.size() + copy_step);
    out_.advance_to(open_after_.copy_to(name.copy_to(open_before_.copy_to(out))));
  }

  [[gnu::always_inline]] void close() {
    out_.advance_to(close_.copy_to(out_.reserve(close_.size() + copy_step) - close_retract_));
    if (out_.size() > drain_size) piece_.drain(out_.size());
  }

  // `again` says that the statement before had the same property.

  /// The gap is filled with a Fragment or a LocalName.
  template <class Text>
  [[gnu::always_inline]] void named(const Phrase& phrase, const Text& name, bool again = false) {
    finish(phrase, name.copy_to(start(phrase, again, name.size())));
  }
  [[gnu::always_inline]] void numbered(const Phrase& phrase, std::uint64_t number, bool again = false) {
    finish(phrase, base::write_unsigned(start(phrase, again, 0), number));
  }
  void integer(const Phrase& phrase, std::int64_t number, bool again = false) {
    finish(phrase, base::write_integer(start(phrase, again, 0), number));
  }
  void real(const Phrase& phrase, double number, bool again = false) {
    finish(phrase, base::write_double(start(phrase, again, 0), number));
  }
  void text(const Phrase& phrase, std::string_view text, bool again = false) {
    char* out = start(phrase, again, text.size());
    if (is_plain(text)) return finish(phrase, std::copy(text.begin(), text.end(), out));
    out_.advance_to(out);
    exact_ = syntax_.escape(out_, text) && exact_;
    finish(phrase, out_.reserve(phrase.room));
  }

  /// Whether a character had to be replaced since the last call.
  bool take_loss() { return !std::exchange(exact_, true); }

 private:
  static constexpr std::size_t drain_size = std::size_t{8} << 20;

  BulkWriter(const Syntax& syntax, const Frame& frame, base::Piece& piece)
      : syntax_(syntax),
        piece_(piece),
        out_(piece.text),
        open_before_(frame.open.before),
        open_after_(frame.open.after),
        close_(frame.close),
        close_retract_(frame.retract) {}

  // Needs no escape in any syntax.
  static bool is_plain(std::string_view text) {
    return std::all_of(text.begin(), text.end(), [](char c) {
      return c >= ' ' && c <= '~' && c != '"' && c != '\\' && c != '&' && c != '<' && c != '>';
    });
  }

  [[gnu::always_inline]] char* start(const Phrase& phrase, bool again, std::size_t value_size) {
    char* out = out_.reserve(phrase.room + subject_.size() + value_size);
    if (phrase.leads) out = subject_.copy_to(phrase.lead.copy_to(out));
    return again ? phrase.again.copy_to(out - phrase.retract) : phrase.before.copy_to(out);
  }
  [[gnu::always_inline]] void finish(const Phrase& phrase, char* out) {
    if (phrase.trails) out = subject_.copy_to(phrase.lead.copy_to(out));
    out_.advance_to(phrase.after.copy_to(out));
  }

  const Syntax& syntax_;
  base::Piece& piece_;
  base::Buffer& out_;
  Fragment open_before_, open_after_, close_;
  std::size_t close_retract_;
  /// Kept only for the syntaxes that repeat it.
  LocalName subject_;
  bool exact_ = true;
};

}  // namespace stepgraph::rdf
