#include <regex>

#include "mapping/unfolded.hpp"
#include "support/queries.hpp"
#include "support/random_model.hpp"

namespace test {
namespace {

using namespace stepgraph;

const std::string ifc4_space = "http://standards.buildingsmart.org/IFC/DEV/IFC4/ADD2_TC1/OWL#";

ConvertOptions as_ifcowl(ConvertOptions options = with_dictionary(), const std::string& mapping = "ifcowl") {
  options.mapping = mapping;
  return options;
}

fs::path suite_case(int number, const char* ending) {
  return shared("suites/ifcowl/cases") / fmt::format("PiPauwel_IFCtoRDF_test{}.{}", number, ending);
}

// The statements about the instances, and the ontology's class and import.
std::multiset<std::string> statements_of(const Input& input, const std::string& part21_text) {
  const auto is_a_value = [&](const std::string& node) {
    const std::size_t mark = node.find('_');
    const std::string record = fmt::format("#{}= {}(", node.substr(mark + 1), base::upper(node.substr(0, mark)));
    return node != "ontology" && part21_text.find(record) == std::string::npos;
  };
  auto statements = Unfolded(convert(input, Format::ntriples, as_ifcowl()).text, is_a_value).statements();
  std::erase_if(statements, [](const std::string& statement) { return statement.starts_with("ontology p21:"); });
  return statements;
}

TEST(Ifcowl, GivesTheTriplesOfIfctordfAndKeepsWhatThatDrops) {
  NEEDS_SHARED("suites/ifcowl");
  const std::map<int, Lines> kept{
      {6,
       {"IfcApplication_1 applicationDeveloper_IfcApplication Instance_3", "IfcApplication_1 type IfcApplication",
        "ontology imports ontology", "ontology type Ontology"}},
      {7, {"IfcSIUnit_28 unitType_IfcNamedUnit enumeration.lengthqunit"}},
      {8,
       {"ifctest_1 _1_ifctest [express:hasString \"snapshot 0.1\"; type express:STRING]",
        "ifctest_1 p21:outline \"ifctest(_)\"", "ifctest_1 type [type Class]"}},
      {9,
       {"IfcOrganization_2 _6_IfcOrganization [express:hasString \"Ghent University\"; type express:STRING]",
        "IfcOrganization_2 p21:outline \"ifcorganization(_,_,_,_,_,_)\""}},
      {15,
       {"IfcUnitAssignment_207 type IfcUnitAssignment", "IfcUnitAssignment_207 units_IfcUnitAssignment Instance_31",
        "ontology imports ontology", "ontology type Ontology"}}};
  for (int number = 1; number <= 19; ++number) {
    SCOPED_TRACE(number);
    const std::string text = contents(suite_case(number, "ifc"));
    const auto ours = statements_of(Input::file(suite_case(number, "ifc")), text);
    const auto theirs = statements_of(Input::file(suite_case(number, "ttl")), text);
    EXPECT_THAT(lacking_in(ours, theirs), IsEmpty());
    EXPECT_EQ(lacking_in(theirs, ours), kept.contains(number) ? kept.at(number) : Lines());
    EXPECT_GT(ours.size(), 2U);
    EXPECT_THAT(convert(text, Format::ntriples, as_ifcowl()).text, HasSubstr("#imports> <" + ifc4_space + ">"));
  }
}

TEST(Ifcowl, TurtleOfIfctordfComesBack) {
  NEEDS_SHARED("suites/ifcowl");
  for (const int number : {1, 2, 3, 4, 5, 10, 11, 12, 13, 14, 16, 17, 18, 19}) {
    const Converted back = convert(Input::file(suite_case(number, "ttl")), Format::part21);
    EXPECT_EQ(instances_of(back.text),
              instances_of(convert(Input::file(suite_case(number, "ifc")), Format::part21).text));
    EXPECT_THAT(back.text, HasSubstr("FILE_SCHEMA(('IFC4'));"));
    EXPECT_THAT(back.messages, Not(Contains(testing::ContainsRegex("error|no place|no instance number")))) << number;
  }
}

TEST(Ifcowl, EveryIfcFileSurvivesTheRoundTripAndNeedsNoPublishedSchema) {
  NEEDS_SHARED();
  int count = 0;
  for (const char* folder : {"corpus", "exports"}) {
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(shared(folder))) {
      if (!base::lower(entry.path().extension().string()).starts_with(".ifc")) continue;
      SCOPED_TRACE(entry.path());
      ++count;
      const Input input = Input::file(entry.path());
      const std::string turtle = convert(input, Format::turtle, as_ifcowl()).text;
      EXPECT_TRUE(convert(input, Format::turtle, as_ifcowl(with_published())).text == turtle);
      const Converted back = convert(turtle, Format::part21);
      EXPECT_TRUE(sorted(lines_of(back.text)) == sorted(lines_of(convert(input, Format::part21).text)));
      EXPECT_THAT(back.messages, Not(Contains(HasSubstr("no place"))));
    }
  }
  EXPECT_GE(count, 12);
}

TEST(Ifcowl, RandomModelsSurviveEverySyntax) {
  const ConvertOptions reading = with_schema(kitchen_sink);
  for (std::uint64_t seed = 0; seed < 700; ++seed) {
    ConvertOptions writing = as_ifcowl(reading, seed % 3 == 0 ? "ifcowl=https://example.org/own/" : "ifcowl");
    writing.profile = seed % 5 == 0 ? Profile::el : Profile::dl;
    writing.tbox = seed % 11 == 0 ? TBox::inlined : TBox::imported;
    const std::string text = random_part21(seed);
    const Converted back = convert(convert(text, static_cast<Format>(seed % 7), writing).text, Format::part21, reading);
    ASSERT_EQ(back.text, convert(text, Format::part21, reading).text) << "seed " << seed;
    ASSERT_THAT(back.messages, Not(Contains(testing::ContainsRegex("error|no place")))) << "seed " << seed;
  }
}

Lines values_in(const std::string& data) {
  const std::string ntriples = convert(part21(data, "IFC4"), Format::ntriples, as_ifcowl()).text;
  const auto is_a_value = [](const std::string& node) { return std::ranges::count(node, '_') > 1; };
  Lines values;
  for (const std::string& statement : Unfolded(ntriples, is_a_value).statements()) {
    if (statement.ends_with(']')) values.push_back(statement.substr(statement.find('[')));
  }
  return values;
}

TEST(Ifcowl, ValuesThatTheSuiteLacksHaveThePublishedForm) {
  const auto value_of = [](const std::string& value) { return values_in("#1=IFCMEASUREWITHUNIT(" + value + ",$);"); };
  EXPECT_THAT(value_of("IFCLOGICAL(.U.)"), ElementsAre("[express:hasLogical express:UNKNOWN; type IfcLogical]"));
  EXPECT_THAT(value_of("IFCBOOLEAN(.T.)"), ElementsAre("[express:hasBoolean \"true\"boolean; type IfcBoolean]"));
  EXPECT_THAT(value_of("IFCBINARY(\"0FF\")"), ElementsAre("[express:hasHexBinary \"FF\"hexBinary; type IfcBinary]"));
  EXPECT_THAT(value_of("IFCCOUNTMEASURE(3)"),
              ElementsAre("[express:hasDouble 3.0d; p21:integer \"3\"integer; type IfcCountMeasure]"));
  EXPECT_THAT(values_in("#1=IFCCARTESIANPOINT(());"), ElementsAre("[type IfcLengthMeasure_EmptyList]"));
  EXPECT_THAT(values_in("#1=IFCRELDEFINESBYPROPERTIES($,$,$,$,$,IFCPROPERTYSETDEFINITIONSET((#2)));"),
              ElementsAre(HasSubstr("[express:hasSet Instance_2; type IfcPropertySetDefinitionSet")));
}

TEST(Ifcowl, EditsComeBack) {
  const std::string turtle =
      convert(part21("#1=IFCMEASUREWITHUNIT(IFCCOUNTMEASURE(3),$);", "IFC4"), Format::turtle, as_ifcowl()).text;
  const Converted back = convert(base::replace_all(turtle, "3.0E0", "4.5E0") + R"(
    :IfcCartesianPoint_1 a ifc:IfcCartesianPoint ; ifc:coordinates_IfcCartesianPoint :IfcLengthMeasure_List_90 .
    :IfcLengthMeasure_List_90 list:hasContents [ express:hasDouble 2e0 ] ; list:hasNext [ a ifc:IfcLengthMeasure_EmptyList ] .)",
                                 Format::part21);
  EXPECT_THAT(instances_of(back.text),
              ElementsAre("#1=IFCMEASUREWITHUNIT(IFCCOUNTMEASURE(4.5),$);", "#2=IFCCARTESIANPOINT((2.));"));
  EXPECT_THAT(back.messages, Contains(HasSubstr("IfcCartesianPoint_1' has no instance number of its own")));
}

