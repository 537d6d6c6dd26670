// The syntaxes with one whole statement on each line: N-Triples, N-Quads and OWL's functional syntax.

#include <fmt/core.h>

#include "rdf/syntax.hpp"

namespace stepgraph::rdf {
namespace {

Wording line(std::string lead, const std::string& before, std::string after) {
  return {std::move(lead), before, std::move(after), before};
}

class Lines final : public Syntax {
 public:
  Lines(bool with_graphs, std::string blank_space)
      : Syntax({}), with_graphs_(with_graphs), blank_space_(std::move(blank_space)) {}

  Wrap wrap(const Form& form) const override {
    if (!form.term.is_blank() || blank_space_.empty()) return Syntax::wrap(form);
    const std::string name = blank_space_ + std::string(form.term.value);
    return Syntax::wrap({iri(name), form.has_gap});
  }

  std::string switch_graph(const Term& graph) override {
    end_ = with_graphs_ && graph.kind != Term::Kind::none ? " " + text_of(graph) + " .\n" : " .\n";
    return {};
  }

  Wording wording(const Form& subject, std::string_view predicate, const Form& object,
                  Assertion /*kind*/) const override {
    const Wrap name = wrap(subject);
    const Wrap value = wrap(object);
    return line(name.before, fmt::format("{} {} {}", name.after, text_of(iri(predicate)), value.before),
                value.after + end_);
  }

 private:
  bool with_graphs_;
  std::string blank_space_;
  std::string end_ = " .\n";
};

class Functional final : public Syntax {
 public:
  explicit Functional(std::vector<Prefix> prefixes) : Syntax(std::move(prefixes)) {}

  std::string prologue() const override {
    std::string text;
    for (const Prefix& prefix : prefixes()) text += fmt::format("Prefix({}:=<{}>)\n", prefix.name, prefix.iri);
    return text + "\nOntology(";
  }

  std::string epilogue() const override { return ")\n"; }

  Wording wording(const Form& subject, std::string_view predicate, const Form& object, Assertion kind) const override {
    const Wrap name = wrap(subject);
    const Wrap value = wrap(object);
    if (predicate == rdf_type && object.term.value == owl_named_individual) {
      return line("Declaration(NamedIndividual(" + name.before, name.after, "))\n");
    }
    if (predicate == rdf_type) {
      Wording assertion = line(value.after + " " + name.before, "ClassAssertion(" + value.before, name.after + ")\n");
      assertion.object_first = true;
      return assertion;
    }
    const std::string_view axiom = kind == Assertion::object ? "ObjectProperty"
                                   : kind == Assertion::data ? "DataProperty"
                                                             : "Annotation";
    return line(fmt::format("{}Assertion({} {}", axiom, text_of(iri(predicate)), name.before),
                name.after + " " + value.before, value.after + ")\n");
  }

  std::optional<Enumeration> all_different(const Form& individual) const override {
    return Enumeration{"DifferentIndividuals(\n", wrap(individual), "\n", "\n)\n"};
  }

  bool escape(base::Buffer& out, std::string_view text) const override {
    for (const char c : text) {
      if (c == '"' || c == '\\') out.append('\\');
      out.append(c);
    }
    return true;
  }
};

}  // namespace

std::unique_ptr<Syntax> line_syntax(bool with_graphs, std::string blank_space) {
  return std::make_unique<Lines>(with_graphs, std::move(blank_space));
}

std::unique_ptr<Syntax> functional_syntax(std::vector<Prefix> prefixes) {
  return std::make_unique<Functional>(std::move(prefixes));
}

}  // namespace stepgraph::rdf
