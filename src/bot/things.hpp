#pragma once

// The zones and elements of a file, each with its IRI and its classes.

#include <unordered_map>

#include "bot/classes.hpp"
#include "rdf/term.hpp"
#include "toolbox/core/ref.hpp"

namespace stepgraph::bot {

using toolbox::detail::File;
using toolbox::detail::Ref;

struct Thing {
  Ref instance;
  std::string iri;
  /// This is its entity's class in ifcOWL if no other ontology has one.
  Class kind;
  bool has_own_class = false;
  /// What is no zone is an element.
  bool is_zone = false;
};

class Things {
 public:
  explicit Things(File& file);

  /// They are in the order of the file.
  const std::vector<Thing>& all() const { return all_; }
  /// Returns null for an instance that is neither a zone nor an element.
  const Thing* find(const Ref& instance) const;

 private:
  std::vector<Thing> all_;
  std::unordered_map<std::uint64_t, std::size_t> places_;
};

/// States its classes, and which instance of ifcOWL it is.
void write_identity(const Thing& thing, rdf::TripleSink& sink);

}  // namespace stepgraph::bot
