#include <algorithm>

#include "base/text.hpp"
#include "support/checks.hpp"

namespace test {
namespace {

using stepgraph::Finding;

std::vector<Finding> findings_by_ids(const fs::path& model, const fs::path& ids) {
  stepgraph::CheckOptions options{with_dictionary()};
  options.rules = {ids};
  stepgraph::Diagnostics diagnostics;
  std::vector<Finding> findings =
      stepgraph::check({stepgraph::Input::file(model)}, options, diagnostics).files.at(0).findings;
  std::erase_if(findings,
                [](const Finding& finding) { return finding.kind != "ids" && finding.kind != "faulty_rule"; });
  return findings;
}

/// The specification starts on line 2.
fs::path ids_with(const std::string& applicability, const std::string& requirements, const std::string& occurs = "") {
  return scratch_file("s.ids",
                      "<ids xmlns='http://standards.buildingsmart.org/IDS' xmlns:xs='http://www.w3.org/2001/XMLSchema'>"
                      "<specifications>\n<specification name='s' ifcVersion='IFC4'><applicability " +
                          occurs + ">" + applicability + "</applicability><requirements>" + requirements +
                          "</requirements></specification></specifications></ids>");
}

std::string simple(const std::string& element, const std::string& text) {
  return "<" + element + "><simpleValue>" + text + "</simpleValue></" + element + ">";
}
std::string restricted(const std::string& constraints, const std::string& type = "double") {
  return "<value><xs:restriction base='xs:" + type + "'>" + constraints + "</xs:restriction></value>";
}
std::string entity_facet(const std::string& name) { return "<entity>" + simple("name", name) + "</entity>"; }

Lines messages_by_ids(const fs::path& ids, const fs::path& model = source("examples/buildings/house.ifc")) {
  Lines messages;
  for (const Finding& finding : findings_by_ids(model, ids)) messages.push_back(finding.message);
  return messages;
}

TEST(Ids, GivesEachOfBuildingSmartsCasesItsVerdict) {
  NEEDS_SHARED("suites/ids");
  int cases = 0;
  for (const auto& entry : fs::recursive_directory_iterator(shared("suites/ids"))) {
    if (entry.path().extension() != ".ids") continue;
    ++cases;
    const std::vector<Finding> findings =
        findings_by_ids(fs::path(entry.path()).replace_extension(".ifc"), entry.path());
    if (entry.path().filename().string().starts_with("pass-")) {
      for (const Finding& finding : findings) ADD_FAILURE() << entry.path() << finding.message;
    } else {
      EXPECT_GT(std::ranges::count(findings, "ids", &Finding::kind), 0) << entry.path();
    }
  }
  EXPECT_EQ(cases, 314);
}

TEST(Ids, NamesTheElementAndTheDemandInEveryFormat) {
  const std::string command = "stepgraph check " + quoted(source("examples/buildings/house.ifc")) + " --rules " +
                              quoted(source("examples/buildings/handover.ids"));
  for (const char* format : {"text", "json", "junit", "shacl", "html", "csv"}) {
    const Outcome outcome = shell(command + " --format " + format);
    EXPECT_EQ(outcome.status, 1) << outcome.err;
    for (const char* words : {"South wall", "FireRating", "EI30", "Front door", "at least 0.9, but it is 0.8 m"})
      EXPECT_THAT(outcome.out, HasSubstr(words)) << format;
    EXPECT_THAT(outcome.out, Not(HasSubstr("North wall"))) << format;
  }
  EXPECT_EQ(shell(command + " --ignore fire --ignore access").status, 0);
  EXPECT_EQ(shell(command + " -o old.json; " + command + " --baseline old.json").status, 0);
}

TEST(Ids, AloneDecidesTheStatusOnRequest) {
  scratch_file("m.ifc", part21("#1=IFCWALL('no id',$,'W',$,$,$,$,$,$);", "IFC4"));
  ids_with(entity_facet("IFCWALL"), "<attribute>" + simple("name", "Name") + "</attribute>");
  EXPECT_EQ(shell("stepgraph check m.ifc --rules s.ids").status, 1);
  EXPECT_EQ(shell("stepgraph check m.ifc --rules s.ids --only-rules").status, 0);
  EXPECT_EQ(shell("stepgraph check m.ifc --only-rules").status, 2);
}

TEST(Ids, IsFoundInAFolderOfRules) {
  fs::create_directory(scratch("rules"));
  fs::copy(source("examples/buildings/handover.ids"), scratch("rules"));
  EXPECT_EQ(messages_by_ids(scratch("rules")).size(), 2U);
}

TEST(Ids, SaysThatItIsNotForStep) {
  const Outcome outcome = shell("stepgraph check " + quoted(source("examples/fixture.stp")) + " --rules " +
                                quoted(source("examples/buildings/handover.ids")));
  EXPECT_THAT(outcome.out, HasSubstr("an IDS is for IFC"));
}

TEST(Ids, ReportsASpecificationThatCannotFitAnything) {
  const auto flaws = [](const std::string& applicability) {
    return messages_by_ids(ids_with(applicability, "", "minOccurs='0'"));
  };
  EXPECT_THAT(flaws(entity_facet("IFCWAL")), ElementsAre(HasSubstr("s.ids:2: IFC4 has no entity 'IFCWAL'")));
  EXPECT_THAT(flaws(entity_facet("IfcWall")), ElementsAre(HasSubstr("in capitals")));
  EXPECT_THAT(flaws(entity_facet("IFCELEMENT")), ElementsAre(HasSubstr("abstract")));
  EXPECT_THAT(flaws("<attribute>" + simple("name", "name") + "</attribute>"), ElementsAre(HasSubstr("spelled 'name'")));
  EXPECT_THAT(flaws("<property dataType='IFCBOOLEAN'>" + simple("propertySet", "S") + simple("baseName", "N") +
                    simple("value", "TRUE") + "</property>"),
              ElementsAre(HasSubstr("must be true or false")));
}

TEST(Ids, RefusesWhatItWouldOtherwisePassOver) {
  const auto refusal = [](const std::string& requirements) {
    return error_of([&] { messages_by_ids(ids_with(entity_facet("IFCWALL"), requirements)); });
  };
  EXPECT_THAT(refusal("<colour/>"), HasSubstr("s.ids:2:1: error: IDS 1.0 has no <colour> in <requirements>"));
  EXPECT_THAT(refusal("<material minOccurs='0'/>"), HasSubstr("this is a draft of IDS"));
  EXPECT_THAT(refusal("<material cardinality='maybe'/>"), HasSubstr("must be required, optional or prohibited"));
  EXPECT_THAT(refusal("<material>" + restricted("<xs:pattern value='[a'/>") + "</material>"), HasSubstr("malformed"));
  EXPECT_THAT(refusal("<material>" + restricted("<xs:minInclusive value='1,5'/>") + "</material>"),
              HasSubstr("no number"));
  EXPECT_THAT(refusal("<material>"), HasSubstr("bad XML"));
}

TEST(Ids, FollowsOpeningsAndMixedRelations) {
  const auto part_of = [](const std::string& part, const std::string& whole, const std::string& relation) {
    return messages_by_ids(
        ids_with(entity_facet(part), "<partOf " + relation + ">" + entity_facet(whole) + "</partOf>"));
  };
  EXPECT_THAT(part_of("IFCDOOR", "IFCWALL", "relation='IFCRELVOIDSELEMENT IFCRELFILLSELEMENT'"), IsEmpty());
  EXPECT_THAT(part_of("IFCVALVE", "IFCBUILDING", ""), IsEmpty());
  EXPECT_THAT(part_of("IFCVALVE", "IFCBUILDING", "relation='IFCRELNESTS'"),
              ElementsAre(HasSubstr("but it is part of IfcSanitaryTerminal 'Sink'")));
}

TEST(Ids, NamesAGenericElementOfIfc2x3ByItsType) {
  const fs::path model =
      scratch_file("m.ifc", part21("#1=IFCFLOWTERMINAL('a',$,$,$,$,$,$,$);#2=IFCFLOWTERMINAL('b',$,$,$,$,$,$,$);"
                                   "#3=IFCAIRTERMINALTYPE('c',$,'T',$,$,$,$,$,$,.GRILLE.);"
                                   "#4=IFCRELDEFINESBYTYPE('d',$,$,$,(#1),#3);",
                                   "IFC2X3"));
  EXPECT_THAT(messages_by_ids(ids_with(entity_facet("IFCAIRTERMINAL"), "<material/>"), model),
              ElementsAre("IfcFlowTerminal (a) must have a material, but it has none"));
}

TEST(Ids, HoldsAllValuesAgainstARange) {
  const auto passes = [](const std::string& property, const std::string& value) {
    const fs::path model =
        scratch_file("m.ifc", part21("#1=IFCWALL('a',$,$,$,$,$,$,$,$);#2=IFCPROPERTYSET('b',$,'S',$,(#4));"
                                     "#3=IFCRELDEFINESBYPROPERTIES('c',$,$,$,(#1),#2);#4=" +
                                         property + ";",
                                     "IFC4"));
    const std::string facet =
        "<property>" + simple("propertySet", "S") + simple("baseName", "N") + value + "</property>";
    return messages_by_ids(ids_with(entity_facet("IFCWALL"), facet), model).empty();
  };
  const std::string range = restricted("<xs:minExclusive value='2'/><xs:maxInclusive value='5'/>");
  EXPECT_TRUE(passes("IFCPROPERTYBOUNDEDVALUE('N',$,IFCREAL(5.),IFCREAL(3.),$,$)", range));
  EXPECT_FALSE(passes("IFCPROPERTYBOUNDEDVALUE('N',$,IFCREAL(4.),$,$,$)", range));
  EXPECT_FALSE(passes("IFCPROPERTYLISTVALUE('N',$,(IFCREAL(3.),IFCREAL(6.)),$)", range));
  const std::string date = "IFCPROPERTYSINGLEVALUE('N',$,IFCDATE('2024-05-01'),$)";
  EXPECT_TRUE(passes(date, restricted("<xs:minInclusive value='2024-01-01'/>", "date")));
  EXPECT_FALSE(passes(date, restricted("<xs:minInclusive value='2025-01-01'/>", "date")));
  const std::string real = "IFCPROPERTYSINGLEVALUE('N',$,IFCREAL(12.25),$)";
  EXPECT_TRUE(passes(real, restricted("<xs:totalDigits value='4'/><xs:fractionDigits value='2'/>")));
  EXPECT_FALSE(passes(real, restricted("<xs:fractionDigits value='1'/>")));
  EXPECT_TRUE(
      passes("IFCPROPERTYSINGLEVALUE('N',$,IFCLABEL('5$'),$)", restricted("<xs:pattern value='\\d$|x'/>", "string")));
}

}  // namespace
}  // namespace test
