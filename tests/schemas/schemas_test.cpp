#include <httplib.h>

#include <thread>

#include "mapping/vocabulary.hpp"
#include "schemas/dictionary.hpp"
#include "support/support.hpp"

namespace test {
namespace {

using namespace stepgraph;

// The schema's id, and a mark if that was announced.
std::string chosen(const Input& input, const Options& options) {
  Diagnostics diagnostics;
  const std::string id = Model::read(input, options, diagnostics).schema().info().id;
  return std::ranges::any_of(diagnostics.all(),
                             [&](const Diagnostic& d) { return d.message.find("read as " + id) != std::string::npos; })
             ? id + "!"
             : id;
}

std::string chosen(const std::string& names, const Options& options = with_dictionary(),
                   const std::string& data = "#1=APPROVAL_ROLE('');") {
  return chosen(Input::text(part21(data, names)), options);
}

TEST(SchemaChoice, GoesByNameAndEditionAndAnnouncesTheRest) {
  const std::string ap242 = "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"config_control_design", "ap203"},
      {"AUTOMOTIVE_DESIGN{1 0 10303 214 1 1 1 1}", "ap214"},
      {ap242 + " { 1 0 10303 442 1 1 4 }", "ap242e1"},
      {ap242 + ". {1 0 10303 442 3 1 4}", "ap242e2"},
      {ap242 + " { iso standard 10303 part(442) version(4) }", "ap242e3"},
      {ap242 + " { 1 0 10303 442 7 1 4 }", "ap242e4"},
      {ap242, "ap242e4"},
      {"AUTOMOTIVE_DESIGN_CC2 { 1 2 10303 214 -1 1 5 4 }", "ap214!"},
      {"AP214IS", "ap214!"},
      {"CONFIGURATION_CONTROL_3D_DESIGN_ED2_MIM_LF", "ap203e2!"},
      {"INVENTED { 1 0 10303 442 2 1 4 }", "ap242e2!"},
      {"SHAPE_APPEARANCE_LAYER_MIM','CONFIG_CONTROL_DESIGN", "ap203!"},
      {"CCD_CLA_GVP_AST", "ap203!"},
      {"", "ap203!"}};
  for (const auto& [names, id] : cases) EXPECT_EQ(chosen(names), id) << names;
  EXPECT_EQ(chosen("CONFIG_CONTROL_DESIGN", with_dictionary(), "#1=COLOUR_RGB('',0.,0.,0.);"), "ap203e2!");
  EXPECT_EQ(chosen("IFC4", with_dictionary(), "#1=IFCCARTESIANPOINT((0.,0.));"), "ifc4");
  EXPECT_EQ(chosen("IFC4X1", with_dictionary(), "#1=IFCCARTESIANPOINT((0.,0.));"), "ifc4x3!");
  EXPECT_EQ(chosen("", with_dictionary(), "#1=IFCCARTESIANPOINT((0.,0.));"), "ifc2x3!");
  EXPECT_EQ(chosen("PUMPS", with_dictionary(), "#1=PUMP();"), "pumps");
}

TEST(SchemaChoice, AMissingSchemaGivesNumberedAttributesAndOneCure) {
  const Converted result = convert(part21("#1=WALL('a',$);#2=SLAB(#1);", "INTEGRATED_CNC_SCHEMA"), Format::turtle);
  EXPECT_THAT(result.messages, ElementsAre(HasSubstr("`stepgraph schema fetch ap238`")));
  EXPECT_THAT(result.text, HasSubstr("step:slab_has_1 :i1"));
  EXPECT_THAT(instances_of(convert(result.text, Format::part21).text), ElementsAre("#1=WALL('a',$);", "#2=SLAB(#1);"));
}

TEST(SchemaChoice, SectionsOfDifferentSchemasAreReadTogether) {
  scratch_file("schemas/t.exp", "SCHEMA t; ENTITY valve; bore : REAL; END_ENTITY; END_SCHEMA;");
  const ConvertOptions options = with_schema("ENTITY pump; flow : REAL; END_ENTITY;");
  const std::string text = part21("#1=PUMP(1.);\nENDSEC;\nDATA('b',('T'));\n#2=VALVE(2.);", "S','T");
  const Converted result = convert(text, Format::turtle, options);
  EXPECT_THAT(result.messages, IsEmpty());
  EXPECT_THAT(result.text, HasSubstr("valve_has_bore"));
  EXPECT_EQ(convert(result.text, Format::part21, options).text, text);
}

TEST(SchemaChoice, EditionsAreToldByContentAndATextBeatsTheDictionary) {
  NEEDS_SHARED();
  const std::string edition_1 = "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }";
  for (const SchemaInfo& info : with_published().library.list()) EXPECT_EQ(info.path.stem(), info.id);
  fs::create_symlink(shared("schemas/ap242e3.exp"), scratch("whatever.EXP"));
  Options options;
  options.library = SchemaLibrary({scratch("")});
  EXPECT_EQ(chosen(edition_1, options), "ap242e3!");
  EXPECT_EQ(chosen(Input::file(shared("corpus/nist_ftc_11_asme1_ap242-e2.stp")), with_published()), "ap242e2!");
}

TEST(Dictionary, IsWhatTheToolMakesFromThePublishedSchemas) {
  NEEDS_SHARED();
  const Outcome made = shell(quoted(built("tools/dictionary/make_dictionary")) + " " +
                             quoted(source("tools/dictionary/entities.txt")) + " " + quoted(shared("schemas")));
  EXPECT_TRUE(made.out == contents(source("src/schemas/dictionary.tsv"))) << made.err;
  const Outcome unstored = shell(quoted(built("tools/dictionary/make_dictionary")) + " --unstored " +
                                 quoted(source("tools/dictionary/entities.txt")) + " " + quoted(shared("schemas")));
  EXPECT_TRUE(unstored.out == contents(source("src/schemas/unstored_attributes.tsv"))) << unstored.err;
}

// All that decides an instance's triples.
std::string facts_of(const express::Entity& entity, const mapping::Vocabulary& vocabulary) {
  std::string facts;
  for (const express::Entity* ancestor : entity.lineage) {
    facts.append(ancestor->name).append(":");
    for (const express::Attribute* attribute : ancestor->stored_attributes()) {
      facts += fmt::format(" {} {}", vocabulary.property(*attribute), attribute->optional);
      for (const express::Type* type = attribute->type; type != nullptr; type = express::underlying(*type).element) {
        facts += fmt::format(" {} {}", vocabulary.class_of(*type), express::keyword(express::underlying(*type).kind));
        for (const auto& item : vocabulary.items(*type)) facts += " " + item.second;
      }
    }
  }
  return facts;
}

TEST(Dictionary, HasTheFactsOfThePublishedSchemas) {
  NEEDS_SHARED();
  const auto settings = mapping::Settings::load("ontostep");
  ASSERT_GE(schemas::dictionary_contents().size(), 10U);
  for (const schemas::Publication* publication : schemas::dictionary_contents()) {
    const mapping::Vocabulary ours(schemas::Library({}).open_named(publication->id), settings, Profile::dl);
    const mapping::Vocabulary theirs(schemas::Library({shared("schemas")}).open_named(publication->id), settings,
                                     Profile::dl);
    ASSERT_FALSE(theirs.loaded().entry.is_built_in());
    ASSERT_GT(ours.schema().entities().size(), 250U);
    for (const express::Entity* entity : ours.schema().entities()) {
      EXPECT_EQ(facts_of(*entity, ours), facts_of(*theirs.schema().find_entity(entity->name), theirs));
    }
  }
}

TEST(SchemaCommands, AddKeepsOnlyWhatLoads) {
  scratch_file("any name.exp", "SCHEMA pumps; ENTITY pump; flow : REAL; END_ENTITY; END_SCHEMA;");
  scratch_file("bad.exp", "SCHEMA bad; ENTITY;");
  scratch_file("p.stp", part21("#1=PUMP(1.);", "PUMPS"));
  EXPECT_EQ(shell("stepgraph schema add bad.exp").status, 2);
  EXPECT_THAT(shell("stepgraph schema add 'any name.exp'").out, HasSubstr("pumps: 1 entit"));
  const std::string list = shell("stepgraph schema list").out;
  EXPECT_THAT(list, testing::AllOf(testing::ContainsRegex("pumps +/"), testing::ContainsRegex("ap214[^\n]*built-in"),
                                   Not(HasSubstr("bad.exp"))));
  EXPECT_THAT(shell("stepgraph convert p.stp --strict").out, HasSubstr("pump_has_flow"));
}

TEST(SchemaCommands, FetchChecksTheDownload) {
  NEEDS_SHARED();
  httplib::Server server;
  for (const Lines& row : rows_of(shared("schemas/SOURCES.tsv"))) {
    const std::string path = "/" + row[1] + "/" + row[2] + "/" + row[3];
    const auto* publication = schemas::find_publication(fs::path(row[0]).stem().string());
    EXPECT_TRUE(row[0].starts_with("short-form") ||
                (publication->source == path.substr(1) && publication->sha256 == row[4]))
        << row[0];
    if (row[0] == "ap214.exp") continue;
    server.Get(path, [file = row[0]](const httplib::Request&, httplib::Response& response) {
      response.set_content(contents(shared("schemas") / file) + (file == "ap203.exp" ? " " : ""), "text/plain");
    });
  }
  const std::string fetch =
      fmt::format("no_proxy=127.0.0.1 STEPGRAPH_SCHEMA_MIRROR=http://127.0.0.1:{} stepgraph schema fetch ",
                  server.bind_to_any_port("127.0.0.1"));
  std::thread serving([&] { server.listen_after_bind(); });
  EXPECT_THAT(shell(fetch + "ifc4").out, HasSubstr("ifc4: 776 entities"));
  EXPECT_THAT(shell(fetch + "ap203").err, HasSubstr("SHA-256"));
  EXPECT_THAT(shell(fetch + "ap214").err, HasSubstr("404"));
  EXPECT_THAT(shell(fetch + "ap999").err, HasSubstr("ap242e4, ap209"));
  server.stop();
  serving.join();
  EXPECT_EQ(shell("ls $XDG_DATA_HOME/stepgraph/schemas").out, "ifc4.exp\n");
}

}  // namespace
}  // namespace test
