// Updates of a model in the terms of its schema.

#include "base/text.hpp"
#include "support/documents.hpp"
#include "update/updates.hpp"

namespace test {
namespace {

const std::string small_model = part21(R"(/* contexts */
#1 = APPLICATION_CONTEXT ( 'design' ) ;
#2=PRODUCT_CONTEXT('',#1,'mechanical'); /* the first */
#3=PRODUCT_CONTEXT('',#1,'electrical');
#4=PRODUCT('P-1', /* name: */ 'pin',
  '',(#3,#2));
#5=CARTESIAN_POINT('',(1.50,2.,3.E0));
#6=DIRECTION('',(0.,0.,1.));
#7=AXIS2_PLACEMENT_3D('',#5,#6,$);
#8=PERSON('1','Muster',$,('A','B'),$,$);
#9=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));)");

std::string with_replaced(const std::string& old, const std::string& replacement) {
  EXPECT_THAT(small_model, HasSubstr(old));
  return stepgraph::base::replace_all(small_model, old, replacement);
}

std::string replacing(const std::string& subject, const std::string& predicate, const std::string& object) {
  return "DELETE WHERE { " + subject + " " + predicate + " ?old } ; INSERT DATA { " + subject + " " + predicate + " " +
         object + " }";
}

TEST(UpdateOfInstances, ChangesOnlyTheBytesOfTheValue) {
  EXPECT_EQ(updated(small_model, replacing(":i4_name", "step:toString", "\"it's ø\"")).text,
            with_replaced("'pin'", R"('it''s \X2\00F8\X0\')"));
  EXPECT_EQ(updated(small_model, replacing(":i5_coordinates_2_value", "step:toDouble", "4")).text,
            with_replaced("1.50,2.,", "1.50,4.,"));
  EXPECT_EQ(updated(small_model, replacing(":i9", "step:si_unit_has_prefix", "step:si_prefix.centi")).text,
            with_replaced("MILLI", "CENTI"));
  EXPECT_EQ(updated(small_model, "INSERT DATA { :i7 step:axis2_placement_3d_has_ref_direction :i6 }").text,
            with_replaced("#6,$", "#6,#6"));
  EXPECT_EQ(updated(small_model, "DELETE WHERE { :i8 step:person_has_last_name ?name }").text,
            with_replaced("'Muster'", "$"));
}

TEST(UpdateOfInstances, WorksUnderEachLosslessMapping) {
  EXPECT_EQ(updated(small_model, replacing(":i4", "step:product_has_name", "'bolt'"), "compact").text,
            with_replaced("'pin'", "'bolt'"));
  EXPECT_EQ(updated(small_model, replacing(":i5", "step:cartesian_point_has_y", "4e0"), "compact").text,
            with_replaced(",2.,", ",4.,"));
  EXPECT_EQ(updated(small_model, "DELETE DATA { :i4 step:product_has_frame_of_reference :i3 }", "compact").text,
            with_replaced("(#3,#2)", "(#2)"));
  const std::string house = contents(source("examples/buildings/house.ifc"));
  EXPECT_THAT(
      changes_of(updated(
          house,
          "DELETE { ?n express:hasString ?old } INSERT { ?n express:hasString 'Basin' } "
          "WHERE { [] a ifc:IfcSanitaryTerminal ; ifc:name_IfcRoot ?n . ?n express:hasString ?old } ;"
          "INSERT DATA { [] a ifc:IfcMaterial ; ifc:name_IfcMaterial [ a ifc:IfcLabel ; express:hasString 'Oak' ] }",
          "ifcowl")),
      ElementsAre(HasSubstr("'Basin'"), " -> #63=IFCMATERIAL('Oak',$,$);"));
  EXPECT_THAT(error_of([] { updated(small_model, "", "stp2owl"); }), HasSubstr("no way back"));
}

TEST(UpdateOfInstances, ChangesTheMembersOfListsAndSets) {
  EXPECT_EQ(updated(small_model, "DELETE DATA { :i4_frame_of_reference step:hasContent :i2 }").text,
            with_replaced("(#3,#2)", "(#3)"));
  EXPECT_EQ(updated(small_model, replacing(":i8", "step:person_has_middle_names", ":i8_middle_names_2")).text,
            with_replaced("('A','B')", "('B')"));
  EXPECT_EQ(
      updated(small_model, replacing(":i8_middle_names_1", "step:hasNext",
                                     "[ step:hasContent [ step:toString 'X' ] ; step:hasNext :i8_middle_names_2 ]"))
          .text,
      with_replaced("('A','B')", "('A','X','B')"));
}

TEST(UpdateOfInstances, AddsAndDeletesWholeInstances) {
  const Updated added = updated(small_model, R"(INSERT DATA {
    _:c a step:product_context ; step:application_context_element_has_name [ step:toString "" ] ;
        step:application_context_element_has_frame_of_reference :i1 ; step:product_context_has_discipline_type "optical" .
    :i4_frame_of_reference step:hasContent _:c .
    :i50 a step:application_context ; step:application_context_has_application "other" })");
  EXPECT_THAT(changes_of(added),
              ElementsAre(testing::EndsWith("(#3,#2,#51));"), " -> #51=PRODUCT_CONTEXT('',#1,'optical');",
                          " -> #50=APPLICATION_CONTEXT('other');"));
  EXPECT_THAT(added.text, HasSubstr("#50=APPLICATION_CONTEXT('other');\nENDSEC;"));
  EXPECT_EQ(updated(small_model, "DELETE WHERE { :i7 ?p ?o }").text,
            with_replaced("#7=AXIS2_PLACEMENT_3D('',#5,#6,$);\n", ""));
  EXPECT_EQ(
      updated(small_model, "DELETE WHERE { ?s ?p :i2 } ; DELETE WHERE { :i2 ?p ?o }").text,
      stepgraph::base::replace_all(with_replaced("#2=PRODUCT_CONTEXT('',#1,'mechanical');", ""), "(#3,#2)", "(#3)"));
  EXPECT_EQ(updated(small_model,
                    "DELETE DATA { :i7 a step:axis2_placement_3d ; step:axis2_placement_3d_has_axis :i6 } ; "
                    "INSERT DATA { :i7 a step:axis1_placement ; step:axis1_placement_has_axis :i6 }")
                .text,
            with_replaced("AXIS2_PLACEMENT_3D('',#5,#6,$)", "AXIS1_PLACEMENT('',#5,#6)"));
}

TEST(UpdateOfInstances, LetsALaterOperationSeeAnEarlierOne) {
  const std::string request =
      replacing(":i4_name", "step:toString", "'a'") +
      "; DELETE { ?n step:toString ?t } INSERT { ?n step:toString ?u } "
      "WHERE { :i4 step:product_has_name ?n . ?n step:toString ?t BIND (CONCAT(?t, 'b') AS ?u) }";
  EXPECT_EQ(updated(small_model, request).text, with_replaced("'pin'", "'ab'"));
}

TEST(UpdateOfInstances, RefusesWithTheTripleAndTheReason) {
  const std::vector<std::array<std::string, 3>> cases{
      {"DELETE WHERE { :i6 ?p ?o }", "cannot delete :i6 a step:direction",
       "#7 (axis2_placement_3d) would refer to #6, which is gone"},
      {replacing(":i7", "step:placement_has_location", ":i6"), "cannot insert :i7 step:placement_has_location :i6",
       "cartesian_point"},
      {replacing(":i7", "step:placement_has_location", ":i99"), "cannot insert :i7 step:placement_has_location :i99",
       "#99"},
      {replacing(":i4_name", "step:toString", "5"), "cannot insert :i4_name step:toString", "the integer 5"},
      {"INSERT DATA { :i4_name step:toString 'second' }", "cannot insert :i4_name step:toString \"second\"",
       "has 2 values"},
      {"DELETE WHERE { :i4 step:product_has_id ?id }", "cannot delete :i4 step:product_has_id", "in #4"},
      {"DELETE WHERE { :i4_frame_of_reference step:hasContent ?c }", "cannot delete :i4_frame_of_reference", "in #4"},
      {"INSERT DATA { :i4 rdfs:comment 'x' }", "cannot insert :i4 rdfs:comment", "no place"},
      {"INSERT DATA { :i4 a <urn:Thing> }", "cannot insert :i4 a <urn:Thing>", "would be lost"},
      {"INSERT DATA { <urn:a> <urn:b> 1 }", "cannot insert <urn:a> <urn:b>", "would be lost"},
      {"DELETE DATA { :i5 a step:representation_item }", "cannot delete :i5 a", "would be lost"},
      {"DELETE DATA { :i5 a step:cartesian_point }", "cannot delete :i5 a", "no entity"},
      {replacing(":i4_name", "step:toString", "'Stift'@de"), "\"Stift\"@de", "language"},
      {"INSERT DATA { GRAPH <urn:g> { :i4 <urn:b> 1 } }", "cannot insert :i4 <urn:b>",
       "no place for the graph <urn:g>"},
      {"CLEAR SILENT DEFAULT", "<update>:1:1", "cannot be emptied"}};
  for (const auto& [request, triple, reason] : cases) {
    const std::string refusal = refusal_of(small_model, request);
    EXPECT_THAT(refusal, HasSubstr(triple)) << request;
    EXPECT_THAT(refusal, HasSubstr(reason)) << request;
  }
}

TEST(UpdateOfInstances, KeepsLineEndingsAndWhatCannotBeRead) {
  const std::string broken =
      stepgraph::base::replace_all(with_replaced("ENDSEC;\nEND", "#70=PRODUCT(,,;\nENDSEC;\nEND"), "\n", "\r\n");
  const Updated result =
      updated(broken, "INSERT DATA { [] a step:application_context ; step:application_context_has_application 'x' }");
  EXPECT_EQ(result.text,
            stepgraph::base::replace_all(broken, "ENDSEC;\r\nEND", "#71=APPLICATION_CONTEXT('x');\r\nENDSEC;\r\nEND"));
}

TEST(UpdateOfInstances, ReportsASignatureThatItBreaks) {
  const std::string signed_model = small_model + "SIGNATURE;\nAAAA\nENDSEC;\n";
  const Updated result = updated(signed_model, replacing(":i4_name", "step:toString", "'a'"));
  EXPECT_THAT(result.messages, Contains(HasSubstr("breaks a signature")));
  EXPECT_EQ(result.text, with_replaced("'pin'", "'a'"));
  EXPECT_EQ(updated(signed_model, "").text, signed_model);
}

TEST(UpdateCommand, IsWholeOrNothing) {
  scratch_file("m.stp", small_model);
  const std::string good = replacing(":i4_name", "step:toString", "\"a\"");
  EXPECT_EQ(shell("stepgraph update m.stp -o m.stp -e '" + good + "; DELETE WHERE { :i6 ?p ?o }'").status, 2);
  const Outcome dry = shell("stepgraph update m.stp -o m.stp --dry-run -e '" + good + "'");
  EXPECT_EQ(dry.out,
            "line 12\n- #4=PRODUCT('P-1', /* name: */ 'pin',\n-   '',(#3,#2));\n+ #4=PRODUCT('P-1', /* name: */ "
            "'a',\n+   '',(#3,#2));\n");
  EXPECT_EQ(contents(scratch("m.stp")), small_model);
  EXPECT_EQ(shell("stepgraph update m.stp -o m.stp -e '" + good + "'").status, 0);
  EXPECT_EQ(contents(scratch("m.stp")), with_replaced("'pin'", "'a'"));
  EXPECT_THAT(shell("stepgraph update m.stp --dry-run -e 'DELETE DATA { :i4_name step:toString \"z\" }'").err,
              HasSubstr("changes nothing"));
  EXPECT_EQ(shell("stepgraph update m.stp -o m.ttl -e ''").status, 2);
}

TEST(Saving, KeepsTheBytesThatAnEditDoesNotTouch) {
  const std::string before = contents(source("examples/fixture.stp"));
  const Document document = fixture_document();
  EXPECT_EQ(saved(document).text, before);
  document.assembly().rename(document.assembly().find("Base plate"), "Table");
  EXPECT_EQ(saved(document).text, stepgraph::base::replace_all(before, "'FX-110','Base plate'", "'FX-110','Table'"));
}

}  // namespace
}  // namespace test
