#include <rapidcheck.h>

#include <regex>
#include <thread>

#include "store/table.hpp"
#include "support/queries.hpp"
#include "support/random_model.hpp"

namespace test {
namespace {

using namespace stepgraph;

TEST(Table, ACursorFindsWhatASearchDoesFromAnywhere) {
  EXPECT_TRUE(rc::check(
      [](const std::vector<std::pair<std::uint8_t, std::uint8_t>>& entries, const std::vector<std::uint8_t>& keys) {
        store::Pairs pairs;
        for (const auto& [key, value] : entries) pairs.push_back({key % 16U, value});
        const store::Table table(std::move(pairs));
        store::Cursor cursor(table.by_subject());
        for (const std::uint8_t key : keys) {
          RC_ASSERT(static_cast<std::ptrdiff_t>(cursor.find(key % 18U).size()) ==
                    std::ranges::count(table.by_subject(), key % 18U, &store::Pair::key));
          RC_ASSERT(cursor.contains({key % 16U, key}) ==
                    (std::ranges::count(table.by_object(), store::Pair{key, key % 16U}) == 1));
        }
      }));
}

// Blank nodes lose their labels, but each still counts.
Lines comparable(const std::string& ntriples) {
  Lines lines = sorted(lines_of(ntriples));
  lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
  static const std::regex label("^_:\\w+|_:\\w+ \\.$");
  for (std::string& line : lines) {
    if (line.find("_:") != std::string::npos) line = std::regex_replace(line, label, "_");
  }
  return sorted(lines);
}

void expect_graph_of_convert(const Input& input, const ConvertOptions& options) {
  Diagnostics diagnostics;
  const Dataset dataset = Dataset::load({input}, {options, Inference::none, options.tbox}, diagnostics);
  const Lines queried = comparable(answer(dataset, "CONSTRUCT WHERE { ?s ?p ?o }", ResultFormat::ntriples));
  EXPECT_THAT(queried,
              Contains(testing::ContainsRegex(options.mapping == "ifcowl" ? "[a-z]_[0-9]+> " : "[#/]i[0-9]+> ")));
  EXPECT_EQ(rows_of(dataset, "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }").at(0), std::to_string(queried.size()));
  EXPECT_TRUE(queried == comparable(convert(input, Format::ntriples, options).text)) << options.mapping;
}

TEST(Store, WithoutInferenceARandomModelIsWhatConvertWrites) {
  ConvertOptions options = with_schema(kitchen_sink);
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    options.mapping = std::array{"ontostep", "compact", "stp2owl"}[seed % 3];
    options.tbox = seed % 25 == 0 ? TBox::inlined : seed % 2 == 0 ? TBox::none : TBox::imported;
    expect_graph_of_convert(Input::text(random_part21(seed)), options);
  }
}

TEST(Store, UnderIfcowlARandomModelIsWhatConvertWrites) {
  ConvertOptions options = with_schema(kitchen_sink);
  options.mapping = "ifcowl";
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    expect_graph_of_convert(Input::text(random_part21(seed)), options);
  }
}

TEST(Store, WithoutInferenceARealFileIsWhatConvertWrites) {
  NEEDS_SHARED();
  for (const char* file :
       {"as1-oc-214.stp", "revit_4walls.ifczip", "iso14649_peca_defesa.p21", "ed3_ce02/ce02_composition_root.p21"}) {
    expect_graph_of_convert(Input::file(shared("corpus") / file), with_published());
  }
}

TEST(Store, AModelAndItsOwnRdfAreOneGraphAndAnswerAlike) {
  const Input model = Input::file(source("examples/fixture.stp"));
  const Input turtle = Input::text(convert(model, Format::turtle).text);
  const std::string count = "SELECT (COUNT(*) AS ?n) { ?s ?p ?o FILTER isIRI(?s) }";
  EXPECT_EQ(rows_of(dataset_of({turtle, model}), count), rows_of(fixture(), count));
  EXPECT_EQ(rows_of(dataset_of({turtle}), count), rows_of(fixture(), count));
  EXPECT_NE(rows_of(fixture(Inference::none), count), rows_of(fixture(), count));
}

TEST(Store, NamesFindTheirNodes) {
  EXPECT_THAT(rows_of(fixture(), "SELECT ?text { :i1_application step:toString ?text }"),
              ElementsAre(HasSubstr("automotive")));
  EXPECT_THAT(
      rows_of(fixture(), "SELECT ?s { VALUES ?s { :i1 :i01 :i1_nothing :i99999 } ?s a step:application_context }"),
      ElementsAre("i1"));
  EXPECT_THAT(rows_of(fixture(), "ASK { ?s step:hasNext ?o FILTER(!sameTerm(IRI(STR(?o)), ?o)) }"), IsEmpty());
}

TEST(Store, ThreadsMayQueryOneDatasetFromCold) {
  const Dataset dataset = fixture();
  std::vector<std::pair<std::string, Lines>> cases;
  for (const auto& file : fs::directory_iterator(source("examples/queries")))
    cases.emplace_back(contents(file), rows_of(fixture(), contents(file)));
  EXPECT_GE(std::ranges::count_if(cases, [](const auto& asked) { return !asked.second.empty(); }), 13);
  std::vector<std::jthread> threads;
  for (const auto& one : cases) threads.emplace_back([&] { EXPECT_EQ(rows_of(dataset, one.first), one.second); });
}

}  // namespace
}  // namespace test
