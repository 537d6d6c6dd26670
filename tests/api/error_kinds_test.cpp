// The kinds that the readers, the query engine, the store and the reasoner give their errors.

#include "stepgraph/toolbox/stackup.hpp"
#include "support/queries.hpp"

namespace test {
namespace {

class KindOfError : public testing::Test {
 protected:
  using Input = stepgraph::Input;
  using Kind = stepgraph::Error::Kind;

  static std::optional<Kind> kind_of(const std::function<void()>& work) {
    try {
      work();
    } catch (const stepgraph::Error& error) {
      return error.kind();
    }
    return std::nullopt;
  }

  static std::string repeated(const std::string& text, int count) {
    std::string all;
    for (int i = 0; i < count; ++i) all += text;
    return all;
  }

  stepgraph::Diagnostics diagnostics;
};

TEST_F(KindOfError, BadSyntaxIsInputAndTooMuchDepthIsALimit) {
  EXPECT_EQ(kind_of([] { stepgraph::Query::text("ASK {"); }), Kind::input);
  EXPECT_EQ(kind_of([] { stepgraph::Query::text("ASK " + repeated("{", 100'000)); }), Kind::limit);
  const auto read_turtle = [](const std::string& text) {
    dataset_of({Input::text("<urn:s> <urn:p> " + text, "a.ttl")});
  };
  EXPECT_EQ(kind_of([&] { read_turtle("]"); }), Kind::input);
  EXPECT_EQ(kind_of([&] { read_turtle(repeated("[ <urn:p> ", 100'000)); }), Kind::limit);
}

TEST_F(KindOfError, AQueryPassesItsLimits) {
  const std::string endless = "SELECT DISTINCT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i } ORDER BY ?a";
  const auto ask = [&](const stepgraph::QueryLimits& limits) {
    answer(fixture(), endless, stepgraph::ResultFormat::csv, limits);
  };
  EXPECT_EQ(kind_of([&] { ask({.seconds = 1e-9}); }), Kind::limit);
  EXPECT_EQ(kind_of([&] { ask({.bytes = 100'000}); }), Kind::limit);
}

TEST_F(KindOfError, AScriptThrowsOrPassesItsLimits) {
  stepgraph::ScriptOptions options{with_dictionary()};
  const auto run = [&](const std::string& script) {
    stepgraph::run_script(Input::text(script), {Input::text(part21(""))}, std::nullopt, options, diagnostics);
  };
  EXPECT_EQ(kind_of([&] { run("throw 'no';"); }), Kind::input);
  options.seconds = 0.05;
  EXPECT_EQ(kind_of([&] { run("while (true) {}"); }), Kind::limit);
}

TEST_F(KindOfError, AnExtensionIsMissing) {
  stepgraph::ConvertOptions options = with_dictionary();
  options.extensions = {"no_such_extension"};
  EXPECT_EQ(kind_of([&] { stepgraph::Model::read(Input::text(part21("")), options, diagnostics); }),
            Kind::missing_schema);
}

TEST_F(KindOfError, AStoreCannotBeMadeOrIsNoneOrIsDamaged) {
  const fs::path file = scratch_file("plain", "");
  EXPECT_EQ(kind_of([&] { stepgraph::load_store(file / "store", {}, {}, diagnostics); }), Kind::system);
  EXPECT_EQ(kind_of([&] { stepgraph::list_store(scratch("")); }), Kind::argument);
  scratch_file("stepgraph.catalog", "rubbish");
  EXPECT_EQ(kind_of([&] { stepgraph::list_store(scratch("")); }), Kind::input);
}

TEST_F(KindOfError, ABadRowIsInput) {
  const Input table = Input::text("name,direction,nominal,tolerance\na,sideways,1,0.1\n");
  EXPECT_EQ(kind_of([&] { stepgraph::toolbox::read_chain(table, std::nullopt, {}, diagnostics); }), Kind::input);
}

}  // namespace
}  // namespace test