class IfcowlQueries : public testing::Test {
  void SetUp() override {
    const std::string common = R"(#1=IFCPROJECT('0YvctVUKr0kugbFTf53O9L',$,'House',$,$,$,$,$,#2);
      #2=IFCUNITASSIGNMENT((#3)); #3=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.); #4=IFCCARTESIANPOINT((1.,2.5));
      #5=IFCRELAGGREGATES('1YvctVUKr0kugbFTf53O9L',$,$,$,#1,(#12));
      #12=IFCWALL('2YvctVUKr0kugbFTf53O9L',$,'North',$,$,$,$,$)";
    scratch_file("ifc2x3.ifc", part21(common + ");", "IFC2X3"));
    scratch_file("ifc4.ifc", part21(common + ",$);", "IFC4"));
    scratch_file("ifc4x3.ifc", part21(common + ",$);", "IFC4X3_ADD2"));
  }

 protected:
  static constexpr const char* walls =
      "SELECT ?w ?name { ?w a ifc:IfcElement ; ifc:name_IfcRoot/express:hasString ?name }";

  // The rows without the models' bases, and then the messages.
  static Lines ask(const std::string& arguments, const std::string& query) {
    scratch_file("q.rq", query);
    const Outcome outcome = shell("stepgraph query -f q.rq --format csv " + arguments + " | tail -n +2 | tr -d '\\r'");
    return lines_of(std::regex_replace(outcome.out, std::regex("urn:stepgraph:model:\\w+#"), "") + outcome.err);
  }
};

