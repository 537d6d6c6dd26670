#pragma once

// A Part 21 file as it was read, so that a changed model can be written with all other bytes as they were.

#include "base/bytes.hpp"
#include "base/log.hpp"
#include "base/output.hpp"
#include "exchange/record_text.hpp"
#include "model/model.hpp"

namespace stepgraph::exchange {

/// One record that is changed, added or removed.
struct Revision {
  /// It is null for a new instance and for the header.
  const model::Instance* old_instance = nullptr;
  /// It is null for an instance that is gone and for the header.
  const model::Instance* new_instance = nullptr;
  /// This is where the record was, or for a new one where it goes.
  Span span;
  std::uint32_t line = 0;
  /// It is empty for a record that is removed.
  std::string text;
};

class Original {
 public:
  /// The model must have been read from the text, and not been changed. An edit may then replace its values, but must
  /// not write into their lists.
  Original(base::Bytes text, const model::Model& model);
  Original(const Original&) = delete;

  std::string_view text() const { return text_.view(); }
  /// A record that could not be read has a number too.
  std::uint64_t highest_number() const;

  /// Returns them in the order of the text. They hold until the model changes again.
  std::vector<Revision> revisions_in(const model::Model& changed) const;
  void warn_of_signatures(std::span<const Revision> revisions, base::Log& log) const;
  /// Writes the text with the revisions. If there are any, it leaves out the signatures.
  void write(std::span<const Revision> revisions, base::Output& output) const;

 private:
  class Reviser;

  base::Bytes text_;
  std::vector<model::HeaderRecord> header_;
  std::vector<model::Signature> signatures_;
  /// These point into `values_`.
  base::LargeVector<model::Instance> instances_;
  base::LargeVector<model::Value> values_;
};

/// Tells whether two instances are of the same entities, even if they are of two models.
bool have_same_entities(const model::Instance& first, const model::Instance& second);

}  // namespace stepgraph::exchange
