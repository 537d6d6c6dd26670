// Values that a program fills in by hand may have empty or ill-fitting members. Each gives an Error, and no change.

#include <functional>
#include <limits>

#include "support/documents.hpp"

namespace test {
namespace {

using stepgraph::Error;

struct HandMadeValues : testing::Test {
  // The file is AP214, which nearly every edit of these modules would turn into AP242.
  static Document ap214_machine() {
    const Document machine = document_of(stepgraph::Input::file(source("examples/machine/machine.stp")));
    return document_of(stepgraph::Input::text(saved(machine, Protocol::ap214).text));
  }

  Document document = ap214_machine();
  std::vector<Component> components = document.assembly().components();
  Component part = components.at(1);
  const std::string original = saved(document).text;

  void expect_refused(const std::function<void()>& call, const std::string& complaint) {
    try {
      call();
      ADD_FAILURE() << "nothing was refused for: " << complaint;
    } catch (const Error& error) {
      EXPECT_THAT(error.what(), HasSubstr(complaint));
      EXPECT_EQ(error.kind(), Error::Kind::argument) << complaint;
    }
    const std::string now = saved(document).text;
    EXPECT_THAT(now, HasSubstr("AUTOMOTIVE_DESIGN")) << complaint;
    EXPECT_EQ(instances_of(now), instances_of(original)) << complaint;
  }

