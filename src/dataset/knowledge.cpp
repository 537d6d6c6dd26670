#include "dataset/knowledge.hpp"

#include <unistd.h>

#include <algorithm>

#include "dataset/query.hpp"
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
  if (std::ranges::count(of_instances, iri) > 0) return false;
  return iri.starts_with(rdf::ns::rdfs) || iri.starts_with(rdf::ns::owl) || iri.starts_with(mapping::express_namespace);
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
      spelling_(contents_),
      is_strict_(options.strict) {
  if (contents_.inference == Inference::owl)
    reasoning_ = std::make_unique<Reasoning>(contents_, concepts_, options.rules, diagnostics);
  contents_.store.begin_sharing();
}

// Concepts and TBoxes are part of the default graph only for a query that names their terms.
std::vector<store::Graph*> Knowledge::graphs_joining(const sparql::Query& query, Diagnostics& diagnostics) {
  std::vector<store::Graph*> graphs;
  if (names_concepts(query)) graphs = concepts_.all(diagnostics);
  if (contents_.inference == Inference::none || std::ranges::none_of(query.mentions, is_a_term_of_schemas))
    return graphs;
  for (const KnownSchema& known : contents_.schemas) {
    if (known.tbox != nullptr) graphs.push_back(known.tbox);
  }
  graphs.insert(graphs.end(), contents_.ontologies.begin(), contents_.ontologies.end());
  return graphs;
}

void Knowledge::execute(const Query& query, const QueryLimits& limits, Diagnostics& diagnostics, const Use& use) {
  const sparql::Query parsed = parse(query, prefixes());
  const std::vector<store::Graph*> joining = graphs_joining(parsed, diagnostics);
  const sparql::Limits bounds{limits.seconds, limits.bytes != 0 ? limits.bytes : half_of_the_memory()};
  base::Log log(name_of(query));
  try {
    sparql::Execution execution(parsed, contents_.store, joining, bounds, log);
    spelling_.check(parsed, log);
    use(execution, parsed, log);
  } catch (...) {
    log.flush(diagnostics, is_strict_);
    throw;
  }
  log.flush(diagnostics, is_strict_);
}

void Knowledge::for_each_row(const std::string& query, const Visit& visit) {
  Diagnostics of_names;
  execute(Query::text(query), {}, of_names, [&](sparql::Execution& execution, const sparql::Query&, base::Log&) {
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
