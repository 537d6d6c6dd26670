// The view against what IFCtoLBD wrote for the Duplex, and against that program's own queries.

#include "bot/viewing.hpp"

namespace test {
namespace {

const std::string demo_base = "https://example.com/demo/";

fs::path in_lbd_suite(const fs::path& inside) { return shared("suites/lbd") / inside; }

Lines lines_not_in(const Lines& others, const Lines& lines) {
  Lines lacking;
  std::ranges::set_difference(lines, others, std::back_inserter(lacking));
  return lacking;
}

TEST(BotSuite, HasTheTriplesOfIfcToLbd) {
  NEEDS_SHARED("suites/lbd/expected");
  const Converted ours = view_as_triples(stepgraph::Input::file(in_lbd_suite("expected/Duplex_A.ifc")), demo_base);
  scratch_file("ours.nt", ours.text);
  const Lines written = sorted(lines_of(shell("serdi -o ntriples ours.nt").out));
  const Lines expected =
      sorted(lines_of(shell("serdi -o ntriples " + quoted(in_lbd_suite("expected/duplex-demo.ttl"))).out));
  EXPECT_EQ(expected.size(), 3133U);
  EXPECT_THAT(lines_not_in(written, expected), IsEmpty());
  EXPECT_THAT(lines_not_in(expected, written), IsEmpty());
}

TEST(BotSuite, GivesTheSameRowsStraightOnTheFile) {
  NEEDS_SHARED("suites/lbd/expected", "suites/lbd/queries");
  const stepgraph::Dataset theirs = dataset_of({stepgraph::Input::file(in_lbd_suite("expected/duplex-demo.ttl"))});
  const stepgraph::Dataset ours = viewed(stepgraph::Input::file(in_lbd_suite("expected/Duplex_A.ifc")), demo_base);
  const auto rows_from = [](const stepgraph::Dataset& dataset, const std::string& query) {
    return sorted(lines_of(answer(dataset, query, stepgraph::ResultFormat::tsv)));
  };
  Lines with_rows;
  std::size_t count = 0;
  for (const fs::directory_entry& entry : fs::directory_iterator(in_lbd_suite("queries"))) {
    SCOPED_TRACE(entry.path());
    ++count;
    const std::string query = contents(entry.path());
    const Lines expected = rows_from(theirs, query);
    if (expected.size() > 1) with_rows.push_back(entry.path().stem());
    // Without ORDER BY, a LIMIT at the end may keep any of the rows.
    const std::size_t limit = query.find("LIMIT", query.rfind('}'));
    EXPECT_EQ(rows_from(ours, query).size(), expected.size());
    EXPECT_EQ(rows_from(ours, query.substr(0, limit)), rows_from(theirs, query.substr(0, limit)));
  }
  EXPECT_EQ(count, 16U);
  EXPECT_THAT(sorted(with_rows), ElementsAre("01", "05", "07", "08", "10", "13", "15"));
}

TEST(BotSuite, HasEachElementOfTheCorpusOnce) {
  NEEDS_SHARED();
  std::size_t count = 0;
  for (const fs::directory_entry& entry : fs::directory_iterator(shared("corpus"))) {
    if (entry.path().extension() != ".ifc") continue;
    ++count;
    const stepgraph::Input file = stepgraph::Input::file(entry.path());
    EXPECT_EQ(rows_of(viewed(file), "SELECT (COUNT(*) AS ?n) { ?element a bot:Element }"),
              rows_of(dataset_of({file}), "SELECT (COUNT(*) AS ?n) { ?element a ifc:ifcelement }"))
        << entry.path();
  }
  EXPECT_GE(count, 10U);
}

}  // namespace
}  // namespace test
