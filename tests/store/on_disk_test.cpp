#include <fmt/core.h>

#include <fstream>
#include <random>
#include <set>

#include "support/queries.hpp"
#include "support/random_model.hpp"
#include "support/serving.hpp"

namespace test {
namespace {

using stepgraph::Input;

Lines all_triples(const stepgraph::Dataset& dataset) {
  return sorted(lines_of(answer(
      dataset, "SELECT ?g (IF(isBlank(?s), 0, ?s) AS ?a) ?p (IF(isBlank(?o), 0, ?o) AS ?b) { GRAPH ?g { ?s ?p ?o } }",
      stepgraph::ResultFormat::tsv)));
}

void store_all(const std::vector<Input>& inputs, const stepgraph::Options& options = with_dictionary()) {
  stepgraph::Diagnostics diagnostics;
  EXPECT_EQ(stepgraph::load_store(scratch("store"), inputs, {options}, diagnostics).added, inputs.size());
}

void add_parts(int first, int count) {
  fs::create_directories(scratch("parts"));
  for (int i = first; i < first + count; ++i)
    scratch_file(fmt::format("parts/{}.stp", i), contents(source("examples/fixture.stp")) + std::string(i, '\n'));
}

std::string count_of_products() {
  return shell("stepgraph query store -e 'SELECT (COUNT(*) AS ?n) { ?p a step:product }' --format tsv | tail -1").out;
}

TEST(Stores, HoldTheTriplesOfRandomModels) {
  for (const std::string mapping : {"ontostep", "compact", "ifcowl"}) {
    auto options = with_schema(kitchen_sink);
    options.mapping = mapping;
    std::vector<Input> inputs;
    for (std::uint64_t seed = 0; seed < 40; ++seed)
      inputs.push_back(Input::file(scratch_file(fmt::format("{}.stp", seed), random_part21(seed))));
    fs::remove_all(scratch("store"));
    store_all(inputs, options);
    auto without_schema = with_dictionary();
    without_schema.mapping = mapping;
    for (const auto infer : {stepgraph::Inference::none, stepgraph::Inference::types}) {
      const Lines direct = all_triples(dataset_of(inputs, infer, options));
      EXPECT_GT(direct.size(), 2000U);
      EXPECT_EQ(all_triples(dataset_of({Input::file(scratch("store"))}, infer, without_schema)), direct);
    }
  }
}

TEST(Stores, AnswerAsTheFilesDo) {
  NEEDS_SHARED();
  std::vector<Input> inputs{Input::file(source("examples/clock/design.ttl")),
                            Input::file(source("examples/clock/clock.stp"))};
  for (const char* name : {"as1-oc-214.stp", "nist_ctc_01_asme1_ap242-e1.stp", "ed3_ce02/ce02_composition_root.p21"})
    inputs.push_back(Input::file(shared("corpus") / name));
  store_all(inputs);
  const stepgraph::Dataset stored = dataset_of({Input::file(scratch("store"))}), direct = dataset_of(inputs);
  const std::string base = "<" + answer(direct, "SELECT ?g { GRAPH ?g { ?p step:product_has_id/step:toString 'nut' } }",
                                        stepgraph::ResultFormat::csv)
                                     .substr(3, 36);
  Lines queries{"SELECT ?p ?o { " + base + "#i12_coordinates_2> ?p ?o }",
                "SELECT ?s ?p { ?s ?p " + base + "#i11> FILTER isIRI(?s) }",
                "DESCRIBE " + base + "#i11>",
                "SELECT ?a ?b { ?a step:product_has_id/step:toString ?n . ?b step:product_has_name/step:toString ?n }",
                "SELECT ?s { VALUES ?c { step:plane step:surface owl:Ontology 1 } [] "
                "step:face_surface_has_face_geometry ?s . ?s a ?c }",
                "SELECT ?a { [] cpm:hasName ?n . ?a step:toString ?n }",
                "SELECT ?x { ?x step:toDouble 25.4E0 }",
                "SELECT ?a ?b { ?a owl:sameAs ?b . ?b a ?c }",
                "SELECT (COUNT(*) AS ?n) { [] owl:distinctMembers/rdf:rest*/rdf:first ?i }",
                "SELECT ?n { [] a tb:Component; tb:name ?n }"};
  for (const fs::path& folder : {source("examples/queries"), source("bench/queries"), source("bench/portable")}) {
    for (const auto& file : fs::directory_iterator(folder)) {
      if (contents(file).find("LIMIT") == std::string::npos) queries.push_back(contents(file));
    }
  }
  std::size_t answered = 0;
  for (const std::string& query : queries) {
    const Lines rows = sorted(rows_of(direct, query));
    EXPECT_EQ(sorted(rows_of(stored, query)), rows) << query;
    answered += rows.empty() ? 0 : 1;
  }
  EXPECT_GE(answered, queries.size() - 2);
  const std::string functions =
      " --rules " + quoted(source("rules/match-by-name.swrl")) + " -f " + quoted(source("examples/clock/functions.rq"));
  EXPECT_THAT(shell("stepgraph query store" + functions).out, HasSubstr("Transmit_motion"));
  EXPECT_THAT(shell("stepgraph check store").out, HasSubstr("as1-oc-214.stp (ap214)"));
}

TEST(Stores, SkipReplaceListAndRemove) {
  add_parts(0, 3);
  scratch_file("parts/bad.stp", "nothing");
  const Outcome first = shell("stepgraph load store parts");
  EXPECT_EQ(first.out, "3 added, 0 replaced, 0 unchanged, 1 failed\n");
  EXPECT_EQ(first.status, 1);
  scratch_file("parts/0.stp", part21("#1=APPLICATION_CONTEXT('');"));
  EXPECT_EQ(shell("touch parts/1.stp; cp parts/2.stp parts/bad.stp; stepgraph load store parts").out,
            "1 added, 1 replaced, 2 unchanged, 0 failed\n");
  EXPECT_EQ(count_of_products(), "6\n");
  EXPECT_EQ(
      shell(
          "rm parts/1.stp; stepgraph load store --remove parts/1.stp; stepgraph load store --list --format csv | wc -l")
          .out,
      "1 removed\n4\n");
  EXPECT_EQ(count_of_products(), "3\n");
  EXPECT_EQ(shell("stepgraph load store --remove parts/1.stp").status, 2);
  EXPECT_THAT(shell("stepgraph load parts parts/2.stp").err, HasSubstr("is no store"));
  EXPECT_EQ(shell("for i in {1..20}; do echo >>parts/2.stp; cp parts/2.stp parts/n$i.stp; stepgraph load -q store "
                  "parts/n$i.stp; done; test $(ls store | wc -l) -lt 19")
                .status,
            0);
  EXPECT_EQ(count_of_products(), "63\n");
  EXPECT_EQ(shell("stepgraph load -q store --remove parts; ls store").out, "stepgraph.catalog\nstepgraph.lock\n");

  shell("stepgraph split parts/2.stp -o set; stepgraph load store set");
  EXPECT_EQ(shell("stepgraph load store set; echo >>set/common.stp; stepgraph load store set").out,
            "0 added, 0 replaced, 1 unchanged, 0 failed\n0 added, 1 replaced, 0 unchanged, 0 failed\n");
}

TEST(Stores, AKillOrAFullDiskLeavesTheLastGoodState) {
  add_parts(0, 1);
  shell("stepgraph load store parts");
  add_parts(1, 199);
  const Outcome full = shell("ulimit -f 100; stepgraph load store parts");
  EXPECT_EQ(full.status, 2);
  EXPECT_THAT(full.err, HasSubstr("cannot write"));
  EXPECT_EQ(count_of_products(), "3\n");
  std::mt19937 random(1);
  for (int round = 0; round < 15; ++round) {
    Background load("load store parts --force");
    std::this_thread::sleep_for(std::chrono::milliseconds(random() % 400));
    load.end(SIGKILL);
    EXPECT_THAT(count_of_products(), testing::AnyOf("3\n", "600\n"));
    EXPECT_EQ(shell("stepgraph load store --verify").status, 0);
  }
}

TEST(Stores, ReadersAndWritersRunTogether) {
  add_parts(0, 20);
  shell("stepgraph load store parts");
  const stepgraph::Dataset early = dataset_of({Input::file(scratch("store"))});
  const Outcome result =
      shell(R"(for w in 1 2; do for i in {1..15}; do stepgraph load -q store parts --force; done & done
    for i in {1..60}; do stepgraph query store -e 'SELECT (COUNT(*) AS ?n) { ?p a step:product }' --format tsv | tail -1; done | uniq; wait
    stepgraph load -q store --remove parts)");
  EXPECT_EQ(result.out + result.err, "60\n");
  EXPECT_EQ(rows_of(early, "SELECT ?p { ?p a step:product }").size(), 60);
}

TEST(Stores, DamageIsFoundAndNeverAnswered) {
  add_parts(0, 1);
  shell("stepgraph load store parts");
  const Lines whole = all_triples(dataset_of({Input::file(scratch("store"))}));
  ASSERT_GT(whole.size(), 2000U);
  std::set<fs::path> found_damaged;
  std::mt19937 random(1);
  for (const auto& file : fs::directory_iterator(scratch("store"))) {
    const std::string bytes = contents(file);
    for (int round = 0; round < 40 && !bytes.empty(); ++round) {
      std::string changed = bytes;
      if (round == 0) {
        changed.resize(bytes.size() / 2);
      } else {
        changed[random() % bytes.size()] ^= 0x11;
      }
      std::ofstream(file.path(), std::ios::binary) << changed;
      const std::string error =
          error_of([&] { EXPECT_EQ(all_triples(dataset_of({Input::file(scratch("store"))})), whole); });
      EXPECT_THAT(error, testing::AnyOf("no error", HasSubstr("damaged"), HasSubstr("has format")));
      if (error != "no error") {
        found_damaged.insert(file.path().extension());
        EXPECT_NE(shell("stepgraph load store --verify").status, 0);
      }
    }
    std::ofstream(file.path(), std::ios::binary) << bytes;
  }
  EXPECT_THAT(found_damaged, ElementsAre(".catalog", ".pack"));
  EXPECT_EQ(shell("rm store/*.pack; stepgraph load -q store parts --force --verify").status, 0);
  EXPECT_THAT(shell("sed -i '1s/1/2/' store/*.catalog; stepgraph tree store").err, HasSubstr("has format 2"));
}

// Made from the fixture, the clock's design and the linker's workpiece. It must never be made again.
TEST(Stores, OneOfFormatOneStillOpens) {
  fs::copy(source("tests/store/format-1"), scratch("store"));
  for (const auto infer : {stepgraph::Inference::types, stepgraph::Inference::owl}) {
    const stepgraph::Dataset dataset = dataset_of({Input::file(scratch("store"))}, infer);
    EXPECT_THAT(rows_of(dataset, "SELECT DISTINCT ?n { [] step:product_has_id/step:toString ?n } ORDER BY ?n"),
                testing::SizeIs(4));
    EXPECT_THAT(rows_of(dataset, "SELECT ?s { [] tag:geometry 'brep'; owl:sameAs ?s . ?s a step:property_definition }"),
                Contains("i7"));
    EXPECT_THAT(rows_of(dataset, "SELECT ?a { ?a cpm:hasName 'Pendulum' }"), ElementsAre("pendulum"));
  }
  EXPECT_EQ(shell("stepgraph load store --verify " + quoted(source("examples/clock/clock.stp"))).status, 0);
  EXPECT_EQ(stepgraph::list_store(scratch("store")).size(), 4);
}

}  // namespace
}  // namespace test
