// The part of Knowledge that reasons.

#include <algorithm>

#include "base/encoding.hpp"
#include "dataset/knowledge.hpp"
#include "loading/design_table.hpp"
#include "loading/handles.hpp"
#include "rdf/read.hpp"
#include "rdf/syntax.hpp"
#include "reason/swrl.hpp"
#include "toolbox/concepts/concepts.hpp"

namespace stepgraph::dataset {

using store::TermId;

namespace {

bool names_one_of(const reason::RuleFile& file, std::initializer_list<std::string_view> words) {
  const auto names = [&](const reason::WrittenAtom& atom) {
    return std::ranges::any_of(words, [&](std::string_view word) { return atom.name.find(word) != std::string::npos; });
  };
  return std::ranges::any_of(file.rules, [&](const reason::WrittenRule& rule) {
    return std::ranges::any_of(rule.body, names) || std::ranges::any_of(rule.head, names);
  });
}

}  // namespace

const std::vector<LoadedGraph>& product_ontologies() {
  static const std::vector<LoadedGraph> parsed = [] {
    std::vector<LoadedGraph> ontologies;
    for (const char* name : {"cpm.ttl", "oam.ttl"}) {
      base::Log log(name);
      rdf::Graph& graph = *ontologies.emplace_back(LoadedGraph{name, std::make_shared<rdf::Graph>()}).graph;
      rdf::read(embedded_file(name), Format::turtle, std::string(cpm_namespace), graph, log);
      graph.finish();
    }
    return ontologies;
  }();
  return parsed;
}

bool uses_product_ontologies(const rdf::Graph& graph) {
  for (rdf::Graph::Id id = 1; id < graph.terms().size(); ++id) {
    const std::string_view text = graph.terms().term(id).value;
    if (text.starts_with(cpm_namespace) || text.starts_with(oam_namespace)) return true;
  }
  return false;
}

void Knowledge::add_product_ontologies() {
  if (!ontologies_.empty()) return;
  for (const LoadedGraph& ontology : product_ontologies()) {
    store::Graph* graph = ontologies_.emplace_back(add_graph(store_, *ontology.graph).front());
    graph->is_default = graph->is_listed = false;
    stated_.emplace_back(graph, ontology.name);
  }
}

void Knowledge::infer(const DatasetOptions& options, bool has_table, Diagnostics& diagnostics) {
  std::vector<reason::RuleFile> files;
  for (const std::filesystem::path& path : options.rules)
    files.push_back(reason::parse_swrl(base::narrowed(base::Bytes::read(path)).view(), base::display_name(path)));
  const auto makes_matches = [](const reason::RuleFile& file) { return names_one_of(file, {"owl:sameAs"}); };
  if (has_table && std::ranges::none_of(files, makes_matches))
    files.push_back(reason::parse_swrl(embedded_file("match-by-name.swrl"), "match-by-name.swrl"));
  matches_by_rule_ = std::ranges::any_of(files, makes_matches);

  std::vector<store::Graph*> background;
  for (store::Graph& graph : store_.graphs()) {
    if (graph.is_default && dynamic_cast<store::ModelSource*>(graph.source.get()) != nullptr)
      background.push_back(&graph);
  }
  std::vector<std::string> spaces{std::string(mapping::part21_namespace)};
  for (const Known& known : known_) spaces.push_back(known.vocabulary->space());
  std::vector<reason::Rule> rules;
  for (const reason::RuleFile& file : files) {
    if (names_one_of(file, {"cpm", "oam"})) add_product_ontologies();
    if (names_one_of(file, {"tb:", toolbox::detail::toolbox_namespace}) &&
        spaces.back() != toolbox::detail::toolbox_namespace) {
      std::ranges::copy(concepts(diagnostics), std::back_inserter(background));
      spaces.emplace_back(toolbox::detail::toolbox_namespace);
    }
    std::ranges::move(reason::compile(file, prefixes_, store_), std::back_inserter(rules));
  }

  reasoner_ = std::make_unique<reason::Reasoner>(store_, store_.view_of(background), std::move(spaces));
  for (const auto& [graph, name] : stated_) {
    for (const TermId predicate : graph->source->predicates()) {
      const std::vector<store::Pairs> lists = graph->source->pairs_of(std::array{store::Key{predicate}});
      for (const store::Pair& pair : lists.front()) reasoner_->state({pair.key, predicate, pair.value}, name);
    }
  }
  reasoner_->run(std::move(rules));
  store::Graph& inferred = store_.add_source(reasoner_->source());
  inferred.name = store_.intern(rdf::iri(inferred_graph));
  inferred.is_listed = false;
}

std::string Knowledge::name_of(TermId id) const {
  std::string text;
  store::Terms terms(store_);
  const rdf::Term term = terms.term_of(id, text);
  return term == rdf::iri(rdf::rdf_type) ? "a"
         : term.is_blank()               ? "_:" + std::string(term.value)
                                         : rdf::turtle_syntax(prefixes_, false)->text_of(term);
}

std::string Knowledge::iri_of(TermId id) const {
  std::string text;
  store::Terms terms(store_);
  const rdf::Term term = terms.term_of(id, text);
  return std::string(term.is_iri() ? term.value : "");
}

std::string Knowledge::derivation_of(std::span<const reason::Triple> triples) const {
  return reasoner_->explain(triples, [&](TermId id) { return base::printable(name_of(id)); });
}

std::vector<std::vector<std::string>> Knowledge::rows_of(const std::string& query) {
  std::vector<std::vector<std::string>> rows;
  Diagnostics of_names;
  execute(Query::text(query), {}, of_names, [&](sparql::Execution& execution, const sparql::Query&, base::Log&) {
    execution.run([&](std::span<const rdf::Term> terms) {
      std::vector<std::string>& row = rows.emplace_back();
      for (const rdf::Term& term : terms) row.emplace_back(term.value);
      return true;
    });
  });
  return rows;
}

std::string Knowledge::why(const std::string& pattern, Diagnostics& diagnostics) {
  if (!reasoner_) throw Error("derivations need --infer owl");
  constexpr std::size_t most_facts = 20;
  std::string text;
  std::size_t count = 0;
  execute(Query::text("CONSTRUCT WHERE { " + pattern + "\n}"), {}, diagnostics,
          [&](sparql::Execution& execution, const sparql::Query&, base::Log&) {
            execution.run([&](std::span<const rdf::Term> terms) {
              const reason::Triple triple{store_.find(terms[0]), store_.find(terms[1]), store_.find(terms[2])};
              text += ++count <= most_facts ? derivation_of({&triple, 1}) + "\n"
                                            : "More facts fit; bind a variable to see them.\n";
              return count <= most_facts;
            });
          });
  return text.empty() ? "No such fact is stated or follows.\n" : text;
}

}  // namespace stepgraph::dataset
