// SPARQL 1.1 Update over RDF, against the W3C's manifests and against Oxigraph.

#include <nlohmann/json.hpp>
#include <random>

#include "rdf/iri.hpp"
#include "support/results.hpp"
#include "update/updates.hpp"

namespace test {
namespace {

using stepgraph::Format;
using stepgraph::Input;
using stepgraph::Update;
using NodeId = stepgraph::rdf::Graph::Id;

Updated updated_quads(const std::string& nquads, const Update& request) {
  stepgraph::UpdateOptions options;
  options.format = Format::nquads;
  return updated(Input::file(scratch_file("data.nq", nquads)), request, options);
}

Results quads_in(const std::string& nquads) {
  Results quads;
  const stepgraph::rdf::Graph graph = graph_of(nquads, "urn:x");
  const auto text_of = [&](NodeId id) {
    const stepgraph::rdf::Term term = graph.terms().term(id);
    if (term.is_blank()) return "_:" + std::string(term.value);
    return std::string(term.is_iri() ? "<" : "\"")
        .append(term.value)
        .append(" ")
        .append(term.datatype)
        .append(term.language);
  };
  for (const auto& quad : graph.statements())
    quads.rows.push_back({{"s", text_of(quad.subject)},
                          {"p", text_of(quad.predicate)},
                          {"o", text_of(quad.object)},
                          {"g", text_of(quad.graph)}});
  return quads;
}

class UpdateManifest {
 public:
  explicit UpdateManifest(const fs::path& path) : graph_(graph_of(contents(path), stepgraph::rdf::file_iri(path))) {}

  int run() const {
    int count = 0;
    for (NodeId subject = 1; subject < graph_.terms().size(); ++subject) {
      for (const NodeId included : members(subject, "include")) count += UpdateManifest(path_of(included)).run();
      for (const NodeId entry : members(subject, "entries")) {
        SCOPED_TRACE(text(entry));
        EXPECT_EQ(error_of([&] { run(entry); }), "no error");
        ++count;
      }
    }
    return count;
  }

 private:
  std::string text(NodeId id) const { return std::string(graph_.terms().term(id).value); }
  fs::path path_of(NodeId id) const { return text(id).substr(std::string_view("file://").size()); }
  NodeId only(NodeId subject, const std::string& name) const { return objects_of(graph_, subject, name).at(0); }

  std::vector<NodeId> members(NodeId subject, const std::string& name) const {
    std::vector<NodeId> items;
    for (NodeId cell : objects_of(graph_, subject, name)) {
      for (; text(cell) != stepgraph::rdf::rdf_nil; cell = only(cell, "rest")) items.push_back(only(cell, "first"));
    }
    return items;
  }

  // serdi reads the suite's Turtle, so the data does not depend on our reader.
  std::string quads_of(NodeId state) const {
    std::string quads;
    int files = 0;
    const auto add = [&](NodeId file, const std::string& graph) {
      for (const std::string& line :
           lines_of(shell("serdi -p f" + std::to_string(++files) + " " + quoted(path_of(file))).out))
        quads += line.substr(0, line.size() - 1) + graph + " .\n";
    };
    for (const NodeId file : objects_of(graph_, state, "data")) add(file, "");
    for (const NodeId named : objects_of(graph_, state, "graphData"))
      add(only(named, "graph"), "<" + text(only(named, "label")) + ">");
    return quads;
  }

  void run(NodeId entry) const {
    const std::string type = text(only(entry, "type"));
    const NodeId action = only(entry, "action");
    if (type.find("Syntax") != std::string::npos) {
      ASSERT_TRUE(fs::exists(path_of(action)));
      const std::string error = error_of([&] { Update::file(path_of(action)); });
      EXPECT_EQ(error == "no error", type.find("Positive") != std::string::npos) << error;
      return;
    }
    const Results found =
        quads_in(updated_quads(quads_of(action), Update::file(path_of(only(action, "request")))).text);
    const Results expected = quads_in(quads_of(only(entry, "result")));
    EXPECT_TRUE(are_equal(found, expected, false)) << describe(found) << "expected\n" << describe(expected);
  }

  stepgraph::rdf::Graph graph_;
};

TEST(Update, PassesTheW3csSuite) {
  NEEDS_SHARED("suites/sparql11-update");
  EXPECT_EQ(UpdateManifest(shared("suites/sparql11-update/manifest-sparql11-update.ttl")).run(), 157);
}

class RandomUpdates {
 public:
  std::string data() {
    std::string quads;
    for (int i = 0; i < 60; ++i)
      quads += ground_triple() + (i % 3 == 0 ? " <urn:g" + std::to_string(i % 2) + ">" : "") + " .\n";
    return quads;
  }

  std::string request() {
    std::string text = operation();
    for (std::size_t more = below(3); more > 0; --more) text += " ; " + operation();
    return text;
  }

 private:
  std::size_t below(std::size_t count) { return random_() % count; }
  std::string pick(const Lines& choices) { return choices[below(choices.size())]; }
  std::string numbered(const char* stem, std::size_t count) {
    return "<urn:" + std::string(stem) + std::to_string(below(count)) + ">";
  }
  std::string graph() { return numbered("g", 3); }
  std::string in_some_graph(const std::string& triples) {
    return below(3) == 0 ? "GRAPH " + graph() + " { " + triples + " }" : triples;
  }

