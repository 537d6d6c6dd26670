#include <algorithm>
#include <set>

#include "dataset/knowledge.hpp"
#include "io/target.hpp"
#include "stepgraph/design.hpp"

namespace stepgraph {
namespace {

struct Side {
  struct Item {
    std::string iri, name;
    /// Sorted runs of three characters, for each name that it has.
    std::vector<std::vector<std::string>> grams;
    std::set<std::size_t> parents, children;
    std::optional<std::size_t> partner;
  };
  std::vector<Item> items;
  std::map<std::string, std::size_t> places;

  Side(const std::vector<std::vector<std::string>>& named, const std::vector<std::vector<std::string>>& links) {
    for (const auto& row : named) {
      const auto [place, is_new] = places.emplace(row[0], items.size());
      if (is_new) items.push_back({row[0], base::trim(row[1]).empty() ? row.back() : row[1]});
      for (std::size_t i = 1; i < row.size(); ++i) items[place->second].grams.push_back(grams_of(row[i]));
    }
    for (const auto& link : links) {
      if (!places.contains(link[0]) || !places.contains(link[1])) continue;
      items[places[link[0]]].children.insert(places[link[1]]);
      items[places[link[1]]].parents.insert(places[link[0]]);
    }
  }

  // Case and punctuation play no part.
  static std::vector<std::string> grams_of(const std::string& name) {
    std::string plain = base::lower(name);
    std::erase_if(plain, [](char c) { return base::is_ascii(c) && !base::is_letter(c) && !base::is_digit(c); });
    std::vector<std::string> grams;
    const std::string padded = "  " + plain + " ";
    for (std::size_t i = 0; !plain.empty() && i + 3 <= padded.size(); ++i) grams.push_back(padded.substr(i, 3));
    std::ranges::sort(grams);
    return grams;
  }
};

// Dice's coefficient, of the two names that are most alike.
double likeness(const Side::Item& a, const Side::Item& b) {
  double best = 0;
  std::vector<std::string> shared;
  for (const auto& ours : a.grams) {
    for (const auto& theirs : b.grams) {
      shared.clear();
      std::ranges::set_intersection(ours, theirs, std::back_inserter(shared));
      if (!shared.empty())
        best =
            std::max(best, 2 * static_cast<double>(shared.size()) / static_cast<double>(ours.size() + theirs.size()));
    }
  }
  return best;
}

// The share of their parents and children that are matched with each other.
double kinship(const Side::Item& artifact, const Side::Item& product, const Side& artifacts) {
  std::size_t shared = 0;
  for (const auto relatives : {&Side::Item::parents, &Side::Item::children}) {
    for (const std::size_t one : artifact.*relatives) {
      const std::optional<std::size_t> partner = artifacts.items[one].partner;
      shared += partner && (product.*relatives).contains(*partner) ? 2 : 0;
    }
  }
  const std::size_t all =
      artifact.parents.size() + artifact.children.size() + product.parents.size() + product.children.size();
  return all == 0 ? 0 : static_cast<double>(shared) / static_cast<double>(all);
}

}  // namespace

// Each round takes the pairs that are clearly each other's best, and those then speak for their neighbours.
std::vector<Match> match(const std::vector<Input>& inputs, const Options& options, Diagnostics& diagnostics) {
  constexpr double name_weight = 0.7;
  constexpr double least_score = 0.28;
  constexpr double margin = 0.03;
  std::vector<loading::Loaded> loaded = loading::load(inputs, options, loading::settings_of(options), diagnostics);
  for (loading::Loaded& one : loaded) {
    // A table would be matched by name before it is looked at.
    if (auto* graph = std::get_if<loading::LoadedGraph>(&one)) graph->is_table = false;
  }
  dataset::Knowledge knowledge(std::move(loaded), {options}, diagnostics);
  Side artifacts(
      knowledge.rows_of("SELECT ?a ?name { ?a a cpm:Artifact ; cpm:hasName ?name FILTER isIRI(?a) } ORDER BY ?name ?a"),
      knowledge.rows_of("SELECT ?a ?b { ?a cpm:subArtifacts|^cpm:subArtifactOf ?b }"));
  const std::string product = "step:product_definition_has_formation/step:product_definition_formation_has_of_product";
  Side products(
      knowledge.rows_of("SELECT ?p ?name ?id { ?p step:product_has_name/step:toString? ?name ; "
                        "step:product_has_id/step:toString? ?id FILTER(isLiteral(?name) && isLiteral(?id)) }"),
      knowledge.rows_of("SELECT ?a ?b { [] a step:assembly_component_usage ; "
                        "step:product_definition_relationship_has_relating_product_definition/" +
                        product + " ?a ; step:product_definition_relationship_has_related_product_definition/" +
                        product + " ?b }"));
  if (artifacts.items.empty() || products.items.empty())
    throw Error("matching needs a STEP file with products, and a product model with named artifacts");

  std::vector<std::vector<float>> names(artifacts.items.size());
  for (std::size_t a = 0; a < names.size(); ++a) {
    for (const Side::Item& one : products.items)
      names[a].push_back(static_cast<float>(likeness(artifacts.items[a], one)));
  }
  const auto score = [&](std::size_t a, std::size_t p) {
    return name_weight * names[a][p] + (1 - name_weight) * kinship(artifacts.items[a], products.items[p], artifacts);
  };
  const auto best_of = [&](const Side& side, const auto& score_of) {
    std::vector<std::pair<double, std::size_t>> ranked;
    for (std::size_t i = 0; i < side.items.size(); ++i) {
      if (!side.items[i].partner && score_of(i) >= least_score) ranked.emplace_back(score_of(i), i);
    }
    std::ranges::sort(ranked, std::greater());
    const double best = ranked.empty() ? 0 : ranked.front().first;
    std::erase_if(ranked, [&](const auto& one) { return one.first < best - margin; });
    return ranked;
  };
  const auto candidates = [&](std::size_t a) { return best_of(products, [&](std::size_t p) { return score(a, p); }); };
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (std::size_t a = 0; a < names.size(); ++a) {
      const auto theirs = artifacts.items[a].partner ? decltype(candidates(a))() : candidates(a);
      if (theirs.size() != 1) continue;
      const std::size_t p = theirs.front().second;
      const auto ours = best_of(artifacts, [&](std::size_t other) { return score(other, p); });
      if (ours.size() != 1 || ours.front().second != a) continue;
      artifacts.items[a].partner = p;
      products.items[p].partner = a;
      has_grown = true;
    }
  }

