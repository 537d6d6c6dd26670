// Work that would never end is cancelled from another thread, and all other work from one of its own callbacks.

#include <httplib.h>
#include <sys/wait.h>

#include <thread>

#include "base/cancellation.hpp"
#include "rdf/read.hpp"
#include "stepgraph/cancel.hpp"
#include "stepgraph/toolbox/stackup.hpp"
#include "support/queries.hpp"

namespace test {
namespace {

class Cancelling : public testing::Test {
 protected:
  using Input = stepgraph::Input;
  using Destination = stepgraph::Destination;

  /// Runs the work under a scope of `stop`. Returns "cancelled", "finished", or the message of another error.
  std::string outcome_of(const std::function<void()>& work) {
    const stepgraph::CancelScope scope(stop.get_token());
    try {
      work();
    } catch (const stepgraph::Error& error) {
      return error.kind() == stepgraph::Error::Kind::cancelled ? "cancelled" : error.what();
    }
    return "finished";
  }

  /// The delay only lets the work get under way. No test depends on its length.
  std::string outcome_when_interrupted(const std::function<void()>& work,
                                       std::chrono::microseconds delay = std::chrono::milliseconds(300)) {
    stop = {};
    const std::jthread interrupter([&] {
      std::this_thread::sleep_for(delay);
      stop.request_stop();
    });
    return outcome_of(work);
  }

  /// They ask for a stop at the first report of progress in an activity, or in any if none is named.
  stepgraph::ConvertOptions options_that_stop(const std::string& activity = "") {
    stepgraph::ConvertOptions options = with_dictionary();
    options.progress = [this, activity](std::string_view reported, double /*fraction*/) {
      if (activity.empty() || reported == activity) stop.request_stop();
    };
    return options;
  }

  static std::string many_points(int count) {
    std::string data;
    for (int i = 1; i <= count; ++i)
      data += "#" + std::to_string(i) + "=CARTESIAN_POINT('p" + std::to_string(i) + "',(1.,2.,3.));\n";
    return part21(data);
  }

  static std::string many_triples(int count) {
    std::string text;
    for (int i = 0; i < count; ++i)
      text += "<urn:x:s" + std::to_string(i) + "> <urn:x:p> " + std::to_string(i) + " .\n";
    return text;
  }

