#include <fmt/core.h>

#include "support/documents.hpp"
#include "support/queries.hpp"

namespace test {
namespace {

using stepgraph::Input;

struct Extensions : testing::Test {
  Extensions() {
    for (const auto& file : fs::directory_iterator(source("examples/pick_and_place"))) fs::copy(file, scratch(""));
  }
  static stepgraph::ConvertOptions extended(stepgraph::ConvertOptions options, const Lines& texts) {
    for (const std::string& text : texts)
      options.extensions.push_back(scratch_file(fmt::format("e{}.exp", options.extensions.size()), text));
    return options;
  }
  static std::string published(const std::string& command) {
    return "export STEPGRAPH_SCHEMA_PATH=" + quoted(shared("schemas")) + "; " + command;
  }
};

/// `start` is put before the commands, to choose their schemas.
void expect_the_buyer_adds_up(const std::string& start) {
  const Outcome result = shell(start + R"(set -e; export XDG_DATA_HOME=$(mktemp -d -p .)
      stepgraph annotate crane.stp --extension power.exp --extension payload.exp --values crane.csv -o a.stp
      stepgraph annotate conveyor.stp --extension power.exp --values conveyor.csv -o b.stp
      stepgraph schema add --quiet power.exp payload.exp
      stepgraph query a.stp b.stp -f total-power.rq --format csv
      stepgraph annotate a.stp --template | grep CR-3
      stepgraph convert a.stp -o a.ttl; stepgraph convert a.ttl --format p21 | cmp - a.stp
      stepgraph check a.stp b.stp >/dev/null)");
  EXPECT_EQ(result.err, "");
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.out, testing::MatchesRegex("total_watts\r\n3.0E3\r\nCR-3,Vacuum gripper,#[0-9]+,50,W,25,kg\r\n"));
}

TEST_F(Extensions, SuppliersAnnotateAndTheBuyerAddsUp) {
  expect_the_buyer_adds_up("");
  EXPECT_THAT(shell("XDG_DATA_HOME=none stepgraph tree a.stp").err, HasSubstr("--extension"));
}

TEST_F(Extensions, TheBuyerAddsUpWithThePublishedSchemasToo) {
  NEEDS_SHARED();
  expect_the_buyer_adds_up(published(""));
}

TEST_F(Extensions, AFormRefusesBadValuesAndUnits) {
  for (const auto& [row, complaint] :
       std::map<std::string, std::string>{{"CR-4,Boom,-1,W,,", "not_negative"},
                                          {"CR-4,Boom,much,W,,", "no number"},
                                          {"CR-4,Boom,1,horses,,", "no unit"},
                                          {"CR-4,Boom,1,kg,,", "another kind"},
                                          {"CR-4,Boom,1,,,", "unit is missing"},
                                          {"CR-9,Jib,1,W,,", "no product 'CR-9'"},
                                          {"CR-3,Vacuum gripper,1,W,,", "a row already"},
                                          {"CR-4,Boom,1 kW,W,,", "its value says 'kW'"}}) {
    scratch_file("f.csv", contents(scratch("crane.csv")) + row);
    const Outcome result =
        shell("stepgraph annotate crane.stp --extension power.exp --extension payload.exp --values f.csv -o out.stp");
    EXPECT_EQ(result.status, 2);
    EXPECT_THAT(result.err, testing::AllOf(testing::StartsWith("f.csv:6:1: error"), HasSubstr(complaint)));
    EXPECT_FALSE(fs::exists(scratch("out.stp")));
  }
  scratch_file("f.csv", "name,admissible_payload.value,admissible_payload.unit\nBoom,5,W");
  EXPECT_THAT(shell("stepgraph annotate crane.stp --extension payload.exp --values f.csv").err,
              HasSubstr("takes mass_unit"));
}

TEST_F(Extensions, AFormTakesEveryKindOfValueAndLeavesTheGeometry) {
  NEEDS_SHARED();
  NEEDS_JUDGE(occt);
  const stepgraph::Options options =
      extended(with_published(), {R"(SCHEMA x; TYPE grade = ENUMERATION OF (low, very_high); END_TYPE;
    ENTITY rating; of_part : product_definition; level : grade; sealed : BOOLEAN; cycles : INTEGER; note : OPTIONAL text;
      sizes : LIST [1:?] OF REAL; weight : mass_measure_with_unit; END_ENTITY; END_SCHEMA;)"});
  const fs::path original = shared("corpus/as1-oc-214.stp");
  const Document document = document_of(Input::file(original), options);
  stepgraph::Diagnostics diagnostics;
  for (const std::string cycles : {"1", "5 000"}) {
    fill_form(
        document,
        Input::text(
            "name;rating.level;rating.sealed;rating.cycles;rating.note;rating.sizes;rating.weight\nnut;Very high;yes;" +
            cycles + ";'=1;1,5|2;2 lb"),
        options, diagnostics);
  }
  const std::string text = saved(document).text;
  Lines properties;
  for (const Property& one :
       document_of(Input::text(text), options).assembly().find("as1/rod-assembly/nut[1]").properties()) {
    const auto* number = std::get_if<double>(&one.value);
    if (one.name.starts_with("rating"))
      properties.push_back(one.name + " " +
                           (number != nullptr ? fmt::format("{}", *number) : std::get<std::string>(one.value)) +
                           one.unit);
  }
  EXPECT_THAT(properties, ElementsAre("rating.level very_high", "rating.sealed true", "rating.cycles 5000",
                                      "rating.note =1", "rating.sizes 1.5|2", "rating.weight 0.90718474kg"));
  Lines added = findings_of(checked(text, options));
  for (const std::string& old : findings_of(checked(contents(original), with_published()))) std::erase(added, old);
  // The pound states its dimensions, as importers expect.
  EXPECT_THAT(added, ElementsAre(HasSubstr("named_unit.dimensions")));
  const Lines places_and_volumes = by_occt(original, "[lv]");
  EXPECT_EQ(places_and_volumes.size(), 2 * 18U);
  EXPECT_EQ(by_occt(scratch_file("a.stp", text), "[lv]"), places_and_volumes);

  document.gdt().add(document.assembly().roots().front(), Feature{"all"});
  EXPECT_THAT(saved(document).text, testing::ContainsRegex("FILE_SCHEMA..'AP242[^']*','X'"));
  EXPECT_THAT(saved(document).messages, IsEmpty());
}

TEST_F(Extensions, ConflictsAreResolvedByTheRuleAndReported) {
  const Lines texts{
      R"(SCHEMA a; USE FROM automotive_design (product AS part); CONSTANT most : REAL := 5; END_CONSTANT;
    TYPE mode = ENUMERATION OF (idle); END_TYPE; ENTITY same; x : REAL; END_ENTITY;
    ENTITY load; on_part : part; load : REAL; WHERE small : load < most; END_ENTITY; END_SCHEMA;)",
      R"(SCHEMA b; TYPE mode = ENUMERATION OF (busy); END_TYPE; entity SAME; (* remark *) x : real; END_ENTITY;
    ENTITY load; load : STRING; how : mode; END_ENTITY;
    ENTITY crane; lifts : load; WHERE typed : 'B.LOAD' IN TYPEOF(lifts); named : lifts.load <> ''; END_ENTITY;
    TYPE source_item = SELECT (identifier, crane); END_TYPE; END_SCHEMA;)"};
  const stepgraph::Options options = extended(with_dictionary(), texts);
  const Outcome merged = shell("stepgraph schema merge ap214 e0.exp e1.exp -o m.exp");
  EXPECT_EQ(merged.status, 0);
  EXPECT_THAT(
      lines_of(merged.err),
      ElementsAre(HasSubstr("e1.exp:1:16: warning: 'mode' is declared differently in a"),
                  HasSubstr("e1.exp:2:12: warning: 'load' is declared differently in a; this one becomes 'b_load'"),
                  HasSubstr("'source_item'"), HasSubstr("note")));
  stepgraph::Options printed = with_dictionary();
  printed.schema = scratch("m.exp");
  const std::string data = part21(
      "#1=APPLICATION_CONTEXT('');#2=PRODUCT_CONTEXT('',#1,'');#3=PRODUCT('','','',(#2));#4=LOAD(#3,9.);"
      "#5=B_LOAD('',.BUSY.);#6=CRANE(#5);#7=EXTERNAL_SOURCE(#6);#8=B_LOAD('x',.IDLE.);#9=SAME(1.);");
  for (const stepgraph::Options& one : {options, printed}) {
    Lines found = findings_of(checked(data, one));
    std::erase_if(found, [](const std::string& line) { return !line.starts_with('#'); });
    EXPECT_THAT(found, ElementsAre("#4 where load.small", "#6 where crane.named"));
  }
  scratch_file("bad.exp", "SCHEMA c;\nENTITY e;\n  a : prodcut;\nEND_ENTITY; END_SCHEMA;");
  for (const std::string command : {"convert crane.stp --extension bad.exp", "schema add bad.exp"})
    EXPECT_THAT(shell("stepgraph " + command).err,
                testing::AllOf(HasSubstr("bad.exp:3:7: error"), HasSubstr("prodcut")));
}

TEST_F(Extensions, AP214WithAP203PrintsLoadsAndReadsFilesOfBoth) {
  NEEDS_SHARED();
  ASSERT_EQ(shell(published("stepgraph schema merge ap214 ap203 -o m.exp")).status, 0);
  EXPECT_EQ(shell("stepgraph ontology m.exp -o m.ttl").err, "");
  stepgraph::ConvertOptions options = with_dictionary();
  options.schema = scratch("m.exp");
  for (const char* name : {"as1-oc-214.stp", "catiav5_ventilator_ap203.stp", "io1-pe-203.stp"}) {
    const Converted result = convert(Input::file(shared("corpus") / name), stepgraph::Format::ntriples, options);
    EXPECT_THAT(result.messages, testing::Each(HasSubstr("note: FILE_SCHEMA"))) << name;
    const stepgraph::FileReport report = checked(contents(shared("corpus") / name), options);
    EXPECT_GT(report.evaluated, 1000U) << name;
    EXPECT_EQ(report.not_evaluated, 0U) << name;
  }
  for (const char* base : {"ap203", "ap203e2", "ap242e1", "ap242e4"})
    EXPECT_EQ(shell(fmt::format("stepgraph schema merge -q {} power.exp -o d.exp && stepgraph schema show "
                                "power_consumption --schema d.exp",
                                base))
                  .status,
              0)
        << base;
}

}  // namespace
}  // namespace test