  std::vector<Match> matches;
  for (std::size_t a = 0; a < names.size(); ++a) {
    const Side::Item& artifact = artifacts.items[a];
    if (const auto p = artifact.partner) {
      const bool has_tree = !artifact.parents.empty() || !artifact.children.empty();
      matches.push_back({artifact.iri, products.items[*p].iri, artifact.name, products.items[*p].name,
                         has_tree ? score(a, *p) : names[a][*p]});
      continue;
    }
    std::vector<std::string> rivals;
    for (const auto& one : candidates(a))
      rivals.push_back(fmt::format("'{}' <{}>", products.items[one.second].name, products.items[one.second].iri));
    rivals.resize(std::min<std::size_t>(rivals.size(), 5));
    diagnostics.add({options.strict ? Severity::error : Severity::warning,
                     {},
                     fmt::format("the artifact '{}' {}", artifact.name,
                                 rivals.empty() ? "matches no product"
                                                : "is ambiguous, and left unmatched: " + base::join(rivals, ", "))});
  }
  return matches;
}

void write_matches(const std::vector<Match>& matches, const Destination& destination) {
  std::string text = fmt::format("# Proposals: remove those that are wrong.\n@prefix owl: <{}> .\n", rdf::ns::owl);
  for (const Match& one : matches) {
    text +=
        fmt::format("\n# score {:.2f}: '{}' and '{}'\n<{}> owl:sameAs <{}> .\n", one.score,
                    base::printable(one.artifact_name), base::printable(one.product_name), one.artifact, one.product);
  }
  io::Target target(destination);
  target.output().write(text);
  target.commit();
}

}  // namespace stepgraph
