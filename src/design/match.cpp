// The command `match`.

#include "base/boundary.hpp"
#include "dataset/knowledge.hpp"
#include "design/matcher.hpp"
#include "io/writing.hpp"
#include "loading/inputs.hpp"
#include "stepgraph/design.hpp"

namespace stepgraph {
namespace {

using design::Side;

Side artifacts_in(dataset::Knowledge& knowledge) {
  return {knowledge.rows_of(R"(SELECT ?artifact ?name {
            ?artifact a cpm:Artifact ; cpm:hasName ?name FILTER isIRI(?artifact)
          } ORDER BY ?name ?artifact)"),
          knowledge.rows_of("SELECT ?parent ?child { ?parent cpm:subArtifacts|^cpm:subArtifactOf ?child }")};
}

Side products_in(dataset::Knowledge& knowledge) {
  return {knowledge.rows_of(R"(SELECT ?product ?name ?id {
            ?product step:product_has_name/step:toString? ?name ; step:product_has_id/step:toString? ?id
            FILTER(isLiteral(?name) && isLiteral(?id))
          })"),
          knowledge.rows_of(R"(SELECT ?parent ?child {
            [] a step:assembly_component_usage ;
               step:product_definition_relationship_has_relating_product_definition
                 /step:product_definition_has_formation/step:product_definition_formation_has_of_product ?parent ;
               step:product_definition_relationship_has_related_product_definition
                 /step:product_definition_has_formation/step:product_definition_formation_has_of_product ?child
          })")};
}

std::string why_unmatched(const std::vector<std::size_t>& candidates, const Side& products) {
  constexpr std::size_t shown = 5;
  if (candidates.empty()) return "matches no product";
  std::vector<std::string> names;
  for (const std::size_t candidate : std::span(candidates).first(std::min(candidates.size(), shown)))
    names.push_back(fmt::format("'{}' <{}>", products.items[candidate].name, products.items[candidate].iri));
  return "is ambiguous, and left unmatched: " + base::join(names, ", ");
}

std::vector<Match> propose_matches(const std::vector<Input>& inputs, const Options& options, Diagnostics& diagnostics) {
  dataset::Sources sources{.loaded = loading::load(inputs, options, loading::settings_of(options), diagnostics),
                           .matches_tables = false};
  dataset::Knowledge knowledge(std::move(sources), {options}, diagnostics);
  Side artifacts = artifacts_in(knowledge);
  Side products = products_in(knowledge);
  if (artifacts.items.empty() || products.items.empty())
    throw Error("matching needs a STEP file with products, and a product model with named artifacts");

  const design::Matcher matcher(artifacts, products);
  std::vector<Match> matches;
  for (std::size_t index = 0; index < artifacts.items.size(); ++index) {
    const Side::Item& artifact = artifacts.items[index];
    if (artifact.partner) {
      const Side::Item& product = products.items[*artifact.partner];
      matches.push_back(
          {artifact.iri, product.iri, artifact.name, product.name, matcher.confidence(index, *artifact.partner)});
    } else {
      const std::string reason = why_unmatched(matcher.candidates_for(index), products);
      diagnostics.add({options.strict ? Severity::error : Severity::warning,
                       {},
                       fmt::format("the artifact '{}' {}", artifact.name, reason)});
    }
  }
  return matches;
}

}  // namespace

std::vector<Match> match(const std::vector<Input>& inputs, const Options& options, Diagnostics& diagnostics) {
  return base::guarded([&] { return propose_matches(inputs, options, diagnostics); });
}

void write_matches(const std::vector<Match>& matches, const Destination& destination) {
  base::guarded([&] {
    io::require_format(destination, FileFormat::turtle);
    std::string text = fmt::format("# Proposals: remove those that are wrong.\n@prefix owl: <{}> .\n", rdf::ns::owl);
    for (const Match& pair : matches) {
      text += fmt::format("\n# score {:.2f}: '{}' and '{}'\n<{}> owl:sameAs <{}> .\n", pair.score,
                          base::printable(pair.artifact_name), base::printable(pair.product_name), pair.artifact,
                          pair.product);
    }
    io::write_text(destination, text);
  });
}

}  // namespace stepgraph
