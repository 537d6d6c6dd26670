// Queries, rules and ontologies that cannot mean what they say.

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "support/support.hpp"

namespace test {
namespace {

class Doubts : public testing::Test {
  void SetUp() override { shell("cp " + quoted(source("tests/dataset/cases")) + "/* ."); }

 protected:
  static std::string warnings_for(const std::string& query, const std::string& flags = "") {
    scratch_file("q.rq", query);
    return shell("stepgraph query pin.stp -f q.rq " + flags).err;
  }
  /// Each as `severity kind: message`.
  static Lines findings_by(const std::string& arguments) {
    Lines findings;
    const auto report =
        nlohmann::json::parse(shell("stepgraph check --format json --ignore no-angle-unit " + arguments).out);
    for (const auto& file : report.at("files")) {
      for (const auto& finding : file.at("findings")) {
        findings.push_back(fmt::format("{} {}: {}", finding.at("severity").get<std::string>(),
                                       finding.at("kind").get<std::string>(),
                                       finding.at("message").get<std::string>()));
      }
    }
    return findings;
  }
};

TEST_F(Doubts, AnUnknownNameInAQueryGetsTheNearest) {
  EXPECT_EQ(warnings_for("ASK { [] tb:nmae [] ; a oam:Artifact ;\n cpm:hasFunctoin [] }"),
            "q.rq:1:10: warning: there is no term tb:nmae; did you mean tb:name?\n"
            "q.rq:1:25: warning: there is no term oam:Artifact; did you mean cpm:Artifact?\n"
            "q.rq:2:2: warning: there is no term cpm:hasFunctoin; did you mean cpm:hasFunction?\n");
  EXPECT_EQ(warnings_for("ASK { [] tb:name ?n ; a oam:Part FILTER STRSTARTS(STR(?n), STR(tb:)) }"), "");
}

TEST_F(Doubts, AValuesNodeIsNoLiteral) {
  for (const char* pattern :
       {"[] step:product_has_id 'PIN'", "[] step:product_has_id ?v FILTER(?v = 'PIN')",
        "[] step:product_has_id ?v FILTER REGEX(?v, 'P')", "[] step:product_has_id ?v BIND(LCASE(?v) AS ?w)"})
    EXPECT_THAT(warnings_for(fmt::format("ASK {{ {} }}", pattern)),
                HasSubstr("write step:product_has_id/step:toString"))
        << pattern;
  EXPECT_THAT(warnings_for("SELECT (SUM(?r) AS ?all) { [] step:circle_has_radius ?r }"), HasSubstr("/step:toDouble"));
  EXPECT_THAT(warnings_for("ASK { [] step:hasContent ?x FILTER(?x > 1) }"),
              HasSubstr("step:hasContent leads to a node"));
  for (const char* pattern :
       {"[] step:product_has_id/step:toString? ?v FILTER(?v = 'PIN')", "?a step:product_has_id ?v, ?w FILTER(?v != ?w)",
        "[] step:product_has_id ?v FILTER(isLiteral(?v) && ?v = 'PIN')",
        "[] step:product_has_id ?v FILTER CONTAINS(STR(?v), 'i4')",
        "{ [] step:product_has_id ?v } UNION { [] tb:name ?v } FILTER(?v = 'Pin')"})
    EXPECT_EQ(warnings_for(fmt::format("ASK {{ {} }}", pattern)), "") << pattern;
  EXPECT_EQ(warnings_for("ASK { [] step:product_has_id 'PIN' }", "--mapping compact"), "");
}

TEST_F(Doubts, AnInverseOrDerivedAttributeNeedsItsFlag) {
  scratch_file("wall.ifc", part21("#1=IFCWALL('a',$,'W',$,$,$,$,$,$);", "IFC4"));
  const std::string inverse = "ASK { [] ifc:ifcelement_has_containedinstructure+ [] }";
  EXPECT_EQ(
      warnings_for(inverse, "wall.ifc"),
      "q.rq:1:10: warning: ifc:ifcelement_has_containedinstructure is an inverse attribute, which has triples only "
      "with --derived; or follow ifc:ifcrelcontainedinspatialstructure_has_relatedelements the other way\n");
  EXPECT_THAT(warnings_for(inverse, "wall.ifc --derived"), Not(HasSubstr("q.rq")));
  EXPECT_EQ(warnings_for("ASK { ifc:ifcelement_has_containedinstructure rdfs:range [] }", "wall.ifc"), "");
  EXPECT_EQ(
      warnings_for("ASK { [] step:representation_context_has_representations_in_context [] }"),
      "q.rq:1:10: warning: step:representation_context_has_representations_in_context is an inverse attribute, which "
      "has triples only with --derived and the published schema; `stepgraph schema fetch ap214` gets it\n");

  scratch_file("s.exp", "SCHEMA s; ENTITY disc; r : REAL; DERIVE d : REAL := 2 * r; END_ENTITY; END_SCHEMA;");
  scratch_file("disc.stp", part21("#1=DISC(1.);", "S"));
  const std::string derived = "stepgraph query disc.stp --schema s.exp -e 'ASK { [] s:disc_has_d [] }'";
  EXPECT_THAT(
      lines_of(shell(derived).err),
      ElementsAre(testing::EndsWith(":disc_has_d is a derived attribute, which has triples only with --derived")));
  EXPECT_EQ(shell(derived + " --derived").err, "");
}

TEST_F(Doubts, AnAttributeThatMovedBetweenReleasesGetsItsOtherName) {
  scratch_file("old.ifc", part21("#1=IFCCARTESIANPOINT((0.,0.));", "IFC2X3"));
  scratch_file("new.ifc", part21("#1=IFCCARTESIANPOINT((1.,0.));", "IFC4"));
  const auto warnings_of = [](const std::string& path) {
    return warnings_for("ASK { [] " + path + " [] }", "old.ifc new.ifc");
  };
  const std::string above = "ifc:ifcreldefines_has_relatedobjects";
  const std::string below = "ifc:ifcreldefinesbyproperties_has_relatedobjects";
  EXPECT_THAT(warnings_of(above),
              HasSubstr("in ifc4 it is " + below + " or ifc:ifcreldefinesbytype_has_relatedobjects;"));
  EXPECT_THAT(warnings_of(below), HasSubstr("in ifc2x3 it is " + above + ";"));
  EXPECT_THAT(warnings_of("ifc:ifcperson_has_id"), HasSubstr("in ifc4 it is ifc:ifcperson_has_identification;"));
  EXPECT_EQ(warnings_of(above + "|" + below), "");
  EXPECT_EQ(warnings_of("ifc:ifcroot_has_name"), "");
  EXPECT_EQ(warnings_for("ASK { [] " + below + " [] }", "new.ifc"), "");
  EXPECT_THAT(warnings_for("ASK { [] " + above + " [] }", "new.ifc"),
              HasSubstr("is not in ifc4; did you mean " + below));
}

TEST_F(Doubts, AnAttributeThatAnotherProtocolRenamedGetsItsOtherName) {
  scratch_file("old.stp", part21("#1=APPROVAL_ROLE('');"));
  scratch_file("new.stp", part21("#1=APPROVAL_ROLE('');", "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF"));
  EXPECT_THAT(warnings_for("ASK { [] step:applied_name_assignment_has_item [] }", "old.stp new.stp"),
              HasSubstr("in ap214 it is step:applied_name_assignment_has_items;"));
}

TEST_F(Doubts, ARuleThatCannotWorkFailsTheCheck) {
  EXPECT_THAT(findings_by("pin.stp --rules typo.rq"),
              ElementsAre(testing::MatchesRegex(
                  "error unknown_name: typo.rq:2:30: step:product_has_number .*step:product_has_name.")));
  scratch_file("tb.rq", "SELECT ?instance { ?f tb:instance ?instance ; tb:surface/tb:radios ?r }");
  EXPECT_THAT(findings_by("pin.stp --rules tb.rq"),
              ElementsAre("error unknown_name: tb.rq:1:58: there is no term tb:radios; did you mean tb:radius?"));
  EXPECT_THAT(findings_by("pin.stp --rules nowrap.rq"),
              ElementsAre(testing::StartsWith("error faulty_rule: nowrap.rq:2:30: ")));
  EXPECT_EQ(shell("stepgraph check pin.stp --rules nowrap.rq").status, 1);
}

TEST_F(Doubts, ANameThatAnotherSchemaMayHaveFailsNothing) {
  scratch_file("ap242.rq", "SELECT ?instance { ?instance a step:datum_system }");
  scratch_file("ifc.rq", "SELECT ?instance { ?instance a ifc:ifcwall }");
  EXPECT_THAT(findings_by("pin.stp --rules ap242.rq --rules ifc.rq"), IsEmpty());
  scratch_file("rare.rq", "SELECT ?instance { ?instance a step:unheard_of }");
  EXPECT_THAT(findings_by("pin.stp --rules rare.rq"), ElementsAre(testing::StartsWith("warning unknown_name")));
}

TEST_F(Doubts, RulesForAnotherMappingSaySoAndBlameNoInstance) {
  const std::string rules = "pin.stp --rules " + quoted(source("rules"));
  EXPECT_THAT(findings_by(rules), IsEmpty());
  const Lines findings = findings_by(rules + " --mapping compact");
  EXPECT_THAT(findings, Not(IsEmpty()));
  EXPECT_THAT(findings,
              testing::Each(testing::MatchesRegex("error faulty_rule: .* does not fit the mapping compact.*")));
}

TEST_F(Doubts, UnknownNamesInOntologiesAndSwrlRulesAreFindings) {
  EXPECT_THAT(findings_by("cpm-usage.ttl"), IsEmpty());
  scratch_file(
      "d.ttl",
      "<urn:a> a <urn:stepgraph:cpm#Artefact> . <urn:stepgraph:oam#Weld> a <http://www.w3.org/2002/07/owl#Class> .");
  EXPECT_THAT(findings_by("d.ttl"),
              ElementsAre("error unknown_name: there is no term cpm:Artefact; did you mean cpm:Artifact?",
                          testing::StartsWith("warning unknown_name: there is no term oam:Weld")));
  EXPECT_THAT(shell("stepgraph query d.ttl -e 'ASK {}'").err,
              HasSubstr("d.ttl: warning: there is no term cpm:Artefact"));
  scratch_file("r.swrl", "tb:Compnent(?c) -> <urn:x>(?c)");
  EXPECT_THAT(findings_by("pin.stp --rules r.swrl"), ElementsAre(HasSubstr("r.swrl: there is no term tb:Compnent")));
}

}  // namespace
}  // namespace test
