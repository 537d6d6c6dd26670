#include <fmt/core.h>

#include "rdf/syntax.hpp"

namespace stepgraph::rdf {
namespace {

constexpr std::string_view statement_end = " ;\n\t";

class Turtle final : public Syntax {
 public:
  Turtle(std::vector<Prefix> prefixes, bool with_graphs) : Syntax(std::move(prefixes)), with_graphs_(with_graphs) {}

  std::string prologue() const override {
    std::string text;
    for (const Prefix& prefix : prefixes()) text += fmt::format("@prefix {}: <{}> .\n", prefix.name, prefix.iri);
    return text + "\n";
  }

  std::string epilogue() const override { return in_graph_ ? "}\n" : ""; }

  std::string switch_graph(const Term& graph) override {
    const std::string end = epilogue();
    in_graph_ = with_graphs_ && graph.kind != Term::Kind::none;
    return in_graph_ ? end + text_of(graph) + " {\n" : end;
  }

  Frame frame(const Form& subject) const override {
    const Wrap name = wrap(subject);
    return {{name.before, name.after + " "}, ".\n", statement_end.size() - 1};
  }

  Wording wording(const Form& /*subject*/, std::string_view predicate, const Form& object,
                  Assertion /*kind*/) const override {
    const Wrap value = wrap(object);
    return {"", (predicate == rdf_type ? "a" : text_of(iri(predicate))) + " " + value.before,
            value.after + std::string(statement_end), ", " + value.before, statement_end.size()};
  }

  std::optional<Enumeration> all_different(const Form& individual) const override {
    return Enumeration{
        fmt::format("[] a {} ;\n\t{} (\n", text_of(iri(owl_all_different)), text_of(iri(owl_distinct_members))),
        wrap(individual), "\n", "\n) .\n"};
  }

  Wrap wrap(const Form& form) const override { return form.is_bare ? Wrap{} : Syntax::wrap(form); }

 private:
  bool with_graphs_;
  bool in_graph_ = false;
};

}  // namespace

std::unique_ptr<Syntax> turtle_syntax(std::vector<Prefix> prefixes, bool with_graphs) {
  return std::make_unique<Turtle>(std::move(prefixes), with_graphs);
}

}  // namespace stepgraph::rdf