TEST_F(IfcowlQueries, GiveRowsOnEachReleaseFromAFileAStoreAndTurtle) {
  for (const std::string release : {"ifc2x3", "ifc4", "ifc4x3"}) {
    ASSERT_EQ(shell(fmt::format("stepgraph load {0}.store {0}.ifc --mapping ifcowl && "
                                "stepgraph convert {0}.ifc --mapping ifcowl -o {0}.ttl",
                                release))
                  .status,
              0);
    for (const std::string& input :
         {release + ".ifc --mapping ifcowl", release + ".store --mapping ifcowl", release + ".ttl"}) {
      SCOPED_TRACE(input);
      EXPECT_THAT(ask(input, walls), ElementsAre("IfcWall_12,North"));
      EXPECT_THAT(
          ask(input,
              "SELECT ?cell (tb:mm(?y, ?cell) AS ?mm) { :IfcCartesianPoint_4 "
              "ifc:coordinates_IfcCartesianPoint/list:hasNext+ ?cell . ?cell list:hasContents/express:hasDouble ?y }"),
          ElementsAre("IfcCartesianPoint_4_coordinates_2,2.5E3"));
      EXPECT_THAT(ask(input, "SELECT ?name { :IfcWall_12_name express:hasString ?name }"), ElementsAre("North"));
      EXPECT_THAT(ask(input, "SELECT ?p { :IfcSlab_12 ?p ?o }"), IsEmpty());
      EXPECT_THAT(ask(input, "SELECT ?w { [] tb:name 'North' ; tb:instance ?w . ?w a ifc:IfcWall }"),
                  ElementsAre("IfcWall_12"));
    }
  }
}

