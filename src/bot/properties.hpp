#pragma once

// Attributes, properties and quantities, each as one triple on its thing.

#include <set>

#include "base/text.hpp"
#include "bot/things.hpp"
#include "bot/values.hpp"
#include "toolbox/building/property_sets.hpp"

namespace stepgraph::bot {

/// Declares each term of `props:` where it first uses it.
class PropertyWriter {
 public:
  explicit PropertyWriter(rdf::TripleSink& sink) : sink_(sink) {}

  void write_attributes(const Thing& thing);
  /// Writes its own sets, and what it inherits from its type's.
  void write_property_sets(const Thing& thing);

 private:
  struct Term {
    /// This is in camel case, and not escaped.
    std::string name;
    std::string iri;
    /// Its comments name these sets so far.
    std::set<std::string> sets;
  };
  struct Statement {
    const toolbox::detail::SetProperty* property;
    Term* term;
    Value value;
  };

  const std::string& predicate_for(const express::Attribute& attribute);
  Term& term_for(const toolbox::detail::SetProperty& property, std::string_view role);
  const std::vector<Statement>& statements_of(const toolbox::detail::PropertySet& set);
  void add_statements(const toolbox::detail::SetProperty& property, std::vector<Statement>& statements);
  void declare(const std::string& iri, const std::string& comment);

  rdf::TripleSink& sink_;
  std::unordered_map<const express::Attribute*, std::string> predicates_;
  /// These go by the name in the file, with its role.
  base::StringMap<Term> terms_;
  /// Many things may share a set, so each is turned into statements once.
  std::unordered_map<const toolbox::detail::PropertySet*, std::vector<Statement>> statements_;
};

}  // namespace stepgraph::bot
