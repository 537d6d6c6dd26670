#include <fmt/core.h>
#include <httplib.h>

#include <future>
#include <nlohmann/json.hpp>

#include "support/documents.hpp"
#include "support/results.hpp"
#include "support/serving.hpp"

namespace test {
namespace {

const std::string fixture_path = quoted(source("examples/fixture.stp"));

httplib::Result ask(int port, const std::string& query, const httplib::Headers& headers = {}) {
  httplib::Client client("127.0.0.1", port);
  client.set_read_timeout(60);
  return client.Post("/sparql", headers, query, "application/sparql-query");
}

TEST(Serving, PassesTheW3cProtocolTestsForQuery) {
  NEEDS_SHARED("w3c");
  const fs::path folder = shared("w3c/sparql11/protocol");
  std::string graphs;
  for (const int n : {1, 2, 3})
    graphs += fmt::format("<http://kasei.us/2009/09/sparql/data/data{}.rdf> {{ {} }}\n", n,
                          contents(folder / fmt::format("data{}.nt", n)));
  const Background server("serve --port 0 " + quoted(scratch_file("data.trig", graphs)));
  const stepgraph::rdf::Graph manifest = graph_of(contents(folder / "manifest.ttl"), "urn:manifest");
  using Id = stepgraph::rdf::Graph::Id;
  const auto one = [&](Id subject, const std::string& name) {
    return objects_of(manifest, subject, name).empty() ? 0 : objects_of(manifest, subject, name).front();
  };
  const auto text = [&](Id subject, const std::string& name) {
    return std::string(manifest.terms().term(one(subject, name)).value);
  };
  int count = 0;
  for (Id test = 1; test < manifest.terms().size(); ++test) {
    const std::string name(manifest.terms().term(test).value);
    if (one(test, "action") == 0 || name.find("update") != std::string::npos) continue;
    const Id wanted = one(one(one(test, "action"), "requests"), "first");
    httplib::Request request;
    request.method = text(wanted, "methodName");
    request.path = text(wanted, "absolutePath");
    for (const char c : text(one(wanted, "body"), "chars"))
      request.body +=
          text(one(wanted, "body"), "characterEncoding") == "UTF-16" ? std::string{'\0', c} : std::string{c};
    for (Id cell = one(wanted, "headers"); one(cell, "first") != 0; cell = one(cell, "rest"))
      request.set_header(text(one(cell, "first"), "fieldName"), text(one(cell, "first"), "fieldValue"));
    if (!request.has_header("Content-Type")) request.set_header("Content-Type", "");
    const httplib::Result result = httplib::Client("127.0.0.1", server.port()).send(request);
    ASSERT_TRUE(result) << name;
    const Id expected = one(wanted, "resp");
    EXPECT_EQ(result->status / 100, text(expected, "expectedStatus").ends_with("4xx") ? 4 : 2) << name << result->body;
    const std::string format = text(expected, "expectedFormat");
    if (!format.empty()) {
      EXPECT_THAT(result->get_header_value("Content-Type"),
                  HasSubstr(format == "RDF" ? "turtle" : "sparql-results+json"))
          << name;
      const Results results = results_of(result->body, format == "RDF" ? ".ttl" : ".srj");
      EXPECT_EQ(results.boolean.has_value(), format == "boolean") << name;
      EXPECT_TRUE(one(expected, "expectedBoolean") == 0 ||
                  results.boolean == (text(expected, "expectedBoolean") == "true"))
          << name;
    }
    ++count;
  }
  EXPECT_EQ(count, 20);
}

TEST(Serving, SparqlWrapperIsAClient) {
  const Background server("serve --port 0 " + fixture_path);
  scratch_file("client.py", fmt::format(R"(from SPARQLWrapper import *
client = SPARQLWrapper("http://127.0.0.1:{}/sparql")
for method, how in (GET, URLENCODED), (POST, URLENCODED), (POST, POSTDIRECTLY):
    client.setMethod(method); client.setRequestMethod(how); client.setReturnFormat(JSON)
    client.setQuery("SELECT ('é+&=' AS ?t) {{ ?p a step:product }} #" + "x" * (20000 if method == POST else 0))
    rows = client.queryAndConvert()["results"]["bindings"]
    print(len(rows), rows[0]["t"]["value"])
client.setReturnFormat(XML)
print(len(client.queryAndConvert().getElementsByTagName("result")))
client.setQuery("CONSTRUCT WHERE {{ ?p a step:product }}")
print(len(client.queryAndConvert()))
)",
                                        server.port()));
  const Outcome result = shell("/usr/bin/python3 client.py");
  EXPECT_EQ(result.out + result.err, "3 é+&=\n3 é+&=\n3 é+&=\n3\n3\n");
}

TEST(Serving, AShapeThatCannotBeDrawnLeavesTheTree) {
  NEEDS_SHARED();
  scratch_file("loop.ifc", part21("#1=IFCPROJECT('0',$,'p',$,$,$,$,$,$);#4=IFCRELAGGREGATES('1',$,$,$,#1,(#5));"
                                  "#5=IFCBEAM('2',$,'beam',$,$,$,#6,$,$);#6=IFCPRODUCTDEFINITIONSHAPE($,$,(#7));"
                                  "#7=IFCSHAPEREPRESENTATION($,'Body','',(#8));#8=IFCMAPPEDITEM(#9,$);"
                                  "#9=IFCREPRESENTATIONMAP($,#7);",
                                  "IFC4"));
  const Background server("serve --port 0 loop.ifc --schema " + quoted(shared("schemas/ifc4.exp")));
  const auto result = httplib::Client("127.0.0.1", server.port()).Get("/api/assembly?model=loop.ifc");
  ASSERT_TRUE(result);
  EXPECT_THAT(result->body, testing::AllOf(HasSubstr(R"("name":"beam")"), HasSubstr("passes the limit")));
}

TEST(Serving, KeepsItsLimitsAndGuards) {
  Background server("serve --port 0 --timeout 1.5 --memory-limit 1MB --max-body 1kB " + fixture_path);
  const int port = server.port();
  const auto refusal = [&](const std::string& query, const httplib::Headers& headers = {}) {
    const httplib::Result result = ask(port, query, headers);
    return result ? fmt::format("{} {}", result->status, result->body) : "no answer";
  };
  const std::string triples = "?a ?b ?c . ?d ?e ?f . ?g ?h ?i";
  EXPECT_THAT(refusal("SELECT * { " + triples + " }"), testing::ContainsRegex("^500.*memory limit"));
  auto slow = std::async(std::launch::async, [&] { return refusal("SELECT (COUNT(*) AS ?n) { " + triples + " }"); });
  std::this_thread::sleep_for(std::chrono::milliseconds(300));
  EXPECT_THAT(refusal("ASK { ?a step:toString ?b }"), testing::StartsWith("200"));
  EXPECT_EQ(slow.wait_for(std::chrono::seconds(0)), std::future_status::timeout);
  EXPECT_THAT(slow.get(), testing::ContainsRegex("^500.*time limit"));
  EXPECT_THAT(refusal("ASK {}" + std::string(2000, ' ')), testing::StartsWith("413"));
  EXPECT_THAT(refusal("ASK {"), testing::StartsWith("400 <query>:1:"));
  EXPECT_THAT(refusal("ASK {}", {{"Accept", "image/png"}}), testing::StartsWith("406"));
  EXPECT_THAT(refusal("SELECT (1 AS ?n) {}", {{"Accept", "text/csv;q=0.9, */*;q=0.1"}}), "200 n\r\n1\r\n");
  EXPECT_THAT(refusal("ASK {}", {{"Host", "example.invalid"}}), testing::StartsWith("403"));
  EXPECT_THAT(refusal("ASK {}", {{"Origin", "http://example.invalid"}}), testing::StartsWith("403"));
  EXPECT_THAT(refusal("ASK {}", {{"Origin", fmt::format("http://127.0.0.1:{}", port)}}), testing::StartsWith("200"));
  // A refused body that spells a request is not served as one.
  scratch_file("two.py", fmt::format(R"(import socket, time
inner = b"GET /sparql?query=ASK%7B%7D HTTP/1.1\r\nHost: localhost\r\n\r\n"
with socket.create_connection(("127.0.0.1", {})) as line:
    line.sendall(b"POST /sparql HTTP/1.1\r\nHost: localhost\r\nOrigin: null\r\nContent-Length: %d\r\n\r\n" % len(inner))
    time.sleep(0.2)
    line.sendall(inner)
    time.sleep(0.2)
    print(line.recv(9999).count(b"HTTP/1.1 ")))",
                                     port));
  EXPECT_EQ(shell("python3 two.py").out, "1\n");
  EXPECT_THAT(shell(fmt::format("stepgraph serve --port {}", port)).err, HasSubstr("cannot listen"));
  EXPECT_EQ(server.end(SIGINT), 0);

