#include "base/text.hpp"
#include "support/queries.hpp"
#include "support/results.hpp"

namespace test {
namespace {

using namespace stepgraph;

std::string value_of(const std::string& expression) {
  return rows_of(dataset_of({}), "SELECT (" + expression + " AS ?x) {}").at(0);
}

Lines messages_of(const std::string& query, const Dataset& dataset = fixture()) {
  Diagnostics diagnostics;
  dataset.run(
      Query::text(query), [](const Solution&) { return true; }, diagnostics);
  Lines messages;
  for (const Diagnostic& diagnostic : diagnostics.all()) messages.push_back(to_string(diagnostic));
  return messages;
}

TEST(Results, TheComparisonCanFail) {
  const auto graph = [](const std::string& text) { return results_of(text, ".ttl"); };
  EXPECT_TRUE(are_equal(graph("_:a <urn:p> _:b, 1.0 ."), graph("_:y <urn:p> 1.00, _:x ."), false));
  EXPECT_FALSE(are_equal(graph("_:a <urn:p> _:b ."), graph("_:a <urn:p> _:a ."), false));
  EXPECT_FALSE(are_equal(graph("<urn:a> <urn:p> 1 ."), graph("<urn:a> <urn:p> 1.0 ."), false));
  EXPECT_FALSE(are_equal(graph("<urn:a> <urn:p> 1, 2 ."), graph("<urn:a> <urn:p> 2, 1 ."), true));
}

TEST(Expressions, EdgesThatTheSuitesLeaveOut) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"0.1 + 0.2", "0.3"},
      {"1 / 3", "0.333333333333333333"},
      {"9223372036854775807 + 1", "9223372036854775808"},
      {"1 / 0", ""},
      {"1e0 / 0", "INF"},
      {"99999999999999999999 * 99999999999999999999", ""},
      {"ROUND(-2.5)", "-2"},
      {"ROUND(0.49999999999999994e0)", "0.0E0"},
      {"3 -1 * 2", "1"},
      {"xsd:float(0.1) + xsd:float(0.2)", "3.0E-1"},
      {"xsd:integer(-2.9e0)", "-2"},
      {"xsd:string(25.4e0)", "25.4"},
      {"\"300\"^^xsd:byte + 1", ""},
      {"UCASE(\"straße\")", "STRASSE"},
      {"SUBSTR(\"支架🔩x\", 2, 2)", "架🔩"},
      {R"(REGEX("Träger", "^\\w+$"))", "true"},
      {R"x(REPLACE("a.b", "(a)\\.", "$1\\$"))x", "a$b"},
      {R"("2024-02-30T00:00:00"^^xsd:dateTime < NOW())", ""},
      {R"("2023-12-31T24:00:00Z"^^xsd:dateTime = "2024-01-01T01:00:00+01:00"^^xsd:dateTime)", "true"}};
  for (const auto& [expression, value] : cases) EXPECT_EQ(value_of(expression), value) << expression;
}

TEST(Engine, OrderWithALimitKeepsTheBestOfMany) {
  const std::string all = "SELECT ?s ?o { ?s ?p ?o FILTER isIRI(?s) } ORDER BY DESC(?o) ?s ?p";
  const Lines whole = rows_of(fixture(), all);
  ASSERT_GT(whole.size(), 2000U);
  EXPECT_EQ(rows_of(fixture(), all + " OFFSET 200 LIMIT 9"), Lines(whole.begin() + 200, whole.begin() + 209));
}

TEST(Engine, AListComesInItsOrder) {
  const Dataset dataset = dataset_of({Input::text(part21("#1=DIRECTION('',(3.,1.,2.));"))});
  EXPECT_THAT(
      rows_of(dataset,
              "SELECT ?x { :i1 step:direction_has_direction_ratios/step:hasNext*/step:hasContent/step:toDouble ?x }"),
      ElementsAre("3.0E0", "1.0E0", "2.0E0"));
  EXPECT_THAT(rows_of(dataset, "DESCRIBE :i1"), Contains("i1_direction_ratios_3_value toDouble 2.0E0"));
}

