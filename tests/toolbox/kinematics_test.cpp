#include <libxml/parser.h>

#include <nlohmann/json.hpp>
#include <numbers>
#include <random>
#include <regex>

#include "support/documents.hpp"
#include "support/queries.hpp"

namespace test {
namespace {

using stepgraph::Input;

constexpr double radian = std::numbers::pi / 180;

void expect_near(const Vector& got, const Vector& wanted, double play = 1e-7) {
  EXPECT_LT(std::hypot(got.x - wanted.x, got.y - wanted.y, got.z - wanted.z), play)
      << got.x << ' ' << got.y << ' ' << got.z;
}
void expect_near(const Placement& got, const Placement& wanted) {
  EXPECT_THAT(got.matrix, testing::Pointwise(testing::DoubleNear(1e-7), wanted.matrix));
}

Mechanism with_joints(const Document& document, const std::string& table, Mechanism mechanism = {}) {
  stepgraph::Diagnostics diagnostics;
  read_joints(Input::text(table, "joints.csv"), document.assembly(), mechanism, {}, diagnostics);
  return mechanism;
}

struct Machine : testing::Test {
  Document document = document_of(Input::file(source("examples/machine/machine.stp")));
  Mechanism mill = with_joints(document, contents(source("examples/machine/joints.csv")));

  ToolError error_with(const std::string& rows, const State& state,
                       const std::map<std::string, std::string>& approaches = {}) {
    stepgraph::Diagnostics diagnostics;
    mill.errors.clear();
    read_errors(Input::text("error,position,approach,value,unit,x,y,z\n" + rows, "e.csv"), {}, mill, {}, diagnostics);
    document.kinematics().store(mill);
    return reopened(document).kinematics().mechanisms().at(0).tool_error(state, approaches);
  }

  Mechanism store_with_states_and_errors() {
    mill.states = {{"home", {{"X", {0}}}}, {"tilted", {{"A", {90}}}}};
    mill.errors = {{"X", "X", 0.01, 5, "positive"}, {"A", "B", 0.002}};
    return document.kinematics().store(mill);
  }

  static void narrow_and_drop_the_table(Mechanism& stored) {
    stored.joints[3].ranges = {{-100, 100}};
    stored.joints.pop_back();
    stored.links.pop_back();
    stored.workpiece->link = "Cradle";
  }

