// The TBox of the mapping ifcowl against the published ifcOWL. docs/ifcowl.md gives the reason for each difference.

#include <regex>

#include "mapping/unfolded.hpp"

namespace test {
namespace {

using Axioms = std::set<std::string>;

// What can be said in two ways is said in both, or in the simpler.
Axioms axioms_in(const std::string& command) {
  const Outcome written = shell(command);
  EXPECT_EQ(written.status, 0) << written.err;
  const Unfolded graph(written.out, [](const std::string& node) { return node.starts_with("_:"); });
  static const std::regex union_of_a_single(R"(\[type Class; unionOf \((\S+)\)\])");
  Axioms axioms;
  for (const std::string& statement : graph.statements()) {
    const auto words = stepgraph::base::split(statement, ' ');
    const bool has_union = statement.find("unionOf") != std::string::npos;
    axioms.insert(has_union ? std::regex_replace(statement, union_of_a_single, "$1") : statement);
    if (words[1] == "disjointWith" || words[1] == "inverseOf")
      axioms.insert(fmt::format("{} {} {}", words[2], words[1], words[0]));
  }
  for (const Lines& group : graph.groups("AllDisjointClasses")) {
    for (const std::string& first : group) {
      for (const std::string& second : group) {
        if (first != second) axioms.insert(fmt::format("{} disjointWith {}", first, second));
      }
    }
  }
  return axioms;
}

Axioms published_axioms(const std::string& name) {
  return axioms_in("serdi -l " + quoted(shared("suites/ifcowl/tbox") / name));
}

void excuse(Lines& axioms, const std::string& pattern) {
  const std::regex excused(pattern);
  std::erase_if(axioms, [&](const std::string& axiom) { return std::regex_search(axiom, excused); });
}

// The properties of the INVERSE clauses, as the default mapping's annotations name them, in lower case.
std::set<std::string> inverse_properties(const std::string& schema) {
  static const std::regex annotated(R"(^AnnotationAssertion\(express:inverse ifc:(\w+)_has_(\w+) )");
  std::set<std::string> names;
  for (const std::string& line : lines_of(shell("stepgraph ontology --format ofn " + schema).out)) {
    std::smatch parts;
    if (line.starts_with("AnnotationAssertion(express:inverse") && std::regex_search(line, parts, annotated))
      names.insert(parts.str(2) + "_" + parts.str(1));
  }
  return names;
}

void expect_agreement(const std::string& schema, const std::string& file, std::size_t weaker_inverses,
                      std::size_t more_inverses) {
  const Axioms ours = axioms_in("stepgraph ontology --mapping ifcowl --format nt " + schema);
  const Axioms theirs = published_axioms(file);
  ASSERT_GT(theirs.size(), 19'000U);

  Lines missing = lacking_in(ours, theirs);
  excuse(missing,
         R"(^ontology |^\w+ type AnnotationProperty|^IfcPropertySetDefinitionSet subClassOf \[.*express:hasSet)");
  excuse(missing,
         "has(Approvals|Constraints)_IfcProperty inverseOf | inverseOf has(Approvals|Constraints)_IfcProperty");
  excuse(missing, R"(^Ifc(ArcIndex|LineIndex|ComplexNumber|CompoundPlaneAngleMeasure) subClassOf \[.*list:hasNext)");
  Lines added = lacking_in(theirs, ours);
  excuse(added, R"(^(ontology |p21:|express:|list:|generic_)|IfcPropertySetDefinition_Set)");

  // Where the two attributes do not mirror each other, the inverse is only a subproperty.
  std::size_t weakened = 0;
  for (const std::string& axiom : Lines(missing)) {
    const auto words = stepgraph::base::split(axiom, ' ');
    if (words[1] != "inverseOf") continue;
    if (std::erase(added, fmt::format("{} subPropertyOf [inverseOf {}]", words[0], words[2])) == 0) continue;
    ++weakened;
    std::erase(missing, axiom);
    std::erase(missing, fmt::format("{} inverseOf {}", words[2], words[0]));
  }
  EXPECT_EQ(weakened, weaker_inverses);
  EXPECT_THAT(missing, IsEmpty());

  // The published ontology leaves some inverse attributes out altogether.
  const std::set<std::string> inverses = inverse_properties(schema);
  std::size_t more = 0;
  for (const std::string& axiom : Lines(added)) {
    const std::string name = axiom.substr(0, axiom.find(' '));
    if (!axiom.ends_with(" type ObjectProperty") || !inverses.contains(stepgraph::base::lower(name))) continue;
    ++more;
    std::erase_if(added, [&](const std::string& other) {
      return other.starts_with(name + " ") || other.find("onProperty " + name + ";") != std::string::npos;
    });
  }
  EXPECT_EQ(more, more_inverses);
  EXPECT_THAT(added, IsEmpty());
}

TEST(IfcowlTBox, AgreesWithThePublishedIfc2x3) {
  NEEDS_SHARED("suites/ifcowl");
  expect_agreement("ifc2x3", "IFC2X3_TC1.ttl", 4, 19);
}

TEST(IfcowlTBox, AgreesWithThePublishedIfc4) {
  NEEDS_SHARED("suites/ifcowl");
  expect_agreement("ifc4", "IFC4_ADD2_TC1.ttl", 4, 59);
}

TEST(IfcowlTBox, IsConsistentWithValidInstancesAndNotWithAListThatIsTooLong) {
  NEEDS_JUDGE(konclude);
  const auto verdict_on = [](const std::string& coordinates) {
    scratch_file("site.ifc", part21("#1=IFCSITE('0YvctVUKr0kugbFTf53O9L',$,$,$,$,$,$,$,$,(24,28,0),(54,25,0,1),$,$,$);"
                                    "#2=IFCCARTESIANPOINT(" +
                                        coordinates + ");",
                                    "IFC4"));
    return shell(
               "stepgraph convert site.ifc --mapping ifcowl --tbox inline -o k.ofn && "
               "Konclude consistency -w 2 -i k.ofn | grep -oE '(in)?consistent\\.'")
        .out;
  };
  EXPECT_EQ(verdict_on("(1.,2.,3.)"), "consistent.\n");
  EXPECT_EQ(verdict_on("(1.,2.,3.,4.)"), "inconsistent.\n");
}

TEST(IfcowlTBox, IsTheSameFromTheDictionaryAndThePublishedSchema) {
  NEEDS_SHARED();
  for (const std::string schema : {"ifc2x3", "ifc4", "ifc4x3"}) {
    const std::string command = "stepgraph ontology --mapping ifcowl --format nt ";
    const Axioms built_in = axioms_in(command + schema);
    const Axioms published = axioms_in(command + quoted(shared("schemas") / (schema + ".exp")));
    EXPECT_THAT(lacking_in(built_in, published), IsEmpty()) << schema;
    EXPECT_THAT(lacking_in(published, built_in), ElementsAre(testing::StartsWith("ontology comment"))) << schema;
  }
}

TEST(IfcowlTBox, UsesOnlyTermsThatThePublishedExpressAndListHave) {
  NEEDS_SHARED("suites/ifcowl");
  Axioms theirs = published_axioms("express.ttl");
  theirs.merge(published_axioms("list.ttl"));
  for (const std::string schema : {"ifc2x3", "ifc4", "ifc4x3"}) {
    Lines added = lacking_in(theirs, axioms_in("stepgraph ontology --mapping ifcowl --format nt " + schema));
    excuse(added, "^(?!express:|list:)");
    EXPECT_THAT(added, ElementsAre("express:REAL subClassOf express:NUMBER", "express:hasDouble domain express:NUMBER",
                                   HasSubstr("list:EmptyList subClassOf [maxCardinality \"0\""),
                                   HasSubstr("list:EmptyList subClassOf [maxCardinality \"0\""),
                                   "list:EmptyList subClassOf list:OWLList",
                                   HasSubstr("list:OWLList subClassOf [maxCardinality \"1\""),
                                   HasSubstr("list:OWLList subClassOf [maxCardinality \"1\"")))
        << schema;
  }
}

}  // namespace
}  // namespace test
