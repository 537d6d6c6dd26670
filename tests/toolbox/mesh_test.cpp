#include <nlohmann/json.hpp>
#include <numbers>
#include <set>

#include "support/documents.hpp"
#include "toolbox/core/vectors.hpp"

namespace test {
namespace {

using stepgraph::toolbox::detail::Box;

TEST(Meshes, EdgesFollowTheirCurvesAndStayInTheBox) {
  NEEDS_SHARED();
  const Document frame = corpus_document("as1-oc-214.stp");
  const Mesh rod = frame.shapes().mesh(frame.assembly().find("rod"));
  std::size_t points = 0;
  for (const std::vector<Vector>& line : rod.lines) {
    for (const Vector& point : line) EXPECT_NEAR(std::hypot(point.x, point.y), 5, 1e-3);
    points += line.size();
  }
  EXPECT_GT(points, 4 * rod.lines.size());
  const Document meshed = corpus_document("nist_ftc_08_asme1_ap242-e1-tg.stp");
  EXPECT_THAT(meshed.shapes().mesh(meshed.assembly().roots().at(0)).corners, Not(IsEmpty()));
}

Box box_around(const Mesh& mesh, const Placement& frame = {}) {
  Box box;
  for (const Vector& corner : mesh.corners) box.add(frame * corner);
  for (const std::vector<Vector>& line : mesh.lines) {
    for (const Vector& point : line) box.add(frame * point);
  }
  return box;
}

double gap_between(const Box& a, const Box& b) {
  using namespace stepgraph::toolbox::detail;
  return std::max(length_of(difference(a.least, b.least)), length_of(difference(a.most, b.most)));
}

// Assimp ends a product's name with its GlobalId, and puts mapped items below it.
void add_boxes(const nlohmann::json& scene, const nlohmann::json& node, Placement frame, std::string owner,
               std::map<std::string, Box>& boxes) {
  const std::string name = node["name"];
  if (name != "IfcMappedItem") owner = name.substr(name.size() - std::min<std::size_t>(name.size(), 22));
  frame = frame * Placement{node["transformation"]};
  for (const std::size_t mesh : node.value("meshes", std::vector<std::size_t>())) {
    const std::vector<double> numbers = scene["meshes"][mesh]["vertices"];
    for (std::size_t i = 0; i < numbers.size(); i += 3)
      boxes[owner].add(frame * Vector{numbers[i], numbers[i + 1], numbers[i + 2]});
  }
  if (!node.contains("children")) return;
  for (const nlohmann::json& child : node["children"]) add_boxes(scene, child, frame, owner, boxes);
}

// Assimp 5.2 does not centre an I profile, revolves the other way, and mirrors the half discs #328 and #331.
// We take no solid from another, and follow the bounded cuts of the roofs #2166 and #2181 only face by face.
std::set<std::string> excused_in(const fs::path& file) {
  scratch_file("excused.rq", R"(SELECT DISTINCT ?id {
    VALUES ?kind { ifc:ifcishapeprofiledef ifc:ifcrevolvedareasolid ifc:ifcbooleanresult } ?part a ?kind .
    ?product ifc:ifcproduct_has_representation/(!a)* ?part; ifc:ifcroot_has_globalid/ifc:toString ?id })");
  const Lines ids = lines_of(shell("STEPGRAPH_SCHEMA_PATH=" + quoted(shared("schemas")) + " stepgraph query " +
                                   quoted(file) + " -f excused.rq --infer none --format csv | tr -d '\\r'")
                                 .out);
  return {ids.begin(), ids.end()};
}

TEST(Meshes, IfcBodiesLieWhereAssimpHasThem) {
  NEEDS_SHARED();
  NEEDS_JUDGE(assimp);
  const Placement to_millimetres_and_z_up{{1000, 0, 0, 0, 0, 0, -1000, 0, 0, 1000, 0, 0, 0, 0, 0, 1}};
  for (const char* name : {"archicad16_japanese_x2.ifc", "bricscad_roof_ifc2x3.ifc", "revit2011_duplex_ifc2x3.ifc",
                           "tekla2019_ifc2x3.ifc"}) {
    const fs::path file = shared("corpus") / name;
    ASSERT_EQ(shell("assimp export " + quoted(file) + " scene.json -fassjson").status, 0) << name;
    const auto scene = nlohmann::json::parse(contents(scratch("scene.json")));
    std::map<std::string, Box> boxes;
    add_boxes(scene, scene["rootnode"], to_millimetres_and_z_up, "", boxes);
    const Document document = document_of(stepgraph::Input::file(file), with_published());
    const std::set<std::string> excused = excused_in(file);
    const std::set<std::uint64_t> of_the_roof{328, 331, 2166, 2181};
    std::size_t compared = 0;
    for (const Component& one : document.assembly().components()) {
      if (!boxes.contains(one.product_id()) || excused.contains(one.product_id())) continue;
      if (file.stem() == "bricscad_roof_ifc2x3" && of_the_roof.contains(one.instance())) continue;
      ++compared;
      EXPECT_LT(gap_between(box_around(document.shapes().mesh(one), one.global()), boxes[one.product_id()]), 2)
          << name << " #" << one.instance() << " " << one.kind();
    }
    EXPECT_GT(compared, boxes.size() / 2) << name;
  }
}

// Of a product whose body is #100, in a file in millimetres and radians.
Mesh ifc_body(const std::string& items) {
  const Document document =
      document_of(stepgraph::Input::text(part21(
                      "#1=IFCPROJECT('0',$,'p',$,$,$,$,$,#2);#2=IFCUNITASSIGNMENT((#3));#3=IFCSIUNIT(*,.LENGTHUNIT.,."
                      "MILLI.,.METRE.);"
                      "#4=IFCRELAGGREGATES('1',$,$,$,#1,(#5));#5=IFCBEAM('2',$,'beam',$,$,$,#6,$,$);"
                      "#6=IFCPRODUCTDEFINITIONSHAPE($,$,(#7));#7=IFCSHAPEREPRESENTATION($,'Body','',(#100));"
                      "#8=IFCDIRECTION((0.,0.,1.));#9=IFCCARTESIANPOINT((0.,0.,0.));#10=IFCAXIS2PLACEMENT3D(#9,$,$);" +
                          items,
                      "IFC4")),
                  with_published());
  return document.shapes().mesh(document.assembly().find("beam"));
}

TEST(Meshes, IfcProfilesHaveTheirAreasAndBoxes) {
  NEEDS_SHARED();
  constexpr double pi = std::numbers::pi;
  const std::tuple<const char*, double, double> profiles[]{
      {"IFCRECTANGLEPROFILEDEF(.AREA.,$,$,60.,100.)", 6000, 30},
      {"IFCELLIPSEPROFILEDEF(.AREA.,$,$,30.,50.)", pi * 30 * 50, 30},
      {"IFCISHAPEPROFILEDEF(.AREA.,$,$,60.,100.,4.,6.,$,$,$)", 2 * 60 * 6 + 88 * 4, 30},
      {"IFCASYMMETRICISHAPEPROFILEDEF(.AREA.,$,$,60.,100.,4.,6.,$,40.,8.,$,$,$,$,$)", 60 * 6 + 40 * 8 + 86 * 4, 30},
      {"IFCLSHAPEPROFILEDEF(.AREA.,$,$,100.,60.,5.,$,$,$)", 100 * 5 + 55 * 5, 30},
      {"IFCTSHAPEPROFILEDEF(.AREA.,$,$,100.,60.,4.,6.,$,$,$,$,$)", 60 * 6 + 94 * 4, 30},
      {"IFCUSHAPEPROFILEDEF(.AREA.,$,$,100.,60.,4.,6.,$,$,$)", 2 * 60 * 6 + 88 * 4, 30},
      {"IFCCSHAPEPROFILEDEF(.AREA.,$,$,100.,60.,2.,15.,$)", 100 * 2 + 2 * 58 * 2 + 2 * 13 * 2, 30},
      {"IFCZSHAPEPROFILEDEF(.AREA.,$,$,100.,60.,4.,6.,$,$)", 2 * 60 * 6 + 88 * 4, 58},
      {"IFCTRAPEZIUMPROFILEDEF(.AREA.,$,$,60.,20.,100.,10.)", 40 * 100, 30},
      {"IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#21);#22=IFCCARTESIANPOINTLIST2D(((-50.,-50.),(50.,-50.),(50.,0.),(0.,50."
       "),(-50.,0.)));"
       "#21=IFCINDEXEDPOLYCURVE(#22,(IFCLINEINDEX((1,2,3)),IFCARCINDEX((3,4,5)),IFCLINEINDEX((5,1))),$)",
       5000 + pi * 1250, 50},
      {"IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#21);#21=IFCCOMPOSITECURVE((#22,#23),.F.);#24=IFCCIRCLE(#10,50.);"
       "#22=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#25);#23=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.F.,#26);"
       "#25=IFCTRIMMEDCURVE(#24,(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(1.5707963)),.T.,.PARAMETER.);"
       "#26=IFCTRIMMEDCURVE(#24,(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(1.5707963)),.F.,.PARAMETER.)",
       pi * 2500, 50}};
  for (const auto& [profile, area, x] : profiles) {
    const Mesh mesh = ifc_body("#100=IFCEXTRUDEDAREASOLID(#20,#10,#8,7.);#20=" + std::string(profile) + ";");
    const std::vector<Vector>& loop = mesh.lines.at(0);
    double twice = 0;
    for (std::size_t i = 1; i < loop.size(); ++i) twice += loop[i - 1].x * loop[i].y - loop[i].x * loop[i - 1].y;
    EXPECT_NEAR(std::abs(twice) / 2, area, area / 300) << profile;
    EXPECT_LT(gap_between(box_around(mesh), {{-x, -50, 0}, {x, 50, 7}}), 0.2) << profile;
  }
}

TEST(Meshes, IfcSolidsAreTurnedCutAndMapped) {
  NEEDS_SHARED();
  const std::string block = "#30=IFCBLOCK(#10,10.,20.,30.);";
  const std::string map =
      "#100=IFCMAPPEDITEM(#40,#42);#40=IFCREPRESENTATIONMAP(#10,#41);"
      "#42=IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM($,$,#9,2.,$,3.,$);#41=IFCSHAPEREPRESENTATION($,'Body','',";
  const std::string points = "#50=IFCCARTESIANPOINTLIST3D(((9.,9.,9.),(0.,0.,0.),(1.,0.,0.),(0.,2.,3.)));";
  const std::pair<std::string, Box> solids[]{
      {map + "(#30));" + block, {{0, 0, 0}, {20, 60, 60}}},
      {block + "#100=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#30,#31);#31=IFCHALFSPACESOLID(#32,.F.);#32=IFCPLANE(#33);"
               "#33=IFCAXIS2PLACEMENT3D(#34,$,$);#34=IFCCARTESIANPOINT((0.,0.,12.));",
       {{0, 0, 0}, {10, 20, 12}}},
      {"#100=IFCREVOLVEDAREASOLID(#20,#10,#21,1.5707963);#20=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,2.,4.);"
       "#21=IFCAXIS1PLACEMENT(#22,#23);#22=IFCCARTESIANPOINT((10.,0.,0.));#23=IFCDIRECTION((0.,1.,0.));",
       {{-1, -2, 0}, {10, 2, 11}}},
      {points + "#100=IFCTRIANGULATEDFACESET(#50,$,$,((1,2,3)),(2,3,4));", {{0, 0, 0}, {1, 2, 3}}},
      {points + "#100=IFCPOLYGONALFACESET(#50,$,(#51),$);#51=IFCINDEXEDPOLYGONALFACE((2,3,4));",
       {{0, 0, 0}, {1, 2, 3}}},
      {"#100=IFCADVANCEDBREP(#60);#60=IFCCLOSEDSHELL((#61));#61=IFCADVANCEDFACE((#62),$,.T.);#62=IFCFACEBOUND(#63,.T.);"
       "#63=IFCEDGELOOP((#64));#64=IFCORIENTEDEDGE(*,*,#65,.T.);#65=IFCEDGECURVE(#66,#66,#68,.T.);#66=IFCVERTEXPOINT(#"
       "67);"
       "#67=IFCCARTESIANPOINT((5.,0.,0.));#68=IFCCIRCLE(#10,5.);",
       {{-5, -5, 0}, {5, 5, 0}}}};
  for (const auto& [items, box] : solids) EXPECT_LT(gap_between(box_around(ifc_body(items)), box), 1e-3) << items;
  EXPECT_THAT(error_of([&] { ifc_body(map + "(#100));"); }), HasSubstr("passes the limit"));
}

}  // namespace
}  // namespace test
