// What the server answers besides rows: graphs in each syntax, instances by their IRIs, and the end of its work.

#include <fmt/core.h>
#include <httplib.h>

#include <future>
#include <nlohmann/json.hpp>

#include "support/serving.hpp"

namespace test {
namespace {

httplib::Result post_query(int port, const std::string& query, const std::string& accepted = "*/*") {
  httplib::Client client("127.0.0.1", port);
  client.set_read_timeout(600);
  return client.Post("/sparql", {{"Accept", accepted}}, query, "application/sparql-query");
}

TEST(Answers, RdflibAndPyLdReadTheSameGraphInEachSyntax) {
  scratch_file("odd.ttl", R"(@prefix : <http://example.org/> .
    _:1 :says "a < b & \"c\"\n", "ja"@de, 1, 2.5, true ; a :Kind, [ :names <http://example.org/?a=1&b=2> ] .
    :thing :has _:1, ( 1 2 ) .)");
  const Background server("serve --port 0 odd.ttl --infer none");
  for (const std::string type : {"application/rdf+xml", "application/ld+json"}) {
    const httplib::Result result = post_query(server.port(), "CONSTRUCT WHERE { ?s ?p ?o }", type);
    ASSERT_TRUE(result);
    EXPECT_EQ(result->get_header_value("Content-Type"), type);
    scratch_file(type.ends_with("xml") ? "answer.rdf" : "answer.jsonld", result->body);
  }
  scratch_file("compare.py", R"(import json, pyld, rdflib, rdflib.compare
wanted = rdflib.Graph().parse("odd.ttl")
quads = pyld.jsonld.to_rdf(json.load(open("answer.jsonld")), {"format": "application/n-quads"})
for found in rdflib.Graph().parse("answer.rdf", format="xml"), rdflib.Graph().parse(data=quads, format="nt"):
    print(len(found), rdflib.compare.isomorphic(found, wanted))
)");
  const Outcome compared = shell("/usr/bin/python3 compare.py");
  EXPECT_EQ(compared.out + compared.err, "14 True\n14 True\n");
  EXPECT_EQ(shell("stepgraph query odd.ttl --infer none -e 'CONSTRUCT WHERE { ?s ?p ?o }' --format rdfxml").out,
            contents(scratch("answer.rdf")));
  EXPECT_EQ(shell("stepgraph query odd.ttl -e 'SELECT * {}' --format jsonld").status, 2);
}

TEST(Answers, AnInstanceIsFoundByItsIri) {
  scratch_file("a.stp", part21("#12=APPROVAL_ROLE('boss');"));
  const Background server("serve --port 0 a.stp --base http://example.org/m/");
  const auto instance_for = [&](const std::string& iri) {
    const httplib::Params parameters{{"model", "a.stp"}, {"iri", iri}};
    const auto result =
        httplib::Client("127.0.0.1", server.port()).Get("/api/instance", parameters, httplib::Headers());
    return nlohmann::json::parse(result ? result->body : "").at("result");
  };
  EXPECT_EQ(instance_for("http://example.org/m/i12").at("id"), "12");
  EXPECT_EQ(instance_for("http://example.org/m/i12").at("iri"), "http://example.org/m/i12");
  EXPECT_TRUE(instance_for("http://example.org/m/i13").is_null());
  EXPECT_TRUE(instance_for("http://example.org/other/i12").is_null());
}

TEST(Answers, AnEmptyStoreIsServedUntilItFills) {
  const std::string fixture = quoted(source("examples/fixture.stp"));
  ASSERT_EQ(shell("stepgraph load store " + fixture + " && stepgraph load store --remove " + fixture).status, 0);
  const Background server("serve --port 0 store");
  const auto opened = httplib::Client("127.0.0.1", server.port()).Post("/api/open", "", "text/plain");
  ASSERT_TRUE(opened);
  EXPECT_THAT(nlohmann::json::parse(opened->body).at("result").at("files"), IsEmpty());
  EXPECT_THAT(post_query(server.port(), "ASK { ?s a ?c }")->body, HasSubstr("false"));
  shell("stepgraph load store " + fixture);
  EXPECT_THAT(post_query(server.port(), "ASK { ?s a ?c }")->body, HasSubstr("true"));
}

// The query would run for days, and the server gives it no time limit.
TEST(Answers, AServerThatStopsCancelsItsQueries) {
  Background server("serve --port 0 --timeout 0 " + quoted(source("examples/fixture.stp")));
  httplib::Client client("127.0.0.1", server.port());
  client.set_keep_alive(true);
  client.set_read_timeout(600);
  // A connection that has been answered once has its thread, so the next request is not left waiting in the queue.
  ASSERT_TRUE(client.Post("/sparql", "ASK {}", "application/sparql-query"));
  auto endless = std::async(std::launch::async, [&] {
    return client.Post("/sparql", "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }",
                       "application/sparql-query");
  });
  ASSERT_EQ(endless.wait_for(std::chrono::seconds(1)), std::future_status::timeout);
  EXPECT_EQ(server.end(SIGTERM), 0);
  const httplib::Result result = endless.get();
  ASSERT_TRUE(result);
  EXPECT_EQ(result->status, 503);
}

}  // namespace
}  // namespace test
