#include "dataset/reasoning.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "dataset/concept_selection.hpp"
#include "dataset/product_ontologies.hpp"
#include "loading/recording.hpp"
#include "reason/embedded_rules.hpp"
#include "toolbox/classification/plib.hpp"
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

std::vector<reason::RuleFile> read_rules(const std::vector<std::filesystem::path>& paths) {
  std::vector<reason::RuleFile> files;
  for (const std::filesystem::path& path : paths) {
    loading::record_shared_file(path);
    files.push_back(reason::parse_swrl(base::narrowed(base::Bytes::read(path)).view(), base::display_name(path)));
  }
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
  for (const KnownSchema& known : contents.schemas) {
    for (const rdf::Prefix& prefix : known.vocabulary->prefixes()) background.spaces.push_back(prefix.iri);
  }
  return background;
}

std::set<TermId> constants_in(const std::vector<reason::Rule>& rules) {
  std::set<TermId> constants;
  for (const reason::Rule& rule : rules) {
    for (const std::vector<reason::Atom>* side : {&rule.body, &rule.head}) {
      for (const reason::Atom& atom : *side) {
        for (const reason::Slot& slot : atom.slots) constants.insert(slot.constant);
      }
    }
  }
  std::erase_if(constants, [](TermId id) { return id == store::unbound || store::tag_of(id) != store::Tag::stored; });
  return constants;
}

// The dictionary has every name of the axioms and the rules, and nothing has been asked yet.
Topics topics_named_by_inputs(const store::Store& store) {
  Topics topics;
  const rdf::Dictionary& terms = store.dictionary();
  for (rdf::Dictionary::Id id = 1; id < terms.size(); ++id) {
    if (terms.term(id).is_iri()) add_topics_named_by(terms.term(id).value, topics);
  }
  return topics;
}

}  // namespace

Reasoning::Reasoning(Contents& contents, ConceptGraphs& concepts, const std::vector<std::filesystem::path>& rule_paths,
                     Diagnostics& diagnostics)
    : contents_(contents) {
  store::Store& store = contents.store;
  std::vector<reason::RuleFile> files = read_rules(rule_paths);
  if (names_any(files, {"cpm", "oam"}) || contents.has_table_to_match) contents.add_product_ontologies();
  reasoner_ = std::make_unique<reason::Reasoner>(store);
  state_inputs();

  const std::vector<reason::RuleFile> embedded = reason::embedded_rules(reasoner_->facts(), store);
  matches_by_rule_ = makes_matches(files) || makes_matches(embedded);
  if (contents.has_table_to_match && !std::exchange(matches_by_rule_, true))
    files.push_back(reason::parse_swrl(embedded_file("match-by-name.swrl"), "match-by-name.swrl"));
  std::vector<reason::Rule> rules = compile(files);
  std::ranges::move(compile_embedded(embedded, diagnostics), std::back_inserter(rules));

  Background background = models_as_background(contents);
  if (const Topics topics = topics_named_by_inputs(store); !topics.empty()) {
    std::ranges::copy(concepts.of_default_graph(topics), std::back_inserter(background.graphs));
    background.spaces.emplace_back(toolbox_namespace);
    background.spaces.emplace_back(toolbox::detail::plib_namespace);
  }
  reasoner_->run(std::move(rules), store.view_of(background.graphs), std::move(background.spaces));
  report_unused_axioms(diagnostics);

  store::Graph& inferred = store.add_source(reasoner_->source());
  inferred.name = store.intern(rdf::iri(inferred_graph));
  inferred.is_listed = false;
}

std::vector<reason::Rule> Reasoning::compile(const std::vector<reason::RuleFile>& files) {
  std::vector<reason::Rule> all;
  for (const reason::RuleFile& file : files) {
    std::vector<reason::Rule> rules = reason::compile(file, contents_.prefixes.all(), contents_.store);
    for (const TermId id : constants_in(rules)) {
      const rdf::Term term = contents_.store.dictionary().term(static_cast<rdf::Dictionary::Id>(id));
      if (term.is_iri() && contents_.may_be_a_term(term.value))
        contents_.authored_names.push_back({std::string(term.value), file.name});
    }
    std::ranges::move(rules, std::back_inserter(all));
  }
  return all;
}

// An ontology is of use without one of its rules, which may be a query or need a plug-in of Protégé's.
std::vector<reason::Rule> Reasoning::compile_embedded(const std::vector<reason::RuleFile>& files,
                                                      Diagnostics& diagnostics) {
  std::vector<reason::Rule> all;
  for (const reason::RuleFile& file : files) {
    try {
      std::ranges::move(reason::compile(file, contents_.prefixes.all(), contents_.store), std::back_inserter(all));
    } catch (const Error& error) {
      if (error.kind() != Error::Kind::input) throw;
      diagnostics.add({contents_.options_for_later.strict ? Severity::error : Severity::warning,
                       {file.name},
                       fmt::format("the rule '{}' is not applied: {}", base::excerpt(file.rules.front().label),
                                   error.diagnostic().message)});
    }
  }
  return all;
}

void Reasoning::report_unused_axioms(Diagnostics& diagnostics) const {
  // A schema's TBox has thousands, so past this many they are folded by their construct.
  constexpr std::size_t most_named = 20;
  std::map<std::string_view, base::Log> logs;
  std::size_t count = 0;
  for (const reason::UnusedAxiom& axiom : reasoner_->unused_axioms()) {
    base::Log& log = logs.try_emplace(axiom.file, std::string(axiom.file)).first->second;
    const std::string name = name_of(axiom.subject);
    const std::string topic = ++count <= most_named ? name + axiom.construct : axiom.construct;
    if (axiom.hides_members) {
      log.warning({}, topic, "an axiom about {} is outside OWL 2 RL, so {} finds no members for it", name,
                  axiom.construct);
    } else {
      log.note({}, topic, "an axiom about {} is partly outside OWL 2 RL, so nothing is concluded by its {}", name,
               axiom.construct);
    }
  }
  for (const auto& [narrowed, met] : reasoner_->mismatched_numbers()) {
    const auto spelled = [](const std::string& iri) { return "xsd:" + iri.substr(rdf::ns::xsd.size()); };
    logs[""].warning({}, narrowed + met,
                     "facets on {0} meet numbers of {1}, which OWL keeps apart; restrict {1} instead",
                     spelled(narrowed), spelled(met));
  }
  for (auto& [file, log] : logs) log.flush(diagnostics, contents_.options_for_later.strict);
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

std::string Reasoning::derivation_of(std::span<const reason::Triple> triples) const {
  return reasoner_->explain(triples, [&](TermId id) { return base::printable(name_of(id)); });
}

}  // namespace stepgraph::dataset