TEST(Engine, ExistsSeesOnlyTheVariablesOfItsGroup) {
  const Dataset dataset = dataset_of({Input::text("<urn:a> <urn:p> 1, 2 ; <urn:q> 1 .")});
  const std::string filter = "FILTER EXISTS { ?s <urn:q> ?n }";
  EXPECT_THAT(rows_of(dataset, "SELECT ?n { ?s <urn:p> ?n " + filter + " }"), ElementsAre("1"));
  EXPECT_THAT(sorted(rows_of(dataset, "SELECT ?n { ?s <urn:p> ?n { ?s <urn:q> [] " + filter + " } }")),
              ElementsAre("1", "2"));
}

TEST(Engine, SyntaxErrorsShowTheirPlace) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"SELECT ?x {\n  ?x a }", "<query>:2:8: error: expected a variable, an IRI or a value, found '}'"},
      {"SELECT ?x { ?x a nope:b }", "1:18: error: the prefix 'nope:' is not declared"},
      {"SELECT ?x { ?x a ?y ?x a ?z }", "1:21: error: expected '.' or '}'"},
      {"SELECT ?x (COUNT(*) AS ?n) { ?x a ?y }", "1:8: error: ?x is neither grouped by"},
      {"ASK { SERVICE <urn:x> {} }", "1:7: error: SERVICE is not supported"},
      {"DELETE WHERE { ?s ?p ?o }", "SPARQL Update"},
      {"ASK { FILTER(STRLEN(1, 2)) }", "1:14: error: STRLEN cannot take 2 arguments"},
      {"ASK { FILTER" + std::string(100'000, '('), "deeper than the limit"},
      {"ASK " + std::string(100'000, '{'), "deeper than the limit"}};
  for (const auto& one : cases) EXPECT_THAT(error_of([&] { messages_of(one.first); }), HasSubstr(one.second));
}

TEST(Engine, MistakenNamesGetSuggestions) {
  EXPECT_THAT(messages_of("ASK { ?p step:cartesian_point_has_name ?n }"),
              ElementsAre(testing::AllOf(HasSubstr("1:10: warning: step:cartesian_point_has_name is not in"),
                                         HasSubstr("did you mean step:representation_item_has_name?"))));
  EXPECT_THAT(
      messages_of("ASK { ?p a ap214:prodcut, step:Product ; ?q step:milli }"),
      ElementsAre(HasSubstr("mean step:product"), HasSubstr("mean step:product?"), HasSubstr("step:si_prefix.milli")));
  EXPECT_THAT(messages_of("ASK { ?p a ifc:ifcwall }"), ElementsAre(HasSubstr("no input has names in ifc:")));
  EXPECT_THAT(messages_of("ASK { ?p a step:flatness_tolerance ; step:hasNext step:logical.true }"), IsEmpty());
  EXPECT_THAT(messages_of("ASK { ?p step:own_has_1 [] }", dataset_of({Input::text(part21("#1=OWN(1);"))})), IsEmpty());
  EXPECT_THAT(messages_of("ASK { FILTER(REGEX('a', '(') || <urn:f>(1)) }"),
              ElementsAre(HasSubstr("no function <urn:f>"), HasSubstr("regular expression")));
}

TEST(Engine, LimitsStopAQueryAndLeaveTheDatasetUsable) {
  const Dataset dataset = fixture();
  const std::string endless = " { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }";
  EXPECT_THAT(
      error_of([&] { answer(dataset, "SELECT (COUNT(*) AS ?n)" + endless, ResultFormat::csv, {.seconds = 0.05}); }),
      HasSubstr("time limit of 0.05 s"));
  for (const std::string& query : {"SELECT *" + endless + " ORDER BY ?a", "SELECT (COUNT(DISTINCT *) AS ?n)" + endless,
                                   "SELECT (GROUP_CONCAT(STRUUID()) AS ?n)" + endless}) {
    EXPECT_THAT(error_of([&] { answer(dataset, query, ResultFormat::csv, {.bytes = 2'000'000}); }),
                HasSubstr("memory limit of 2 MB"))
        << query;
  }
  EXPECT_EQ(rows_of(dataset, "SELECT *" + endless + " LIMIT 3").size(), 3U);
}

TEST(Engine, ThePlannerStartsWhereThereIsLeast) {
  Diagnostics diagnostics;
  const Query query =
      Query::text("SELECT * { ?v step:toString ?text . ?p ?has ?v . ?p a step:product FILTER(?p != :i1) }");
  EXPECT_THAT(lines_of(fixture().explain(query, diagnostics)),
              ElementsAre(HasSubstr("select ?v"), "  join", "    scan ?p a step:product  [about 3 rows]",
                          "    filter (?p != :i1)", HasSubstr("scan ?p ?has ?v"), HasSubstr("step:toString")));
}

TEST(Engine, ANegatedSetGivesANodeOnce) {
  const Dataset dataset = dataset_of({Input::text("@prefix : <urn:t#> . :a :p :x; :q :x; :r :y .")});
  EXPECT_THAT(rows_of(dataset, "SELECT ?o { :a !:r ?o }"), ElementsAre("x"));
}

TEST(Engine, AnOpenPathGoesForwardAndGivesTheSameWithMergedTables) {
  const Dataset dataset = fixture();
  for (const char* path : {"(!a)+", "(^!a)+", "!a/!a/!^a"}) {
    const std::string query = "SELECT (COUNT(*) AS ?n) { ?s a step:representation_item; " + std::string(path) + " ?o }";
    EXPECT_GT(std::stoi(rows_of(dataset, query).at(0)), 1000) << path;
    // Too little to spare for the merged copy.
    EXPECT_EQ(answer(dataset, query, ResultFormat::csv, {.bytes = 100'000}), answer(dataset, query, ResultFormat::csv));
  }
  std::string data;
  for (int id = 1; id < 20'000; ++id) {
    data += "#" + std::to_string(id) +
            (id < 1000   ? "=DIRECTION('',(1.,0.));"
             : id < 5000 ? "=VERTEX_POINT('',#9999);"
                         : "=CARTESIAN_POINT('',(0.,0.,0.));");
  }
  Diagnostics diagnostics;
  const std::string plan =
      dataset_of({Input::text(part21(data))})
          .explain(Query::text("SELECT * { ?d a step:direction . ?v a step:vertex_point; (!a)* ?d }"), diagnostics);
  EXPECT_THAT(lines_of(plan), ElementsAre(HasSubstr("select"), "  join", HasSubstr("scan ?v"), HasSubstr("path ?v"),
                                          HasSubstr("scan ?d")));
}

TEST(Engine, AnEqualityInAFilterJoinsByHashWithTheSameRows) {
  const std::string values =
      R"(1, 1.0, 1e0, "1"^^xsd:float, "01"^^xsd:int, 0e0, -0e0, 16777217, "16777216"^^xsd:float, "NaN"^^xsd:double, "1", "1"@en, true, "1"^^xsd:boolean, :x, "urn:t#x", _:b,)"
      R"( "2020-01-01T01:00:00+01:00"^^xsd:dateTime, "2020-01-01T00:00:00Z"^^xsd:dateTime, "1"^^:odd)";
  const Dataset dataset =
      dataset_of({Input::text("@prefix : <urn:t#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . :a :p " +
                              values + " . :b :q " + values + "; :r 1, 2 .")});
  for (const std::string where :
       {"?s :p ?x . ?t :q ?y FILTER(?x = ?y@)", "?s :p ?x . ?t :q ?y FILTER(sameTerm(?y, ?x)@)",
        "?s :p ?x . ?t :q ?y . ?u :r ?z FILTER(STR(?x) = STR(?y)@) FILTER(?z - 1 = ?y@) FILTER(?z < 2)",
        "?s :p ?x OPTIONAL { ?t :r ?y FILTER(?y = ?x@) }", "?s :p ?x FILTER NOT EXISTS { ?t :r ?y FILTER(?y = ?x@) }",
        "?s :p ?x OPTIONAL { ?o :r ?y FILTER(isNumeric(?x)) } FILTER EXISTS { ?t :r ?y FILTER(?y = ?x@) }"}) {
    const std::string query = "SELECT * { " + where + " }";
    const std::string joined = stepgraph::base::replace_all(query, "@", "");
    Diagnostics diagnostics;
    EXPECT_THAT(dataset.explain(Query::text(joined), diagnostics), HasSubstr("hash join of")) << where;
    const Lines rows = sorted(rows_of(dataset, stepgraph::base::replace_all(query, "@", " || false")));
    EXPECT_THAT(rows, Not(IsEmpty())) << where;
    EXPECT_EQ(sorted(rows_of(dataset, joined)), rows) << where;
  }
}

TEST(Datasets, TypesAndTheTBox) {
  const std::string points = "SELECT (COUNT(*) AS ?n) { ?x a step:elementary_surface }";
  EXPECT_THAT(rows_of(fixture(), points), ElementsAre("11"));
  EXPECT_THAT(rows_of(fixture(Inference::none), points), ElementsAre("0"));
  const std::string above = "{ step:plane rdfs:subClassOf ?c FILTER isIRI(?c) }";
  EXPECT_THAT(rows_of(fixture(), "SELECT ?c " + above), ElementsAre("elementary_surface"));
  EXPECT_THAT(rows_of(fixture(Inference::none), "SELECT ?c " + above), IsEmpty());
  EXPECT_THAT(rows_of(fixture(Inference::none), "SELECT ?c { GRAPH <urn:stepgraph:schema:ap214> " + above + " }"),
              ElementsAre("elementary_surface"));
}

TEST(Datasets, EachInputIsAGraphAndTheyJoin) {
  const fs::path model = scratch_file("m.stp", part21("#1=APPROVAL_ROLE('a');"));
  const fs::path notes =
      scratch_file("n.trig", "<urn:m#i1> <urn:note> 'x' . <urn:g> { <urn:m#i1_role> <urn:note> 'y' }");
  ConvertOptions options = with_dictionary();
  options.base = "urn:m#";
  const Dataset dataset = dataset_of({Input::file(notes), Input::file(model)}, Inference::types, options);
  EXPECT_THAT(rows_of(dataset, "SELECT ?a ?b { ?i <urn:note> ?a ; step:approval_role_has_role/<urn:note> ?b }"),
              ElementsAre("x y"));
  EXPECT_THAT(rows_of(dataset, "SELECT ?g { GRAPH ?g {} } ORDER BY ?g"),
              ElementsAre("file://" + notes.string(), "urn:g", "urn:m"));
  EXPECT_THAT(rows_of(dataset, "SELECT ?x FROM <file://" + model.string() + "> { ?s step:toString|<urn:note> ?x }"),
              ElementsAre("a"));
}

TEST(Formats, TextStaysText) {
  const std::string query =
      R"(SELECT * { VALUES (?text ?number ?none) { ("a,\"b\"\n<支架>" 2.54E1 UNDEF) ("x"@en 1 step:plane) } })";
  const Dataset dataset = dataset_of({});
  EXPECT_EQ(answer(dataset, query, ResultFormat::table),
            "text             number  none\n---------------  ------  ----------\na,\"b\"\\x0A<支架>  25.4\nx@en        "
            "     1       step:plane\n");
  EXPECT_THAT(answer(dataset, query, ResultFormat::csv),
              testing::StartsWith("text,number,none\r\n\"a,\"\"b\"\"\n<支架>\",2.54E1,\r\n"));
  EXPECT_THAT(answer(dataset, query, ResultFormat::tsv), HasSubstr("\"a,\\\"b\\\"\\n<支架>\"\t2.54E1\t\n"));
  const Results json = results_of(answer(dataset, query, ResultFormat::json), ".srj");
  EXPECT_EQ(json.rows.at(0).at("text"), R"("a,\"b\"\n<支架>")");
  EXPECT_TRUE(are_equal(results_of(answer(dataset, query, ResultFormat::xml), ".srx"), json, true));
  EXPECT_THAT(error_of([&] { answer(dataset, query, ResultFormat::turtle); }), HasSubstr("CONSTRUCT"));
}

TEST(Redland, ItsOwnEngineAnswersOverOurModel) {
  EXPECT_EQ(shell(quoted(built("examples/redland_query")) + " " + quoted(source("examples/fixture.stp"))).out,
            "Base plate\nDrilling fixture\nLocating pin\n");
}

}  // namespace
}  // namespace test