  // Each part is drawn in a statement of its own, so that all compilers give the same order.
  std::string ground_triple() {
    std::string triple = numbered("n", 5);
    triple += " " + numbered("p", 3);
    return triple + " " +
           (below(2) == 0 ? numbered("n", 5)
                          : pick({"\"a\"", "\"b\"@en", "\"7\"^^<http://www.w3.org/2001/XMLSchema#integer>"}));
  }

  std::string open_triple(std::size_t predicate) {
    std::string triple = pick({"?a", "?b", "<urn:n0>"});
    triple += " <urn:p" + std::to_string(predicate) + ">";
    return triple + " " + pick({"?b", "?c", "<urn:n1>"});
  }

  std::string modify() {
    std::string text = below(5) == 0 ? "WITH " + graph() + " " : "";
    const std::size_t form = below(3);
    // The standard deletes for all solutions before it inserts for any. Oxigraph takes turns, which shows only where
    // one triple is both deleted and inserted, so the two templates have different predicates.
    const std::size_t deleted = below(3);
    if (form != 0) text += "DELETE { " + in_some_graph(open_triple(deleted)) + " } ";
    if (form != 1) text += "INSERT { " + in_some_graph(open_triple((deleted + 1) % 3)) + " } ";
    if (text.front() != 'W' && below(5) == 0) text += "USING " + graph() + " ";
    text += "WHERE { " + pick({"?a ?p ?b", "?a <urn:p0> ?b", "GRAPH ?g { ?a <urn:p1> ?b }", "?a <urn:p2>+ ?b"});
    return text +
           pick({"", " OPTIONAL { ?b <urn:p1> ?c }", " FILTER isIRI(?b)", " BIND (STR(?a) AS ?c)",
                 " MINUS { ?a <urn:p2> ?c }"}) +
           " }";
  }

  std::string operation() {
    switch (below(8)) {
      case 0: return "INSERT DATA { " + in_some_graph(ground_triple()) + " }";
      case 1: return "DELETE DATA { " + in_some_graph(ground_triple()) + " }";
      case 2: return "DELETE WHERE { " + in_some_graph(open_triple(below(3))) + " }";
      case 3:
        return pick({"CLEAR SILENT GRAPH <urn:g0>", "DROP SILENT GRAPH <urn:g1>", "CLEAR NAMED",
                     "ADD DEFAULT TO <urn:g2>", "COPY DEFAULT TO <urn:g0>", "MOVE DEFAULT TO <urn:g1>",
                     "ADD SILENT <urn:g1> TO DEFAULT"});
      default: return modify();
    }
  }

  std::mt19937 random_{11};
};

TEST(Update, AgreesWithOxigraphOnRandomRequests) {
  NEEDS_JUDGE(npm);
  RandomUpdates random;
  const std::string data = random.data();
  Lines requests(300);
  std::ranges::generate(requests, [&] { return random.request(); });
  scratch_file("given.nq", data);
  scratch_file("updates.json", nlohmann::json(requests).dump());
  const Outcome judge = shell("NODE_PATH=" + quoted(built("node/node_modules")) + " node " +
                              quoted(source("tests/judges/oxigraph_update.js")) + " given.nq updates.json");
  const Lines answers = lines_of(judge.out);
  ASSERT_EQ(answers.size(), requests.size()) << judge.err;
  std::size_t with_changes = 0;
  for (std::size_t i = 0; i < requests.size(); ++i) {
    const Updated ours = updated_quads(data, Update::text(requests[i]));
    if (!ours.records.empty()) ++with_changes;
    EXPECT_EQ(sorted(lines_of(ours.text)), sorted(lines_of(nlohmann::json::parse(answers[i]).get<std::string>())))
        << requests[i];
  }
  EXPECT_GT(with_changes, 200U);
}

TEST(Update, DeletesForAllSolutionsBeforeItInserts) {
  const std::string ring = "<urn:a> <urn:p> <urn:b> .\n<urn:b> <urn:p> <urn:a> .\n";
  EXPECT_EQ(updated_quads(ring, Update::text("DELETE { ?s ?p ?o } INSERT { ?o ?p ?s } WHERE { ?s ?p ?o }")).text, ring);
}

TEST(Update, LoadsOnlyLocalFiles) {
  scratch_file("a.ttl", "<urn:a> <urn:p> 1 .");
  scratch_file("b.ttl", "<urn:b> <urn:p> 2 .");
  EXPECT_THAT(shell("stepgraph update a.ttl -e 'LOAD <b.ttl>' --format nt -o -").out, HasSubstr("<urn:b>"));
  const Outcome remote = shell("stepgraph update a.ttl -e 'LOAD <urn:elsewhere>' -o out.ttl");
  EXPECT_EQ(remote.status, 2);
  EXPECT_THAT(remote.err, HasSubstr("LOAD reads only local files"));
  EXPECT_THAT(shell("stepgraph update a.ttl -e 'LOAD <b.ttl> INTO GRAPH <urn:g>' -o out.ttl").err,
              HasSubstr("would be lost"));
  EXPECT_FALSE(fs::exists(scratch("out.ttl")));
}

}  // namespace
}  // namespace test
