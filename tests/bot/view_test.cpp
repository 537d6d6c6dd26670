// What the view says of a made-up model.

#include "bot/names.hpp"
#include "bot/viewing.hpp"

namespace test {
namespace {

using stepgraph::Input;
using testing::UnorderedElementsAre;

Lines links_in_house(const std::string& link) {
  return rows_of(viewed(house()), "SELECT ?from ?to { [ rdfs:label ?from ] " + link + " [ rdfs:label ?to ] }");
}

Lines classes_in_house(const std::string& label) {
  return rows_of(viewed(house()), "SELECT ?class { [] rdfs:label '" + label + "' ; a ?class }");
}

Lines properties_in_house(const std::string& label) {
  return rows_of(viewed(house()), "SELECT ?name ?value { [] rdfs:label '" + label + R"(' ; ?term ?value
      BIND(STRBEFORE(STRAFTER(STR(?term), '#'), '_property_simple') AS ?name) FILTER(?name != '') })");
}

TEST(BotNames, AreInCamelCase) {
  using stepgraph::bot::camel_cased;
  EXPECT_EQ(camel_cased("Fire  rating"), "fireRating");
  EXPECT_EQ(camel_cased("Area (m2)"), "aream");
  EXPECT_EQ(camel_cased("2nd Layer"), "ndLayer");
  EXPECT_EQ(camel_cased("#Doors"), "doors");
  EXPECT_EQ(camel_cased("U VALUE 2"), "U_VALUE_2");
  EXPECT_EQ(camel_cased("Höhe über Straße"), "hoheUberStraße");
  EXPECT_EQ(camel_cased("Высота стены"), "высотаСтены");
  EXPECT_EQ(camel_cased("ガラス mm"), "ガラスMm");
}

TEST(BotNames, SpellAGlobalIdAsAUuid) {
  using stepgraph::bot::uuid_of;
  EXPECT_EQ(uuid_of("2O2Fr$t4X7Zf8NOew3FKau"), "9808fd7f-dc48-478e-9217-628e833d4938");
  EXPECT_EQ(uuid_of("3$$$$$$$$$$$$$$$$$$$$$"), "ffffffff-ffff-ffff-ffff-ffffffffffff");
  EXPECT_EQ(uuid_of("4000000000000000000000"), std::nullopt);
  EXPECT_EQ(uuid_of("0000000000-00000000000"), std::nullopt);
  EXPECT_EQ(uuid_of("000"), std::nullopt);
}

TEST(BotView, LinksZonesAndElements) {
  EXPECT_THAT(links_in_house("bot:hasBuilding"), ElementsAre("Site House"));
  EXPECT_THAT(links_in_house("bot:hasStorey"), ElementsAre("House Ground"));
  EXPECT_THAT(links_in_house("bot:hasSpace"), UnorderedElementsAre("Ground Room", "Ground Terrace"));
  EXPECT_THAT(links_in_house("bot:containsZone"), UnorderedElementsAre("Site Bridge", "Bridge Deck"));
  EXPECT_THAT(links_in_house("bot:containsElement"),
              UnorderedElementsAre("Ground Wall", "Ground Door", "Ground Chair", "Room Pump", "Deck Truss"));
  EXPECT_THAT(links_in_house("bot:adjacentElement"), UnorderedElementsAre("Room Wall", "Terrace Railing"));
  EXPECT_THAT(links_in_house("bot:hasSubElement"), UnorderedElementsAre("Wall Door", "Truss Chord"));
}

TEST(BotView, GivesClasses) {
  EXPECT_THAT(classes_in_house("Wall"), UnorderedElementsAre("Element", "Wall", "Wall-SOLIDWALL"));
  EXPECT_THAT(classes_in_house("Chair"), UnorderedElementsAre("Element", "Furniture", "Furniture-CHAIR"));
  EXPECT_THAT(classes_in_house("Deck"), UnorderedElementsAre("Zone", "IfcBridgePart", "IfcBridgePart-DECK"));
  EXPECT_THAT(classes_in_house("Ground"), ElementsAre("Storey"));
  EXPECT_THAT(
      rows_of(
          viewed(house()),
          "SELECT ?name { VALUES ?class { mep:Pump ifc:IfcElementAssembly-TRUSS } [] a ?class ; rdfs:label ?name }"),
      UnorderedElementsAre("Pump", "Truss"));
}

TEST(BotView, GivesPropertiesOfEveryForm) {
  EXPECT_THAT(properties_in_house("Wall"), UnorderedElementsAre("fireRating F90", "loadBearing false"));
  EXPECT_THAT(properties_in_house("Chord"), ElementsAre("length 4000"));
  EXPECT_THAT(properties_in_house("Pump"),
              UnorderedElementsAre("speeds 1", "speeds 2", "flowLowerBound 0.0000001", "flowUpperBound 2.5", "port in",
                                   "port out", "%E5%8E%9A%E3%81%95 4", "tested UNKNOWN", "motorPoles 6", "status NEW"));
}

TEST(BotView, NotesWhatItLeavesOut) {
  EXPECT_THAT(view_as_triples(house()).messages,
              UnorderedElementsAre(HasSubstr("here also 1 IfcProject, 1 IfcTypeObject"), HasSubstr("#61 is a list"),
                                   HasSubstr("#63 is a table"),
                                   HasSubstr("#65 'Port 2' and #64 'Port 1' are both props:port_property_simple"),
                                   HasSubstr("#67 has a blank or its own name"),
                                   HasSubstr("#72 is a property without a value")));
}

TEST(BotView, KeepsThingsWithFaultyGlobalIdsApart) {
  const Input walls = Input::text(part21(R"(#1=IFCWALL('0000000000000000000001',$,$,$,$,$,$,$,$);
#2=IFCWALL('0000000000000000000001',$,$,$,$,$,$,$,$);
#3=IFCWALL('not an id',$,$,$,$,$,$,$,$);)",
                                         "IFC4"));
  EXPECT_THAT(rows_of(viewed(walls), "SELECT ?wall ?instance { ?wall owl:sameAs ?instance }"),
              UnorderedElementsAre("wall_00000000-0000-0000-0000-000000000001 IfcWall_1", "wall_2 IfcWall_2",
                                   "wall_3 IfcWall_3"));
  const Lines messages = view_as_triples(walls).messages;
  EXPECT_THAT(messages, Contains(HasSubstr("#2 has the GlobalId of #1")));
  EXPECT_THAT(messages, Contains(HasSubstr("#3 has 'not an id', which is no GlobalId")));
}

TEST(BotView, LeavesOutTheSetsOfAStairsPartsInIfc2x3) {
  const Input parts = Input::text(part21(R"(#1=IFCSTAIR('0000000000000000000001',$,$,$,$,$,$,$,.NOTDEFINED.);
#2=IFCMEMBER('0000000000000000000002',$,'Stringer',$,$,$,$,$);
#3=IFCELEMENTASSEMBLY('0000000000000000000003',$,$,$,$,$,$,$,$,.TRUSS.);
#4=IFCMEMBER('0000000000000000000004',$,'Chord',$,$,$,$,$);
#5=IFCRELAGGREGATES('0000000000000000000005',$,$,$,#1,(#2));
#6=IFCRELAGGREGATES('0000000000000000000006',$,$,$,#3,(#4));
#7=IFCPROPERTYSINGLEVALUE('Span',$,IFCLENGTHMEASURE(2.),$);
#8=IFCPROPERTYSET('0000000000000000000008',$,'Pset_MemberCommon',$,(#7));
#9=IFCRELDEFINESBYPROPERTIES('0000000000000000000009',$,$,$,(#2,#4),#8);)",
                                         "IFC2X3"));
  EXPECT_THAT(rows_of(viewed(parts), "SELECT ?name { [] rdfs:label ?name ; props:span_property_simple [] }"),
              ElementsAre("Chord"));
  EXPECT_THAT(view_as_triples(parts).messages, Contains(HasSubstr("#2 is only a part of another element")));
}

}  // namespace
}  // namespace test