TEST_F(IfcowlQueries, TakeTheTurtleOfIfctordfForAModel) {
  NEEDS_SHARED("suites/ifcowl");
  const std::string turtle = quoted(suite_case(17, "ttl"));
  const std::string query = "SELECT (STRAFTER(STR(?p), 'resources/') AS ?name) { ?p a ifc:IfcProduct }";
  EXPECT_THAT(ask(turtle + " --mapping ifcowl", query), ElementsAre("IfcSite_1"));
  EXPECT_THAT(ask(turtle, query), ElementsAre(HasSubstr("or pass --mapping ifcowl")));
}

TEST_F(IfcowlQueries, AnotherNamespaceGetsAWarningWhoseCureWorks) {
  const std::string space = "https://standards.buildingsmart.org/IFC/DEV/IFC4/ADD2/OWL#";
  const std::string query = "PREFIX ifc: <" + space + "> " + walls;
  EXPECT_THAT(ask("ifc2x3.ifc --mapping ifcowl", query), Contains(HasSubstr("pass --mapping 'ifcowl=" + space + "'")));
  EXPECT_THAT(ask("ifc2x3.ifc --mapping 'ifcowl=" + space + "'", query), ElementsAre("IfcWall_12,North"));
  EXPECT_THAT(ask("ifc4.ifc", "PREFIX ifc: <" + ifc4_space + "> SELECT * { ?w a ifc:IfcWall }"),
              Contains(testing::EndsWith("pass --mapping ifcowl")));
}

TEST_F(IfcowlQueries, AReleaseThatIsLeftOutIsNamed) {
  EXPECT_THAT(ask("ifc4.ifc ifc2x3.ifc --mapping ifcowl", walls),
              ElementsAre("IfcWall_12,North", HasSubstr("this leaves out the inputs of ifc2x3")));
  EXPECT_THAT(
      ask("ifc4.ifc ifc2x3.ifc --mapping ifcowl", "SELECT * { { ?w a ifc4:IfcWall } UNION { ?w a ifc2x3:IfcWall } }"),
      ElementsAre("IfcWall_12", "IfcWall_12"));
  EXPECT_THAT(ask("ifc4.ifc ifc2x3.ifc --mapping 'ifcowl=urn:all#'", walls),
              ElementsAre("IfcWall_12,North", "IfcWall_12,North"));
}

TEST_F(IfcowlQueries, HintsUseTheMappingsNames) {
  const auto hints_for = [](const std::string& pattern) {
    return ask("ifc4.ifc --mapping ifcowl", "SELECT * {" + pattern + "}");
  };
  EXPECT_THAT(hints_for("?w ifc:name_IfcWall ?n"), Contains(HasSubstr("did you mean ifc:name_IfcRoot")));
  EXPECT_THAT(hints_for("?w a ifc:ifcwall"), Contains(HasSubstr("did you mean ifc:IfcWall")));
  EXPECT_THAT(hints_for("?c list:hasContent ?v"), Contains(HasSubstr("did you mean list:hasContents")));
  EXPECT_THAT(hints_for("?w ifc:name_IfcRoot 'North'"),
              Contains(HasSubstr("write ifc:name_IfcRoot/express:hasString")));
}

TEST_F(IfcowlQueries, RulesSeeTheValues) {
  scratch_file("r.swrl",
               "ifc:IfcWall(?w) ^ ifc:name_IfcRoot(?w, ?n) ^ express:hasString(?n, ?s) -> rdfs:label(?w, ?s)");
  EXPECT_THAT(ask("ifc4.ifc --mapping ifcowl --rules r.swrl", "SELECT ?s { :IfcWall_12 rdfs:label ?s }"),
              ElementsAre("North"));
}

