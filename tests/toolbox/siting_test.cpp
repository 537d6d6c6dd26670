// Grid and linear placements, and positions on the map.

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <numbers>

#include "support/documents.hpp"
#include "support/queries.hpp"

namespace test {
namespace {

using stepgraph::Input;

/// A project in metres with one product, whose placement is #10. Tests number their own instances from 20.
class Sited {
 public:
  explicit Sited(const std::string& instances, const std::string& schema = "IFC4X3_ADD2")
      : text(part21("#1=IFCPROJECT('p',$,'project',$,$,$,$,$,#2);#2=IFCUNITASSIGNMENT((#3));"
                    "#3=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);#4=IFCRELAGGREGATES('r',$,$,$,#1,(#5));"
                    "#5=IFCBUILDINGELEMENTPROXY('t',$,'thing',$,$,#10,$,$,$);#6=IFCCARTESIANPOINT((0.,0.));"
                    "#7=IFCAXIS2PLACEMENT2D(#6,$);#8=IFCDIRECTION((1.,0.));#9=IFCDIRECTION((0.,1.));\n" +
                        instances,
                    schema)),
        document(document_of(Input::text(text))),
        thing(document.assembly().find("thing")) {}

  Lines messages() const {
    stepgraph::Diagnostics diagnostics;
    document.report(diagnostics);
    Lines lines;
    for (const stepgraph::Diagnostic& diagnostic : diagnostics.all()) lines.push_back(diagnostic.message);
    return lines;
  }

