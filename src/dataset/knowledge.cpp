#include "dataset/knowledge.hpp"

#include <unistd.h>

#include <algorithm>

#include "dataset/attribute_doubts.hpp"
#include "dataset/concept_selection.hpp"
#include "dataset/domain_doubts.hpp"
#include "dataset/external_files.hpp"
#include "dataset/query.hpp"
#include "dataset/value_doubts.hpp"
#include "dataset/view_doubts.hpp"
#include "mapping/tbox.hpp"

namespace stepgraph::dataset {
namespace {

std::size_t half_of_the_memory() {
  return static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES) / 2) * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

bool is_a_term_of_schemas(const sparql::Query::Mention& mention) {
  static constexpr std::array of_instances{std::string_view("http://www.w3.org/2002/07/owl#sameAs"), rdf::owl_ontology,
                                           rdf::owl_imports, rdf::owl_all_different, rdf::owl_distinct_members};
  const std::string_view iri = mention.iri;
  if (mention.role != sparql::Query::Mention::Role::term || std::ranges::count(of_instances, iri) > 0) return false;
  return iri.starts_with(rdf::ns::rdfs) || iri.starts_with(rdf::ns::owl) || iri.starts_with(mapping::express_namespace);
}

bool names_concepts(const sparql::Query& query) {
  return std::ranges::any_of(query.mentions, [](const sparql::Query::Mention& mention) {
    return mention.role != sparql::Query::Mention::Role::function && is_a_term_of_concepts(mention.iri);
  });
}

bool asks_only_for_concepts(const sparql::Query& query, const Contents& contents) {
  const auto is_of_a_schema = [&](const sparql::Query::Mention& mention) {
    return !is_a_term_of_concepts(mention.iri) && contents.may_be_a_term(mention.iri);
  };
  return names_concepts(query) && std::ranges::none_of(query.mentions, is_of_a_schema);
}

}  // namespace

DatasetOptions reasoning_with(const Options& options, const std::vector<std::filesystem::path>& rules) {
  DatasetOptions reasoning{options};
  reasoning.infer = Inference::owl;
  reasoning.rules = rules;
  return reasoning;
}

Knowledge::Knowledge(Sources sources, const DatasetOptions& options, Diagnostics& diagnostics)
    : contents_(std::move(sources), options, diagnostics),
      concepts_(contents_, options),
      unit_functions_(contents_),
      spelling_(contents_),
      is_strict_(options.strict),
      has_external_files_(options.external_files) {
  if (contents_.inference == Inference::owl)
    reasoning_ = std::make_unique<Reasoning>(contents_, concepts_, options.rules, diagnostics);
  concepts_.report(diagnostics);
  contents_.store.begin_sharing();
}

// TBoxes are part of the default graph only for a query whose patterns name their terms.
sparql::Additions Knowledge::additions_for(const sparql::Query& query) {
  sparql::Additions additions{concepts_.for_query(query), unit_functions_.all()};
  std::vector<store::Graph*>& graphs = additions.graphs;
  if (!graphs.empty()) additions.is_part_of = is_part_of_concept;
  if (contents_.inference == Inference::none || std::ranges::none_of(query.mentions, is_a_term_of_schemas))
    return additions;
  for (const KnownSchema& known : contents_.schemas) {
    if (known.tbox != nullptr) graphs.push_back(known.tbox);
  }
  graphs.insert(graphs.end(), contents_.ontologies.begin(), contents_.ontologies.end());
  if (names_concepts(query)) graphs.push_back(contents_.toolbox_terms);
  return additions;
}

std::vector<Doubt> Knowledge::doubts_of(const sparql::Query& query) {
  std::vector<Doubt> doubts = spelling_.check(query);
  for (Doubt& doubt : doubts_of_attributes(query, contents_.schemas)) {
    // To the check of spelling, an attribute that was not derived is an unknown name.
    std::erase_if(doubts, [&](const Doubt& other) {
      const bool is_of_spelling = other.kind == Doubt::Kind::unknown_name || other.kind == Doubt::Kind::foreign_name;
      return is_of_spelling && other.at.line == doubt.at.line && other.at.column == doubt.at.column;
    });
    doubts.push_back(std::move(doubt));
  }
  std::ranges::move(doubts_of_values(query, contents_.schemas), std::back_inserter(doubts));
  std::ranges::move(doubts_of_domains(query), std::back_inserter(doubts));
  std::ranges::move(doubts_of_views(query, contents_), std::back_inserter(doubts));
  return doubts;
}

