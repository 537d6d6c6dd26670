#pragma once

// What an update asks of a model, and how that is refused.

#include <memory>

#include "base/log.hpp"
#include "rdf/graph.hpp"
#include "rdf/syntax.hpp"

namespace stepgraph::change {

/// One triple to delete or to insert. It does not own its texts.
struct Edit {
  bool is_insertion = false;
  rdf::Term subject;
  rdf::Term predicate;
  rdf::Term object;
  /// This is the place of its operation.
  base::Position at;
};

/// Deletions come before insertions.
using Edits = std::vector<Edit>;

class Refuser {
 public:
  Refuser(std::string request_name, std::vector<rdf::Prefix> prefixes);

  /// Throws an Error of the kind `argument`, which has the triple and the reason.
  [[noreturn]] void refuse(const Edit& edit, std::string_view reason) const;
  [[noreturn]] void refuse(base::Position at, std::string_view reason) const;
  /// Spells a term as the update could.
  std::string text_of(const rdf::Term& term) const;

 private:
  std::string request_name_;
  std::unique_ptr<rdf::Syntax> syntax_;
};

}  // namespace stepgraph::change
