#include <nlohmann/json.hpp>

#include "support/documents.hpp"
#include "support/queries.hpp"

namespace test {
namespace {

using stepgraph::Input;

fs::path house() { return source("examples/buildings/house.ifc"); }

/// Returns a project with these units and the wall #10, which has the set `S` of the properties in `members`.
std::string wall_with(const std::string& units, const std::string& members, const std::string& instances,
                      const std::string& release = "IFC4") {
  return part21("#1=IFCPROJECT('p',$,'P',$,$,$,$,$,#2);#2=IFCUNITASSIGNMENT((" + units +
                    "));\n#10=IFCWALL('w',$,'W',$,$,$,$,$" + (release == "IFC2X3" ? "" : ",$") +
                    ");#11=IFCPROPERTYSET('s',$,'S',$,(" + members +
                    "));#12=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#10),#11);\n" + instances,
                release);
}

/// Returns the rows of `properties` as `set.name role = value unit`, with the value as in JSON.
Lines property_lines_of(const Document& document) {
  std::ostringstream text;
  write_properties({document}, stepgraph::Destination::stream(text), ListFormat::json);
  Lines lines;
  for (const nlohmann::json& row :
       nlohmann::json::parse(text.str()).at("properties").get<std::vector<nlohmann::json>>()) {
    const std::string unit = row.at("unit");
    lines.push_back(row.at("set").get<std::string>() + "." + row.at("name").get<std::string>() +
                    (row.contains("role") ? " " + row["role"].get<std::string>() : "") + " = " +
                    row.at("value").dump() + (unit.empty() ? "" : " " + unit));
  }
  return lines;
}

Lines notes_on(const Document& document) {
  stepgraph::Diagnostics diagnostics;
  document.report(diagnostics);
  Lines messages;
  for (const stepgraph::Diagnostic& diagnostic : diagnostics.all()) messages.push_back(diagnostic.message);
  return messages;
}

TEST(Buildings, InheritPropertiesFromTheTypeUnlessOverridden) {
  EXPECT_THAT(rows_of(dataset_of({Input::file(house())}),
                      "SELECT ?wall ?value ?owner { [] tb:name ?wall ; tb:property [ tb:name 'FireRating' ; "
                      "tb:set 'Pset_WallCommon' ; tb:value ?value ; tb:owner ?owner ] } ORDER BY ?wall"),
              ElementsAre("North wall EI90 occurrence", "South wall EI30 type"));
}

TEST(Buildings, GiveEveryKindOfProperty) {
  const Document document = document_of(Input::text(wall_with("#3", "#20,#21,#22,#23,#24,#25,#26,#27,#28", R"(
#3=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#20=IFCPROPERTYSINGLEVALUE('Open',$,$,$);
#21=IFCPROPERTYSINGLEVALUE('Maybe',$,IFCLOGICAL(.U.),$);
#22=IFCPROPERTYENUMERATEDVALUE('Status',$,(IFCLABEL('NEW')),$);
#23=IFCPROPERTYLISTVALUE('Gaps',$,(IFCLENGTHMEASURE(0.1),IFCLENGTHMEASURE(0.2)),$);
#24=IFCPROPERTYBOUNDEDVALUE('Span',$,IFCLENGTHMEASURE(3.),IFCLENGTHMEASURE(1.),$,$);
#25=IFCPROPERTYTABLEVALUE('Loss',$,(IFCINTEGER(1)),(IFCREAL(0.5)),$,$,$,$);
#26=IFCPROPERTYREFERENCEVALUE('Finish',$,$,#30);#30=IFCMATERIAL('Oak',$,$);
#27=IFCCOMPLEXPROPERTY('Paint',$,'use',(#31,#27));#31=IFCPROPERTYSINGLEVALUE('Glossy',$,IFCBOOLEAN(.F.),$);
#28=IFCPROPERTYSINGLEVALUE('Bearing',$,IFCCOMPOUNDPLANEANGLEMEASURE((10,30,0)),$);
#40=IFCDOORLININGPROPERTIES('l',$,$,$,0.1,$,$,$,$,$,$,$,$,$,$,$,$);
#41=IFCELEMENTQUANTITY('q',$,'Q',$,$,(#42));#42=IFCQUANTITYCOUNT('Ties',$,$,4.,$);
#43=IFCRELDEFINESBYPROPERTIES('t',$,$,$,(#10),IFCPROPERTYSETDEFINITIONSET((#40,#41)));)")));
  EXPECT_THAT(property_lines_of(document),
              ElementsAre("S.Open = null", "S.Maybe = null", "S.Status = \"NEW\"", "S.Gaps = 100 mm", "S.Gaps = 200 mm",
                          "S.Span lower = 1000 mm", "S.Span upper = 3000 mm", "S.Loss defining = 1",
                          "S.Loss defined = 0.5", "S.Finish = \"Oak\"", "S.Paint.Glossy = false",
                          "S.Bearing = 10.5 deg", "IfcDoorLiningProperties.LiningDepth = 100 mm", "Q.Ties = 4"));
  EXPECT_THAT(notes_on(document), ElementsAre(HasSubstr("#27 is a complex property that holds itself")));
}

TEST(Buildings, ConvertUnitsWhateverTheFileUses) {
  const Document document =
      document_of(Input::text(wall_with("#3,#4,#5,#6,#7,#8", "#20,#21,#22,#23,#24,#25,#26,#27", R"(
#3=IFCCONVERSIONBASEDUNIT(#50,.LENGTHUNIT.,'FOOT',#51);#50=IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0);
#51=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(0.3048),#52);#52=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#4=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.);
#5=IFCDERIVEDUNIT((#53,#54),.VOLUMETRICFLOWRATEUNIT.,$);#53=IFCDERIVEDUNITELEMENT(#55,1);#54=IFCDERIVEDUNITELEMENT(#56,-1);
#55=IFCSIUNIT(*,.VOLUMEUNIT.,.DECI.,.CUBIC_METRE.);#56=IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.);
#6=IFCMONETARYUNIT('EUR');#7=IFCSIUNIT(*,.POWERUNIT.,.KILO.,.WATT.);
#8=IFCDERIVEDUNIT((#54),.TORQUEUNIT.,$);
#20=IFCPROPERTYSINGLEVALUE('Height',$,IFCPOSITIVELENGTHMEASURE(10.),$);
#21=IFCPROPERTYSINGLEVALUE('Depth',$,IFCLENGTHMEASURE(2.),#52);
#22=IFCPROPERTYSINGLEVALUE('Warmth',$,IFCTHERMODYNAMICTEMPERATUREMEASURE(21.),$);
#23=IFCPROPERTYSINGLEVALUE('Flow',$,IFCVOLUMETRICFLOWRATEMEASURE(5.),$);
#24=IFCPROPERTYSINGLEVALUE('Price',$,IFCMONETARYMEASURE(9.5),$);
#25=IFCPROPERTYSINGLEVALUE('Power',$,IFCPOWERMEASURE(1.5),$);
#26=IFCPROPERTYSINGLEVALUE('Area',$,IFCAREAMEASURE(2.),$);
#27=IFCPROPERTYSINGLEVALUE('Torque',$,IFCTORQUEMEASURE(3.),$);)")));
  EXPECT_THAT(property_lines_of(document),
              ElementsAre("S.Height = 3048 mm", "S.Depth = 2000 mm", "S.Warmth = 294.15 K", "S.Flow = 0.005 m^3 s^-1",
                          "S.Price = 9.5 EUR", "S.Power = 1500 W", "S.Area = 2000000 mm^2", "S.Torque = 3 s^-1"));
  EXPECT_THAT(notes_on(document),
              ElementsAre(HasSubstr("#8 comes to s^-1, which cannot be a torqueunit"),
                          HasSubstr("#26 has an IfcAreaMeasure, for which the project states no unit")));
}

TEST(Buildings, ReadWhatOnlyIfc2x3Has) {
  const Document document = document_of(Input::text(wall_with("#3,#4", "#20", R"(
#3=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);#4=IFCDERIVEDUNIT((#5,#6),.MASSDENSITYUNIT.,$);
#5=IFCDERIVEDUNITELEMENT(#7,1);#6=IFCDERIVEDUNITELEMENT(#3,-3);#7=IFCSIUNIT(*,.MASSUNIT.,.KILO.,.GRAM.);
#8=IFCRELAGGREGATES('a',$,$,$,#1,(#10));
#20=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('a'),$);#21=IFCPROPERTYSINGLEVALUE('B',$,IFCLABEL('old'),$);
#22=IFCPROPERTYSINGLEVALUE('B',$,IFCLABEL('new'),$);#23=IFCPROPERTYSET('t',$,'T',$,(#21));
#24=IFCRELOVERRIDESPROPERTIES('o',$,$,$,(#10),#23,(#22));
#30=IFCMATERIAL('Steel');#31=IFCGENERALMATERIALPROPERTIES(#30,$,$,7850.);#32=IFCRELASSOCIATESMATERIAL('m',$,$,$,(#10),#30);
#40=IFCCLASSIFICATIONNOTATIONFACET('21');#41=IFCCLASSIFICATIONNOTATION((#40));#42=IFCCLASSIFICATION('s','1',$,'SfB');
#43=IFCCLASSIFICATIONITEM(#40,#42,'Walls');#44=IFCRELASSOCIATESCLASSIFICATION('c',$,$,$,(#10),#41);)",
                                                              "IFC2X3")));
  EXPECT_THAT(property_lines_of(document), ElementsAre("S.A = \"a\"", "T.B = \"new\"",
                                                       "IfcGeneralMaterialProperties.MassDensity = 7.85e-06 kg mm^-3"));
  const Component wall = document.assembly().find("W");
  EXPECT_EQ(wall.density(), 7.85e-6);
  const ClassificationCode code = document.building().classifications(document.building().object(wall)).at(0);
  EXPECT_THAT((Lines{code.system, code.code, code.name}), ElementsAre("SfB", "21", "Walls"));
}

TEST(Buildings, GiveEveryFormOfMaterial) {
  const Document document = document_of(Input::text(part21(R"(
#1=IFCMATERIAL('Steel',$,'metal');#2=IFCMATERIAL('Glass',$,$);#3=IFCCIRCLEPROFILEDEF(.AREA.,'R10',$,0.01);
#4=IFCMATERIALPROFILE('Rod',$,#1,#3,$,$);#5=IFCMATERIALPROFILESET('Rods',$,(#4),$);#6=IFCMATERIALPROFILESETUSAGE(#5,$,$);
#7=IFCMATERIALCONSTITUENT('Pane',$,#2,0.8,$);#8=IFCMATERIALCONSTITUENTSET('Glazing',$,(#7));#9=IFCMATERIALLIST((#1,#2));
#10=IFCMATERIALLAYER($,0.05,.T.,'Air',$,$,$);
#20=IFCBEAM('a',$,$,$,$,$,$,$,$);#21=IFCBEAM('b',$,$,$,$,$,$,$,$);#22=IFCBEAM('c',$,$,$,$,$,$,$,$);#23=IFCBEAM('d',$,$,$,$,$,$,$,$);
#30=IFCRELASSOCIATESMATERIAL('e',$,$,$,(#20),#6);#31=IFCRELASSOCIATESMATERIAL('f',$,$,$,(#21),#8);
#32=IFCRELASSOCIATESMATERIAL('g',$,$,$,(#22),#9);#33=IFCRELASSOCIATESMATERIAL('h',$,$,$,(#23),#10);)",
                                                           "IFC4")));
  Lines parts;
  for (const BuildingObject& beam : document.building().objects("IfcBeam")) {
    for (const MaterialPart& part : document.building().material_parts(beam)) {
      const std::optional<double> number = part.thickness ? part.thickness : part.fraction;
      parts.push_back(stepgraph::base::join(Lines{beam.global_id, part.kind, part.material, part.label, part.category,
                                                  part.set, part.profile, number ? nlohmann::json(*number).dump() : ""},
                                            "|"));
    }
  }
  EXPECT_THAT(parts, ElementsAre("a|profile|Steel|Rod|metal|Rods|R10|", "b|constituent|Glass|Pane||Glazing||0.8",
                                 "c|material|Steel||metal|||", "c|material|Glass|||||", "d|layer||Air||||50.0"));
}

TEST(Buildings, LeadFromObjectToObjectInTheApi) {
  const Document document = document_of(Input::file(house()));
  const Building building = document.building();
  const auto named = [&](const char* name) { return building.object(document.assembly().find(name)); };
  EXPECT_EQ(document.assembly().find("Tap").parent()->name(), "Sink");
  EXPECT_EQ(building.type(named("North wall"))->name, "Insulated brick");
  EXPECT_EQ(named("North wall").predefined_type, "SOLIDWALL");
  EXPECT_EQ(building.fillings(building.openings(named("South wall")).at(0)).at(0).name, "Front door");
  EXPECT_EQ(building.host(named("Front door"))->name, "South wall");
  EXPECT_EQ(building.boundaries(named("0.01")).at(0).name, "North wall");
  EXPECT_EQ(building.members(building.groups(named("Tap")).at(0)).size(), 2U);
  EXPECT_THAT(building.classifications(named("North wall")).at(0).broader_codes, ElementsAre("EF_25"));
  EXPECT_EQ(building.properties(*building.type(named("North wall"))).size(), 3U);
  EXPECT_THAT(error_of([&] { building.objects("IfcWal"); }), HasSubstr("has no entity IfcWal"));
  EXPECT_THAT(error_of([&] { fixture_document().building().type(named("Tap")); }), HasSubstr("another document"));
}

TEST(Buildings, WarnOfElementsThatAreNestedOnlyInEachOther) {
  const Document document =
      document_of(Input::text(wall_with("", "",
                                        "#13=IFCVALVE('v',$,'V',$,$,$,$,$,$);"
                                        "#14=IFCRELNESTS('a',$,$,$,#10,(#13));#15=IFCRELNESTS('b',$,$,$,#13,(#10));")));
  EXPECT_EQ(document.assembly().components().size(), 1U);
  EXPECT_THAT(notes_on(document), Contains(HasSubstr("#10 is in no spatial structure")));
}

TEST(Buildings, HaveTheSameInTheirConcepts) {
  const stepgraph::Dataset dataset = dataset_of({Input::file(house())});
  EXPECT_THAT(rows_of(dataset, "SELECT ?name ?serves { [] a tb:System ; tb:name ?name ; tb:serves/tb:name ?serves }"),
              ElementsAre("Cold water House"));
  EXPECT_THAT(
      rows_of(dataset,
              "SELECT ?room ?wall { [] tb:group [ a tb:Zone ] ; tb:long_name ?room ; tb:bounded_by/tb:name ?wall }"),
      ElementsAre("Workshop North wall"));
  EXPECT_THAT(rows_of(dataset,
                      "SELECT ?type ?code { [] tb:name 'North wall' ; tb:element_type/tb:name ?type ; "
                      "tb:classification [ tb:system 'Uniclass' ; tb:broader_code 'EF_25' ; tb:code ?code ] }"),
              ElementsAre("Insulated brick EF_25_10"));
}

Lines example_rows(const std::string& name, const fs::path& model) {
  return rows_of(dataset_of({Input::file(model)}), contents(source("examples/buildings") / (name + ".rq")));
}

TEST(Buildings, AnswerTheExampleQueriesInIfc4AndIfc43) {
  std::string later = stepgraph::base::replace_all(contents(house()), "'IFC4'", "'IFC4X3_ADD2'");
  later = stepgraph::base::replace_all(later, "TRANSMITTANCEUNIT.,$)", "TRANSMITTANCEUNIT.,$,$)");
  for (const fs::path& model : {house(), scratch_file("later.ifc", later)}) {
    EXPECT_THAT(example_rows("elements-per-storey", model), Contains("Ground floor IfcWall 2"));
    EXPECT_THAT(example_rows("external-walls", model),
                ElementsAre(testing::EndsWith("EI90"), testing::EndsWith("EI30")));
    EXPECT_THAT(example_rows("layers", model),
                ElementsAre("Brick and wool 1 Brick 2.4E2", "Brick and wool 2 Mineral wool 1.2E2"));
    EXPECT_THAT(example_rows("doors-and-windows", model), ElementsAre("Front door IfcDoor South wall"));
    EXPECT_THAT(example_rows("room-areas", model), ElementsAre("0.01 Workshop 1.25E1"));
    EXPECT_EQ(example_rows("systems-and-zones", model).size(), 3U);
  }
}

std::string count_of_lines(const std::string& pattern, const fs::path& file) {
  return lines_of(shell("grep -c -E '" + pattern + "' " + quoted(file)).out).at(0);
}

TEST(Buildings, ShowAllThatRealFilesState) {
  NEEDS_SHARED();
  const fs::path duplex = shared("corpus/revit2011_duplex_ifc2x3.ifc");
  const stepgraph::Dataset dataset = dataset_of({Input::file(duplex)});
  EXPECT_THAT(rows_of(dataset, "SELECT (COUNT(DISTINCT ?i) AS ?n) { [] tb:property/tb:instance ?i }"),
              ElementsAre(count_of_lines("IFCPROPERTYSINGLEVALUE|IFCQUANTITY", duplex)));
  EXPECT_THAT(rows_of(dataset, "SELECT (COUNT(DISTINCT ?c) AS ?n) { ?c tb:material [] }"), ElementsAre("99"));
  for (const fs::path& model : {duplex, shared("corpus/archicad20_fzk_haus_ifc4.ifc")}) {
    EXPECT_EQ(std::to_string(example_rows("doors-and-windows", model).size()),
              count_of_lines("IFCRELFILLSELEMENT", model));
    EXPECT_EQ(std::to_string(example_rows("room-areas", model).size()), count_of_lines("IFCSPACE\\(", model));
    EXPECT_THAT(example_rows("layers", model), Not(IsEmpty()));
  }
}

TEST(Properties, AreOneTableForStepAndIfc) {
  const Outcome outcome = shell("stepgraph properties --format csv " + quoted(house()) + " " +
                                quoted(source("tests/toolbox/assemblies/validation-on-solid.stp")));
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.out, testing::StartsWith("component,product_id,set,name,value,unit,"));
  EXPECT_THAT(outcome.out, HasSubstr(",Qto_SpaceBaseQuantities,NetFloorArea,12500000,mm^2,IfcSpace,"));
  EXPECT_THAT(outcome.out, HasSubstr(",Pset_WallCommon,ThermalTransmittance,0.24,W m^-2 K^-1,IfcWall,type,"));
  EXPECT_THAT(outcome.out, HasSubstr(",geometric validation property,"));
}

TEST(Properties, StayTextInASpreadsheet) {
  scratch_file("w.ifc", wall_with("", "#20,#21",
                                  "#20=IFCPROPERTYSINGLEVALUE('=A1',$,IFCLABEL('-1+2'),$);"
                                  "#21=IFCPROPERTYSINGLEVALUE('N',$,IFCREAL(-1.5),$);"));
  const std::string table = shell("stepgraph properties w.ifc --format csv").out;
  EXPECT_THAT(table, HasSubstr(",'=A1,'-1+2,"));
  EXPECT_THAT(table, HasSubstr(",N,-1.5,"));
}

}  // namespace
}  // namespace test
