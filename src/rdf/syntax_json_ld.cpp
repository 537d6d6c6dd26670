#include <fmt/core.h>

#include <algorithm>

#include "rdf/syntax.hpp"

namespace stepgraph::rdf {
namespace {

std::string escaped(std::string_view text) {
  base::Buffer out;
  append_backslashed(out, text);
  return std::string(out.view());
}

// JSON-LD has no empty prefix, and takes as a prefix only a term whose IRI ends in a delimiter.
std::vector<Prefix> for_json(std::vector<Prefix> prefixes) {
  const bool name_is_free = std::ranges::find(prefixes, "model", &Prefix::name) == prefixes.end();
  for (Prefix& prefix : prefixes) {
    if (prefix.name.empty() && name_is_free) prefix.name = "model";
  }
  std::erase_if(prefixes, [](const Prefix& prefix) {
    return prefix.name.empty() || prefix.name == "urn" || prefix.iri.find_last_of("#/:") + 1 != prefix.iri.size();
  });
  return prefixes;
}

class JsonLd final : public Syntax {
 public:
  explicit JsonLd(std::vector<Prefix> prefixes) : Syntax(for_json(std::move(prefixes))) {}

  std::string prologue() const override {
    std::string text = "{\"@context\":{";
    for (const Prefix& prefix : prefixes()) {
      text +=
          fmt::format("{}\n\t\"{}\":\"{}\"", &prefix == prefixes().data() ? "" : ",", prefix.name, escaped(prefix.iri));
    }
    return text + "\n},\"@graph\":[";
  }

  std::string epilogue() const override { return "\n]}\n"; }
  std::string_view frame_separator() const override { return ","; }

  Frame frame(const Form& subject) const override { return {{",\n{\"@id\":\"" + name(subject), "\","}, "}", 1}; }

  Wording wording(const Form& /*subject*/, std::string_view predicate, const Form& object,
                  Assertion /*kind*/) const override {
    const bool is_type = predicate == rdf_type && !object.term.is_literal();
    const Wrap value = is_type ? Wrap{"\"" + name(object), "\""} : wrap(object);
    return {"", fmt::format("\"{}\":[{}", is_type ? "@type" : name({iri(predicate)}), value.before), value.after + "],",
            "," + value.before, 2};
  }

  std::optional<Enumeration> all_different(const Form& individual) const override {
    return Enumeration{fmt::format(",\n{{\"@type\":\"{}\",\"{}\":{{\"@list\":[\n", name({iri(owl_all_different)}),
                                   name({iri(owl_distinct_members)})),
                       wrap(individual), ",\n", "]}}"};
  }

  // Numbers stay text, as a JSON reader would be free to change their digits.
  Wrap wrap(const Form& form) const override {
    const Term& term = form.term;
    if (!term.is_literal()) return {R"({"@id":")" + name(form), "\"}"};
    if (!term.language.empty())
      return {R"({"@value":")", fmt::format(R"(","@language":"{}"}})", escaped(term.language))};
    if (term.datatype.empty()) return {"\"", "\""};
    return {R"({"@value":")", fmt::format(R"(","@type":"{}"}})", name({iri(term.datatype)}))};
  }

 private:
  std::string name(const Form& form) const {
    const std::string_view value = form.term.value;
    if (form.term.is_blank()) return "_:" + escaped(value);
    const Prefix* prefix = prefix_for(form);
    return prefix != nullptr ? fmt::format("{}:{}", prefix->name, value.substr(prefix->iri.size())) : escaped(value);
  }
};

}  // namespace

std::unique_ptr<Syntax> json_ld_syntax(std::vector<Prefix> prefixes) {
  return std::make_unique<JsonLd>(std::move(prefixes));
}

}  // namespace stepgraph::rdf
