#include "base/text.hpp"
#include "support/serving.hpp"

namespace test {
namespace {

class Cli : public testing::Test {
  void SetUp() override {
    fs::copy(source("examples/fixture.stp"), scratch("a.stp"));
    scratch_file("odd.stp", part21("#1=APPROVAL_ROLE('a',);"));
    scratch_file("broken.stp", part21("#1=APPROVAL_ROLE('a');#2=?;"));
  }
};

TEST_F(Cli, TheTBoxAndTheCatalogLandBesideTheOutput) {
  scratch_file(
      "out/catalog-v001.xml",
      R"(<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><group><uri name="urn:mine" uri="mine.owl"/></group></catalog>)");
  const Outcome result = shell(
      "stepgraph convert a.stp -o out/a.ttl && stepgraph convert a.stp -o out/b.ttl && stepgraph convert a.stp "
      "--profile rl -o out/c.OFN && ls out");
  EXPECT_EQ(result.err, "");
  EXPECT_THAT(sorted(lines_of(result.out)),
              ElementsAre("a.ttl", "ap214.rl.tbox.ofn", "ap214.tbox.ttl", "b.ttl", "c.OFN", "catalog-v001.xml"));
  EXPECT_EQ(shell("grep -o 'name=\"[^\"]*\"' out/*.xml | xargs").out,
            "name=urn:mine name=urn:stepgraph:schema:ap214 name=urn:stepgraph:schema:ap214/rl\n");
  EXPECT_EQ(shell("mkdir n; stepgraph convert a.stp --tbox none -o n/a.ttl; stepgraph convert a.stp --tbox inline -o "
                  "n/b.ttl; grep -c imports n/*")
                .out,
            "n/a.ttl:0\nn/b.ttl:0\n");
}

TEST_F(Cli, QueryTakesItsTextAndGivesItsResultsInEveryWay) {
  scratch_file("q.rq", "SELECT ?n { :i1 a ?c BIND('=a,\"b\"' AS ?n) } LIMIT 1");
  EXPECT_EQ(shell("stepgraph query a.stp -f q.rq").out, "n\n------\n=a,\"b\"\n");
  EXPECT_EQ(shell("stepgraph query a.stp -f - --format tsv < q.rq").out, "?n\n\"=a,\\\"b\\\"\"\n");
  EXPECT_THAT(shell("stepgraph query - -f q.rq -o r.json < a.stp && cat r.json").out, HasSubstr("\"bindings\""));
  EXPECT_THAT(shell("stepgraph query a.stp -f q.rq --explain").out, HasSubstr("scan"));
  EXPECT_EQ(shell("stepgraph query a.stp").status, 2);
  EXPECT_EQ(shell("stepgraph query a.stp -e 'SELECT'").status, 2);

  const std::string all = " --infer none -e 'CONSTRUCT WHERE { ?s ?p ?o }' --format nt | grep -v _: | sort";
  const Outcome queried = shell("stepgraph query a.stp" + all);
  const Outcome converted = shell("stepgraph convert a.stp --format nt | grep -v _: | sort -u");
  ASSERT_EQ(queried.status, 0) << queried.err;
  ASSERT_EQ(converted.status, 0) << converted.err;
  EXPECT_GT(lines_of(converted.out).size(), 2000U);
  EXPECT_EQ(queried.out, converted.out);
}

TEST_F(Cli, SchemaShowListsInheritedAttributes) {
  EXPECT_THAT(shell("stepgraph schema show CARTESIAN_POINT").out,
              testing::AllOf(HasSubstr("step:representation_item_has_name"),
                             HasSubstr("step:cartesian_point_has_coordinates")));
  EXPECT_THAT(shell("stepgraph schema show cartesian_pont").err, HasSubstr("cartesian_point"));
}

TEST_F(Cli, ExitStatusAndMessages) {
  const Outcome warned = shell("stepgraph convert odd.stp");
  EXPECT_EQ(warned.status, 0);
  EXPECT_EQ(warned.err, "odd.stp:8:21: warning: a comma with no value after it is ignored\n");
  const Outcome quiet = shell("stepgraph convert odd.stp --quiet");
  EXPECT_EQ(quiet.err, "");
  EXPECT_THAT(quiet.out, HasSubstr("step:approval_role"));
  EXPECT_EQ(shell("stepgraph convert odd.stp --strict").status, 1);
  EXPECT_EQ(shell("stepgraph convert broken.stp -o b.nt").status, 1);
  EXPECT_THAT(contents(scratch("b.nt")), HasSubstr("#approval_role>"));
  EXPECT_EQ(shell("stepgraph convert --help && stepgraph --version").status, 0);
}

TEST_F(Cli, WhenNothingCanBeDoneNothingIsWritten) {
  for (const char* arguments :
       {"", "frobnicate", "convert", "convert a.stp --format xls", "convert a.stp --threads many",
        "convert missing.stp", "convert .", "convert a.stp missing.stp", "convert a.stp --schema nope",
        "convert a.stp --mapping nope", "convert a.stp --base 'a b'", "convert a.stp odd.stp --format p21",
        "ontology nope", "ontology a.stp", "ontology ap214 --format p21"}) {
    const Outcome result = shell(std::string("stepgraph ") + arguments + " -o out.ttl");
    EXPECT_EQ(result.status, 2) << arguments;
    EXPECT_THAT(result.err, HasSubstr("error: ")) << arguments;
    EXPECT_EQ(shell("ls -A | xargs").out, "a.stp broken.stp odd.stp\n") << arguments;
  }
  EXPECT_THAT(shell("stepgraph convert a.stp -o no/out.ttl").err, HasSubstr("no/out.ttl: error: cannot write"));
  EXPECT_THAT(shell("stepgraph convert a.stp >/dev/full").err, HasSubstr("No space left"));
  EXPECT_EQ(shell("ulimit -f 8; stepgraph convert a.stp -o out.ttl 2>/dev/null; echo $? $(ls -A)").out,
            "2 a.stp broken.stp odd.stp\n");
}

TEST_F(Cli, SeveralInputsGetAGraphEach) {
  EXPECT_EQ(shell("stepgraph convert -q a.stp odd.stp a.stp --base http://e.org/m# --format nq | awk '{print $(NF-1)}' "
                  "| uniq | grep -c '^<http://e.org/m/'")
                .out,
            "2\n");
  EXPECT_THAT(shell("stepgraph convert - --base http://e.org/m# --format nt --keep product,approval <a.stp").out,
              HasSubstr("<http://e.org/m#i"));
}

TEST_F(Cli, XmlSaysWhenItCannotHoldACharacter) {
  scratch_file("bell.stp", part21(R"(#1=APPROVAL_ROLE('\X\07');)"));
  EXPECT_THAT(shell("stepgraph convert bell.stp --format rdfxml").err,
              HasSubstr("bell.stp:8:1: warning: #1: XML cannot hold"));
  EXPECT_THAT(shell("stepgraph convert bell.stp | stepgraph convert - --format p21").out, HasSubstr(R"(\X2\0007\X0\)"));
}

// Every line of a `sh` block that runs the program.
TEST(Manual, ItsCommandsRun) {
  for (const char* folder : {"examples", "mappings", "ontologies", "rules"})
    fs::create_directory_symlink(source(folder), scratch(folder));
  std::vector<fs::path> pages{source("README.md")};
  std::copy(fs::directory_iterator(source("docs")), {}, std::back_inserter(pages));
  int count = 0;
  for (const fs::path& page : pages) {
    bool in_block = false;
    for (const std::string& line : lines_of(contents(page))) {
      if (line.starts_with("```")) in_block = line == "```sh";
      const std::string command = stepgraph::base::replace_all(line, "tools/run ", "stepgraph ");
      if (!in_block || !command.starts_with("stepgraph ") || command.starts_with("stepgraph schema fetch")) continue;
      if (command.starts_with("stepgraph serve")) {
        EXPECT_GT(Background(command.substr(command.find(' ')) + " --port 0").port(), 0);
        continue;
      }
      const Outcome result = shell(command);
      EXPECT_EQ(result.status, 0) << page << ": " << command << '\n' << result.err;
      ++count;
    }
  }
  EXPECT_GE(count, 70);
}

}  // namespace
}  // namespace test
