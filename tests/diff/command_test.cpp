// The command, its formats, and git.

#include <nlohmann/json.hpp>

#include "diff/revisions.hpp"

namespace test {
namespace {

void write_two_fixtures(const std::string& material = "C45") {
  scratch_file("a.stp", fixture_text());
  scratch_file("b.stp", edited(fixture_text(), {{"100Cr6", material}}));
}

TEST(DiffCommand, HasThreeStatuses) {
  write_two_fixtures();
  const Outcome same = shell("stepgraph diff a.stp a.stp");
  EXPECT_EQ(same.status, 0);
  EXPECT_THAT(lines_of(same.out),
              ElementsAre("No changes.", testing::StartsWith("Compared: "), testing::StartsWith("Not compared: ")));
  EXPECT_EQ(shell("stepgraph diff a.stp b.stp").status, 1);
  EXPECT_EQ(shell("stepgraph diff a.stp missing.stp").status, 2);
  EXPECT_EQ(shell("stepgraph diff a.stp").status, 2);
  EXPECT_EQ(shell("stepgraph diff a.stp b.stp -o changes.xlsx").status, 2);
}

TEST(DiffCommand, SaysWhatItCouldNotRead) {
  scratch_file("broken.stp", with_records(fixture_text(), "#900=CARTESIAN_POINT('',(1.,;"));
  EXPECT_THAT(shell("stepgraph diff broken.stp broken.stp").out, HasSubstr("In doubt: broken.stp has errors"));
  EXPECT_EQ(shell("stepgraph diff broken.stp broken.stp --strict").status, 2);
}

TEST(DiffCommand, ListsAShapeWithoutTheKernel) {
  scratch_file("a.stp", fixture_text());
  scratch_file("b.stp", edited(fixture_text(), {{",25.))", ",30.))"}}));
  const Outcome listed = shell("STEPGRAPH_GEOMETRY_WORKER=none stepgraph diff a.stp b.stp --no-cache");
  EXPECT_EQ(listed.status, 1) << listed.err;
  EXPECT_THAT(listed.out, HasSubstr("shape     differs  (not measured, as stepgraph-geometry is not installed"));
}

TEST(DiffCommand, WritesJson) {
  write_two_fixtures();
  const nlohmann::json changes =
      nlohmann::json::parse(shell("stepgraph diff a.stp b.stp --format json").out).at("changes");
  ASSERT_EQ(changes.size(), 1U);
  EXPECT_EQ(changes[0].at("kind"), "material");
  EXPECT_EQ(changes[0].at("component"), "Drilling fixture/Locating pin[1]");
  EXPECT_EQ(changes[0].at("old"), "100Cr6");
  EXPECT_EQ(changes[0].at("new"), "C45");
  EXPECT_EQ(changes[0].at("occurrences").size(), 2U);
  const nlohmann::json added =
      nlohmann::json::parse(shell("stepgraph diff /dev/null a.stp --format json").out).at("changes");
  EXPECT_TRUE(added.at(0).at("old").is_null());
  EXPECT_EQ(added.at(0).at("within").size(), 3U);
}

TEST(DiffCommand, KeepsTextAsText) {
  write_two_fixtures(R"(=<b>"x"\X\1B)");
  EXPECT_THAT(shell("stepgraph diff a.stp b.stp").out, HasSubstr(R"(=<b>"x"\x1)"));
  EXPECT_THAT(shell("stepgraph diff a.stp b.stp --format csv").out, HasSubstr(R"(,100Cr6,"'=<b>""x"")"));
  shell("stepgraph diff a.stp b.stp -o page.html");
  EXPECT_THAT(contents(scratch("page.html")), HasSubstr("=&lt;b&gt;&quot;x&quot;"));
  EXPECT_EQ(shell("stepgraph diff a.stp b.stp -o changes.ttl; serdi changes.ttl").status, 0);
}

TEST(DiffCommand, WritesRdfThatJoinsWithAProductModel) {
  fs::create_directory_symlink(source("examples/clock"), scratch("clock"));
  scratch_file("new.stp", edited(contents(source("examples/clock/clock.stp")),
                                 {{"FORMATION('','',#254)", "FORMATION('B','',#254)"}}));
  EXPECT_EQ(shell("stepgraph diff clock/clock.stp new.stp -o changes.ttl").status, 1);
  const Outcome touched =
      shell("stepgraph query new.stp changes.ttl clock/design.ttl --format csv -f clock/touched.rq --rules " +
            quoted(source("rules/match-by-name.swrl")));
  EXPECT_THAT(touched.out, HasSubstr("Pendulum,property,One swing each second")) << touched.err;
  EXPECT_THAT(touched.out, Not(HasSubstr("64-teeth")));
}

// The two lines that set git up are taken from the manual.
TEST(DiffCommand, IsADriverForGit) {
  write_two_fixtures();
  std::string recipe;
  for (const std::string& line : lines_of(contents(source("docs/diff.md")))) {
    if (line.starts_with("git config ") || line.ends_with(".gitattributes")) recipe += line + "\n";
  }
  const Outcome shown = shell(R"(set -e
    export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1
    git init -q repository && cd repository
    )" + recipe + R"(
    cp ../a.stp ./-edited.stp; echo junk > junk.stp
    cp )" + quoted(source("examples/buildings/house.ifc")) +
                              R"( house.ifc
    cp )" + quoted(source("examples/clock/clock.stp")) +
                              R"( gone.stp
    git add . && git -c user.name=Test -c user.email=test@example.org commit -qm First
    cp ../b.stp ./-edited.stp; echo more >> junk.stp; rm gone.stp
    sed s/EI90/EI60/ house.ifc > hut.ifc; rm house.ifc
    cp )" + quoted(source("examples/end_mill/end_mill.stp")) +
                              R"( new.stp
    git add . && git diff -M90% HEAD)");
  EXPECT_EQ(shown.status, 0) << shown.err;
  EXPECT_THAT(shown.out, HasSubstr("stepgraph diff a/-edited.stp b/-edited.stp\nDrilling fixture/Locating pin[1]\n"));
  EXPECT_THAT(shown.out, HasSubstr("b/gone.stp\nClock\n  removed "));
  EXPECT_THAT(shown.out, testing::ContainsRegex("a/house.ifc b/hut.ifc\n[^\n]*North wall\n[^\n]*EI90 → EI60"));
  EXPECT_THAT(shown.out, HasSubstr("b/junk.stp\nThese could not be compared."));
  EXPECT_THAT(shown.out, testing::ContainsRegex("b/new.stp\n[^\n]*\n  added "));
}

}  // namespace
}  // namespace test
