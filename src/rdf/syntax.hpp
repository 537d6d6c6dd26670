#pragma once

// A syntax is described by the fixed text that it puts around the parts of a statement that vary. A writer of few
// statements asks for that text each time, and the bulk writer asks once and then only copies.

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/buffer.hpp"
#include "rdf/graph.hpp"
#include "stepgraph/format.hpp"

namespace stepgraph::rdf {

/// A term with a gap: at the end of an IRI or a label, which only letters, digits, `_`, `-` and inner dots may fill,
/// or for the whole text of a literal.
struct Form {
  Term term;
  bool has_gap = false;
  /// The text will be a finite number or a boolean in canonical form, which Turtle can write without quotes.
  bool is_bare = false;
};

/// The text on both sides of a gap. Without a gap it is all in `before`.
struct Wrap {
  std::string before;
  std::string after;
};

/// Only the functional syntax tells these apart.
enum class Assertion : std::uint8_t { object, data, annotation };

/// One statement: `lead`, the subject's gap, `before`, the object's gap, `after`.
struct Wording {
  /// Empty where the subject is not repeated.
  std::string lead;
  std::string before;
  std::string after;
  /// To give the same property one more object, the last `retract` bytes are taken back and this replaces `before`.
  std::string again;
  std::size_t retract = 0;
  /// Then it is `before`, the object's gap, `lead`, the subject's gap, `after`.
  bool object_first = false;
};

/// What stands around all the statements about one subject.
struct Frame {
  /// Both empty where each statement repeats the subject.
  Wrap open;
  std::string close;
  /// How much of the last statement is taken back before `close`.
  std::size_t retract = 0;
};

/// `owl:AllDifferent` in one piece: `open`, each individual's gap inside `item` with `separator` between, `close`.
struct Enumeration {
  std::string open;
  Wrap item;
  std::string separator;
  std::string close;
};

class Syntax {
 public:
  /// `format` is any but Part 21.
  static std::unique_ptr<Syntax> make(Format format, std::vector<Prefix> prefixes);
  virtual ~Syntax() = default;

  virtual std::string prologue() const { return {}; }
  virtual std::string epilogue() const { return {}; }
  /// What goes between two frames, and is already at the start of every `Frame::open`.
  virtual std::string_view frame_separator() const { return {}; }
  /// Ends the current graph and starts another. Syntaxes without named graphs ignore it.
  virtual std::string switch_graph(const Term& /*graph*/) { return {}; }

  virtual Frame frame(const Form& /*subject*/) const { return {}; }
  virtual Wording wording(const Form& subject, std::string_view predicate, const Form& object,
                          Assertion kind) const = 0;
  /// Nothing where lists have to be spelled out.
  virtual std::optional<Enumeration> all_different(const Form& /*individual*/) const { return std::nullopt; }

  /// Appends a literal's text. False if a character had to be replaced, as the syntax cannot hold it.
  virtual bool escape(base::Buffer& out, std::string_view text) const;
  /// A term alone, in the syntaxes that can write one that way.
  virtual Wrap wrap(const Form& form) const;
  std::string text_of(const Term& term) const;

 protected:
  explicit Syntax(std::vector<Prefix> prefixes) : prefixes_(std::move(prefixes)) {}

  /// The prefix that leaves of an IRI a local name that every syntax accepts, or null.
  const Prefix* prefix_for(const Form& form) const;
  const std::vector<Prefix>& prefixes() const { return prefixes_; }

 private:
  std::vector<Prefix> prefixes_;
};

/// A term as a form: a literal's text becomes the gap.
Form form_of(const Term& term);

/// The text with backslash escapes for quotes, backslashes and control characters, as Turtle and JSON share them.
void append_backslashed(base::Buffer& out, std::string_view text);

// One for each file.
std::unique_ptr<Syntax> turtle_syntax(std::vector<Prefix> prefixes, bool with_graphs);
/// With a `blank_space`, a blank node is written as the IRI of that and its label.
std::unique_ptr<Syntax> line_syntax(bool with_graphs, std::string blank_space = {});
std::unique_ptr<Syntax> functional_syntax(std::vector<Prefix> prefixes);
std::unique_ptr<Syntax> rdf_xml_syntax(std::vector<Prefix> prefixes);
std::unique_ptr<Syntax> json_ld_syntax(std::vector<Prefix> prefixes);

}  // namespace stepgraph::rdf
