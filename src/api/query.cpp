#include "stepgraph/query.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "dataset/knowledge.hpp"
#include "design/design.hpp"
#include "io/target.hpp"
#include "loading/handles.hpp"
#include "rdf/iri.hpp"
#include "reason/swrl.hpp"
#include "sparql/parse.hpp"
#include "sparql/results.hpp"

namespace stepgraph {

static_assert(static_cast<int>(Term::Kind::literal) == static_cast<int>(rdf::Term::Kind::literal));
static_assert(static_cast<int>(Query::Form::describe) == static_cast<int>(sparql::Query::Form::describe));

namespace {

std::vector<io::Offer<ResultFormat>> offers_for(bool makes_graph) {
  std::vector<io::Offer<ResultFormat>> offers{{FileFormat::text, ResultFormat::table},
                                              {FileFormat::csv, ResultFormat::csv},
                                              {FileFormat::tsv, ResultFormat::tsv},
                                              {FileFormat::results_json, ResultFormat::json},
                                              {FileFormat::results_xml, ResultFormat::xml}};
  if (!makes_graph) return offers;
  offers.front() = {FileFormat::turtle, ResultFormat::turtle};
  offers.push_back({FileFormat::ntriples, ResultFormat::ntriples});
  offers.push_back({FileFormat::rdf_xml, ResultFormat::rdf_xml});
  offers.push_back({FileFormat::json_ld, ResultFormat::json_ld});
  return offers;
}

}  // namespace

struct Dataset::Data : dataset::Knowledge {
  using Knowledge::Knowledge;
};

std::map<std::string, std::string> Dataset::prefixes() const {
  std::map<std::string, std::string> all;
  for (const rdf::Prefix& prefix : data_->prefixes()) all.emplace(prefix.name, prefix.iri);
  return all;
}

const Term& Solution::operator[](std::string_view variable) const {
  const auto found = std::ranges::find(variables, variable);
  if (found == variables.end()) throw Error(fmt::format("the query selects no ?{}", variable));
  return terms[static_cast<std::size_t>(found - variables.begin())];
}

Dataset Dataset::load(const std::vector<Input>& inputs, const DatasetOptions& options, Diagnostics& diagnostics) {
  const auto data = std::make_shared<Data>(inputs, options, diagnostics);
  if (data->has_reasoned()) design::warn_of_design(*data, diagnostics);
  return Dataset(data);
}

void Dataset::run(const Query& query, const std::function<bool(const Solution&)>& visit, Diagnostics& diagnostics,
                  const QueryLimits& limits) const {
  data_->execute(query, limits, diagnostics, [&](sparql::Execution& execution, const sparql::Query&, base::Log&) {
    const auto columns = execution.columns();
    Solution solution{{columns.begin(), columns.end()}, std::vector<Term>(columns.size())};
    execution.run([&](std::span<const rdf::Term> terms) {
      std::ranges::transform(terms, solution.terms.begin(), [](const rdf::Term& term) {
        return Term{static_cast<Term::Kind>(term.kind), term.value, term.datatype, term.language};
      });
      return visit(solution);
    });
  });
}

void Dataset::write(const Query& query, const Destination& destination, std::optional<ResultFormat> format,
                    Diagnostics& diagnostics, const QueryLimits& limits) const {
  const bool makes_graph = query.form() == Query::Form::construct || query.form() == Query::Form::describe;
  const ResultFormat chosen = io::choose(destination, format, offers_for(makes_graph));
  if (!makes_graph && chosen >= ResultFormat::turtle) {
    throw Error("the syntaxes of RDF are for CONSTRUCT and DESCRIBE; use table, csv, tsv, json or xml");
  }
  io::Target target(destination);
  data_->execute(query, limits, diagnostics,
                 [&](sparql::Execution& execution, const sparql::Query& parsed, base::Log& log) {
                   sparql::write_results(execution, parsed, chosen, target.output(), log);
                 });
  target.commit();
}

std::string Dataset::why(const std::string& pattern, Diagnostics& diagnostics) const {
  return data_->why(pattern, diagnostics);
}

std::string Dataset::explain(const Query& query, Diagnostics& diagnostics) const {
  std::string plan;
  data_->execute(query, {}, diagnostics,
                 [&](sparql::Execution& execution, const sparql::Query&, base::Log&) { plan = execution.explain(); });
  return plan;
}

}  // namespace stepgraph
