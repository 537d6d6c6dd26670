#include <regex>

#include "support/documents.hpp"
#include "support/queries.hpp"

namespace test {
namespace {

using stepgraph::Input;

template <class Terms>
Lines codes_of(const Terms& terms) {
  Lines codes;
  std::ranges::transform(terms, std::back_inserter(codes), &Term::code);
  return codes;
}

TEST(Dictionary, GivesTheTreeAndInheritedPropertiesWithoutASchema) {
  NEEDS_SHARED();
  for (const char* name : {"plib24_ex1.p21", "plib25_GM_model.p21"}) {
    const Class paw = dictionary_of(shared("corpus") / name).find("paw family");
    EXPECT_THAT(codes_of(paw.ancestors), ElementsAre("BEARING"));
    EXPECT_THAT(codes_of(paw.properties), ElementsAre("e", "d_in", "d_out"));
    EXPECT_EQ(paw.properties[1].unit, "mm");
  }
  const Dictionary iec = dictionary_of(shared("corpus/plib42_dictionary_annexD5.p21"));
  EXPECT_THAT(codes_of(iec.find("EEE001").ancestors), ElementsAre("EEE000", "AAA000", "OO"));
  EXPECT_EQ(iec.find("AAA218").properties.at(1).unit, "kg m^-3");
  EXPECT_THAT(codes_of(dictionary_of(shared("corpus/plib25_FM_model.p21")).find("PAW_Geometry").properties),
              Contains("side"));
  EXPECT_THAT(findings_of(checked(contents(source("examples/end_mill/tools.p21")), with_published())), IsEmpty());
}

TEST(Dictionary, ReadsTheSecondEditionAndTranslationsAndRefusesCircles) {
  const std::string data =
      "#1=SUPPLIER_BSU('S',*);#2=CLASS_BSU('A','1',#1);#3=CLASS_BSU('B','1',#1);#4=PRESENT_TRANSLATIONS(('de','en'));"
      "#5=TRANSLATED_LABEL(('Bohrer','drill'),#4);#6=ITEM_NAMES(#5,(),$,#4,$);"
      "#7=ITEM_CLASS(#3,$,'1',$,$,$,#6,TEXT('x'),$,$,$,#2,(),(),(),$,(),(),(),$,$,$);";
  EXPECT_THAT(codes_of(dictionary_of(scratch_file("d.p21", part21(data, "ANY"))).find("drill").ancestors),
              ElementsAre("A"));
  EXPECT_THAT(error_of([&] {
                dictionary_of(scratch_file("d.p21", part21(data + "#8=ITEM_CLASS(#2,$,'1',#6,TEXT(''),$,$,$,#3,());")));
              }),
              HasSubstr("circle"));
}

TEST(Classification, StandsWithoutTheDictionaryAndAnswersQueriesForSuperclasses) {
  const Document document = reopened(classified_end_mill());
  const Dictionary tools = dictionary_of(source("examples/end_mill/tools.p21"));
  const Component mill = document.assembly().roots().front();
  const Class got = document.classification().classes(mill).at(0);
  EXPECT_EQ(static_cast<const Term&>(got), tools.find("end mill"));
  EXPECT_EQ(got.ancestors, tools.find("end mill").ancestors);
  const ClassProperty length = document.classification().properties(mill, document.gdt().dimensions(mill).back()).at(0);
  EXPECT_EQ(static_cast<const Term&>(length), tools.find("end mill").properties.front());
  EXPECT_EQ(length.scope.code, "ITEM");

  tools.write_taxonomy(stepgraph::Destination::file(scratch("tools.ttl")));
  EXPECT_EQ(shell("serdi tools.ttl | grep -c subClassOf").out, "7\n");
  const stepgraph::Dataset both = dataset_of({Input::text(saved(document).text), Input::file(scratch("tools.ttl"))});
  EXPECT_THAT(rows_of(both, contents(source("examples/concepts/milling-cutters.rq"))),
              ElementsAre("End mill 22 4.5E1"));
  EXPECT_THAT(rows_of(both, "SELECT ?n { [] tb:name ?n ; a [ rdfs:label 'cutting item' ] } ORDER BY ?n"),
              ElementsAre("End mill 22", "shank"));
  EXPECT_THAT(rows_of(both, "SELECT * { ?x a <urn:stepgraph:plib:EXAMPLE:DRILL> }"), IsEmpty());

  document.classification().unassign(mill, got);
  document.classification().unassign(mill, document.gdt().dimensions(mill).back(), length);
  EXPECT_THAT(document.classification().classes(mill), IsEmpty());
  EXPECT_THAT(document.classification().properties(mill, document.gdt().dimensions(mill).back()), IsEmpty());
}

TEST(Classification, AssigningAndUnassigningDisturbNothing) {
  NEEDS_SHARED();
  NEEDS_JUDGE(occt);
  const Document document = reopened(classified_end_mill());
  expect_undisturbed(source("examples/end_mill/end_mill.stp"), document);
  const Component mill = document.assembly().roots().at(0);
  const Dimension length = document.gdt().dimensions(mill).at(2);
  document.classification().unassign(mill, document.classification().classes(mill).at(0));
  document.classification().unassign(mill, length, document.classification().properties(mill, length).at(0));
  expect_undisturbed(source("examples/end_mill/end_mill.stp"), document);
}

TEST(Classification, RefusesWhatAClassDoesNotOwn) {
  fs::create_directory_symlink(source("examples/end_mill"), scratch("e"));
  for (const auto& [flags, complaint] : std::map<std::string, std::string>{
           {"--class 'end mill' --property 'linear distance=SIG'", "'SIG' is no property of end mill (EMILL)"},
           {"--class drill --property 'linear distance=SIG'", "is in rad"},
           {"--property 'linear distance=LU'", "needs a class"},
           {"--class 'end mill' --property diameter=DC", "2 dimensions"},
           {"--class reamer", "no class 'reamer'"}}) {
    const Outcome result = shell("stepgraph classify e/end_mill.stp --dictionary e/tools.p21 -o out.stp " + flags);
    EXPECT_EQ(result.status, 2);
    EXPECT_THAT(result.err, HasSubstr(complaint));
    EXPECT_FALSE(fs::exists(scratch("out.stp")));
  }
  EXPECT_EQ(shell("stepgraph classify e/end_mill.stp e/tools.p21 --add e/classes.csv -o a.csv && stepgraph classify "
                  "e/end_mill.stp e/tools.p21 --add a.csv --format csv | cmp - a.csv")
                .status,
            0);
}

TEST(Classification, ACustomersCopyHasNoShape) {
  NEEDS_SHARED();
  const Dictionary tools = dictionary_of(source("examples/end_mill/tools.p21"));
  for (const Document& document :
       {classified_end_mill(), corpus_document("nist_ctc_01_asme1_ap242-e1.stp"),
        corpus_document("nist_ftc_08_asme1_ap242-e1-tg.stp"), corpus_document("nist_stc_06_asme1_ap242-e3.stp"),
        corpus_document("as1-oc-214.stp"), corpus_document("as1-tu-203.stp")}) {
    const Component root = document.assembly().roots().front();
    document.classification().assign(root, tools.find("drill"));
    const auto facts = [](const Document& one) {
      Lines lines;
      for (const Dimension& dimension : one.gdt().dimensions()) lines.push_back(to_string(dimension));
      for (const Tolerance& tolerance : one.gdt().tolerances()) lines.push_back(to_string(tolerance));
      for (const Component& component : one.assembly().components())
        lines.push_back(fmt::format("{} {} {}", component.path(), component.global().origin().x,
                                    one.classification().classes(component).size()));
      return lines;
    };
    const std::string before = saved(document).text;
    const Lines wanted = facts(document);
    document.shapes().remove_all();
    const std::string after = saved(document).text;
    EXPECT_EQ(facts(reopened(document)), wanted);
    EXPECT_THAT(
        after,
        Not(testing::ContainsRegex("ADVANCED_FACE|_BREP|TESSELLATED|COORDINATES_LIST|ANNOTATION_|VOLUME_MEASURE")));
    EXPECT_THAT(new_errors(before, after), IsEmpty()) << root.name();
  }
}

}  // namespace
}  // namespace test