  EXPECT_THAT(shell("stepgraph serve --host 0.0.0.0").err, HasSubstr("STEPGRAPH_TOKEN"));
  const Background guarded("serve --port 0 --token-file " + quoted(scratch_file("token", "secret\n")));
  EXPECT_EQ(ask(guarded.port(), "ASK {}")->status, 401);
  EXPECT_EQ(ask(guarded.port(), "ASK {}", {{"Authorization", "Bearer secreT"}})->status, 401);
  EXPECT_EQ(ask(guarded.port(), "ASK {}", {{"Authorization", "Bearer secret"}, {"Host", "example.invalid"}})->status,
            200);
}

TEST(Serving, FollowsAStoreUnderManyClients) {
  shell("stepgraph load store " + fixture_path);
  const Background server("serve --port 0 store");
  const int port = server.port();
  std::vector<std::future<bool>> clients;
  int with_rows = 0;
  for (const auto& file : fs::directory_iterator(source("examples/queries"))) {
    const std::string expected = shell("stepgraph query --format json " + fixture_path + " -f " + quoted(file)).out;
    ASSERT_THAT(expected, HasSubstr("\"bindings\"")) << file;
    with_rows += results_of(expected, ".srj").rows.empty() ? 0 : 1;
    clients.push_back(std::async(std::launch::async, [=, query = contents(file)] {
      return std::ranges::all_of(std::array<int, 20>(), [&](int) { return ask(port, query)->body == expected; });
    }));
  }
  EXPECT_GE(with_rows, 13);
  for (std::future<bool>& client : clients) EXPECT_TRUE(client.get());
  shell("stepgraph load store " + quoted(source("examples/clock/clock.stp")));
  EXPECT_THAT(ask(port, "ASK { ?s step:toString 'Pendulum' }")->body, HasSubstr("true"));
}

TEST(Serving, TheWorkbenchWorksInChromium) {
  NEEDS_SHARED();
  NEEDS_JUDGE(chromium);
  const Background server("serve --port 0");
  const Outcome result = shell(fmt::format("NODE_PATH={} node {} {} {} {}", quoted(built("node/node_modules")),
                                           quoted(source("tests/judges/workbench.js")), server.port(),
                                           quoted(shared("corpus")), quoted(built("screenshots"))));
  ASSERT_EQ(result.status, 0) << result.out << result.err;
  EXPECT_THAT(shell("stepgraph classify end_mill.stp").out, HasSubstr("end mill"));
  EXPECT_THAT(shell("stepgraph annotate crane.stp --template --extension " +
                    quoted(source("examples/pick_and_place/power.exp")))
                  .out,
              HasSubstr(",1.5,kW"));
  EXPECT_EQ(shell("serdi crane.ttl | grep -c '#power_consumption> .$'").out, "1\n");
}

}  // namespace
}  // namespace test
