#include <sstream>

#include "base/text.hpp"
#include "support/support.hpp"

namespace test {
namespace {

using namespace stepgraph;
using testing::IsSupersetOf;

Lines axioms(const std::string& declarations, const std::string& mapping = "", Profile profile = Profile::dl) {
  std::ostringstream text;
  Diagnostics diagnostics;
  write_ontology(with_schema(declarations).library.open("s"), Destination::stream(text),
                 {Format::owl_functional, profile, scratch_file("m.toml", mapping)}, diagnostics);
  return lines_of(base::replace_all(text.str(), "schema:", ""));
}

const std::string parts = R"(
  TYPE label = STRING; WHERE short : LENGTH(SELF) < 9; END_TYPE;
  TYPE side = ENUMERATION OF (left, right); END_TYPE;
  TYPE thing = SELECT (part, label); END_TYPE;
  ENTITY part; name : label; hand : OPTIONAL side; parent : thing; owner : kit; DERIVE size : INTEGER := 1; UNIQUE u : name; END_ENTITY;
  ENTITY kit; spares : SET OF bolt; INVERSE parts : SET [1:?] OF part FOR owner; UNIQUE u : spares; END_ENTITY;
  ENTITY bolt SUBTYPE OF (part); SELF\part.parent : bolt; INVERSE kits : SET [0:1] OF kit FOR spares; END_ENTITY;
  RULE few FOR (kit); WHERE SIZEOF(kit) < 3; END_RULE;)";

const std::string family = R"(
  ENTITY top ABSTRACT SUPERTYPE OF (ONEOF (a, b, c AND d) ANDOR e); END_ENTITY;
  ENTITY a SUBTYPE OF (top); END_ENTITY; ENTITY b SUBTYPE OF (top); END_ENTITY; ENTITY c SUBTYPE OF (top); END_ENTITY;
  ENTITY d SUBTYPE OF (top); END_ENTITY; ENTITY e SUBTYPE OF (top); END_ENTITY;)";

TEST(TBox, FollowsTheTable) {
  const Lines found = axioms(parts);
  EXPECT_THAT(
      found,
      IsSupersetOf(
          {"SubClassOf(bolt part)", "SubClassOf(label string)", "ObjectPropertyDomain(part_has_name part)",
           "ObjectPropertyRange(part_has_name label)", "SubClassOf(part ObjectExactCardinality(1 part_has_name))",
           "SubClassOf(part ObjectAllValuesFrom(part_has_name label))",
           "SubClassOf(part ObjectMaxCardinality(1 part_has_hand))",
           "SubClassOf(part ObjectAllValuesFrom(part_has_hand ObjectUnionOf(side owl:Nothing)))",
           "EquivalentClasses(side ObjectOneOf(side.left side.right))",
           "EquivalentClasses(thing ObjectUnionOf(part label))",
           "SubClassOf(set_of_bolt ObjectAllValuesFrom(hasContent bolt))",
           "SubClassOf(bolt ObjectAllValuesFrom(part_has_parent bolt))",
           "InverseObjectProperties(kit_has_parts part_has_owner)",
           "SubClassOf(kit ObjectMinCardinality(1 kit_has_parts))",
           "SubObjectPropertyOf(ObjectPropertyChain(ObjectInverseOf(hasContent) ObjectInverseOf(kit_has_spares)) "
           "bolt_has_kits)",
           "HasKey(part (part_has_name) ())", "AnnotationAssertion(express:where label \"short: LENGTH(SELF) < 9\")",
           "AnnotationAssertion(express:derive part \"size : INTEGER := 1\")",
           "AnnotationAssertion(express:rule kit \"RULE few FOR (kit); WHERE SIZEOF(kit) < 3; END_RULE;\")"}));
  EXPECT_THAT(found, Not(Contains(testing::StartsWith("HasKey(kit"))));
}

TEST(TBox, CompactHasDataProperties) {
  EXPECT_THAT(axioms(parts, contents(source("mappings/compact.toml"))),
              IsSupersetOf({"DataPropertyRange(part_has_name xsd:string)", "HasKey(part () (part_has_name))",
                            "ObjectPropertyRange(kit_has_spares bolt)",
                            "InverseObjectProperties(bolt_has_kits kit_has_spares)"}));
}

TEST(TBox, SaysOnlyWhatExpressImpliesUnlessAsked) {
  const Lines found = axioms(family);
  EXPECT_THAT(found, IsSupersetOf({"DisjointClasses(a b)", "DisjointClasses(a c)", "DisjointClasses(b d)",
                                   "SubClassOf(c d)", "SubClassOf(d c)"}));
  EXPECT_THAT(found,
              Not(Contains(testing::ContainsRegex("^(Sub|Equi)[A-Za-z]*\\(top|^Disjoint.* e\\)|^Disjoint.*c d"))));
  EXPECT_THAT(axioms(family, "[axioms]\nabstract_covering = true\nequivalent_combinations = true"),
              IsSupersetOf({"SubClassOf(top ObjectUnionOf(a b c d e))",
                            "EquivalentClasses(top ObjectUnionOf(ObjectUnionOf(a b ObjectIntersectionOf(c d)) e))"}));
  EXPECT_THAT(axioms(base::replace_all(family, "c AND d", "a AND b")),
              Not(Contains(testing::ContainsRegex("^Disjoint|SubClassOf\\(a b"))));
}

TEST(TBox, ProfilesKeepWhatTheyCan) {
  EXPECT_THAT(
      axioms(parts, "", Profile::el),
      IsSupersetOf({"SubClassOf(part ObjectSomeValuesFrom(part_has_name owl:Thing))", "SubClassOf(part thing)"}));
  EXPECT_THAT(axioms(parts, "", Profile::rl),
              IsSupersetOf({"SubClassOf(part ObjectMaxCardinality(1 part_has_name))",
                            "SubClassOf(part ObjectAllValuesFrom(part_has_hand side))"}));
}

TEST(TBox, MadeUpNamesGiveWayToTheSchemas) {
  EXPECT_THAT(axioms("ENTITY list_of_real; x : LIST OF REAL; END_ENTITY;"),
              Contains("ObjectPropertyRange(list_of_real_has_x list_of_real-2)"));
}

}  // namespace
}  // namespace test
