// `--view bot` on the command line.

#include "support/support.hpp"

namespace test {
namespace {

/// Runs a command beside house.ifc and part.stp.
Outcome beside_house(const std::string& command) {
  scratch_file("house.ifc", contents(source("tests/bot/house.ifc")));
  scratch_file("part.stp", contents(source("examples/fixture.stp")));
  return shell(command);
}

const std::string counting_walls =
    " --format csv -e 'SELECT (COUNT(*) AS ?n) { ?wall a beo:Wall }' | tail -1 | tr -d '\\r'";

TEST(BotCommands, ConvertWritesEverySyntax) {
  const Lines expected = sorted(lines_of(beside_house("stepgraph convert house.ifc --view bot --format nt").out));
  EXPECT_GT(expected.size(), 100U);
  for (const std::string ending : {"ttl", "nq", "trig", "rdf", "jsonld"}) {
    const Outcome back = shell("stepgraph convert house.ifc --view bot -o view." + ending +
                               " && stepgraph convert view." + ending + " --format nt");
    EXPECT_EQ(sorted(lines_of(back.out)), expected) << ending << back.err;
  }
  EXPECT_THAT(contents(scratch("view.trig")), HasSubstr("<urn:stepgraph:model:"));
  EXPECT_FALSE(fs::exists(scratch("catalog-v001.xml")));
}

TEST(BotCommands, QueryTakesFoldersStoresAndRdf) {
  ASSERT_EQ(
      beside_house("mkdir site && cp house.ifc part.stp site && sed s/Terrace/Patio/ house.ifc >site/other.ifc && "
                   "stepgraph load store house.ifc && stepgraph convert house.ifc -o house.ttl")
          .status,
      0);
  const Outcome in_folder = shell("stepgraph query site --view bot" + counting_walls);
  EXPECT_EQ(in_folder.out, "2\n");
  EXPECT_THAT(in_folder.err, HasSubstr("part.stp: warning: --view bot is for IFC"));
  const Outcome in_store = shell("stepgraph query store --view bot" + counting_walls);
  EXPECT_EQ(in_store.out, "1\n");
  EXPECT_THAT(in_store.err, HasSubstr("the store's index does not serve a view"));
  EXPECT_EQ(shell("stepgraph query house.ttl --view bot" + counting_walls).out, "1\n");

  scratch_file("sensors.ttl", "<urn:sensor> <urn:on> <urn:h#wall_9808fd7f-dc48-478e-9217-628e833d4938> .");
  EXPECT_THAT(shell("stepgraph query house.ifc sensors.ttl --view bot --base 'urn:h#' -e "
                    "'SELECT ?rating { <urn:sensor> <urn:on> ?wall GRAPH <urn:h> { ?wall "
                    "props:fireRating_property_simple ?rating } }'")
                  .out,
              HasSubstr("F90"));
}

TEST(BotCommands, RulesSeeTheView) {
  scratch_file("walled.swrl", "bot:adjacentElement(?space, ?wall) ^ beo:Wall(?wall) -> bot:Zone(?space)\n");
  const std::string asking = " -e 'SELECT ?name { ?space a bot:Zone, bot:Space ; rdfs:label ?name }'";
  EXPECT_THAT(beside_house("stepgraph query house.ifc --view bot --rules walled.swrl" + asking).out, HasSubstr("Room"));
  EXPECT_THAT(
      shell("stepgraph convert house.ifc --view bot --rules walled.swrl -o all.ttl && stepgraph query all.ttl" + asking)
          .out,
      HasSubstr("Room"));
}

TEST(BotCommands, BatchPassesTheViewOn) {
  EXPECT_EQ(beside_house("stepgraph batch convert house.ifc -o out --view bot").status, 0);
  EXPECT_EQ(shell("stepgraph query out/house*.ttl" + counting_walls).out, "1\n");
}

TEST(BotCommands, QueryWarnsOfWhatCannotMatch) {
  const auto warnings_of = [](const std::string& pattern, const std::string& flags = "--view bot") {
    return beside_house("stepgraph query house.ifc " + flags + " -e 'ASK { " + pattern +
                        " }' 2>&1 | grep 'warning\\|error'")
        .out;
  };
  EXPECT_THAT(warnings_of("?wall a bot:Element", ""),
              HasSubstr("<query>:1:15: warning: an IFC model has bot: terms only in its BOT view"));
  EXPECT_THAT(warnings_of("?wall omg:hasGeometry ?shape"), HasSubstr("no geometry, so nothing has omg:hasGeometry"));
  EXPECT_THAT(warnings_of("?shape lbd:hasBoundingBox ?box"), HasSubstr("no geometry"));
  EXPECT_THAT(warnings_of("?face bot:interfaceOf ?wall"), HasSubstr("no geometry"));
  EXPECT_THAT(warnings_of("?zone bot:hasElement ?wall"), HasSubstr("never states bot:hasElement"));
  EXPECT_THAT(warnings_of("?wall props:firerating_property_simple ?rating"),
              HasSubstr("props:fireRating_property_simple"));
  EXPECT_THAT(warnings_of("?wall a ifc:IfcWall"), HasSubstr("has beo:Wall for IfcWall"));
  EXPECT_THAT(warnings_of("?wall ifc:name_IfcRoot ?name"), HasSubstr("without --view"));
  EXPECT_THAT(warnings_of("?wall tb:name ?name"), HasSubstr("no concepts"));
  EXPECT_EQ(warnings_of("?wall a bot:Element, beo:Slab, ifc:IfcVirtualElement ; props:fireRating_property_simple []"),
            "");
}

TEST(BotCommands, RefuseWhatTheViewCannotHonour) {
  const std::vector<std::pair<std::string, std::string>> refusals{
      {"convert part.stp", "--view bot is for IFC"},
      {"query part.stp -e 'ASK {}'", "--view bot is for IFC"},
      {"convert house.ifc -o again.ifc", "the BOT view is triples"},
      {"convert house.ifc --format ofn", "the BOT view is triples"},
      {"convert house.ifc -o house.glb", "the BOT view is triples"},
      {"convert house.ifc --mapping compact", "cannot go with --mapping"},
      {"convert house.ifc --keep ifcwall", "cannot go with --keep"},
      {"convert house.ifc --concepts", "cannot go with --concepts"},
      {"convert house.ifc --tbox inline", "cannot go with --tbox inline"},
      {"query house.ifc --derived -e 'ASK {}'", "cannot go with --derived"}};
  for (const auto& [command, reason] : refusals) {
    const Outcome refused = beside_house("stepgraph " + command + " --view bot");
    EXPECT_EQ(refused.status, 2) << command;
    EXPECT_THAT(refused.err, HasSubstr(reason)) << command;
  }
}

}  // namespace
}  // namespace test
