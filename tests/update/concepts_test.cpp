// Updates in the terms of tb:, and the examples.

#include <nlohmann/json.hpp>

#include "support/documents.hpp"
#include "support/queries.hpp"
#include "update/updates.hpp"

namespace test {
namespace {

using stepgraph::Input;

std::string fixture_text() { return contents(source("examples/fixture.stp")); }
std::string house_text() { return contents(source("examples/buildings/house.ifc")); }

std::string setting(const std::string& component, const std::string& property, const std::string& value) {
  return "DELETE { ?c tb:" + property + " ?old } INSERT { ?c tb:" + property + " " + value +
         " } WHERE { ?c a tb:Component ; tb:name '" + component + "' OPTIONAL { ?c tb:" + property + " ?old } }";
}

std::string setting_value(const std::string& component, const std::string& name, const std::string& value) {
  return "DELETE { ?p tb:value ?old } INSERT { ?p tb:value " + value + " } WHERE { ?c tb:name " + component +
         " ; tb:property ?p . ?p tb:name '" + name + "' ; tb:value ?old }";
}

std::string adding(const std::string& component, const std::string& property) {
  return "INSERT { ?c tb:property [ " + property + " ] } WHERE { ?c a tb:Component ; tb:name '" + component + "' }";
}

Lines values_named(const std::string& text, const std::string& name) {
  return rows_of(dataset_of({Input::text(text)}), "SELECT DISTINCT ?n ?v { [] tb:name ?n ; tb:property [ tb:name '" +
                                                      name + "' ; tb:value ?v ] } ORDER BY ?n");
}

TEST(UpdateOfConcepts, ChangesOneRecordForOneText) {
  EXPECT_THAT(changes_of(updated(fixture_text(), setting("Locating pin", "name", "'Dowel'"))),
              ElementsAre(HasSubstr("-> #221=PRODUCT('FX-120','Dowel',")));
  EXPECT_THAT(changes_of(updated(fixture_text(), setting("Base plate", "revision", "'B'"))),
              ElementsAre(HasSubstr("('B',")));
  EXPECT_THAT(changes_of(updated(fixture_text(), setting("Base plate", "material", "'Oak'"))),
              ElementsAre(HasSubstr("ITEM('Oak',")));
  EXPECT_THAT(changes_of(updated(house_text(), setting("Sink", "name", "'Basin'"))), ElementsAre(HasSubstr("'Basin'")));
}

TEST(UpdateOfConcepts, TakesAPatternThatAlsoFindsBodiesAndTypes) {
  const auto replacing = [](const std::string& property, const std::string& old, const std::string& value) {
    return "DELETE { ?x tb:" + property + " " + old + " } INSERT { ?x tb:" + property + " " + value +
           " } WHERE { ?x tb:" + property + " " + old + " }";
  };
  EXPECT_THAT(changes_of(updated(fixture_text(), replacing("material", "'100Cr6'", "'Brass'"))),
              ElementsAre(HasSubstr("ITEM('Brass',")));
  EXPECT_THAT(changes_of(updated(house_text(), replacing("name", "'Insulated brick'", "'Type 1'"))),
              ElementsAre(HasSubstr("'Type 1'")));
  const std::string coloured = contents(source("tests/toolbox/assemblies/colour-transparent.stp"));
  const Document grey = document_of(
      Input::text(updated(coloured, replacing("colour", "?old", "[ tb:red 0.5 ; tb:green 0.5 ; tb:blue 0.5 ]")).text));
  EXPECT_EQ(grey.assembly().components().back().colour(), (Colour{0.5, 0.5, 0.5}));
  EXPECT_THAT(refusal_of(fixture_text(), replacing("radius", "?old", "1e0")), HasSubstr("use the schema's terms"));
}

TEST(UpdateOfConcepts, AddsChangesAndRemovesAPropertyInStep) {
  std::string text = updated(fixture_text(),
                             adding("Locating pin", "tb:name 'finish' ; tb:value 'ground'") + ";" +
                                 adding("Base plate", "tb:name 'stock' ; tb:set 'buying' ; tb:value 12 ; tb:unit 'mm'"))
                         .text;
  EXPECT_THAT(values_named(text, "finish"), ElementsAre("Locating pin ground"));
  const Updated changed = updated(text, setting_value("?name", "stock", "15.5"));
  EXPECT_THAT(changes_of(changed), ElementsAre(HasSubstr("LENGTH_MEASURE(15.5)")));
  text = updated(changed.text, "DELETE { ?c tb:property ?p } WHERE { ?c tb:property ?p . ?p tb:name 'finish' }").text;
  EXPECT_THAT(text, Not(HasSubstr("finish")));
  EXPECT_THAT(values_named(text, "stock"), ElementsAre("Base plate 1.55E1"));
}

TEST(UpdateOfConcepts, PaintsOneProduct) {
  const std::string red = "[ tb:red 1 ; tb:green 0 ; tb:blue 0 ]";
  const std::string transparent = contents(source("tests/toolbox/assemblies/colour-transparent.stp"));
  const Document before = document_of(Input::text(transparent));
  const Component part = before.assembly().components().back();
  const Component painted = document_of(Input::text(updated(transparent, setting(part.name(), "colour", red)).text))
                                .assembly()
                                .components()
                                .back();
  EXPECT_EQ(painted.colour(), (Colour{1, 0, 0}));
  EXPECT_EQ(painted.transparency(), part.transparency());

  const Document after = document_of(Input::text(updated(fixture_text(), setting("Base plate", "colour", red)).text));
  EXPECT_EQ(after.assembly().find("Base plate").colour(), (Colour{1, 0, 0}));
  EXPECT_EQ(after.assembly().find("left pin").colour(), fixture_document().assembly().find("left pin").colour());
}

TEST(UpdateOfConcepts, OverridesWhatAnIfcElementShares) {
  EXPECT_THAT(
      values_named(updated(house_text(), setting_value("'South wall'", "IsExternal", "false")).text, "IsExternal"),
      ElementsAre("North wall true", "South wall false"));
  EXPECT_THAT(changes_of(updated(house_text(), setting_value("?any", "IsExternal", "false"))),
              ElementsAre(HasSubstr("IFCBOOLEAN(.F.)")));
  EXPECT_THAT(changes_of(updated(house_text(), setting_value("?any", "NetFloorArea", "13e6"))),
              ElementsAre(HasSubstr("$,$,13.,$")));
  EXPECT_THAT(updated(house_text(), setting_value("'South wall'", "FireRating", "'EI60'")).text,
              HasSubstr("IFCLABEL('EI30')"));
  const std::string removed =
      updated(house_text(), "DELETE { ?c tb:property ?p } WHERE { ?c tb:property ?p . ?p tb:value 'EI90' }").text;
  EXPECT_THAT(values_named(removed, "FireRating"), ElementsAre("North wall EI30", "South wall EI30"));
  EXPECT_THAT(removed, Not(HasSubstr("#35")));
  const Updated added =
      updated(house_text(), adding("Tap", "tb:set 'Maker' ; tb:name 'Reach' ; tb:value 150 ; tb:unit 'mm'"));
  EXPECT_THAT(added.text, HasSubstr("IFCPROPERTYSINGLEVALUE('Reach',$,IFCLENGTHMEASURE(0.15),$)"));
  const Document timber =
      document_of(Input::text(updated(house_text(), setting("North wall", "material", "'Timber'")).text));
  EXPECT_EQ(timber.assembly().find("North wall").material(), "Timber");
  EXPECT_EQ(timber.assembly().find("South wall").material(), "Brick, Mineral wool");
}

TEST(UpdateOfConcepts, RefusesWhatHasNoForm) {
  EXPECT_THAT(refusal_of(fixture_text(), "INSERT { ?c tb:name 'x' } WHERE { ?c tb:product_id 'FX-110' }"),
              HasSubstr("delete the old one"));
  EXPECT_THAT(refusal_of(fixture_text(), setting("Base plate", "quantity", "5")), HasSubstr("use the schema's terms"));
  EXPECT_THAT(refusal_of(fixture_text(), setting("Base plate", "name", "5")), HasSubstr("takes a text"));
  EXPECT_THAT(
      refusal_of(fixture_text(),
                 "DELETE { ?c tb:name ?n } INSERT { ?c tb:name ?o } WHERE { ?c tb:name ?n ; tb:occurrence_name ?o }"),
      HasSubstr("all occurrences of a product share this"));
  EXPECT_THAT(refusal_of(house_text(), setting_value("?any", "IsExternal", "'yes'")),
              HasSubstr("IfcBoolean cannot hold this value"));
  EXPECT_THAT(refusal_of(house_text(), "DELETE WHERE { ?c tb:material ?m }"), HasSubstr("would be lost"));
  EXPECT_THAT(refusal_of(house_text(), setting("Sink", "product_id", "'S-1'")), HasSubstr("GlobalId"));
}

std::string example(const std::string& name) { return quoted(source("examples/updates") / name); }

TEST(UpdateExamples, RenumberAndSetMaterials) {
  const Outcome outcome =
      shell("stepgraph update " + quoted(source("examples/fixture.stp")) + " -f " + example("set-materials.ru") +
            " --with " + example("materials.csv") + " -o a.stp && stepgraph update a.stp -f " + example("renumber.ru") +
            " -o a.stp && stepgraph tree a.stp");
  EXPECT_EQ(outcome.err, "");
  EXPECT_THAT(outcome.out, HasSubstr("Base plate  (ACME-110, S235JR)"));
  EXPECT_THAT(outcome.out, HasSubstr("Locating pin  (ACME-120, 1.4301)"));
}

TEST(UpdateExamples, SayWhatIsWrongWithATable) {
  const std::string command = "stepgraph update " + quoted(source("examples/fixture.stp")) + " --dry-run -f " +
                              example("set-materials.ru") + " --with ";
  EXPECT_THAT(shell(command + quoted(scratch_file("a.csv", "number,material\nFX-110,Oak\n"))).err,
              HasSubstr("no table has the column row:part_number"));
  EXPECT_THAT(shell(command + quoted(scratch_file("b.csv", ""))).err, HasSubstr("no row has two headings"));
}

TEST(UpdateExamples, StripAuthors) {
  const std::string header =
      "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',('Secret','Other "
      "secret'),('Secret'),'','','Secret');";
  scratch_file("a.stp",
               header +
                   "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;DATA;#1=PERSON('Secret','Secret',$,('Secret'),$,$);"
                   "#2=ORGANIZATION($,'Secret',$);#3=APPLICATION_CONTEXT('kept');ENDSEC;END-ISO-10303-21;");
  scratch_file(
      "a.ifc",
      header +
          "FILE_SCHEMA(('IFC4'));ENDSEC;DATA;#1=IFCPERSON($,'Secret',$,('Secret'),$,$,$,(#2));"
          "#2=IFCTELECOMADDRESS($,$,$,('Secret'),$,$,$,$,$);#3=IFCMATERIAL('kept',$,$);ENDSEC;END-ISO-10303-21;");
  for (const std::string& arguments :
       {"a.stp -f " + example("strip-authors.ru"), "a.ifc -f " + example("strip-authors-ifc.ru")}) {
    const Outcome outcome = shell("stepgraph update -o - " + arguments);
    EXPECT_EQ(outcome.err, "");
    EXPECT_THAT(outcome.out, HasSubstr("'kept'"));
    EXPECT_THAT(outcome.out, Not(HasSubstr("ecret")));
  }
}

TEST(UpdateOfRealFiles, IsReadByOpenCascadeAndAddsNoError) {
  NEEDS_SHARED();
  NEEDS_JUDGE(occt);
  const fs::path as1 = shared("corpus/as1-oc-214.stp");
  const Updated result =
      updated(contents(as1), setting("bolt", "colour", "[ tb:red 1 ; tb:green 1 ; tb:blue 0 ]") + ";" +
                                 setting("bolt", "material", "'Brass'") + ";" + setting("bolt", "name", "'screw'"));
  EXPECT_THAT(new_errors(contents(as1), result.text), IsEmpty());
  const std::string colours =
      "SELECT DISTINCT ?n ?r ?g ?b { [] a tb:Component ; tb:name ?n ; tb:colour [ tb:red ?r ; tb:green ?g ; tb:blue ?b "
      "] }";
  Lines changed;
  std::ranges::set_difference(sorted(rows_of(dataset_of({Input::text(result.text)}), colours)),
                              sorted(rows_of(dataset_of({Input::file(as1)}), colours)), std::back_inserter(changed));
  EXPECT_THAT(changed, ElementsAre("screw 1.0E0 1.0E0 0.0E0"));
  const Lines places_and_volumes = by_occt(as1, "[lv]");
  EXPECT_THAT(places_and_volumes, Not(IsEmpty()));
  EXPECT_EQ(by_occt(scratch_file("new.stp", result.text), "[lv]"), places_and_volumes);
  EXPECT_THAT(shell(quoted(built("tests/judges/occt_assembly")) + " new.stp").out, HasSubstr("screw"));
}

// Revit lets hundreds of sets share one property.
TEST(UpdateOfRealFiles, ChangesOneElementOfManyThatShareAProperty) {
  NEEDS_SHARED();
  const auto table_of = [](const std::string& text) {
    return sorted(rows_of(dataset_of({Input::text(text)}),
                          "SELECT ?id ?set ?name ?value { [] tb:global_id ?id ; tb:property [ tb:set ?set ; tb:name "
                          "?name ; tb:value ?value ] }"));
  };
  const std::string before = contents(shared("corpus/revit2011_duplex_ifc2x3.ifc"));
  const std::string after =
      updated(before,
              "DELETE { ?p tb:value true } INSERT { ?p tb:value false } WHERE { "
              "[] tb:global_id '2O2Fr$t4X7Zf8NOew3FNqI' ; tb:property ?p . ?p tb:name 'IsExternal' }")
          .text;
  Lines difference;
  std::ranges::set_symmetric_difference(table_of(before), table_of(after), std::back_inserter(difference));
  EXPECT_THAT(difference, ElementsAre("2O2Fr$t4X7Zf8NOew3FNqI Pset_WallCommon IsExternal false",
                                      "2O2Fr$t4X7Zf8NOew3FNqI Pset_WallCommon IsExternal true"));
  EXPECT_THAT(new_errors(before, after), IsEmpty());
}

}  // namespace
}  // namespace test
