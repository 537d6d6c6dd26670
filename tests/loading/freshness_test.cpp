#include <fmt/core.h>

#include "support/support.hpp"

namespace test {
namespace {

using stepgraph::Input;

constexpr const char* plant_schema = R"(SCHEMA plant;
  ENTITY equipment; tag : STRING; END_ENTITY;
  ENTITY pump SUBTYPE OF (equipment); END_ENTITY;
END_SCHEMA;)";

constexpr const char* note_extension = R"(SCHEMA my_extension;
  USE FROM automotive_design (product);
  ENTITY mass_note; of_product : product; grams : REAL; END_ENTITY;
END_SCHEMA;)";

constexpr const char* added = "1 added, 0 replaced, 0 unchanged, 0 failed\n";
constexpr const char* replaced = "0 added, 1 replaced, 0 unchanged, 0 failed\n";
constexpr const char* unchanged = "0 added, 0 replaced, 1 unchanged, 0 failed\n";

/// Runs the program with the schemas of a folder at hand, and no others.
Outcome with_schemas_of(const std::string& folder, const std::string& arguments) {
  fs::create_directories(scratch(folder));
  return shell(fmt::format("STEPGRAPH_SCHEMA_PATH={} stepgraph {}", folder, arguments));
}

void write_pump_and_its_schema() {
  scratch_file("pump.stp", part21("#1=PUMP('P-101');", "PLANT"));
  fs::create_directories(scratch("schemas"));
  scratch_file("schemas/plant.exp", plant_schema);
}

void write_part_with_note() {
  scratch_file("part.stp", part21("#1=APPLICATION_CONTEXT('design');\n#2=PRODUCT_CONTEXT('',#1,'mechanical');\n"
                                  "#4=PRODUCT('P1','pin','',(#2));\n#7=MASS_NOTE(#4,12.5);"));
  scratch_file("ext.exp", note_extension);
}

const std::string count_equipment =
    R"( --format tsv -e 'SELECT (COUNT(*) AS ?n) { ?e a ?c FILTER STRENDS(STR(?c), "#equipment") }')";

TEST(FreshStores, ReadAFileAgainOnceItsSchemaIsAtHand) {
  write_pump_and_its_schema();
  EXPECT_EQ(with_schemas_of("none", "load store pump.stp").out, added);
  EXPECT_EQ(with_schemas_of("none", "query store" + count_equipment).out, "?n\n0\n");
  EXPECT_EQ(with_schemas_of("none", "load store pump.stp").out, unchanged);

  EXPECT_EQ(with_schemas_of("schemas", "load store pump.stp").out, replaced);
  EXPECT_EQ(with_schemas_of("schemas", "load store pump.stp").out, unchanged);
  const Outcome answered = with_schemas_of("schemas", "query store" + count_equipment);
  EXPECT_EQ(answered.out + answered.err, "?n\n1\n");
}

TEST(FreshStores, AnswerAsTheFileDoesBeforeItIsLoadedAgain) {
  write_pump_and_its_schema();
  ASSERT_EQ(with_schemas_of("none", "load store pump.stp").out, added);
  const Outcome answered = with_schemas_of("schemas", "query store" + count_equipment);
  EXPECT_EQ(answered.out, "?n\n1\n");
  EXPECT_THAT(answered.err, HasSubstr("`stepgraph load` brings the store up to date"));
}

TEST(FreshStores, KeepAnsweringWhenTheSchemaHasGoneOrMoved) {
  write_pump_and_its_schema();
  ASSERT_EQ(with_schemas_of("schemas", "load store pump.stp").out, added);
  fs::rename(scratch("schemas"), scratch("moved"));
  for (const char* folder : {"moved", "none"}) {
    const Outcome answered = with_schemas_of(folder, "query store" + count_equipment);
    EXPECT_EQ(answered.out + answered.err, "?n\n1\n") << folder;
  }
}

TEST(FreshStores, GoByTheSchemasThatWereUsedAndNoOthers) {
  write_pump_and_its_schema();
  ASSERT_EQ(with_schemas_of("schemas", "load store pump.stp").out, added);
  scratch_file("schemas/garden.exp", "SCHEMA garden; ENTITY rose; END_ENTITY; END_SCHEMA;");
  ASSERT_EQ(shell("touch schemas/plant.exp pump.stp").status, 0);
  EXPECT_EQ(with_schemas_of("schemas", "load store pump.stp").out, unchanged);
  EXPECT_EQ(with_schemas_of("schemas", "load store pump.stp").out, unchanged);

  ASSERT_EQ(shell("sed -i 's/equipment/machine/g' schemas/plant.exp").status, 0);
  EXPECT_EQ(with_schemas_of("schemas", "load store pump.stp").out, replaced);
  EXPECT_EQ(with_schemas_of("schemas", "query store" + count_equipment).out, "?n\n0\n");
}