  std::string text;
  Document document;
  Component thing;
};

MATCHER_P3(IsAbout, x, y, z, "") {
  *result_listener << fmt::format("which is ({}, {}, {})", arg.x, arg.y, arg.z);
  return std::hypot(arg.x - x, arg.y - y, arg.z - z) < 1e-3;
}

void expect_at(const Sited& sited, const Vector& origin) {
  EXPECT_TRUE(sited.thing.is_placed()) << sited.text;
  EXPECT_THAT(sited.thing.global().origin(), IsAbout(origin.x, origin.y, origin.z)) << sited.text;
  EXPECT_THAT(sited.messages(), IsEmpty()) << sited.text;
}

// The curve is #20.
std::string along(const std::string& measure, const std::string& offsets = "$,$,$", const std::string& axes = "$,$") {
  return fmt::format(
      "#10=IFCLINEARPLACEMENT($,#11,$);#11=IFCAXIS2PLACEMENTLINEAR(#12,{});#12=IFCPOINTBYDISTANCEEXPRESSION({},{},#20)"
      ";",
      axes, measure, offsets);
}
std::string metres(double length) { return fmt::format("IFCLENGTHMEASURE({:#.12f})", length); }

// The segment is the only one of the curve, and its parent is #22.
std::string segment_of(const std::string& parent, double start, double length) {
  return fmt::format("#20=IFCCOMPOSITECURVE((#21),.F.);#21=IFCCURVESEGMENT(.DISCONTINUOUS.,#7,{},{},#22);#22={};",
                     metres(start), metres(length), parent);
}

const std::string corner =
    "#20=IFCPOLYLINE((#6,#21,#22));#21=IFCCARTESIANPOINT((10.,0.));#22=IFCCARTESIANPOINT((10.,20.));";
const std::string x_line = "#90=IFCLINE(#6,#91);#91=IFCVECTOR(#8,1.);";
constexpr double quarter = std::numbers::pi / 2;

TEST(LinearPlacements, FollowAPolylineWithOffsets) {
  expect_at(Sited(corner + along(metres(15), "2.,3.,1.")), {8000, 6000, 3000});
  expect_at(Sited(corner + along(metres(10), "2.,$,$")), {10000, 2000, 0});
  expect_at(Sited(corner + along("IFCPARAMETERVALUE(1.5)")), {10000, 10000, 0});
  EXPECT_THAT(Sited(corner + along(metres(15))).thing.global().x_axis(), IsAbout(0, 1, 0));
  const Sited turned(corner + along(metres(15), "$,$,$", "$,#8"));
  EXPECT_THAT(turned.thing.global().x_axis(), IsAbout(1, 0, 0));
  EXPECT_THAT(turned.messages(), ElementsAre(HasSubstr("#11 states its x axis")));
}

TEST(LinearPlacements, FollowArcsAndTrimmedCurves) {
  const std::string circle = "#21=IFCCIRCLE(#7,10.);#22=IFCCARTESIANPOINT((0.,10.));#23=IFCCARTESIANPOINT((10.,0.));";
  const std::string quarter_on = along(metres(10 * quarter));
  expect_at(Sited(circle + quarter_on + "#20=IFCTRIMMEDCURVE(#21,(#22),(#23),.T.,.CARTESIAN.);"), {-10000, 0, 0});
  expect_at(Sited(circle + quarter_on + "#20=IFCTRIMMEDCURVE(#21,(#23),(IFCPARAMETERVALUE(1.)),.F.,.PARAMETER.);"),
            {0, -10000, 0});
  expect_at(Sited(circle + quarter_on +
                  "#24=IFCTRIMMEDCURVE(#21,(#22),(#23),.T.,.CARTESIAN.);"
                  "#20=IFCCOMPOSITECURVE((#25),.F.);#25=IFCCOMPOSITECURVESEGMENT(.DISCONTINUOUS.,.F.,#24);"),
            {0, -10000, 0});
  expect_at(Sited(along(metres(5 + 10 * quarter), "1.,$,$") +
                  "#20=IFCINDEXEDPOLYCURVE(#21,(IFCLINEINDEX((1,2)),IFCARCINDEX((2,3,4))),$);"
                  "#21=IFCCARTESIANPOINTLIST2D(((-5.,0.),(0.,0.),(6.,-2.),(0.,-20.)),$);"),
            {11000, -10000, 0});
  // SciPy's ellipe gives the length of a quarter of the ellipse.
  expect_at(Sited(along(metres(24.22112055136919)) + "#20=IFCELLIPSE(#7,20.,10.);"), {0, 10000, 0});
}

// The points are from SciPy: its Fresnel integrals for the clothoid, and its quadrature of the heading for the others.
TEST(LinearPlacements, FollowEverySpiralAndPolynomials) {
  const std::vector<std::pair<std::string, Vector>> spirals{
      {"IFCCLOTHOID(#7,100.)", {59805.891382, 3591.677156}},
      {"IFCCLOTHOID(#7,-100.)", {59805.891382, -3591.677156}},
      {"IFCSECONDORDERPOLYNOMIALSPIRAL(#7,150.,-200.,500.)", {59901.825250, 3017.627098}},
      {"IFCTHIRDORDERPOLYNOMIALSPIRAL(#7,-120.,110.,$,$)", {59992.984893, 623.856309}},
      {"IFCSEVENTHORDERPOLYNOMIALSPIRAL(#7,-90.,$,$,80.,$,$,$,$)", {59994.807207, 442.043046}},
      {"IFCCOSINESPIRAL(#7,-600.,600.)", {59988.587982, 789.347441}},
      {"IFCSINESPIRAL(#7,-1900.,170.,$)", {59990.970822, 664.618143}}};
  for (const auto& [spiral, point] : spirals) expect_at(Sited(segment_of(spiral, 0, 100) + along(metres(60))), point);
  expect_at(Sited(segment_of("IFCCLOTHOID(#7,100.)", 0, 300) + along(metres(300))), {57648.924917, 98635.161075});
  expect_at(
      Sited(segment_of("IFCPOLYNOMIALCURVE(#7,(0.,1.),(0.,0.,0.01),$)", 0, 60) + along(metres(57.38967873481595))),
      {50000, 25000});
}

TEST(LinearPlacements, ASegmentWithANegativeLengthTurnsTheOtherWay) {
  expect_at(Sited(segment_of("IFCCIRCLE(#7,10.)", 3, -20) + along(metres(10 * quarter))), {10000, -10000, 0});
}

TEST(LinearPlacements, RiseWithAGradientAndTiltWithCant) {
  const std::string plan = x_line + "#30=IFCPOLYLINE((#6,#31));#31=IFCCARTESIANPOINT((0.,100.));";
  const std::string gradient =
      "IFCGRADIENTCURVE((#40),.F.,#30,$);#40=IFCCURVESEGMENT(.DISCONTINUOUS.,#41," + metres(0) + "," + metres(125) +
      ",#90);#41=IFCAXIS2PLACEMENT2D(#42,#43);#42=IFCCARTESIANPOINT((0.,7.));#43=IFCDIRECTION((4.,3.));";
  // The distance is measured in the plan, and the vertical offset square to the slope.
  expect_at(Sited(plan + "#20=" + gradient + along(metres(40), "1.,5.,$")), {-1000, 37000, 41000});
  const Sited plumb(plan + "#20=" + gradient + "#50=IFCDIRECTION((0.,0.,1.));" + along(metres(40), "$,$,$", "#50,$"));
  EXPECT_THAT(plumb.thing.global().z_axis(), IsAbout(0, 0, 1));

  // Halfway along, the track has risen by half of 0.2 m and turned by half a right angle.
  const std::string cant = "#20=IFCSEGMENTEDREFERENCECURVE((#40),.F.,#30,#44);#40=IFCCURVESEGMENT(.CONTINUOUS.,#7," +
                           metres(0) + "," + metres(100) +
                           ",#41);#41=IFCCLOTHOID(#7,500.);#44=IFCAXIS2PLACEMENT3D(#45,#46,$);#45=IFCCARTESIANPOINT(("
                           "100.,0.2,0.));#46=IFCDIRECTION((0.,-1.,0.));";
  expect_at(Sited(plan + cant + along(metres(50))), {0, 50000, 100});
  const Vector left = Sited(plan + cant + along(metres(50))).thing.global().y_axis();
  EXPECT_NEAR(left.x, -std::sqrt(0.5), 1e-9);
  EXPECT_NEAR(left.z, std::sqrt(0.5), 1e-5);
}

TEST(LinearPlacements, FollowAnOffsetCurve) {
  const std::string offset =
      x_line + "#20=IFCOFFSETCURVEBYDISTANCES(#90,(#21,#22),$);#21=IFCPOINTBYDISTANCEEXPRESSION(" + metres(10) +
      ",1.,$,$,#90);#22=IFCPOINTBYDISTANCEEXPRESSION(" + metres(20) + ",11.,$,$,#90);";
  expect_at(Sited(offset + along(metres(5))), {5000, 1000, 0});
  expect_at(Sited(offset + along(metres(15), "1.4142135623731,$,$")), {14000, 7000, 0});
  expect_at(Sited(offset + along(metres(50))), {50000, 11000, 0});
}

TEST(LinearPlacements, WithoutAnAnchorLieWhereTheAlignmentDoes) {
  expect_at(
      Sited(corner + along(metres(4)) +
            "#30=IFCALIGNMENT('a',$,$,$,$,#31,#33,$);#31=IFCLOCALPLACEMENT($,#32);#32=IFCAXIS2PLACEMENT2D(#22,#9);"
            "#33=IFCPRODUCTDEFINITIONSHAPE($,$,(#34));#34=IFCSHAPEREPRESENTATION($,'Axis','Curve2D',(#20));"),
      {10000, 24000, 0});
}

TEST(LinearPlacements, TheCartesianPositionIsAFallbackAndACheck) {
  const auto with_position = [](const std::string& text) {
    return stepgraph::base::replace_all(text, "#11,$)", "#11,#40)") +
           "#40=IFCAXIS2PLACEMENT3D(#41,$,$);#41=IFCCARTESIANPOINT((4.,1.,0.));";
  };
  const Sited fallen(with_position(along(metres(4))) + "#20=IFCPCURVE($,$);");
  EXPECT_THAT(fallen.thing.global().origin(), IsAbout(4000, 1000, 0));
  EXPECT_THAT(fallen.messages(),
              ElementsAre(HasSubstr("#10 is put at its Cartesian position, as #20 is an ifcpcurve")));
  const Sited stale(corner + with_position(along(metres(4))));
  EXPECT_THAT(stale.thing.global().origin(), IsAbout(4000, 0, 0));
  EXPECT_THAT(stale.messages(), ElementsAre(HasSubstr("#10 lies 1000 mm from its own Cartesian position")));
}

TEST(LinearPlacements, AGapBetweenSegmentsIsWarnedOf) {
  const std::string segment = "IFCCURVESEGMENT(.CONTINUOUS.,#7," + metres(0) + "," + metres(2) + ",#90);";
  EXPECT_THAT(
      Sited(x_line + along(metres(1)) + "#20=IFCCOMPOSITECURVE((#21,#22),.F.);#21=" + segment + "#22=" + segment)
          .messages(),
      ElementsAre(HasSubstr("#21 ends 2000 mm from the start of the next segment")));
}

// The positions are IfcOpenShell 0.8.4's. No message also means that each segment ends where the file starts the next.
TEST(LinearPlacements, TheSignalsOfARealRailwayStandBesideItsTrack) {
  NEEDS_SHARED();
  const Document railway = corpus_document("signal_placement_ifc4x3_add2.ifc");
  EXPECT_THAT(railway.assembly().find("Route Indicator_01").global().origin(),
              IsAbout(452600861.459, 4539527817.613, 7500));
  EXPECT_THAT(railway.assembly().find("Route Indicator_02").global().origin(),
              IsAbout(453043983.513, 4539754928.638, 4500));
  stepgraph::Diagnostics diagnostics;
  railway.report(diagnostics);
  EXPECT_THAT(diagnostics.all(), IsEmpty());
}

TEST(LinearPlacements, AnExportThatCallsLengthsParametersIsFollowed) {
  const Sited sited(
      "#20=IFCCOMPOSITECURVE((#21),.F.);#22=IFCCLOTHOID(#7,100.);"
      "#21=IFCCURVESEGMENT(.DISCONTINUOUS.,#7,IFCPARAMETERVALUE(0.),IFCPARAMETERVALUE(100.),#22);" +
      along(metres(60)));
  EXPECT_THAT(sited.thing.global().origin(), IsAbout(59805.891382, 3591.677156, 0));
  EXPECT_THAT(sited.messages(), ElementsAre(HasSubstr("#21 has parameters that only make sense as lengths")));
}

// The grid lies 100 m along x. Its axis #31 goes north at x = 3, and #32 is the curve #20.
std::string on_grid(const std::string& offsets, const std::string& direction = "$",
                    const std::string& schema = "IFC4") {
  return fmt::format(
      "#10=IFCGRIDPLACEMENT({}#11,{});#11=IFCVIRTUALGRIDINTERSECTION((#31,#32),({}));"
      "#30=IFCGRID('g',$,$,$,$,#40,$,(#31),(#32),${});#31=IFCGRIDAXIS('A',#33,.T.);#32=IFCGRIDAXIS('1',#20,.T.);"
      "#33=IFCPOLYLINE((#34,#35));#34=IFCCARTESIANPOINT((3.,0.));#35=IFCCARTESIANPOINT((3.,9.));"
      "#40=IFCLOCALPLACEMENT($,#41);#41=IFCAXIS2PLACEMENT3D(#42,$,$);#42=IFCCARTESIANPOINT((100.,0.,0.));",
      schema == "IFC4X3_ADD2" ? "#40," : "", direction, offsets, schema == "IFC2X3" ? "" : ",$");
}
const std::string eastward_axis =
    "#20=IFCPOLYLINE((#21,#22));#21=IFCCARTESIANPOINT((0.,4.));#22=IFCCARTESIANPOINT((9.,4.));";

TEST(GridPlacements, LieWhereTheShiftedAxesCrossInEveryRelease) {
  for (const char* schema : {"IFC2X3", "IFC4", "IFC4X3_ADD2"}) {
    const Sited sited(eastward_axis + on_grid("1.,7.,2.", "$", schema), schema);
    expect_at(sited, {102000, 11000, 2000});
    EXPECT_THAT(sited.thing.global().x_axis(), IsAbout(0, 1, 0));
  }
  const Sited reversed(stepgraph::base::replace_all(eastward_axis + on_grid("1.,0."), "#33,.T.", "#33,.F."), "IFC4");
  expect_at(reversed, {104000, 4000, 0});
  EXPECT_THAT(reversed.thing.global().x_axis(), IsAbout(0, -1, 0));
}

TEST(GridPlacements, TakeTheirDirectionFromADirectionOrAnIntersection) {
  EXPECT_THAT(Sited(eastward_axis + on_grid("0.,0.", "#8"), "IFC4").thing.global().x_axis(), IsAbout(1, 0, 0));
  const std::string aim = "#50=IFCVIRTUALGRIDINTERSECTION((#31,#32),(3.,4.));";
  EXPECT_THAT(Sited(eastward_axis + aim + on_grid("0.,0.", "#50"), "IFC4").thing.global().x_axis(),
              IsAbout(-0.6, 0.8, 0));
}

TEST(GridPlacements, CrossCurvedAxes) {
  expect_at(Sited("#20=IFCCIRCLE(#7,5.);" + on_grid("0.,0."), "IFC4"), {103000, 4000, 0});
  expect_at(Sited("#20=IFCCIRCLE(#7,5.);" + on_grid("-3.,-5."), "IFC4"), {106000, 8000, 0});
  expect_at(Sited("#20=IFCOFFSETCURVE2D(#21,2.,.F.);#21=IFCCIRCLE(#7,7.);" + on_grid("0.,0."), "IFC4"),
            {103000, 4000, 0});
}

TEST(Placements, WhatCannotBeWorkedOutIsNotPlaced) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {corner + along(metres(31)), "#12 lies 1000 mm past the end of its curve"},
      {along(metres(1)), "#12 has no basiscurve"},
      {along(metres(1)) + "#20=IFCCIRCLE(#7,0.);", "#20 has a radius that is not positive"},
      {along(metres(1)) + "#20=IFCPOLYLINE((#6,#6));", "#20 has no length"},
      {along(metres(1)) + "#20=IFCOFFSETCURVE2D(#20,1.,.F.);", "#20 is nested too deep"},
      {along(metres(1)) + "#20=IFCPOLYNOMIALCURVE(#7,(1.,0.),(1.,0.),$);", "#20 has a length that cannot be measured"},
      {along(metres(1e6)) + "#20=IFCCLOTHOID(#7,1.);", "#20 winds too tightly"},
      {on_grid("0.,0.", "$", "IFC4X3_ADD2") + "#20=IFCCIRCLE(#7,1.);", "#11 has axes that do not cross"},
      {on_grid("0.,0.", "$", "IFC4X3_ADD2") +
           "#20=IFCCIRCLE(#21,1.);#21=IFCAXIS2PLACEMENT2D(#22,$);#22=IFCCARTESIANPOINT((3.,4.));",
       "#11 has axes that cross more than once"},
      {"#10=IFCLOCALPLACEMENT(#11,#7);#11=IFCLOCALPLACEMENT(#10,#7);", "#10 is relative to itself"},
      {"#10=IFCLOCALPLACEMENT(#99,#7);", "#10 has no placementrelto"},
      {"", "#5 names a placement that is not in the file"}};
  for (const auto& [instances, reason] : faults) {
    const Sited sited(instances);
    EXPECT_FALSE(sited.thing.is_placed()) << instances;
    EXPECT_THAT(sited.messages(), ElementsAre(HasSubstr(reason)));
  }
}