  std::stop_source stop;
  stepgraph::Diagnostics diagnostics;
};

TEST_F(Cancelling, AScopeThatIsNotStoppedChangesNothing) {
  Converted within;
  EXPECT_EQ(outcome_of([&] { within = convert(many_points(10), stepgraph::Format::turtle); }), "finished");
  EXPECT_EQ(within.text, convert(many_points(10), stepgraph::Format::turtle).text);
}

TEST_F(Cancelling, AConversionLeavesNoFile) {
  const auto work = [&] {
    stepgraph::convert({Input::text(many_points(20'000))}, Destination::file(scratch("out.ttl")),
                       options_that_stop("writing"), diagnostics);
  };
  EXPECT_EQ(outcome_of(work), "cancelled");
  EXPECT_TRUE(fs::is_empty(scratch("")));
}

TEST_F(Cancelling, TheWayBackLeavesTheOldFile) {
  const std::string turtle = convert(many_points(1000), stepgraph::Format::turtle).text;
  const fs::path path = scratch_file("back.stp", "old");
  const auto work = [&] {
    stepgraph::convert({Input::text(turtle)}, Destination::file(path), with_dictionary(), diagnostics);
  };
  stop.request_stop();
  EXPECT_EQ(outcome_of(work), "cancelled");
  EXPECT_EQ(contents(path), "old");
  work();
  EXPECT_EQ(instances_of(contents(path)).size(), 1000);
}

TEST_F(Cancelling, EveryReaderOfRdfStopsInTheMiddle) {
  struct StoppingSink : stepgraph::rdf::TripleSink {
    void add(const stepgraph::rdf::Quad& /*quad*/) override {
      ++count;
      stop.request_stop();
    }
    std::stop_source stop;
    int count = 0;
  };
  using stepgraph::Format;
  constexpr int points = 5000;
  for (const Format format :
       {Format::turtle, Format::nquads, Format::rdf_xml, Format::json_ld, Format::owl_functional}) {
    const std::string text = convert(many_points(points), format).text;
    stepgraph::base::Log log;
    StoppingSink whole, stopped;
    stepgraph::rdf::read(text, format, "urn:x:", whole, log);
    const stepgraph::CancelScope scope(stopped.stop.get_token());
    EXPECT_THROW(stepgraph::rdf::read(text, format, "urn:x:", stopped, log), stepgraph::base::Cancelled);
    EXPECT_GT(stopped.count, 0);
    EXPECT_LT(stopped.count, whole.count);
  }
}

TEST_F(Cancelling, LoadingADataset) {
  const auto work = [&] {
    dataset_of({Input::text(many_points(20'000))}, stepgraph::Inference::types, options_that_stop());
  };
  EXPECT_EQ(outcome_of(work), "cancelled");
}

TEST_F(Cancelling, ACrossProductStopsAndTheDatasetAnswersAgain) {
  const stepgraph::Dataset dataset = dataset_of({Input::text(many_triples(3000), "data.ttl")});
  const std::string endless = "SELECT * { ?a ?p ?b . ?c ?p ?d . ?e ?p ?f . ?g ?p ?h FILTER(?b + ?d + ?f + ?h < 0) }";
  EXPECT_EQ(outcome_when_interrupted([&] { rows_of(dataset, endless); }), "cancelled");
  EXPECT_THAT(rows_of(dataset, "SELECT (COUNT(*) AS ?n) { ?s <urn:x:p> ?o }"), ElementsAre("3000"));
}

// The delay grows until the query is done before the stop, so stops fall into each stage of building the tables.
TEST_F(Cancelling, NoHalfBuiltTableIsKept) {
  const std::vector<Input> inputs{Input::text(many_points(20'000)), Input::file(source("examples/fixture.stp"))};
  for (const std::string query : {"SELECT ?p (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?p ORDER BY ?p",
                                  "SELECT ?name { ?c a tb:Component ; tb:name ?name } ORDER BY ?name"}) {
    const Lines expected = rows_of(dataset_of(inputs), query);
    ASSERT_THAT(expected, Not(IsEmpty()));
    std::string outcome = "cancelled";
    for (std::chrono::microseconds delay(50); outcome == "cancelled"; delay *= 3) {
      const stepgraph::Dataset dataset = dataset_of(inputs);
      outcome = outcome_when_interrupted([&] { rows_of(dataset, query); }, delay);
      ASSERT_EQ(rows_of(dataset, query), expected) << delay.count();
    }
    EXPECT_EQ(outcome, "finished");
  }
}

TEST_F(Cancelling, ARuleOfASchemaThatNeverEnds) {
  stepgraph::CheckOptions options{with_schema(R"(
    FUNCTION spin(n : INTEGER) : BOOLEAN; REPEAT WHILE n > 0; n := 3 - n; END_REPEAT; RETURN (TRUE); END_FUNCTION;
    ENTITY thing; n : INTEGER; WHERE wr1 : spin(n); END_ENTITY;)")};
  options.budget = std::numeric_limits<std::uint64_t>::max();
  const auto work = [&] { stepgraph::check({Input::text(part21("#1=THING(1);", "S"))}, options, diagnostics); };
  EXPECT_EQ(outcome_when_interrupted(work), "cancelled");
}

TEST_F(Cancelling, ReasoningThatNeverEnds) {
  stepgraph::DatasetOptions options{with_dictionary()};
  options.rules = {scratch_file("endless.swrl", R"(PREFIX x: <urn:x:>
    x:p(?a, ?b) ^ x:p(?c, ?d) ^ x:p(?e, ?f) ^ x:p(?g, ?h) ^ swrlb:add(?sum, ?b, ?d, ?f, ?h) ^ swrlb:lessThan(?sum, 0) -> x:Never(?a))")};
  const auto work = [&] {
    stepgraph::Dataset::load({Input::text(many_triples(3000), "data.ttl")}, options, diagnostics);
  };
  EXPECT_EQ(outcome_when_interrupted(work), "cancelled");
}

TEST_F(Cancelling, AStoreStaysWholeAndTakesTheFilesLater) {
  std::vector<Input> files;
  for (int count = 1; count <= 5; ++count)
    files.push_back(Input::file(scratch_file(std::to_string(count) + ".stp", many_points(count))));
  const fs::path store = scratch("store");
  stepgraph::load_store(store, {files.front()}, {with_dictionary()}, diagnostics);

  EXPECT_EQ(outcome_of([&] { stepgraph::load_store(store, files, {options_that_stop("loading")}, diagnostics); }),
            "cancelled");
  EXPECT_EQ(outcome_of([&] { stepgraph::verify_store(store, diagnostics); }), "cancelled");
  EXPECT_EQ(stepgraph::list_store(store).size(), 1);
  stepgraph::verify_store(store, diagnostics);
  EXPECT_FALSE(diagnostics.has_errors());
  EXPECT_EQ(stepgraph::load_store(store, files, {with_dictionary()}, diagnostics).added, 4);
}

TEST_F(Cancelling, AMonteCarloRunOfHours) {
  const stepgraph::toolbox::Chain chain(1000, {.name = "link", .nominal = 1, .plus = 0.1, .minus = 0.1});
  EXPECT_EQ(outcome_when_interrupted([&] { stack_up(chain, {.runs = 1'000'000'000}); }), "cancelled");
}

TEST_F(Cancelling, AScriptThatNeverEndsLeavesNoProcess) {
  stepgraph::ScriptOptions options{with_dictionary()};
  options.seconds = 1e6;
  const auto work = [&] {
    stepgraph::run_script(Input::text("while (true) {}"), {Input::text(many_points(1))}, std::nullopt, options,
                          diagnostics);
  };
  EXPECT_EQ(outcome_when_interrupted(work), "cancelled");
  EXPECT_EQ(waitpid(-1, nullptr, WNOHANG), -1);
}

TEST_F(Cancelling, ADownloadThatNeverEnds) {
  httplib::Server server;
  server.Get("/part.stp", [&](const httplib::Request&, httplib::Response& response) {
    response.set_chunked_content_provider("text/plain", [&](std::size_t, httplib::DataSink& sink) {
      stop.request_stop();
      std::this_thread::sleep_for(std::chrono::milliseconds(20));
      return sink.write(std::string(100, ' ').data(), 100);
    });
  });
  const std::string host = "http://127.0.0.1:" + std::to_string(server.bind_to_any_port("127.0.0.1")) + "/";
  const std::jthread listener([&] { server.listen_after_bind(); });
  while (!server.is_running()) std::this_thread::yield();

  std::string root = many_points(1);
  root.insert(root.find("DATA;"), "REFERENCE;\n#9=<" + host + "part.stp#shape>;\nENDSEC;\n");
  stepgraph::ConvertOptions options = with_dictionary();
  options.reach.urls = {host};
  EXPECT_EQ(outcome_of([&] { convert(root, stepgraph::Format::turtle, options); }), "cancelled");
  server.stop();
}

}  // namespace
}  // namespace test
