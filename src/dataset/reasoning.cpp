#include "dataset/reasoning.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "dataset/product_ontologies.hpp"
#include "loading/recording.hpp"
#include "rdf/syntax.hpp"
#include "toolbox/concepts/concepts.hpp"

namespace stepgraph::dataset {
namespace {

using store::TermId;
using toolbox::detail::toolbox_namespace;

bool names_any(const std::vector<reason::RuleFile>& files, std::initializer_list<std::string_view> words) {
  const auto has_a_word = [&](const reason::WrittenAtom& atom) {
    return std::ranges::any_of(words, [&](std::string_view word) { return atom.name.find(word) != std::string::npos; });
  };
  for (const reason::RuleFile& file : files) {
    for (const reason::WrittenRule& rule : file.rules) {
      if (std::ranges::any_of(rule.body, has_a_word) || std::ranges::any_of(rule.head, has_a_word)) return true;
    }
  }
  return false;
}

bool makes_matches(const std::vector<reason::RuleFile>& files) { return names_any(files, {"owl:sameAs"}); }

std::vector<reason::RuleFile> read_rules(const std::vector<std::filesystem::path>& paths, bool has_table_to_match) {
  std::vector<reason::RuleFile> files;
  for (const std::filesystem::path& path : paths) {
    loading::record_shared_file(path);
    files.push_back(reason::parse_swrl(base::narrowed(base::Bytes::read(path)).view(), base::display_name(path)));
  }
  if (has_table_to_match && !makes_matches(files))
    files.push_back(reason::parse_swrl(embedded_file("match-by-name.swrl"), "match-by-name.swrl"));
  return files;
}

/// The graphs that rules look into without copying them, and the namespaces of their names.
struct Background {
  std::vector<store::Graph*> graphs;
  std::vector<std::string> spaces;
};

Background models_as_background(Contents& contents) {
  Background background;
  for (store::Graph& graph : contents.store.graphs()) {
    const bool is_a_model = dynamic_cast<store::ModelSource*>(graph.source.get()) != nullptr;
    if (graph.is_default && is_a_model) background.graphs.push_back(&graph);
  }
  background.spaces.emplace_back(mapping::part21_namespace);
  for (const KnownSchema& known : contents.schemas) background.spaces.push_back(known.vocabulary->space());
  return background;
}

}  // namespace

Reasoning::Reasoning(Contents& contents, ConceptGraphs& concepts, const std::vector<std::filesystem::path>& rule_paths,
                     Diagnostics& diagnostics)
    : contents_(contents) {
  const std::vector<reason::RuleFile> files = read_rules(rule_paths, contents.has_table_to_match);
  matches_by_rule_ = makes_matches(files);

  Background background = models_as_background(contents);
  if (names_any(files, {"cpm", "oam"})) contents.add_product_ontologies();
  if (names_any(files, {"tb:", toolbox_namespace})) {
    std::ranges::copy(concepts.all(diagnostics), std::back_inserter(background.graphs));
    background.spaces.emplace_back(toolbox_namespace);
  }

  store::Store& store = contents.store;
  std::vector<reason::Rule> rules;
  for (const reason::RuleFile& file : files)
    std::ranges::move(reason::compile(file, contents.prefixes.all(), store), std::back_inserter(rules));
  reasoner_ = std::make_unique<reason::Reasoner>(store, store.view_of(background.graphs), std::move(background.spaces));
  state_inputs();
  reasoner_->run(std::move(rules));

  store::Graph& inferred = store.add_source(reasoner_->source());
  inferred.name = store.intern(rdf::iri(inferred_graph));
  inferred.is_listed = false;
}

void Reasoning::state_inputs() {
  for (const StatedGraph& stated : contents_.stated) {
    store::Source& source = *stated.graph->source;
    for (const TermId predicate : source.predicates()) {
      for (const store::Pairs& pairs : source.pairs_of(std::array{store::Key{predicate}})) {
        for (const store::Pair& pair : pairs) reasoner_->state({pair.key, predicate, pair.value}, stated.file);
      }
    }
  }
}

std::string Reasoning::name_of(TermId id) const {
  std::string text;
  store::Terms terms(contents_.store);
  const rdf::Term term = terms.term_of(id, text);
  if (term == rdf::iri(rdf::rdf_type)) return "a";
  if (term.is_blank()) return "_:" + std::string(term.value);
  return rdf::turtle_syntax(contents_.prefixes.all(), false)->text_of(term);
}

std::string Reasoning::derivation_of(std::span<const reason::Triple> triples) const {
  return reasoner_->explain(triples, [&](TermId id) { return base::printable(name_of(id)); });
}

}  // namespace stepgraph::dataset