  Mechanism hinge() const {
    Mechanism mechanism;
    mechanism.join("hinge", "revolute", components.at(1), components.at(2), {});
    mechanism.tool = Mount{mechanism.links.at(1).name};
    return mechanism;
  }
};

TEST_F(HandMadeValues, AnnotationsAreRefused) {
  Gdt gdt = document.gdt();
  expect_refused([&] { gdt.add(part, Feature{.faces = {999999}}); }, "no part of this component's shape");
  expect_refused([&] { gdt.add(part, Feature{.instance = 999999}); }, "no feature of this component");
  expect_refused([&] { gdt.add(part, Dimension{.value = 1}); }, "a size is about one feature");
  expect_refused([&] { gdt.add(part, Dimension{.type = "location", .value = 1, .features = {{}}}); }, "about two");
  expect_refused([&] { gdt.add(part, Dimension{.value = 1, .upper_deviation = 1, .features = {{}}}); }, "as a pair");
  expect_refused([&] { gdt.add(part, Dimension{.value = 1, .fit = "H", .features = {{}}}); }, "letters and a grade");
  expect_refused([&] { gdt.add(part, Tolerance()); }, "no type of tolerance");
  expect_refused([&] { gdt.add(part, Tolerance{.type = "flatness"}); }, "needs a value");
  for (const char* label : {"", "-", "A-B"})
    expect_refused([&] { gdt.add(part, Tolerance{.type = "position", .value = 1, .datums = {{label}}}); }, "no datum");
  expect_refused([&] { gdt.add(part, Datum{.label = "A"}); }, "needs a feature or targets");
  expect_refused([&] { gdt.add(part, Datum{.label = "A", .targets = {{"1", "circle"}}}); }, "lacks its placement");
  EXPECT_EQ(to_string(Dimension()), "?");
}

TEST_F(HandMadeValues, MechanismsAreRefused) {
  const auto expect_unstorable = [&](const std::function<void(Mechanism&)>& spoil, const std::string& complaint) {
    Mechanism mechanism = hinge();
    spoil(mechanism);
    expect_refused([&] { document.kinematics().store(mechanism); }, complaint);
  };
  expect_unstorable([](Mechanism& mechanism) { mechanism = {}; }, "needs a joint");
  expect_unstorable([](Mechanism& mechanism) { mechanism.links.clear(); }, "has no link");
  expect_unstorable([](Mechanism& mechanism) { mechanism.base = "nowhere"; }, "no link 'nowhere'");
  expect_unstorable([](Mechanism& mechanism) { mechanism.workpiece = Mount(); }, "no link ''");
  expect_unstorable([](Mechanism& mechanism) { mechanism.joints.at(0).ranges = {{}, {0, 1}}; }, "no place for that");
  expect_unstorable([](Mechanism& mechanism) { mechanism.states = {{"open", {{"hinge", {}}}}}; }, "1 value, not 0");
  expect_unstorable([](Mechanism& mechanism) { mechanism.errors = {{"hinge"}}; }, "an error's direction");
  expect_refused([&] { document.kinematics().remove({}); }, "has no mechanism");
}

TEST_F(HandMadeValues, MechanismsThatCannotMoveSaySo) {
  EXPECT_THAT(Mechanism().pose({}), IsEmpty());
  expect_refused([] { Mechanism().tool_error({}); }, "no tool placement");
  expect_refused([] { Mechanism{.tool = Mount()}.tool_error({}); }, "no link ''");
  expect_refused([] { Mechanism{.joints = {{"lone"}}}.pose({}); }, "no link ''");

  Mechanism flat = hinge();
  flat.joints.at(0).second_local.matrix = {};
  expect_refused([&] { flat.pose({}); }, "flat or not finite");
  expect_refused([&] { flat.tool_error({}); }, "flat or not finite");

  // With both joints given, the loop has no unknown left to solve for.
  Mechanism loop = hinge();
  loop.join("back", "revolute", components.at(2), components.at(1), {});
  EXPECT_EQ(loop.pose({.values = {{"hinge", {10}}, {"back", {-10}}}}).size(), 2);
  expect_refused([&] { loop.pose({.values = {{"hinge", {10}}, {"back", {10}}}}); }, "does not close");
}

TEST_F(HandMadeValues, AJoinThatFailsAddsNoLink) {
  const Document other = ap214_machine();
  const std::vector<Component> parts = other.assembly().components();
  other.assembly().remove(parts.back());
  Mechanism mechanism;
  expect_refused([&] { mechanism.join("hinge", "revolute", parts.at(1), parts.back(), {}); }, "has been removed");
  EXPECT_THAT(mechanism.links, IsEmpty());
}

TEST_F(HandMadeValues, ClassesAreRefused) {
  Classification classification = document.classification();
  const Term drill{.supplier = "shop", .code = "D1"};
  expect_refused([&] { classification.assign(part, Class()); }, "needs a code");
  expect_refused([&] { classification.assign(part, Class{drill, {drill}}); }, "its own ancestor");
  expect_refused([&] { classification.assign(part, Feature(), Class{drill}); }, "#0 is no feature");
  expect_refused([&] { classification.unassign(part, Dimension(), drill); }, "#0 is no dimension");
  EXPECT_THAT(classification.classes(part, Feature()), IsEmpty());
  EXPECT_THAT(classification.properties(part, Dimension()), IsEmpty());
}

TEST_F(HandMadeValues, CloudsAreRefused) {
  PointClouds clouds = document.point_clouds();
  expect_refused([&] { clouds.add(part, {}); }, "needs a layer");
  expect_refused([&] { clouds.add(part, {.layers = {{"top"}}}); }, "has no points");
  expect_refused([&] { clouds.add(part, {.layers = {{.points = {{}, {}}, .normals = {{}}}}}); }, "for each point");
  expect_refused([&] { clouds.remove(part, {}); }, "#0 is no cloud");
  expect_refused([] { PointCloud{.unit = ""}.placed(); }, "length");
}

TEST_F(HandMadeValues, CloudsAreWrittenOnlyAsTheyCanBeReadBack) {
  stepgraph::Diagnostics diagnostics;
  const auto written = [&](const PointCloud& cloud, PointFormat format) {
    std::ostringstream text;
    write_points(cloud, stepgraph::Destination::stream(text), diagnostics, format);
    return text.str();
  };
  const Vector endless{std::numeric_limits<double>::infinity()};
  expect_refused([&] { written({.layers = {{.points = {endless}}}}, PointFormat::xyz); }, "not finite");
  expect_refused([&] { written({.layers = {{.points = {{}}, .colours = {{2}}}}}, PointFormat::ply); },
                 "outside 0 to 1");
  expect_refused([&] { written({.unit = "kg", .layers = {{.points = {{}}}}}, PointFormat::csv); }, "length");
  EXPECT_EQ(written({}, PointFormat::csv), "x,y,z\r\n");
  EXPECT_THAT(diagnostics.all(), IsEmpty());

  EXPECT_EQ(written({.layers = {{.points = {{1, 2, 3}, {4, 5, 6}}, .intensities = {7}}}}, PointFormat::xyz),
            "1 2 3\n4 5 6\n");
  ASSERT_EQ(diagnostics.all().size(), 1);
  EXPECT_THAT(diagnostics.all().front().message, HasSubstr("2 points but 1 intensities"));
}

TEST_F(HandMadeValues, ChainsAreRefused) {
  expect_refused([] { stack_up({}); }, "needs a dimension");
  expect_refused([] { stack_up({{.plus = -1}}); }, "upper limit below its lower");
  expect_refused([] { stack_up({{.nominal = 1e308}, {.nominal = 1e308}}); }, "too large");
  expect_refused([] { stack_up({{}}, {.runs = 0}); }, "from 2 to a billion");
}

}  // namespace
}  // namespace test