TEST(FreshStores, SeeAChangeInASchemaThatIsImported) {
  write_pump_and_its_schema();
  scratch_file("schemas/plant.exp",
               "SCHEMA plant; USE FROM basics; ENTITY pump SUBTYPE OF (equipment); END_ENTITY; END_SCHEMA;");
  scratch_file("schemas/basics.exp", "SCHEMA basics; ENTITY equipment; tag : STRING; END_ENTITY; END_SCHEMA;");
  ASSERT_EQ(with_schemas_of("schemas", "load store pump.stp").out, added);
  ASSERT_EQ(with_schemas_of("schemas", "load store pump.stp").out, unchanged);
  ASSERT_EQ(shell("sed -i 's/tag/label/' schemas/basics.exp").status, 0);
  EXPECT_EQ(with_schemas_of("schemas", "load store pump.stp").out, replaced);
}

TEST(FreshStores, TakeAQuerysExtensionAsTheFileDoes) {
  write_part_with_note();
  const std::string grams =
      " --extension ext.exp --format csv -e 'SELECT ?g { [] step:mass_note_has_grams/step:toDouble ?g }'";
  const std::string of_file = shell("stepgraph query part.stp" + grams).out;
  ASSERT_EQ(of_file, "g\r\n1.25E1\r\n");

  ASSERT_EQ(shell("stepgraph load store part.stp").out, added);
  EXPECT_EQ(shell("stepgraph query store" + grams).out, of_file);

  ASSERT_EQ(shell("stepgraph load store part.stp --extension ext.exp").out, replaced);
  const Outcome in_place = shell("stepgraph query store" + grams);
  EXPECT_EQ(in_place.out + in_place.err, of_file);
}

TEST(FreshStores, ReadAFileAgainWhenItsLinksMayReachFurther) {
  scratch_file("part.stp", contents(source("examples/fixture.stp")));
  ASSERT_EQ(shell("stepgraph load store part.stp").out, added);
  EXPECT_EQ(shell("stepgraph load store part.stp --allow-path ..").out, replaced);
}

std::string stamp_of_check(const stepgraph::CheckOptions& options) {
  stepgraph::Diagnostics diagnostics;
  const stepgraph::UsedFiles used;
  stepgraph::check({Input::file(scratch("part.stp"))}, options, diagnostics);
  return used.stamp();
}

TEST(Stamps, GoStaleWithEachFileThatACheckUsed) {
  write_part_with_note();
  fs::create_directories(scratch("rules"));
  scratch_file("rules/none.rq", "SELECT ?p { ?p a step:person }");
  stepgraph::CheckOptions options{with_dictionary()};
  options.extensions = {scratch("ext.exp")};
  options.rules = {scratch("rules"), scratch_file("match by name.swrl", contents(source("rules/match-by-name.swrl")))};
  options.mapping = scratch_file("own.toml", contents(source("mappings/ontostep.toml")));
  options.baseline = scratch_file("baseline.json", R"({"files":[]})");

  for (const char* file : {"part.stp", "ext.exp", "rules/none.rq", "match by name.swrl", "own.toml", "baseline.json"}) {
    const std::string stamp = stamp_of_check(options);
    ASSERT_EQ(shell("touch " + quoted(scratch(file))).status, 0);
    EXPECT_TRUE(stepgraph::is_fresh(stamp, options.library)) << file;
    scratch_file(file, contents(scratch(file)) + "\n");
    EXPECT_FALSE(stepgraph::is_fresh(stamp, options.library)) << file;
  }
  const std::string stamp = stamp_of_check(options);
  scratch_file("rules/more.rq", "SELECT ?p { ?p a step:product }");
  EXPECT_FALSE(stepgraph::is_fresh(stamp, options.library));
}

TEST(Stamps, GoStaleWhenAnExternalFileArrivesOrChanges) {
  const fs::path stub =
      scratch_file("stub.stp", part21("#4=PRODUCT('FX-100','','',());#5=PRODUCT_DEFINITION_FORMATION('','',#4);"
                                      "#6=PRODUCT_DEFINITION('','',#5,$);#7=DOCUMENT_FILE('part.stp','','',$,'',$);"
                                      "#8=APPLIED_DOCUMENT_REFERENCE(#7,'',(#6));"));
  const stepgraph::Options options = with_dictionary();
  for (const char* more : {"", "\n"}) {
    stepgraph::Diagnostics diagnostics;
    const stepgraph::UsedFiles used;
    stepgraph::toolbox::Document::open(Input::file(stub), options, diagnostics);
    ASSERT_TRUE(stepgraph::is_fresh(used.stamp(), options.library));
    scratch_file("part.stp", contents(source("examples/fixture.stp")) + more);
    EXPECT_FALSE(stepgraph::is_fresh(used.stamp(), options.library));
  }
}

TEST(Stamps, OfAnotherFormAreNeverFresh) {
  const stepgraph::SchemaLibrary library = with_dictionary().library;
  const std::string empty = stepgraph::UsedFiles().stamp();
  ASSERT_TRUE(stepgraph::is_fresh(empty, library));
  for (const std::string& text : Lines{"", "812 1700000000 5f3a", "stamp1", empty + " 1,2", empty + " a,b,c,/d"})
    EXPECT_FALSE(stepgraph::is_fresh(text, library)) << text;
}

}  // namespace
}  // namespace test