TEST_F(IfcowlQueries, ConceptsAndHandlesUseTheInstancesNames) {
  const std::string turtle = shell("stepgraph convert ifc4.ifc --mapping ifcowl --concepts --infer types").out;
  EXPECT_THAT(turtle, HasSubstr("tb:instance :IfcWall_12"));
  EXPECT_THAT(turtle, Not(HasSubstr(":i12")));
  Diagnostics diagnostics;
  const Model model = Model::read(Input::file(scratch("ifc4.ifc")), as_ifcowl(), diagnostics);
  EXPECT_EQ(model.find(12)->iri(), model.base() + "IfcWall_12");
  EXPECT_EQ(model.find_by_iri(model.base() + "IfcWall_12_name")->id(), 12U);
  EXPECT_FALSE(model.find_by_iri(model.base() + "IfcSlab_12"));
}

TEST_F(IfcowlQueries, TheShapesPassAGoodModelAndBlameABadOne) {
  scratch_file("bad.ifc", base::replace_all(contents(scratch("ifc4.ifc")), "(1.,2.5)", "(1.,2.,3.,4.)"));
  ASSERT_EQ(shell("stepgraph ontology ifc4 --mapping ifcowl --format shacl -o shapes.ttl").status, 0);
  const std::string check = "stepgraph check --mapping ifcowl --rules shapes.ttl --format json ";
  EXPECT_THAT(shell(check + "ifc4.ifc").out, testing::AllOf(HasSubstr("\"findings\""), Not(HasSubstr("\"shacl\""))));
  EXPECT_THAT(shell(check + "bad.ifc").out, HasSubstr("\"shacl\""));
}

TEST_F(IfcowlQueries, AFileChangesTheNamespaceOfASingleRelease) {
  scratch_file("own.toml", "extends = \"ifcowl\"\n[releases]\nifc4 = \"urn:own#\"\n[axioms]\nall_different = true");
  const std::string turtle = shell("stepgraph convert ifc4.ifc --mapping own.toml | tee own.ttl").out;
  EXPECT_THAT(turtle, testing::AllOf(HasSubstr("@prefix ifc: <urn:own#>"), HasSubstr("\n:IfcWall_12\n)")));
  EXPECT_THAT(shell("stepgraph convert ifc2x3.ifc --mapping own.toml").out, HasSubstr("IFC2x3/TC1/OWL#"));
  EXPECT_EQ(shell("stepgraph convert own.ttl --mapping own.toml --format p21").out,
            shell("stepgraph convert ifc4.ifc --format p21").out);
}

TEST(Ifcowl, AStepFileGetsTheStyleInANamespaceOfItsOwn) {
  const std::string model = contents(source("examples/fixture.stp"));
  const std::string turtle = convert(model, Format::turtle, as_ifcowl()).text;
  EXPECT_THAT(turtle, testing::AllOf(HasSubstr("@prefix step: <urn:stepgraph:ifcowl:step#>"),
                                     HasSubstr("step:id_product :product_")));
  EXPECT_TRUE(convert(turtle, Format::part21).text == convert(model, Format::part21).text);
}

TEST(Ifcowl, MistakesInTheMappingAreRefused) {
  const auto error_for = [](const std::string& mapping) {
    return error_of([&] { convert(part21(""), Format::turtle, as_ifcowl(with_dictionary(), mapping)); });
  };
  EXPECT_THAT(error_for("ifcowl=https://example.org/OWL"), HasSubstr("ends in # or /"));
  EXPECT_THAT(error_for(scratch_file("a.toml", "extends = \"ifc\"")),
              HasSubstr("a.toml:1:11: error: extends is one of"));
  EXPECT_THAT(error_for(scratch_file("b.toml", "[names]\nnext = \"l:next\"")), HasSubstr("not among the [prefixes]"));
  EXPECT_THAT(error_for(scratch_file("c.toml", "[releases]\nifc4 = \"own\"")), HasSubstr("must be an absolute IRI"));
}

}  // namespace
}  // namespace test