TEST(Placements, WhatDependsOnAFaultyOneIsNullEverywhere) {
  const Sited sited(
      corner + along(metres(99)) +
      "#30=IFCRELAGGREGATES('s',$,$,$,#5,(#31,#32));#31=IFCMEMBER('d',$,'dependent',$,$,#33,#40,$,$);"
      "#32=IFCMEMBER('f',$,'free',$,$,#34,#40,$,$);#33=IFCLOCALPLACEMENT(#10,#7);#34=IFCLOCALPLACEMENT($,#35);"
      "#35=IFCAXIS2PLACEMENT2D(#22,$);#40=IFCPRODUCTDEFINITIONSHAPE($,$,(#41));#41=IFCSHAPEREPRESENTATION($,'Body','',("
      "#42,#44));"
      "#42=IFCTRIANGULATEDFACESET(#43,$,$,((1,2,3)),$);#43=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1.,0.,0.),(0.,1.,0.)),$"
      ");"
      "#44=IFCBLOCK(#45,1.,1.,1.);#45=IFCAXIS2PLACEMENT3D(#6,$,$);");
  scratch_file("a.ifc", sited.text);
  const Outcome listed = shell("stepgraph tree a.ifc --format json");
  EXPECT_THAT(listed.err, testing::ContainsRegex("a.ifc:9:[0-9]+: warning: #10 cannot be worked out"));
  const nlohmann::json thing = nlohmann::json::parse(listed.out).at("roots").at(0).at("children").at(0);
  EXPECT_TRUE(thing.at("global").is_null());
  EXPECT_TRUE(thing.at("children").at(0).at("global").is_null());
  EXPECT_EQ(thing.at("children").at(1).at("global").at(7), 20000);
  EXPECT_THAT(shell("stepgraph tree a.ifc").out, HasSubstr("dependent  (IfcMember, not placed)"));

  const stepgraph::Dataset graph = dataset_of({Input::text(sited.text)});
  EXPECT_THAT(rows_of(graph, "SELECT ?n { [] tb:name ?n ; tb:global [] } ORDER BY ?n"), ElementsAre("free", "project"));
  EXPECT_THAT(rows_of(graph, "SELECT ?n { [] tb:name ?n ; tb:local [] }"), ElementsAre("project"));
  EXPECT_THAT(rows_of(graph, "SELECT ?n { [] tb:name ?n ; tb:is_placed false } ORDER BY ?n"),
              ElementsAre("dependent", "thing"));

  // A binary STL file has 84 bytes, and 50 for each triangle.
  EXPECT_THAT(shell("stepgraph convert a.ifc -o a.stl").err, HasSubstr("warning: #44 ifcblock has only edges here"));
  EXPECT_EQ(fs::file_size(scratch("a.stl")), 84U + 50);
}