  /// The text of out.stp. The example's folder is then m/.
  static std::string imported_by_the_command() {
    fs::create_directory_symlink(source("examples/machine"), scratch("m"));
    const Outcome result = shell(
        "stepgraph kinematics m/machine.stp --add m/joints.csv --errors m/errors.csv --errors m/errors.xml "
        "--xpaths m/errors.toml -o out.stp");
    EXPECT_EQ(result.status, 0) << result.err;
    return contents(scratch("out.stp"));
  }
};

// A chain with one joint of each type, in skew places.
Mechanism every_type(const Document& document) {
  Assembly assembly = document.assembly();
  const Component root = assembly.roots().empty() ? assembly.add("chain", "chain") : assembly.roots().front();
  std::mt19937 random(7);
  const auto number = [&] { return std::uniform_int_distribution(-40, 40)(random) + 0.5; };
  const auto somewhere = [&] {
    return Placement::at({number(), number(), number()}, {number(), number(), number()}, {number(), number(), 1});
  };
  Mechanism mechanism{.name = "all <types>", .states = {{"bent"}}};
  Component last = assembly.add("ground", "ground", root, somewhere());
  for (const auto& [type, freedoms] : std::map<std::string, int>{{"fixed", 0},
                                                                 {"revolute", 1},
                                                                 {"prismatic", 1},
                                                                 {"screw", 1},
                                                                 {"cylindrical", 2},
                                                                 {"planar", 3},
                                                                 {"universal", 2},
                                                                 {"homokinetic", 2},
                                                                 {"spherical", 3},
                                                                 {"spherical_with_pin", 2},
                                                                 {"unconstrained", 6},
                                                                 {"general", 6}}) {
    const Component next = assembly.add(type + " link", type, root, somewhere());
    Joint& joint = mechanism.join(type, type, std::exchange(last, next), next, somewhere());
    for (int i = 0; i < freedoms; ++i) {
      joint.ranges.push_back(type == "unconstrained" ? Range() : Range{-50.0 - i, 120.0 + i});
      mechanism.states[0].values[type].push_back(number());
    }
    if (type == "general") joint.ranges[1] = {0, mechanism.states[0].values[type][1] = 0};
    if (type == "screw") joint.pitch = 2.5;
    if (type != "universal") continue;
    joint.skew = 10;
    joint.second_local = joint.second_local * Placement::at({}, {std::sin(10 * radian), 0, std::cos(10 * radian)});
  }
  return mechanism;
}

void expect_reads_back(const Document& document, const Mechanism& wanted) {
  const Document again = reopened(document);
  const Mechanism got = again.kinematics().mechanisms().at(0);
  ASSERT_EQ(got.joints.size(), wanted.joints.size());
  EXPECT_EQ(got.base, "ground");
  for (const Joint& joint : wanted.joints) {
    const Joint& other = got.joint(joint.name);
    EXPECT_EQ(std::tie(other.type, other.first, other.second, other.ranges, other.pitch, other.skew),
              std::tie(joint.type, joint.first, joint.second, joint.ranges, joint.pitch, joint.skew));
    expect_near(got.first_global(other), wanted.first_global(joint));
    expect_near(other.second_local, joint.second_local);
    expect_near(got.pose(got.states.at(0)).at(joint.second), wanted.pose(wanted.states[0]).at(joint.second));
    expect_near(got.pose({}).at(joint.second), got.link(joint.second).component->global());
  }
}

TEST(Kinematics, EveryTypeReadsBackEqual) {
  const Document document = Document::create(with_dictionary());
  const Mechanism wanted = every_type(document);
  document.kinematics().store(wanted);
  expect_reads_back(document, wanted);
}

TEST(Kinematics, EveryTypeReadsBackEqualAndPassesCheckInAnyUnit) {
  NEEDS_SHARED();
  for (const Document& document : {Document::create(with_dictionary()), corpus_document("freecad_cube_inch.step")}) {
    const Mechanism wanted = every_type(document);
    const std::string before = saved(document).text;
    document.kinematics().store(wanted);
    EXPECT_THAT(new_errors(before, saved(document).text), IsEmpty());
    expect_reads_back(document, wanted);
  }
}

// URDF's own rules, applied to the exported text, must give the same pose from either end of the chain.
TEST(Kinematics, UrdfIsAcceptedAndMovesAlike) {
  const Document document = Document::create(with_dictionary());
  Mechanism mechanism = every_type(document);
  for (const char* base : {"ground", "universal link"}) {
    mechanism.base = base;
    mechanism.tool = Mount{mechanism.links.front().name, Placement::at({1, 2, 3})};
    mechanism.workpiece = Mount{mechanism.links.back().name, Placement::at({4, 5, 6})};

    stepgraph::Diagnostics diagnostics;
    write_urdf(mechanism, stepgraph::Destination::file(scratch("a.urdf")), diagnostics);
    EXPECT_EQ(shell("check_urdf a.urdf").status, 0);

    const auto about = [](const Vector& axis, double angle) {
      const Placement frame = Placement::at({}, axis);
      return frame * Placement::at({}, {0, 0, 1}, {std::cos(angle), std::sin(angle), 0}) * frame.inverse();
    };
    std::map<std::string, Placement> reached{{mechanism.base, mechanism.link(mechanism.base).global}};
    const std::string text = contents(scratch("a.urdf"));
    const std::regex pattern(
        R"re(<joint name="(\w+?)(?:_(\d))?" type="(\w+)">\s*<parent link="(.*)"/>\s*<child link="(.*)"/>\s*<origin xyz="(.*)" rpy="(.*)"/>\s*(?:<axis xyz="(.*)"/>)?)re");
    for (std::sregex_iterator at(text.begin(), text.end(), pattern); at != std::sregex_iterator(); ++at) {
      const std::smatch& m = *at;
      Vector shift, turn, axis;
      std::istringstream(m.str(6) + " " + m.str(7) + " " + m.str(8)) >> shift.x >> shift.y >> shift.z >> turn.x >>
          turn.y >> turn.z >> axis.x >> axis.y >> axis.z;
      Placement frame = reached.at(m[4]) * Placement::at({shift.x * 1000, shift.y * 1000, shift.z * 1000}) *
                        about({0, 0, 1}, turn.z) * about({0, 1, 0}, turn.y) * about({1, 0, 0}, turn.x);
      if (m[3] != "fixed") {
        const std::vector<double>& values = mechanism.states[0].values.at(m[1]);
        const double value = m[1] == "screw" && m[2].matched ? values[0] * 2.5 / 360
                                                             : values.at(m[2].matched ? std::stoul(m[2]) - 1 : 0);
        frame = frame * (m[3] == "prismatic" ? Placement::at({axis.x * value, axis.y * value, axis.z * value})
                                             : about(axis, value * radian));
      }
      reached[m[5]] = frame;
    }
    const auto pose = mechanism.pose(mechanism.states[0]);
    expect_near(reached.at("tool"), pose.at(mechanism.tool->link) * mechanism.tool->local);
    expect_near(reached.at("workpiece"), pose.at(mechanism.workpiece->link) * mechanism.workpiece->local);
  }
}

TEST(Kinematics, MergesIntoExportsWithoutDisturbingThem) {
  NEEDS_SHARED();
  NEEDS_JUDGE(occt);
  for (const char* name :
       {"as1-oc-214.stp", "as1-id-203.stp", "inventor2013_kuka_asm.stp", "solidworks2011_ap203_asm.step"}) {
    const Document document = corpus_document(name);
    std::vector<Component> parts = document.assembly().components();
    std::erase_if(parts, [](const Component& one) { return !one.children().empty(); });
    document.kinematics().store(
        with_joints(document, fmt::format("joint;type;first;second;x;y;z;axis_x;axis_y;axis_z;lower;upper\n"
                                          "J;hinge;{};{};1,5;2;3;0;1;0;-90;45,5",
                                          parts.front().path(), parts.back().path())));
    expect_undisturbed(shared("corpus") / name, document);
    const Document again = reopened(document);
    const Mechanism got = again.kinematics().mechanisms().at(0);
    EXPECT_EQ(got.links.at(0).component->path(), parts.front().path());
    EXPECT_EQ(got.links.at(1).component->path(), parts.back().path());
    EXPECT_EQ(got.joints.at(0).ranges.at(0), (Range{-90, 45.5}));
    expect_near(got.second_global(got.joints[0]).origin(), {1.5, 2, 3}, 1e-6);
    EXPECT_EQ(again.assembly().roots().front().properties().size(),
              corpus_document(name).assembly().roots().front().properties().size());
  }
}

TEST(Kinematics, ReadsPairsThatNoMechanismGathers) {
  NEEDS_SHARED();
  const auto listed = nlohmann::json::parse(
      shell("stepgraph kinematics --format json " + quoted(shared("corpus/kinematics_hinge_ap242.stp"))).out);
  EXPECT_EQ(listed["links"].size(), 2);
  EXPECT_EQ(listed["links"][0]["component"], "mechanism/arm");
  EXPECT_EQ(listed["joints"][0]["name"], "hinge");
  EXPECT_EQ(listed["joints"][0]["type"], "revolute");
  EXPECT_TRUE(listed["joints"][0].at("lower").is_null());
}

// The fixture with two links of AP214, joined by the pair #915 with the value #917.
std::string first_edition(const std::string& pair) {
  const Document plain = fixture_document();
  const std::string more = fmt::format(R"(#900=KINEMATIC_LINK();#901=KINEMATIC_LINK();#902=KINEMATIC_JOINT(#900,#901);
    #903=KINEMATIC_STRUCTURE((#902));#904=KINEMATIC_PROPERTY_DEFINITION('',$,#{0},#{0});#905=MECHANISM(#903,#900,#904);
    #906=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#5,#6,#7))REPRESENTATION_CONTEXT('',''));
    #907=AXIS2_PLACEMENT_3D('',#920,#921,$);#920=CARTESIAN_POINT('',(10.,0.,5.));#921=DIRECTION('',(0.,-1.,0.));
    #908=AXIS2_PLACEMENT_3D('',#909,$,$);#909=CARTESIAN_POINT('',(0.,0.,0.));
    #910=KINEMATIC_LINK_REPRESENTATION('frame',(#907),#906);#911=KINEMATIC_LINK_REPRESENTATION('',(#908),#906);
    #912=KINEMATIC_LINK_REPRESENTATION_RELATION(#900,#910);#913=KINEMATIC_LINK_REPRESENTATION_RELATION(#901,#911);
    #914=APPLIED_NAME_ASSIGNMENT('slide',(#901));#918=INITIAL_STATE(#905,(#917));{1}ENDSEC;
END-)",
                                       plain.assembly().roots().front().instance(), pair);
  return stepgraph::base::replace_all(saved(plain).text, "ENDSEC;\nEND-", more);
}

std::string first_edition_slide() {
  return first_edition(
      "#915=PRISMATIC_PAIR('feed',$,#907,#908,#902);#917=PRISMATIC_PAIR_VALUE(#915,7.);"
      "#916=PRISMATIC_PAIR_RANGE(#915,LENGTH_MEASURE(-3.),UNLIMITED_RANGE(.UNLIMITED.));");
}

TEST(Kinematics, TheFirstEditionPassesCheckBeforeAndAfterItIsRaised) {
  NEEDS_SHARED();
  const std::string plain = saved(fixture_document()).text;
  EXPECT_THAT(new_errors(plain, first_edition_slide()), IsEmpty());
  const Document document = document_of(Input::text(first_edition_slide()));
  document.gdt().add(document.assembly().find("Base plate"), Feature{"top"});
  EXPECT_THAT(new_errors(plain, saved(document).text), IsEmpty());
}

TEST(Kinematics, ReadsTheFirstEditionAndRaisesItOnAnEdit) {
  const Document document = document_of(Input::text(first_edition_slide()));
  const auto expect_the_slide = [](const Document& one) {
    const Mechanism got = one.kinematics().mechanisms().at(0);
    EXPECT_EQ(got.base, "frame");
    EXPECT_EQ(got.joint("feed").ranges.at(0), (Range{-3, {}}));
    expect_near(got.pose(got.states.at(0)).at("slide").origin(), {10, -7, 5});
  };
  expect_the_slide(document);
  document.gdt().add(document.assembly().find("Base plate"), Feature{"top"});
  expect_the_slide(reopened(document));

  // The same frame by Sheth and Uicker, with its x along the slide.
  const std::string frame = std::to_string(document.model()
                                               .find(document.kinematics().mechanisms()[0].joints[0].instance)
                                               ->attribute("transform_item_1")
                                               ->reference());
  const std::string other = std::regex_replace(saved(document).text, std::regex("\n#" + frame + "=.*"),
                                               "\n#" + frame + "=SU_PARAMETERS('',10.,0.,0.,-1.5707963267949,5.,0.);");
  EXPECT_THAT(other, HasSubstr("SU_PARAMETERS"));
  expect_the_slide(document_of(Input::text(other)));
}

// The schema's own function turns an axis and an angle into yaw, pitch and roll.
TEST(Kinematics, AnglesAreThoseOfTheSchema) {
  NEEDS_SHARED();
  const std::string text = first_edition(
      "#915=SPHERICAL_PAIR('B',$,#907,#908,#902);#917=SPHERICAL_PAIR_VALUE(#915,#916);"
      "#916=ROTATION_ABOUT_DIRECTION(#919,0.7);#919=DIRECTION('',(1.,2.,3.));");
  stepgraph::Options options = with_published();
  options.derived = true;
  const Lines derived = rows_of(
      dataset_of({Input::text(text)}, stepgraph::Inference::types, options),
      "SELECT ?v { [] step:spherical_pair_value_has_actual_orientation/step:hasNext*/step:hasContent/step:toDouble ?v "
      "} ORDER BY ?v");
  std::vector<double> ours = document_of(Input::text(text)).kinematics().mechanisms().at(0).states.at(0).values.at("B");
  std::ranges::sort(ours);
  ASSERT_EQ(derived.size(), 3);
  for (std::size_t i = 0; i < 3; ++i) EXPECT_NEAR(ours[i] * radian, std::stod(derived[i]), 1e-9);
}

TEST(Kinematics, AClosedLoopFollowsItsCrank) {
  const Document document = Document::create(with_dictionary());
  Assembly assembly = document.assembly();
  const Component root = assembly.add("engine", "engine");
  for (const char* name : {"block", "crank", "rod", "piston"}) assembly.add(name, name, root);
  const Mechanism engine =
      with_joints(document,
                  "joint,type,first,second,x,y,z,axis_x,axis_y,axis_z\nmain,revolute,block,crank,0,0,0,0,0,1\n"
                  "big,revolute,crank,rod,30,0,0,0,0,1\nsmall,revolute,rod,piston,130,0,0,0,0,1\nbore,prismatic,block,"
                  "piston,130,0,0,1,0,0");
  for (const double angle : {30, 90, 200}) {
    const double rise = 30 * std::sin(angle * radian);
    expect_near(engine.pose({"", {{"main", {angle}}}}).at("piston").origin(),
                {30 * std::cos(angle * radian) + std::sqrt(100 * 100 - rise * rise) - 130, 0, 0}, 1e-6);
  }
  EXPECT_THAT(error_of([&] { engine.pose({"", {{"bore", {50}}}}); }), HasSubstr("does not close"));
}

TEST_F(Machine, TheExampleBuildsItAndMovesIt) {
  EXPECT_EQ(
      shell(quoted(built("examples/make_machine")) + " " + quoted(source("examples/machine/joints.csv")) + " made.stp")
          .out,
      "0 200 50\n");
  EXPECT_EQ(instances_of(contents(scratch("made.stp"))),
            instances_of(contents(source("examples/machine/machine.stp"))));
  // The tool is 300 mm above the tilting axis, and the table 50 mm below it.
  const double y = 20 * std::cos(30 * radian) + 290 * std::sin(30 * radian);
  expect_near(mill.tool_error({"", {{"X", {10}}, {"Y", {20}}, {"Z", {-10}}, {"A", {30}}, {"C", {90}}}}).nominal,
              {y, -10, 290 * std::cos(30 * radian) - 20 * std::sin(30 * radian) + 50});
  EXPECT_THAT(error_of([&] { mill.pose({"", {{"A", {121}}}}); }), HasSubstr("its limit is 120"));
}

TEST_F(Machine, EditsKeepWhatDidNotChange) {
  Mechanism stored = store_with_states_and_errors();
  const std::string first = saved(document).text;
  document.kinematics().store(stored);
  EXPECT_EQ(saved(document).text, first);
  EXPECT_THAT(error_of([&] { document.assembly().remove(document.assembly().find("Rotary unit")); }),
              HasSubstr("as a link"));

  narrow_and_drop_the_table(stored);
  const Mechanism changed = document.kinematics().store(stored);
  EXPECT_EQ(changed.joint("X").instance, stored.joint("X").instance);
  EXPECT_EQ(changed.joint("A").ranges, stored.joint("A").ranges);
  EXPECT_EQ(changed.errors, mill.errors);
  EXPECT_EQ(changed.states.size(), 2);
  EXPECT_EQ(changed.links.size(), 5);
  const std::string plain = contents(source("examples/machine/machine.stp"));
  document.kinematics().remove(changed);
  EXPECT_THAT(saved(document).text, Not(testing::ContainsRegex("KINEMATIC|_PAIR|geometric error")));
  EXPECT_TRUE(std::ranges::includes(sorted(instances_of(saved(document).text)), sorted(instances_of(plain))));
}

TEST_F(Machine, EditsAddNoError) {
  NEEDS_SHARED();
  const std::string plain = contents(source("examples/machine/machine.stp"));
  Mechanism stored = store_with_states_and_errors();
  narrow_and_drop_the_table(stored);
  const Mechanism changed = document.kinematics().store(stored);
  EXPECT_THAT(new_errors(plain, saved(document).text), IsEmpty());
  document.kinematics().remove(changed);
  EXPECT_THAT(new_errors(plain, saved(document).text), IsEmpty());
}

TEST_F(Machine, ErrorsAddUpAsInClosedForm) {
  constexpr double small = 1e-4;
  const State out{"", {{"X", {100}}, {"Y", {200}}}};
  const std::string along = "EXX,0,+,0,um\nEXX,200,+,10,um\nEXX,0,-,4,um\nEXX,200,-,14,um";
  expect_near(error_with(along, out, {{"X", "positive"}}).shift, {0.005, 0, 0});
  expect_near(error_with(along, out, {{"X", "negative"}}).shift, {0.009, 0, 0});
  expect_near(error_with(along, out).shift, {0.007, 0, 0});
  EXPECT_THAT(error_of([&] { error_with(along, {"", {{"X", {-1}}}}); }), HasSubstr("EXX was measured from 0 to 200"));

  // Abbe's error: the saddle pitches about its origin, and the tool hangs 300 mm below that.
  const ToolError pitched = error_with("EBX,100,,100,urad", out);
  expect_near(pitched.shift, {-300 * std::sin(small), 0, 300 * (1 - std::cos(small))}, 1e-9);
  expect_near(pitched.turn, {0, small / radian, 0}, 1e-12);
  // Measured at the tool, the same turn adds nothing to the shift.
  expect_near(error_with("EBX,100,,100,urad,0,-200,-300\nEXX,100,,3,um,0,-200,-300", out).shift, {0.003, 0, 0}, 1e-9);
  // Squareness turns all beyond the Y axis about its origin, from which the tool is at (100, -200).
  expect_near(error_with("COY,,,100,um/m", out).shift, {200 * small, 100 * small, 0}, 2e-6);
  // An offset of the table's axis circles in the workpiece's frame.
  expect_near(error_with("EX0C,,,0.01", {"", {{"C", {90}}}}).shift, {0, 0.01, 0});
  expect_near(error_with("ECC,90,,0.01,deg", {"", {{"C", {90}}, {"X", {100}}}}).shift,
              {-100 * std::sin(0.01 * radian), 100 * (1 - std::cos(0.01 * radian)), 0});
}

TEST_F(Machine, WhatTheCommandImportsPassesCheck) {
  NEEDS_SHARED();
  const stepgraph::FileReport report = checked(imported_by_the_command(), with_published());
  EXPECT_GT(report.evaluated, 100U);
  EXPECT_THAT(findings_of(report), IsEmpty());
}

TEST_F(Machine, TheCommandImportsAndExports) {
  const std::string text = imported_by_the_command();
  EXPECT_THAT(text, HasSubstr(R"('EXX\X2\2191\X0\')"));
  EXPECT_THAT(
      rows_of(
          dataset_of({Input::text(text)}),
          "SELECT ?v { [] tb:name 'EZZ' ; tb:position ?p ; tb:approach 'negative' ; tb:value ?v FILTER(?p = -400) }"),
      ElementsAre("-7.0E-3"));
  EXPECT_EQ(shell("stepgraph kinematics out.stp -o j.csv && stepgraph kinematics m/machine.stp --add j.csv --format "
                  "csv | cmp - j.csv")
                .status,
            0);

  const std::string xml = shell("stepgraph kinematics out.stp --format machine").out;
  xmlDoc* parsed = xmlReadMemory(xml.data(), static_cast<int>(xml.size()), nullptr, nullptr, 0);
  EXPECT_NE(parsed, nullptr);
  xmlFreeDoc(parsed);
  EXPECT_THAT(
      xml,
      testing::ContainsRegex(
          R"(tool.*"Y".*"X".*"Z".*location="0 0 800".*workpiece.*"A".*min="-120".*"C".*location="0 0 450" axis="0 0 1")"));

  scratch_file("bad.xml", "<a>\n<b></a>");
  EXPECT_THAT(shell("stepgraph kinematics out.stp --errors bad.xml --xpaths m/errors.toml").err,
              testing::StartsWith("bad.xml:2:"));
  scratch_file("bad.toml", "[a]\nrows='//*'\nerror='nothing('");
  EXPECT_EQ(shell("stepgraph kinematics out.stp --errors m/errors.xml --xpaths bad.toml").err,
            "bad.toml: error: 'nothing(' is no XPath, or has an unknown name\n");
}

TEST_F(Machine, ABadRowIsNamedAndNothingIsWritten) {
  for (const auto& [row, complaint] :
       std::map<std::string, std::string>{{"Q,wobble,Bed,Table,0,0,0,0,0,1,,", "'wobble'"},
                                          {"Q,revolute,Bed,Tabel,0,0,0,0,0,1,,", "no component is named 'Tabel'"},
                                          {"Q,revolute,Bed,Bed,0,0,0,0,0,1,,", "to itself"},
                                          {"Q,revolute,Bed,Table,0,0,0,0,0,0,,", "no direction"},
                                          {"Q,revolute,Bed,Table,0,zero,0,0,0,1,,", "no number"},
                                          {"Q,revolute,Bed,Table,0,0,0,0,0,1,5,1", "lower limit below"},
                                          {"Q,revolute,Bed,Table,0,0,0,0,0,1,5 mm,", "no unit of angle"},
                                          {"X,revolute,Bed,Table,0,0,0,0,0,1,,", "twice"},
                                          {"Q,revolute,Bed,Gantry,0,0,0,0,0,1,,", "same links"},
                                          {"Q,screw,Bed,Table,0,0,0,0,0,1,,", "pitch"}}) {
    scratch_file("j.csv", contents(source("examples/machine/joints.csv")) + row);
    const Outcome result =
        shell("stepgraph kinematics --add j.csv -o out.stp " + quoted(source("examples/machine/machine.stp")));
    EXPECT_EQ(result.status, 2);
    EXPECT_THAT(result.err, testing::AllOf(testing::StartsWith("j.csv:9:1: error"), HasSubstr(complaint)));
    EXPECT_FALSE(fs::exists(scratch("out.stp")));
  }
}

}  // namespace
}  // namespace test
