#include "change/update/inputs.hpp"

#include "base/csv.hpp"
#include "io/formats.hpp"
#include "loading/inputs.hpp"
#include "rdf/iri.hpp"

namespace stepgraph::change {
namespace {

// A cell stays a text, as a part number such as 0012 is no number.
std::vector<Statement> read_rows(const Input& input, Workspace& workspace) {
  base::Log log(loading::name_of(input));
  const base::Bytes bytes = loading::bytes_of(input);
  const base::Table table = base::read_csv(bytes.view(), "", {}, log);
  log.flush(workspace.diagnostics, workspace.options.strict);
  std::vector<TermId> columns;
  for (const std::string& heading : table.headings)
    columns.push_back(workspace.terms.intern(rdf::iri(std::string(row_namespace) + rdf::percent_encoded(heading))));
  std::vector<Statement> statements;
  for (const base::Table::Row& row : table.rows) {
    const TermId node = workspace.new_blank_node();
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (!row.cells[i].empty())
        statements.push_back({default_graph, node, columns[i], workspace.terms.intern(rdf::literal(row.cells[i]))});
    }
  }
  return statements;
}

}  // namespace

std::vector<Statement> read_statements(const Input& input, Workspace& workspace) {
  if (io::is_named_like_a_table(loading::name_of(input))) return read_rows(input, workspace);
  // The base is for the model's instances.
  Options options = workspace.options;
  options.base.clear();
  Diagnostics of_reading;
  const std::vector<loading::Loaded> all =
      loading::load({&input, 1}, options, loading::settings_of(options), of_reading);
  for (const Diagnostic& diagnostic : of_reading.all()) {
    if (diagnostic.severity == Severity::error) throw Error(diagnostic.location, diagnostic.message);
    workspace.diagnostics.add(diagnostic);
  }
  std::vector<Statement> statements;
  for (const loading::Loaded& loaded : all) {
    const auto* graph = std::get_if<loading::LoadedGraph>(&loaded);
    if (graph == nullptr)
      throw Error({loading::name_of(input)},
                  "an update reads RDF and tables beside its file; convert this model first");
    std::ranges::copy(graph->graph->prefixes(), std::back_inserter(workspace.declared_prefixes));
    std::ranges::copy(workspace.statements_of(*graph->graph), std::back_inserter(statements));
  }
  return statements;
}

void read_context(Workspace& workspace) {
  for (const Input& input : workspace.options.context) {
    for (const Statement& statement : read_statements(input, workspace))
      workspace.context.push_back({default_graph, statement.subject, statement.predicate, statement.object});
  }
}

}  // namespace stepgraph::change
