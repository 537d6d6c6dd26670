#pragma once

// SWRL and SQWRL in their readable syntax.

#include "rdf/graph.hpp"
#include "reason/rule.hpp"

namespace stepgraph::reason {

/// Its name and arguments are as SPARQL would write them.
struct WrittenAtom {
  std::string name;
  std::vector<std::string> arguments;
  base::Position at;
};

struct WrittenRule {
  std::string label;
  std::vector<WrittenAtom> body, head;
};

struct RuleFile {
  std::string name;
  /// Its PREFIX lines.
  std::string prologue;
  std::vector<WrittenRule> rules;

  [[noreturn]] void fail(const WrittenAtom& atom, const std::string& message) const {
    throw Error({name, atom.at.line, atom.at.column}, message);
  }
};

/// Throws a located Error, as do the functions below.
RuleFile parse_swrl(std::string_view text, const std::string& name);

struct BuiltIn {
  /// Whether its first argument is its result.
  bool is_function = false;
  /// In SPARQL, of the arguments but that result.
  std::string expression;
};
/// Nothing for an atom that is no built-in.
std::optional<BuiltIn> built_in(const RuleFile& file, const WrittenAtom& atom, std::span<const std::string> arguments);

std::vector<Rule> compile(const RuleFile& file, const std::vector<rdf::Prefix>& prefixes, store::Store& store);

bool is_sqwrl(std::string_view text);
std::string sqwrl_to_sparql(std::string_view text, const std::string& name);

}  // namespace stepgraph::reason
