// Each edit of a STEP file is reported, and nothing else is.

#include <fmt/core.h>

#include <regex>

#include "change/diff/shapes/mesh_distance.hpp"
#include "diff/revisions.hpp"
#include "support/solids.hpp"

namespace test {
namespace {

Lines fixture_changes(std::initializer_list<std::pair<std::string, std::string>> edits,
                      const stepgraph::DiffOptions& options = diff_options()) {
  return changes_of(fixture_text(), shuffled(edited(fixture_text(), edits), 3), options);
}

std::string assembly_case(const std::string& name) { return contents(source("tests/toolbox/assemblies") / name); }

// A frame with two kits, each of a bolt and a nut.
Document two_kits() {
  Document document = Document::create(with_dictionary());
  Assembly assembly = document.assembly();
  const Component frame = assembly.add("frame", "F");
  const Component kit = assembly.add("kit", "K", frame, Placement::at({10, 0, 0}));
  assembly.add("bolt", "B", kit, Placement::at({0, 0, 5}));
  assembly.add("nut", "N", kit);
  assembly.add_occurrence(kit, frame, Placement::at({50, 0, 0}));
  return document;
}

Lines kit_changes(const std::function<void(Assembly)>& edit) {
  const Document document = two_kits();
  const std::string before = saved(document).text;
  edit(document.assembly());
  return changes_of(before, saved(document).text);
}

TEST(AssemblyChanges, OfAProductComeOnce) {
  EXPECT_THAT(fixture_changes({{"'Locating pin'", "'Dowel'"}}),
              ElementsAre(testing::EndsWith("]: Locating pin → Dowel (2 occurrences)")));
  EXPECT_THAT(fixture_changes({{"'100Cr6'", "'C45'"}}),
              ElementsAre(testing::MatchesRegex(R"(material .*: 100Cr6 → C45 \(2 occurrences\))")));
  EXPECT_THAT(fixture_changes({{"FORMATION('A','',#173)", "FORMATION('B','',#173)"}}),
              ElementsAre("property Drilling fixture/Base plate revision: A → B"));
}

TEST(AssemblyChanges, PairOccurrencesByPlace) {
  const auto unnamed = [](const std::string& text) {
    return edited(text, {{"'left pin'", "''"}, {"'right pin'", "''"}});
  };
  const std::string before = unnamed(fixture_text());
  const std::string swapped =
      edited(before, {{"#197,#233", "#197,#0"}, {"#197,#235", "#197,#233"}, {"#197,#0", "#197,#235"}});
  EXPECT_THAT(changes_of(before, swapped), IsEmpty());
  EXPECT_THAT(changes_of(before, edited(swapped, {{"#234=CARTESIAN_POINT('',(65.", "#234=CARTESIAN_POINT('',(66."}})),
              ElementsAre("moved Drilling fixture/Locating pin[1]: by (1, 0, 0) to (66, 20, 0) mm"));
  EXPECT_THAT(changes_of(before, edited(swapped, {{"#234=CARTESIAN_POINT('',(65.", "#234=CARTESIAN_POINT('',(66."},
                                                  {"#232=CARTESIAN_POINT('',(15.", "#232=CARTESIAN_POINT('',(13."}})),
              ElementsAre(testing::EndsWith("by (1, 0, 0) to (66, 20, 0) mm (a guess, matched by place)"),
                          testing::EndsWith("by (-2, 0, 0) to (13, 20, 0) mm (a guess, matched by place)")));
}

TEST(AssemblyChanges, LeaveOutOccurrenceNamesThatAreMadeUp) {
  EXPECT_THAT(fixture_changes({{"'left pin'", "'first pin'"}}),
              ElementsAre(testing::EndsWith(" occurrence_name: left pin → first pin")));
  const std::string numbered = edited(fixture_text(), {{"'left pin'", "'Locating pin_1'"}, {"'right pin'", "'NAUO2'"}});
  EXPECT_THAT(changes_of(numbered, edited(numbered, {{"pin_1", "pin:7"}, {"NAUO2", "NAUO9"}})), IsEmpty());
  EXPECT_THAT(changes_of(numbered, edited(numbered, {{"'Locating pin'", "'Dowel'"}})),
              ElementsAre(HasSubstr("Locating pin → Dowel")));
}

TEST(AssemblyChanges, HaveTolerances) {
  const std::pair<std::string, std::string> nudge{"#234=CARTESIAN_POINT('',(65.", "#234=CARTESIAN_POINT('',(65.05"};
  const std::pair<std::string, std::string> wider{"#215=CYLINDRICAL_SURFACE('',#197,4.",
                                                  "#215=CYLINDRICAL_SURFACE('',#197,4.05"};
  const std::pair<std::string, std::string> turn{"#235=AXIS2_PLACEMENT_3D('',#234,#38,#10)",
                                                 "#235=AXIS2_PLACEMENT_3D('',#234,#38,#18)"};
  stepgraph::DiffOptions options = diff_options();
  EXPECT_EQ(fixture_changes({nudge, wider}, options).size(), 2U);
  EXPECT_THAT(fixture_changes({turn}, options), ElementsAre(testing::EndsWith(": turned by 90°")));
  options.tolerance = 0.06;
  options.angle_tolerance = 91;
  EXPECT_THAT(fixture_changes({nudge, wider, turn}, options), IsEmpty());
  options.tolerance = -1;
  EXPECT_THAT(error_of([&] { fixture_changes({}, options); }), HasSubstr("tolerance"));
}

TEST(AssemblyChanges, OfASubassemblyComeOnce) {
  EXPECT_THAT(kit_changes([](Assembly edit) {
                edit.move(edit.find("frame/kit[2]"), Placement::at({50, 7, 0}));
              }),
              ElementsAre("moved frame/kit[2]: by (0, 7, 0) to (50, 7, 0) mm"));
  EXPECT_THAT(kit_changes([](Assembly edit) {
                edit.move(edit.find("frame/kit[2]/nut"), Placement::at({0, 0, 1}));
              }),
              ElementsAre("moved frame/kit[1]/nut: by (0, 0, 1) to (0, 0, 1) mm (2 occurrences)"));
  EXPECT_THAT(kit_changes([](Assembly edit) { edit.remove(edit.find("frame/kit[1]")); }),
              ElementsAre("removed frame/kit[1]: kit (2 components within)"));
  EXPECT_THAT(kit_changes([](Assembly edit) { edit.add("washer", "W", edit.find("frame/kit[1]")); }),
              ElementsAre("added frame/kit[1]/washer: washer (2 occurrences)"));
}

TEST(AssemblyChanges, FollowAComponentToAnotherParent) {
  const Document document = two_kits();
  Assembly assembly = document.assembly();
  const Component lid = assembly.add("lid", "L", assembly.find("frame"), Placement::at({3, 0, 0}));
  const std::string before = saved(document).text;
  assembly.add_occurrence(lid, assembly.add("top", "T", assembly.find("frame"), Placement::at({1, 0, 0})),
                          Placement::at({2, 0, 0}));
  assembly.remove(lid);
  EXPECT_THAT(changes_of(before, saved(document).text),
              ElementsAre("added frame/top: top", "moved frame/top/lid parent: frame → frame/top"));
}

TEST(AssemblyChanges, SayWhenAMatchIsAGuess) {
  EXPECT_THAT(
      fixture_changes({{"'FX-110'", "'FX-111'"}}),
      ElementsAre("renamed Drilling fixture/Base plate product_id: FX-110 → FX-111 (a guess, matched by name)"));
  EXPECT_THAT(fixture_changes({{"'FX-110','Base plate'", "'P-1','Bed'"}}),
              ElementsAre("renamed Drilling fixture/Bed: Base plate → Bed (a guess, matched by shape)",
                          "renamed Drilling fixture/Bed product_id: FX-110 → P-1 (a guess, matched by shape)"));
  EXPECT_THAT(fixture_changes({{"'FX-110','Base plate'", "'P-1','Bed'"}, {"(80.,", "(90.,"}}),
              ElementsAre("removed Drilling fixture/Base plate: Base plate", "added Drilling fixture/Bed: Bed"));
}

TEST(AssemblyChanges, OfQuantitiesAndColours) {
  const std::string kits = assembly_case("quantity.stp");
  EXPECT_THAT(changes_of(kits, edited(kits, {{"COUNT_MEASURE(6.)", "COUNT_MEASURE(8.)"}})),
              ElementsAre(testing::MatchesRegex("quantity .*: 6 → 8")));
  const std::string painted = assembly_case("colour-faces-override.stp");
  EXPECT_THAT(changes_of(painted, edited(painted, {{"COLOUR_RGB('',0.,0.,1.)", "COLOUR_RGB('',0.,1.,0.)"}})),
              ElementsAre(testing::MatchesRegex("colour .*#0000ff.* → .*#00ff00.*")));
}

TEST(AssemblyChanges, OfTheFaceThatAColourIsOn) {
  const auto with_red = [](const std::string& face) {
    return with_records(
        fixture_text(),
        "#301=COLOUR_RGB('',1.,0.,0.);#302=FILL_AREA_STYLE_COLOUR('',#301);#303=FILL_AREA_STYLE('',(#302));"
        "#304=SURFACE_STYLE_FILL_AREA(#303);#305=SURFACE_SIDE_STYLE('',(#304));"
        "#306=SURFACE_STYLE_USAGE(.BOTH.,#305);#307=PRESENTATION_STYLE_ASSIGNMENT((#306));"
        "#308=STYLED_ITEM('',(#307)," +
            face + ");");
  };
  EXPECT_THAT(
      changes_of(with_red("#56"), with_red("#100")),
      ElementsAre("colour Drilling fixture/Base plate: #ff0000, none → #ff0000, none (on other faces or bodies)"));
}

TEST(AssemblyChanges, OfGdt) {
  const auto with_flatness = [](double value, std::uint64_t face) {
    const Document document = fixture_document();
    document.gdt().add(document.assembly().find("Base plate"),
                       Tolerance{.type = "flatness", .value = value, .feature = {"", {face}}});
    return saved(document).text;
  };
  const std::string heading = "pmi Drilling fixture/Base plate tolerance: ";
  EXPECT_THAT(changes_of(fixture_text(), with_flatness(0.05, 56)), ElementsAre(heading + "(none) → ⏥ 0.05"));
  EXPECT_THAT(changes_of(with_flatness(0.05, 56), with_flatness(0.0505, 56)),
              ElementsAre(heading + "⏥ 0.05 → ⏥ 0.0505"));
  EXPECT_THAT(changes_of(with_flatness(0.05, 56), with_flatness(0.05, 100)),
              ElementsAre(heading + "⏥ 0.05 → ⏥ 0.05 (on other faces or bodies)"));
}

TEST(AssemblyChanges, ThatReadTheSameAreEachListed) {
  const Document document = fixture_document();
  for (const std::uint64_t face : {56, 100}) {
    document.gdt().add(document.assembly().find("Base plate"),
                       Tolerance{.type = "flatness", .value = 0.1, .feature = {"", {face}}});
  }
  EXPECT_EQ(changes_of(fixture_text(), saved(document).text).size(), 2U);
}

TEST(ShapeChanges, HaveVolumesAndBoxes) {
  NEEDS_JUDGE(occt);
  const stepgraph::Comparison comparison = compared(fixture_text(), edited(fixture_text(), {{",25.))", ",30.))"}}));
  ASSERT_THAT(headings_of(comparison), ElementsAre("shape Drilling fixture/Locating pin[1]"));
  const auto& before = std::get<Measures>(comparison.changes[0].old_value);
  const auto& after = std::get<Measures>(comparison.changes[0].new_value);
  EXPECT_NEAR(before.volume.value_or(0), std::numbers::pi * 16 * 25, 1e-3);
  EXPECT_NEAR(after.volume.value_or(0), std::numbers::pi * 16 * 30, 1e-3);
  expect_box(after, {-4, -4, 0}, {4, 4, 30});
}

// The volume, the area, the box and the centroid all stay.
TEST(ShapeChanges, AreFoundWhereHolesMoveApart) {
  const std::string apart =
      edited(fixture_text(), {{"(19.,20.,", "(18.99,20.,"},
                              {"(69.,20.,", "(69.01,20.,"},
                              {"(15.,20.,", "(14.99,20.,"},
                              {"(65.,20.,", "(65.01,20.,"},
                              {"#232=CARTESIAN_POINT('',(14.99", "#232=CARTESIAN_POINT('',(15."},
                              {"#234=CARTESIAN_POINT('',(65.01", "#234=CARTESIAN_POINT('',(65."}});
  EXPECT_THAT(headings_of(compared(fixture_text(), apart)), ElementsAre("shape Drilling fixture/Base plate"));
}

TEST(ShapeChanges, AreNoneBetweenExactSurfacesAndTheirSplines) {
  NEEDS_JUDGE(occt);
  const stepgraph::Comparison comparison =
      compared(contents(made_solid("block")), contents(made_solid("block", "splines")));
  EXPECT_THAT(headings_of(comparison), IsEmpty());
  EXPECT_THAT(comparison.doubts, Contains(HasSubstr("is taken as the same shape")));
}

TEST(ShapeChanges, AreFoundByTheDistanceOfMeshes) {
  using stepgraph::comparing::lies_along;
  using stepgraph::comparing::Triangle;
  std::vector<Triangle> strip;
  for (int step = 0; step < 40; ++step) {
    const double x = step;
    strip.push_back({{{x, 0, 0}, {x + 1, 0, 0}, {x + 1, 1, 0}}});
    strip.push_back({{{x, 0, 0}, {x + 1, 1, 0}, {x, 1, 0}}});
  }
  const std::vector<Triangle> above{{{{0, 0, 0.1}, {40, 0, 0.1}, {17.3, 1, 0.1}}}};
  EXPECT_TRUE(lies_along(above, strip, 0.11));
  EXPECT_FALSE(lies_along(above, strip, 0.09));
  EXPECT_FALSE(lies_along(strip, above, 0.11));
}

TEST(ShapeChanges, AreFoundForEachSeededVertex) {
  NEEDS_SHARED();
  const std::string text = corpus_text("io1-cm-214.stp");
  const std::regex vertex(R"(=VERTEX_POINT\('[^']*',(#\d+)\))");
  int tried = 0;
  int seen = 0;
  for (std::sregex_iterator match(text.begin(), text.end(), vertex); match != std::sregex_iterator(); ++match) {
    if (seen++ % 8 != 0) continue;
    const std::size_t start = text.find(",(", text.find("\n" + match->str(1) + "=")) + 2;
    const std::size_t size = text.find(',', start) - start;
    const std::string moved =
        std::string(text).replace(start, size, fmt::format("{:.9E}", std::stod(text.substr(start, size)) + 0.01));
    EXPECT_THAT(headings_of(compared(text, moved)), ElementsAre(testing::StartsWith("shape "))) << match->str(1);
    ++tried;
  }
  EXPECT_GE(tried, 5);
}

TEST(AssemblyChanges, AreThoseThatWereSeededInARealAssembly) {
  NEEDS_SHARED();
  const std::string before = corpus_text("as1-oc-214.stp");
  for (unsigned seed = 0; seed < 30; ++seed) {
    const Document document = corpus_document("as1-oc-214.stp");
    Assembly assembly = document.assembly();
    const std::vector<Component> all = assembly.components();
    const Component chosen = all[1 + std::mt19937(seed)() % (all.size() - 1)];
    std::string name = chosen.name();
    const std::string kind = Lines{"renamed", "moved", "removed", "added", "material", "property"}[seed % 6];
    if (kind == "renamed") assembly.rename(chosen, name = "other");
    if (kind == "moved") assembly.move(chosen, Placement::at({0.5, 0, 0}) * chosen.local());
    if (kind == "removed") assembly.remove(chosen);
    if (kind == "added") assembly.add_occurrence(chosen, *chosen.parent(), Placement::at({900, 0, 0}));
    if (kind == "material") assembly.set_material(chosen, "Brass");
    if (kind == "property") assembly.set_property(chosen, "finish", "black");
    const std::string after = convert(saved(document).text, stepgraph::Format::part21).text;
    const stepgraph::Comparison comparison = compared(before, shuffled(after, seed));
    ASSERT_THAT(headings_of(comparison), ElementsAre(testing::StartsWith(kind))) << seed;
    EXPECT_EQ(comparison.changes[0].subjects[0].name, name) << seed;
    EXPECT_FALSE(comparison.changes[0].is_guess) << seed;
  }
}

}  // namespace
}  // namespace test
