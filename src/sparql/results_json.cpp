// W3C's JSON for the results of a query.

#include "json/writer.hpp"
#include "sparql/result_writers.hpp"

namespace stepgraph::sparql {
namespace {

void write_json_term(json::Writer& writer, const rdf::Term& term) {
  writer.object([&] {
    writer.member("type", result_type_of(term));
    writer.member("value", term.value);
    if (!term.language.empty()) writer.member("xml:lang", term.language);
    if (!term.datatype.empty()) writer.member("datatype", term.datatype);
  });
}

void write_json_bindings(json::Writer& writer, Execution& execution) {
  const std::vector<std::string_view> variables = execution.columns();
  const auto write_row = [&](ResultRow row) {
    writer.object([&] {
      for (std::size_t column = 0; column < row.size(); ++column) {
        if (row[column].kind != rdf::Term::Kind::none) write_json_term(writer.key(variables[column]), row[column]);
      }
    });
    return true;
  };
  writer.array([&] { execution.run(write_row); }, json::Lines::one_each);
}

}  // namespace

void write_json_results(Execution& execution, const Query& query, base::Output& output) {
  json::Writer writer([&](std::string_view text) { output.write(text); });
  writer.object([&] {
    if (query.form == Query::Form::ask) {
      writer.key("head").object([] {});
      writer.member("boolean", has_solution(execution));
    } else {
      writer.key("head").object([&] { writer.member("vars", execution.columns()); });
      writer.key("results").object([&] { write_json_bindings(writer.key("bindings"), execution); });
    }
  });
  writer.finish();
}

}  // namespace stepgraph::sparql