TEST(Placements, ALongChainNeedsNoDeepStack) {
  constexpr int steps = 100'000;
  std::string chain = "#10=IFCLOCALPLACEMENT(#100,#7);#20=IFCAXIS2PLACEMENT2D(#21,$);#21=IFCCARTESIANPOINT((1.,0.));";
  for (int i = 0; i < steps; ++i) chain += fmt::format("#{}=IFCLOCALPLACEMENT(#{},#20);\n", 100 + i, 101 + i);
  expect_at(Sited(chain + fmt::format("#{}=IFCLOCALPLACEMENT($,#7);", 100 + steps)), {1000.0 * steps, 0, 0});
}

// IfcOpenShell 0.8.4 gives the same position for the column.
TEST(Georeferences, GiveTheMapTheSiteAndEachPosition) {
  const fs::path file = source("tests/toolbox/siting/mapped.ifc");
  const Component column = document_of(Input::file(file)).assembly().find("Column");
  EXPECT_EQ(map_position_of(column), (Vector{399999.5, 5800002, 35.25}));
  const Georeference found = georeference_of(column).value();
  EXPECT_THAT(
      (Lines{found.crs, found.geodetic_datum, found.vertical_datum, found.projection, found.zone, found.map_unit}),
      ElementsAre("EPSG:25833", "ETRS89", "DHHN2016", "UTM", "33N", "m"));
  EXPECT_DOUBLE_EQ(found.latitude.value(), 52.5101);
  EXPECT_EQ(found.longitude, -13.25);
  EXPECT_EQ(found.elevation, 35000);
  EXPECT_EQ(found.true_north, -90);

  EXPECT_THAT(shell("stepgraph tree " + quoted(file)).out,
              HasSubstr("map EPSG:25833 in m: eastings 400000, northings 5799999, height 35"));
  const nlohmann::json root =
      nlohmann::json::parse(shell("stepgraph tree --format json " + quoted(file)).out).at("roots").at(0);
  EXPECT_EQ(root.at("georeference").at("crs"), "EPSG:25833");
  EXPECT_EQ(root.at("children").at(0).at("children").at(0).at("map").at("northings"), 5800002);
  EXPECT_THAT(rows_of(dataset_of({Input::file(file)}),
                      "SELECT ?crs { ?c tb:eastings ?e ; tb:map_height ?h ; tb:parent+/tb:georeference/tb:crs ?crs "
                      "FILTER(?e = 399999.5 && ?h = 35.25) }"),
              ElementsAre("EPSG:25833"));
  EXPECT_FALSE(georeference_of(fixture_document().assembly().roots().front()));
}