void Knowledge::run(const sparql::Query& parsed, const std::string& name, const QueryLimits& limits,
                    std::vector<Doubt>& doubts, Diagnostics& diagnostics, const Use& use) {
  const sparql::Limits bounds{limits.seconds, limits.bytes != 0 ? limits.bytes : half_of_the_memory()};
  base::Log log(name);
  const auto report = [&] {
    concepts_.report(diagnostics);
    log.flush(diagnostics, is_strict_);
  };
  try {
    sparql::Execution execution(parsed, contents_.store, additions_for(parsed), bounds, log);
    doubts = doubts_of(parsed);
    for (const Doubt& doubt : doubts) log.warning(doubt.at, doubt.message, "{}", doubt.message);
    use(execution, parsed, log);
  } catch (...) {
    report();
    throw;
  }
  report();
}

void Knowledge::execute(const Query& query, const QueryLimits& limits, Diagnostics& diagnostics, const Use& use) {
  const sparql::Query parsed = parse(query, prefixes());
  if (!has_external_files_ && !asks_only_for_concepts(parsed, contents_))
    std::call_once(external_files_noted_, [&] { note_external_files(contents_.models, diagnostics); });
  std::vector<Doubt> doubts;
  run(parsed, name_of(query), limits, doubts, diagnostics, use);
}

void Knowledge::execute_parsed(const sparql::Query& query, const std::string& name, const QueryLimits& limits,
                               Diagnostics& diagnostics, const Use& use) {
  std::vector<Doubt> doubts;
  run(query, name, limits, doubts, diagnostics, use);
}

void Knowledge::execute_rule(const Query& query, std::vector<Doubt>& doubts, Diagnostics& diagnostics, const Use& use) {
  run(parse(query, prefixes()), name_of(query), {}, doubts, diagnostics, use);
}

std::vector<Knowledge::NameDoubt> Knowledge::doubts_of_inputs() {
  std::vector<NameDoubt> doubts;
  for (const AuthoredName& name : contents_.authored_names) {
    std::optional<Doubt> doubt = spelling_.check_authored(name.iri);
    if (!doubt || doubt->kind != Doubt::Kind::unknown_name) continue;
    if (name.is_declared) doubt->is_certain = false;
    doubts.push_back({name.file, std::move(*doubt)});
  }
  return doubts;
}

void Knowledge::for_each_row(const std::string& query, const Visit& visit) {
  Diagnostics of_names;
  std::vector<Doubt> doubts;
  execute_rule(Query::text(query), doubts, of_names,
               [&](sparql::Execution& execution, const sparql::Query&, base::Log&) {
                 execution.run([&](std::span<const rdf::Term> terms) {
                   visit(execution, terms);
                   return true;
                 });
               });
}

std::vector<std::vector<std::string>> Knowledge::rows_of(const std::string& query) {
  std::vector<std::vector<std::string>> rows;
  for_each_row(query, [&](const sparql::Execution&, std::span<const rdf::Term> terms) {
    std::vector<std::string>& row = rows.emplace_back();
    for (const rdf::Term& term : terms) row.emplace_back(term.value);
  });
  return rows;
}

std::string Knowledge::why(const std::string& pattern, Diagnostics& diagnostics) {
  if (!reasoning_) throw Error("derivations need --infer owl");
  constexpr std::size_t most_facts = 20;
  std::string text;
  std::size_t count = 0;
  const Query facts = Query::text("CONSTRUCT WHERE { " + pattern + "\n}");
  execute(facts, {}, diagnostics, [&](sparql::Execution& execution, const sparql::Query&, base::Log&) {
    execution.run([&](std::span<const rdf::Term>) {
      if (++count > most_facts) {
        text += "More facts fit; bind a variable to see them.\n";
        return false;
      }
      const reason::Triple triple{execution.id_in(0), execution.id_in(1), execution.id_in(2)};
      text += reasoning_->derivation_of({&triple, 1}) + "\n";
      return true;
    });
  });
  return text.empty() ? "No such fact is stated or follows.\n" : text;
}

std::optional<InstanceOfTerm> Knowledge::instance_of(store::TermId id) const {
  if (store::tag_of(id) != store::Tag::node) return std::nullopt;
  const auto* source = dynamic_cast<const store::ModelSource*>(&contents_.store.model_of(id));
  if (source == nullptr) return std::nullopt;
  const model::Instance& owner = source->owner_of(id);
  return InstanceOfTerm{source->content().model.get(), &owner, source->id_of(owner) != id};
}

}  // namespace stepgraph::dataset
