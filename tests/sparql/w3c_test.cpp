// The W3C's query, syntax and results tests, run from their manifests.

#include <set>
#include <sstream>

#include "base/text.hpp"
#include "rdf/iri.hpp"
#include "sparql/parse.hpp"
#include "support/results.hpp"

namespace test {
namespace {

using namespace stepgraph;
using Id = rdf::Graph::Id;

// A test here that starts to pass fails the run.
const std::map<std::string, std::string> excused_from_1_0{};

class Manifest {
 public:
  explicit Manifest(const fs::path& path) : graph_(graph_of(contents(path), rdf::file_iri(path))) {}

  /// Each test's name, with what went wrong or nothing.
  void run(std::map<std::string, std::string>& outcomes) const {
    for (Id subject = 1; subject < graph_.terms().size(); ++subject) {
      for (const Id included : list(subject, "include")) Manifest(path_of(included)).run(outcomes);
      for (const Id test : list(subject, "entries")) {
        const std::string name = text(test).substr(text(test).rfind('/', text(test).rfind('/') - 1) + 1);
        // Were two tests to share a name, the pass of the second must not hide the fault of the first.
        try {
          outcomes[name] += run(test);
        } catch (const std::exception& error) {
          outcomes[name] += error.what();
        }
      }
    }
  }

 private:
  std::string text(Id id) const { return std::string(graph_.terms().term(id).value); }
  fs::path path_of(Id id) const { return text(id).substr(std::string_view("file://").size()); }
  Id one(Id subject, const std::string& name) const { return objects_of(graph_, subject, name).at(0); }

  std::vector<Id> list(Id subject, const std::string& name) const {
    std::vector<Id> items;
    for (Id cell : objects_of(graph_, subject, name)) {
      for (; text(cell) != rdf::rdf_nil; cell = one(cell, "rest")) items.push_back(one(cell, "first"));
    }
    return items;
  }

  std::string run(Id test) const {
    const std::string type = text(one(test, "type"));
    const Id action = one(test, "action");
    if (type.find("Syntax") == std::string::npos) return evaluate(test, action);
    // It is read first, as a file that is missing would pass for a query that is refused.
    const std::string query = contents(path_of(action));
    const std::string error = error_of([&] { sparql::parse(query, {"query", text(action)}); });
    return (error == "no error") == (type.find("Positive") != std::string::npos) ? "" : error;
  }

  Dataset dataset_of(Id action, const sparql::Query& query) const {
    std::vector<Input> data;
    for (const Id file : objects_of(graph_, action, "data")) data.push_back(Input::file(path_of(file)));
    std::set<std::string> named;
    for (const Id file : objects_of(graph_, action, "graphData")) named.insert(text(file));
    for (const auto* clause : {&query.from, &query.from_named}) {
      for (const auto& graph : *clause) named.emplace(graph.iri);
    }
    DatasetOptions options{.named_only = true};
    for (const std::string& file : named)
      options.named.push_back(Input::file(file.substr(std::string_view("file://").size())));
    Diagnostics diagnostics;
    return Dataset::load(data, options, diagnostics);
  }

  std::string evaluate(Id test, Id action) const {
    static const std::map<std::string, ResultFormat> formats{{".srx", ResultFormat::xml},
                                                             {".srj", ResultFormat::json},
                                                             {".csv", ResultFormat::csv},
                                                             {".tsv", ResultFormat::tsv}};
    const fs::path query_file = path_of(one(action, "query"));
    const fs::path result_file = path_of(one(test, "result"));
    const sparql::Query parsed = sparql::parse(contents(query_file), {"query", rdf::file_iri(query_file)});
    const bool makes_graph = parsed.form == sparql::Query::Form::construct;
    const std::string ending = makes_graph                                 ? ".ttl"
                               : formats.contains(result_file.extension()) ? result_file.extension().string()
                                                                           : ".srj";

    std::ostringstream written;
    Diagnostics diagnostics;
    dataset_of(action, parsed)
        .write(Query::file(query_file), Destination::stream(written),
               makes_graph ? ResultFormat::turtle : formats.at(ending), diagnostics);
    Results found = results_of(written.str(), ending);
    Results expected = results_of(contents(result_file), result_file.extension(), rdf::file_iri(result_file));
    if (!objects_of(graph_, test, "resultCardinality").empty()) {
      for (Results* results : {&found, &expected}) {
        const std::set distinct(results->rows.begin(), results->rows.end());
        results->rows.assign(distinct.begin(), distinct.end());
      }
    }
    return are_equal(found, expected, !makes_graph && !parsed.pattern.order.empty())
               ? ""
               : "found\n" + describe(found) + "expected\n" + describe(expected);
  }

  rdf::Graph graph_;
};

TEST(W3c, Sparql11Passes) {
  NEEDS_SHARED("w3c");
  std::map<std::string, std::string> outcomes;
  for (const char* file : {"manifest-sparql11-query.ttl", "manifest-sparql11-results.ttl"})
    Manifest(shared("w3c/sparql11") / file).run(outcomes);
  EXPECT_GE(outcomes.size(), 330U);
  for (const auto& [name, fault] : outcomes) EXPECT_TRUE(fault.empty()) << name << ": " << fault;
  std::cout << outcomes.size() << " tests\n";
}

TEST(W3c, Sparql10PassesButForWhatHasChanged) {
  NEEDS_SHARED("w3c");
  std::map<std::string, std::string> outcomes;
  Manifest(shared("w3c/sparql10/manifest.ttl")).run(outcomes);
  EXPECT_GE(outcomes.size(), 480U);
  for (const auto& [name, fault] : outcomes)
    EXPECT_EQ(fault.empty(), !excused_from_1_0.contains(name)) << name << ": " << fault;
  std::cout << outcomes.size() << " tests, of which " << excused_from_1_0.size() << " are excused\n";
}

}  // namespace
}  // namespace test