// The product lies at (1, 2, 3) m.
Sited on_map(const std::string& instances, const std::string& schema = "IFC4X3_ADD2") {
  return Sited(
      "#10=IFCLOCALPLACEMENT($,#11);#11=IFCAXIS2PLACEMENT3D(#12,$,$);#12=IFCCARTESIANPOINT((1.,2.,3.));"
      "#13=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#7,$);" +
          instances,
      schema);
}

TEST(Georeferences, TakeEveryKindOfOperation) {
  const std::string system = "#20=IFCPROJECTEDCRS('X',$,$,$,$,$,$);";
  EXPECT_EQ(
      map_position_of(on_map(system + "#21=IFCMAPCONVERSIONSCALED(#13,#20,100.,200.,300.,0.,1.,$,2.,3.,4.);").thing),
      (Vector{94, 202, 312}));
  EXPECT_EQ(map_position_of(
                on_map(system + "#21=IFCRIGIDOPERATION(#13,#20," + metres(100) + "," + metres(200) + ",$);").thing),
            (Vector{101, 202, 3}));
  const Sited old = on_map(
      "#20=IFCPROPERTYSET('a',$,'EPset_MapConversion',$,(#21,#22,#23));#21=IFCPROPERTYSINGLEVALUE('Eastings',$," +
          metres(100) + ",$);#22=IFCPROPERTYSINGLEVALUE('Northings',$," + metres(200) +
          ",$);#23=IFCPROPERTYSINGLEVALUE('OrthogonalHeight',$," + metres(5) +
          ",$);#24=IFCPROPERTYSET('b',$,'ePSet_ProjectedCRS',$,(#25));#25=IFCPROPERTYSINGLEVALUE('Name',$,IFCLABEL('"
          "EPSG:1'),$);",
      "IFC2X3");
  EXPECT_EQ(map_position_of(old.thing), (Vector{101, 202, 8}));
  EXPECT_EQ(georeference_of(old.thing).value().crs, "EPSG:1");
}

TEST(Georeferences, AFaultyConversionIsMendedOrRefusedWithAWarning) {
  const std::string system = "#20=IFCPROJECTEDCRS('X',$,$,$,$,$,#22);#22=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);";
  const Sited unscaled = on_map(system + "#21=IFCMAPCONVERSION(#13,#20,0.,0.,0.,$,$,$);");
  EXPECT_EQ(map_position_of(unscaled.thing), (Vector{1000, 2000, 3000}));
  EXPECT_THAT(unscaled.messages(), ElementsAre(HasSubstr("#21 has a scale that does not convert")));
  const Sited lacking = on_map(system + "#21=IFCMAPCONVERSION(#13,#20,$,0.,0.,$,$,1000.);");
  EXPECT_FALSE(map_position_of(lacking.thing));
  EXPECT_THAT(lacking.messages(), ElementsAre(HasSubstr("#21 lacks its eastings")));
}

}  // namespace
}  // namespace test
