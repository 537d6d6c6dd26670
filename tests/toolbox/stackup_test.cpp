#include <nlohmann/json.hpp>

#include "support/documents.hpp"

namespace test {
namespace {

nlohmann::json json_of(const std::string& command) {
  const Outcome result = shell("stepgraph " + command + " --format json");
  return result.out.empty() ? nlohmann::json(result.err) : nlohmann::json::parse(result.out);
}

Stackup stack_of(const std::string& rows, const std::optional<Document>& model = {},
                 const StackupOptions& options = {}) {
  stepgraph::Diagnostics diagnostics;
  return stack_up(read_chain(stepgraph::Input::text(rows, "c.csv"), model, {}, diagnostics), options);
}

Stackup stack_between(const Document& model, const std::string& from, const std::string& to) {
  stepgraph::Diagnostics diagnostics;
  return stack_up(find_chain(model, from, to, diagnostics));
}

TEST(Stackups, ThePapersBoltedAssemblyFromTheTableAndFromTheModel) {
  EXPECT_EQ(shell(quoted(built("examples/make_bolted")) + " made.stp").out, "5.9 ±9.6 ±3.19\n");
  EXPECT_EQ(instances_of(contents(scratch("made.stp"))), instances_of(contents(source("examples/stackup/bolted.stp"))));
  for (const std::string& how : {"--chain " + quoted(source("examples/stackup/bolted.csv")),
                                 std::string("made.stp --from J --to 'Left pin:A'")}) {
    const nlohmann::json result = json_of("stackup --lower 0 --upper 12 --chart c.svg " + how);
    EXPECT_EQ(result["nominal"], 5.9);
    EXPECT_EQ(result["worst_case"], 9.6);
    EXPECT_NEAR(result["rss"].get<double>(), 3.19, 0.005);
    EXPECT_NEAR(result["cpk"].get<double>(), 5.9 / std::sqrt(10.2), 1e-9);
    EXPECT_EQ(result["contributions"].size(), 13);
    EXPECT_EQ(
        shell("python3 -c 'import xml.dom.minidom as x; print(len(x.parse(\"c.svg\").getElementsByTagName(\"rect\")))'")
            .out,
        "27\n");
  }
}

TEST(Stackups, TheBoltedAssemblyBreaksOnlyFaultyRules) {
  NEEDS_SHARED();
  const stepgraph::FileReport report = checked(contents(source("examples/stackup/bolted.stp")), with_published());
  EXPECT_GT(report.evaluated, 100U);
  EXPECT_THAT(report.findings,
              testing::Each(testing::Field(&stepgraph::Finding::message, HasSubstr("the published rule is at fault"))));
}

TEST(Stackups, CentresTolerancesAndSimulatesBySeed) {
  const std::string rows = "name,direction,nominal,plus,minus,distribution\nslot,+,20,0.4,0,\n<key>,-,19,0,0.2,";
  const Stackup result = stack_of(rows, {}, {.lower = 1.3 - std::sqrt(0.05) / 3});
  EXPECT_EQ(result.nominal, 1.3);
  EXPECT_EQ(result.worst_case, 0.3);
  EXPECT_NEAR(result.monte_carlo.mean, 1.3, 0.001);
  EXPECT_NEAR(result.monte_carlo.sigma, std::sqrt(0.05) / 3, 0.001);
  EXPECT_NEAR(result.monte_carlo.outside, 0.1587, 0.005);
  EXPECT_EQ(stack_of(rows).monte_carlo.least, result.monte_carlo.least);
  EXPECT_NE(stack_of(rows, {}, {.seed = 2}).monte_carlo.least, result.monte_carlo.least);
  EXPECT_NEAR(stack_of(rows + "uniform").monte_carlo.sigma, std::sqrt(0.04 / 9 + 0.01 / 3), 0.001);
  for (const auto& [row, complaint] : std::map<std::string, std::string>{{"a,up,1,0,0", "not + or -"},
                                                                         {"a,+,1,0.1,-0.1", "magnitudes"},
                                                                         {"a,+,1,,", "both be given"},
                                                                         {"a,,1,0,0", "not + or -"},
                                                                         {"a,+,,1,1", "nominal is missing"},
                                                                         {"a,+,#12,,", "no model"}})
    EXPECT_THAT(error_of([&, &its = row] { stack_of(rows + "\n" + its); }),
                testing::AllOf(testing::StartsWith("c.csv:4:1"), HasSubstr(complaint)));
}

TEST(Stackups, ReportsNoLoopAndMoreThanOne) {
  const Document model = document_of(stepgraph::Input::file(source("examples/stackup/bolted.stp")));
  EXPECT_EQ(stack_of("direction,dimension,hole,bolt\n+,Base:linear distance,,\n,,left hole,Left bolt:shank", model)
                .worst_case,
            2.3);
  const Component bracket = model.assembly().find("Left bracket");
  const std::vector<Feature> features = model.gdt().features(bracket);
  const Geometry stop = model.shapes().add(bracket, {"plane", "stop", Placement::at({-40, 0, 0}, {-1, 0, 0})});
  EXPECT_THAT(error_of([&] { stack_between(model, "A", fmt::format("#{}", stop.instance)); }), HasSubstr("no chain"));
  Dimension again{
      "location", "linear distance", 20.7, -1, 1, {}, {}, {}, {"auxiliary"}, {features.front(), features.back()}};
  model.gdt().add(bracket, again);
  EXPECT_EQ(stack_between(model, "A", "J").worst_case, 9.6);
  again.modifiers.clear();
  model.gdt().add(bracket, again);
  EXPECT_THAT(error_of([&] { stack_between(model, "A", "J"); }), HasSubstr("over-dimensioned"));
}

TEST(Stackups, RunsOverTheFacesOfRealModels) {
  NEEDS_SHARED();
  const Document ring = corpus_document("nist_ftc_11_asme1_ap242-e2.stp");
  const Stackup width = stack_of(contents(source("examples/stackup/nist-ftc-11.csv")), ring);
  EXPECT_EQ(width.nominal, 15.5);
  EXPECT_EQ(width.worst_case, 0.4);
  EXPECT_NEAR(stack_between(corpus_document("nist_ftc_06_asme1_ap242-e2.stp"), "#3282", "#3197").nominal, 304.8, 1e-6);

  // A bracket stands on the plate, so its height and the plate's add up.
  const Document frame = corpus_document("as1-oc-214.stp");
  const auto between_ends = [&](const std::string& name) {
    const Component part = frame.assembly().find(name);
    std::map<double, std::uint64_t> levels;
    for (const Face& face : frame.shapes().faces(part)) {
      const Placement at = part.global() * face.surface.placement.value_or(Placement::at({}, {1, 1, 1}));
      if (face.surface.kind == "plane" && std::abs(at.z_axis().z) > 0.999) levels[at.origin().z] = face.instance;
    }
    const auto [low, high] = std::pair(*levels.begin(), *levels.rbegin());
    frame.gdt().add(part, Dimension{"location",
                                    "linear distance",
                                    high.first - low.first,
                                    -0.1,
                                    0.1,
                                    {},
                                    {},
                                    {},
                                    {},
                                    {{"", {low.second}}, {"", {high.second}}}});
    return std::pair(fmt::format("{}:#{}", name, low.second), fmt::format("{}:#{}", name, high.second));
  };
  const std::string bottom = between_ends("plate").first;
  const Stackup height = stack_between(frame, bottom, between_ends("as1/l-bracket-assembly[1]/l-bracket").second);
  EXPECT_NEAR(height.nominal, 80, 1e-6);
  EXPECT_EQ(height.worst_case, 0.2);
}

TEST(Capability, SemanticPmiReachesTolerancingTwoAndNothingElseDoes) {
  NEEDS_SHARED();
  int count = 0;
  for (const Lines& row : rows_of(shared("corpus/SOURCES.tsv"))) {
    if (!row[0].starts_with("nist_") && !row[0].starts_with("as1-")) continue;
    const nlohmann::json level =
        json_of("capabilities " + quoted(shared("corpus") / row[0]))["activities"]["tolerancing"]["level"];
    EXPECT_EQ(level == 2, row.back().starts_with("pmi")) << row[0];
    EXPECT_TRUE(level.is_null() || level <= 2);
    ++count;
  }
  EXPECT_GE(count, 14);
  const Outcome drawn =
      shell("stepgraph capabilities --require tolerancing=2 " + quoted(shared("corpus/nist_ctc_01_asme1_ap203.stp")));
  EXPECT_EQ(drawn.status, 1);
  EXPECT_THAT(drawn.err, HasSubstr("drawn but not machine-readable"));
  EXPECT_EQ(json_of("capabilities " + quoted(shared("schemas/ap203.exp")))["activities"]["tolerancing"]["level"], 0);
  EXPECT_EQ(json_of("capabilities " + quoted(shared("schemas/ap242e4.exp")))["activities"]["tolerancing"]["level"], 4);
}

TEST(Capability, AFolderCountsTogetherAndUsersAddActivities) {
  fs::create_directory(scratch("exports"));
  fs::copy(source("examples/fixture.stp"), scratch("exports"));
  fs::copy(source("examples/end_mill/end_mill.stp"), scratch("exports"));
  scratch_file("a.toml",
               "activity='owners'\n[[levels]]\ntitle='named'\nrests_on={design=1}\n[[levels.needs]]\nname='an "
               "owner'\nentities=['ORGANIZATION']\nmissing='nobody owns it'");
  const nlohmann::json result = json_of("capabilities exports --activities a.toml");
  EXPECT_EQ(result["activities"]["tolerancing"]["level"], 3);
  EXPECT_EQ(result["activities"]["owners"]["level"], 0);
  EXPECT_EQ(result["files"][0]["levels"]["tolerancing"], 2);
  EXPECT_TRUE(result["files"][0]["levels"].at("owners").is_null());
  EXPECT_EQ(shell("stepgraph capabilities exports --require tolerancing=3").status, 0);
  EXPECT_EQ(shell("stepgraph capabilities exports/* --require tolerancing=2").status, 1);
  EXPECT_EQ(shell("stepgraph capabilities exports --require tolerancing=9").status, 2);
  scratch_file("a.toml", "activity='a'\n[[levels]]\ntitel='x'");
  EXPECT_THAT(shell("stepgraph capabilities exports --activities a.toml").err, testing::StartsWith("a.toml:3:"));
}

}  // namespace
}  // namespace test
