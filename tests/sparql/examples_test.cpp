// Each example query, with one text, on real files of AP203, AP214 and AP242.

#include "support/support.hpp"

namespace test {
namespace {

struct Case {
  std::string arguments;
  std::string row;
};

const std::string block203 = "nist_ctc_01_asme1_ap203.stp";
const std::string block242 = "nist_ctc_01_asme1_ap242-e1.stp";
const std::string bracket214 = "dm1-id-214.stp";
const std::string assembly203 = "as1-tu-203.stp --schema ap203e2";
const std::string hinge242 = "kinematics_hinge_ap242.stp";

const std::map<std::string, std::array<Case, 3>> cases{
    {"accuracy", {{{block203, "5.08E-2"}, {bracket214, "3.93700787402E-4"}, {block242, "1.0E-2"}}}},
    {"authors-and-approvals",
     {{{block203, "approver, , ,not_yet_approved"},
       {bracket214, "author of the file,User,SDRC,"},
       {hinge242, "author of the file,cadaclysm,,"}}}},
    {"bill-of-materials",
     {{{assembly203, "l-bracket-assembly,nut-bolt-assembly,3"},
       {bracket214, "dm1,bolt,3"},
       {hinge242, "mechanism,arm,1"}}}},
    {"colours", {{{block203, "rgb(51 102 204),1"}, {bracket214, "yellow,3"}, {block242, "white,1"}}}},
    {"exporter",
     {{{block203, block203 + ",2018-05-25T15:28:10+00:00,,,ap203e2"},
       {bracket214, R"(c:\users\ejp\jt23\dm1.stp,2009-01-19T16:59:58,UNIX,I-DEAS Master Series 9,ap214)"},
       {block242, block242 + ",2021-12-21T09:14:03,,,ap242e1"}}}},
    {"extent",
     {{{block203, "8.0E2,4.5E2,1.5E2"},
       {bracket214, "2.263779527559055E0,3.090551181102362E0,3.9960629921259843E0"},
       {block242, "8.0E2,4.5E2,1.5E2"}}}},
    {"faces-per-solid", {{{block203, "#i335,,139"}, {bracket214, "#i1136,R2,12"}, {block242, "#i3567,PartBody,117"}}}},
    {"hole-radii", {{{block203, "5.0E0,6"}, {"sg1-c5-214.stp", "1.0499117E1,2"}, {block242, "1.25E1,8"}}}},
    // Only AP214 files of the corpus state materials, in entities that all three schemas have.
    {"materials",
     {{{bracket214 + " --schema ap203e2", "nut,AMS 5662"},
       {"fusion360_inch_cone.step", ",Steel"},
       {"eight_cyl_ap214is.stp --schema ap242e4", "SOLID,Material Name 8"}}}},
    {"products",
     {{{assembly203, "bolt,bolt,version 0"},
       {bracket214, "AMS 4928,Titanium 6-4,1"},
       {block242, "NIST Test Case 1,NIST Complex Test Case 1,"}}}},
    {"surface-kinds",
     {{{block203, "#cylindrical_surface,57"}, {bracket214, "#b_spline_surface,24"}, {block242, "#plane,56"}}}},
    {"top-level", {{{assembly203, "as1"}, {bracket214, "dm1"}, {hinge242, "mechanism"}}}},
    {"units", {{{block203, "length,millimetre,1"}, {bracket214, "length,inch,4"}, {block242, "angle,degree,1"}}}},
    {"where-used", {{{assembly203, "bolt,as1"}, {bracket214, "AMS 4928,dm1"}, {hinge242, "arm,mechanism"}}}}};

TEST(ExampleQueries, AnswerOnRealFilesOfThreeSchemas) {
  NEEDS_SHARED();
  const std::vector<fs::path> queries(fs::directory_iterator(source("examples/queries")), {});
  EXPECT_EQ(queries.size(), cases.size());
  for (const fs::path& query : queries) {
    for (const Case& one : cases.at(query.stem())) {
      const Outcome result = shell("stepgraph query --format csv -f " + quoted(query) + " " + quoted(shared("corpus")) +
                                   "/" + one.arguments);
      EXPECT_THAT(result.out, HasSubstr(one.row + "\r\n")) << query << ' ' << one.arguments;
      EXPECT_THAT(result.err, Not(HasSubstr(".rq:"))) << one.arguments;
    }
  }
}

}  // namespace
}  // namespace test
