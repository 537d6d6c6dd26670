#pragma once

#include <cstdint>
#include <string_view>

namespace stepgraph::rdf {

/// An RDF term that does not own its text.
struct Term {
  enum class Kind : std::uint8_t { none, iri, blank, literal };

  Kind kind = Kind::none;
  std::string_view value;
  /// Empty for xsd:string and for a string with a language.
  std::string_view datatype;
  std::string_view language;

  bool operator==(const Term&) const = default;
  bool is_iri() const { return kind == Kind::iri; }
  bool is_blank() const { return kind == Kind::blank; }
  bool is_literal() const { return kind == Kind::literal; }
};

namespace ns {
inline constexpr std::string_view rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
inline constexpr std::string_view rdfs = "http://www.w3.org/2000/01/rdf-schema#";
inline constexpr std::string_view owl = "http://www.w3.org/2002/07/owl#";
inline constexpr std::string_view xsd = "http://www.w3.org/2001/XMLSchema#";
}  // namespace ns

inline constexpr std::string_view rdf_type = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
inline constexpr std::string_view rdf_first = "http://www.w3.org/1999/02/22-rdf-syntax-ns#first";
inline constexpr std::string_view rdf_rest = "http://www.w3.org/1999/02/22-rdf-syntax-ns#rest";
inline constexpr std::string_view rdf_nil = "http://www.w3.org/1999/02/22-rdf-syntax-ns#nil";
inline constexpr std::string_view rdfs_label = "http://www.w3.org/2000/01/rdf-schema#label";
inline constexpr std::string_view owl_ontology = "http://www.w3.org/2002/07/owl#Ontology";
inline constexpr std::string_view owl_imports = "http://www.w3.org/2002/07/owl#imports";
inline constexpr std::string_view owl_nothing = "http://www.w3.org/2002/07/owl#Nothing";
inline constexpr std::string_view owl_named_individual = "http://www.w3.org/2002/07/owl#NamedIndividual";
inline constexpr std::string_view owl_all_different = "http://www.w3.org/2002/07/owl#AllDifferent";
inline constexpr std::string_view owl_distinct_members = "http://www.w3.org/2002/07/owl#distinctMembers";
inline constexpr std::string_view xsd_string = "http://www.w3.org/2001/XMLSchema#string";
inline constexpr std::string_view xsd_boolean = "http://www.w3.org/2001/XMLSchema#boolean";
inline constexpr std::string_view xsd_integer = "http://www.w3.org/2001/XMLSchema#integer";
inline constexpr std::string_view xsd_decimal = "http://www.w3.org/2001/XMLSchema#decimal";
inline constexpr std::string_view xsd_double = "http://www.w3.org/2001/XMLSchema#double";
inline constexpr std::string_view xsd_float = "http://www.w3.org/2001/XMLSchema#float";
inline constexpr std::string_view xsd_date_time = "http://www.w3.org/2001/XMLSchema#dateTime";
inline constexpr std::string_view xsd_hex_binary = "http://www.w3.org/2001/XMLSchema#hexBinary";

constexpr Term iri(std::string_view value) { return {Term::Kind::iri, value}; }
constexpr Term blank(std::string_view label) { return {Term::Kind::blank, label}; }
constexpr Term literal(std::string_view value, std::string_view datatype = {}, std::string_view language = {}) {
  return {Term::Kind::literal, value, datatype == xsd_string || !language.empty() ? "" : datatype, language};
}

/// `graph` is of kind `none` in the default graph.
struct Quad {
  Term subject;
  Term predicate;
  Term object;
  Term graph;
};

/// Receives statements, whose text is valid only during the call.
class TripleSink {
 public:
  virtual ~TripleSink() = default;
  virtual void add(const Quad& quad) = 0;
  virtual void declare_prefix(std::string_view /*name*/, std::string_view /*iri*/) {}
};

}  // namespace stepgraph::rdf
