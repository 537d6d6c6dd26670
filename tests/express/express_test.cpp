#include "base/text.hpp"
#include "express/parse.hpp"
#include "express/schema.hpp"
#include "support/support.hpp"

namespace test {
namespace {

using namespace stepgraph::express;

Schema load(const std::string& text) { return Schema(parse(text, "s.exp")); }
Schema declare(const std::string& declarations) { return load("SCHEMA s;\n" + declarations + "\nEND_SCHEMA;"); }

template <class Range>
Lines names_of(const Range& range) {
  Lines names;
  for (const auto& named : range) {
    if constexpr (std::is_pointer_v<std::decay_t<decltype(named)>>) {
      names.emplace_back(named->name);
    } else {
      names.emplace_back(named.name);
    }
  }
  return names;
}

// The tree in brackets, with each node as its text, its number or the letter of its kind.
std::string shape_of(const Expression& node) {
  static constexpr std::array operators{"",   "+", "-",  "*", "/",  "div", "mod", "**",  "not",  "and", "or",  "xor",
                                        "||", "<", "<=", ">", ">=", "=",   "<>",  ":=:", ":<>:", "in",  "like"};
  std::string text =
      std::string(node.text) + operators[static_cast<int>(node.op)] + operators[static_cast<int>(node.second_op)];
  if (node.kind == ExpressionKind::integer) text = std::to_string(node.integer);
  if (node.kind == ExpressionKind::real) text = std::to_string(node.real);
  if (node.operands.empty()) return text;
  for (const Expression* operand : node.operands) text += " " + shape_of(*operand);
  return "(" + text + ")";
}

TEST(Express, ExpressionsFollowThePrecedenceOfTheStandard) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"1 + 2 * 3 ** 4 - 5", "(- (+ 1 (* 2 (** 3 4))) 5)"},
      {"NOT a AND b OR c XOR d", "(xor (or (and (not a) b) c) d)"},
      {"a IN [1, 2 : 3]", "(in a ( 1 ( 2 3)))"},
      {"{1 <= a < 2.5E1}", "(<=< 1 a 25.000000)"},
      {"SELF\\e.a[1:2].b :<>: -a DIV 2", "(:<>: (b ( (a (e self)) 1 2)) (div (- a) 2))"},
      {"'It''s' + \"000000E4\" LIKE %0101", "(like (+ It's ä) 0101)"},
      {"SIZEOF(QUERY(x <* a | x = ?))", "(sizeof ( a (= x )))"},
      {"e(1) || e()", "(|| (e 1) e)"}};
  for (const auto& [text, tree] : cases) {
    const Schema schema = declare("ENTITY e; a, b, c, d : INTEGER; WHERE w : " + text + "; END_ENTITY;");
    EXPECT_EQ(shape_of(*schema.find_entity("e")->where[0].expression), tree);
    EXPECT_EQ(schema.find_entity("e")->where[0].text, text);
    EXPECT_THAT(schema.warnings(), IsEmpty());
  }
}

TEST(Express, AlgorithmsHaveEveryStatementAndBoundNames) {
  const Schema schema = declare(R"(
    CONSTANT most : INTEGER := 3; END_CONSTANT;
    TYPE side = ENUMERATION OF (left, right); END_TYPE;
    PROCEDURE push(VAR all : LIST OF GENERIC : t; one : GENERIC : t); INSERT(all, one, 0); END_PROCEDURE;
    FUNCTION f(items : AGGREGATE : a OF GENERIC_ENTITY; s : side) : ARRAY [1:most] OF OPTIONAL UNIQUE REAL(6);
      FUNCTION inner : LOGICAL; RETURN (s = side.left); END_FUNCTION;
      TYPE word = STRING(8) FIXED; END_TYPE;
      LOCAL a, b : LIST OF word := []; END_LOCAL;
      ALIAS x FOR a[1]; x := 'x'; END_ALIAS;
      CASE s OF left, right : ; OTHERWISE : BEGIN SKIP; END; END_CASE;
      REPEAT i := 1 TO most BY 2 WHILE inner UNTIL i > 5; IF ODD(i) THEN ESCAPE; ELSE push(a, 'y'); END_IF; END_REPEAT;
      RETURN (missing);
    END_FUNCTION; (* a (* nested *) remark *) -- and a tail
  )");
  const Block body = as<Algorithm>(schema.find("f"))->body;
  ASSERT_EQ(body.size(), 4U);
  EXPECT_EQ(body[0]->body[0]->expressions[0]->target, body[0]->variable);
  EXPECT_EQ(body[1]->body[0]->expressions[1]->kind, ExpressionKind::enumeration_item);
  EXPECT_EQ(body[1]->otherwise[0]->body[0]->kind, StatementKind::skip);
  EXPECT_EQ(body[2]->expressions[repeat_while]->kind, ExpressionKind::call);
  EXPECT_EQ(body[2]->body[0]->otherwise[0]->expressions[0]->target, schema.find("push"));
  EXPECT_EQ(describe(*as<Algorithm>(schema.find("f"))->result), "ARRAY [1:...] OF OPTIONAL UNIQUE REAL(6)");
  ASSERT_EQ(schema.warnings().size(), 1U);
  EXPECT_THAT(to_string(schema.warnings()[0]), HasSubstr("s.exp:13:15: warning: no variable"));
}

TEST(Express, AttributesAreInheritedOnceAndInOrder) {
  const Schema schema = declare(R"(
    ENTITY top; a : INTEGER; END_ENTITY;
    ENTITY one SUBTYPE OF (top); b : NUMBER; END_ENTITY;
    ENTITY two SUBTYPE OF (top); c : top; END_ENTITY;
    ENTITY both SUBTYPE OF (two, one); SELF\one.b RENAMED size : REAL; d : STRING; INVERSE users : BAG OF two FOR two.c;
      UNIQUE u : SELF\top.a, d; END_ENTITY;)");
  const Entity& both = *schema.find_entity("both");
  EXPECT_THAT(names_of(both.lineage), ElementsAre("top", "two", "one", "both"));
  EXPECT_THAT(names_of(both.stored_attributes()), ElementsAre("d"));
  EXPECT_EQ(&both.find_attribute("size")->original(), schema.find_entity("one")->find_attribute("b"));
  EXPECT_EQ(both.find_attribute("users")->inverts.attribute.target, both.find_attribute("c"));
}

TEST(Express, ExtensionsAndSubtypeConstraintsReachTheirBase) {
  const Schema schema = declare(R"(
    TYPE colour = EXTENSIBLE ENUMERATION OF (red); END_TYPE;
    TYPE warm = ENUMERATION BASED_ON colour WITH (amber); END_TYPE;
    TYPE cold = ENUMERATION BASED_ON colour WITH (blue); END_TYPE;
    TYPE item = EXTENSIBLE GENERIC_ENTITY SELECT; END_TYPE;
    TYPE more = EXTENSIBLE SELECT BASED_ON item WITH (a); END_TYPE;
    TYPE most = SELECT BASED_ON more WITH (b); END_TYPE;
    ENTITY top; END_ENTITY; ENTITY a SUBTYPE OF (top); END_ENTITY; ENTITY b SUBTYPE OF (top); END_ENTITY;
    SUBTYPE_CONSTRAINT apart FOR top; ABSTRACT SUPERTYPE; TOTAL_OVER (a, b); ONEOF (a, b); END_SUBTYPE_CONSTRAINT;)");
  EXPECT_THAT(names_of(schema.find_type("colour")->items), ElementsAre("red", "amber", "blue"));
  EXPECT_THAT(names_of(schema.find_type("warm")->items), ElementsAre("amber", "red"));
  EXPECT_THAT(names_of(schema.find_type("item")->members), ElementsAre("a", "b"));
  const Entity& top = *schema.find_entity("top");
  EXPECT_TRUE(top.abstract);
  EXPECT_EQ(top.total_over.size(), 1U);
  EXPECT_EQ(top.exclusions().size(), 1U);
}

TEST(Express, InterfacesRenameChainAndBringWhatIsNeeded) {
  const Schema schema = load(R"(
    SCHEMA top 'version 1'; USE FROM middle (bolt AS screw); REFERENCE FROM low (twice); END_SCHEMA;
    SCHEMA middle; USE FROM low; END_SCHEMA;
    SCHEMA low; REFERENCE FROM middle;
      TYPE label = STRING; END_TYPE; ENTITY part; name : label; END_ENTITY;
      ENTITY bolt SUBTYPE OF (part); END_ENTITY; ENTITY nut SUBTYPE OF (part); END_ENTITY;
      FUNCTION twice(x : REAL) : REAL; RETURN (2 * x); END_FUNCTION;
      RULE few_parts FOR (part); WHERE SIZEOF(part) < 9; END_RULE; RULE few_nuts FOR (nut); WHERE TRUE; END_RULE;
    END_SCHEMA;)");
  EXPECT_EQ(schema.name(), "top");
  EXPECT_THAT(sorted(names_of(schema.declarations())), ElementsAre("few_parts", "label", "part", "screw", "twice"));
  EXPECT_THAT(names_of(schema.find_entity("part")->subtypes), ElementsAre("screw"));
}

TEST(Express, ErrorsHaveTheirPlace) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"ENTITY a\n  x : REAL; END_ENTITY;", "3:3: error: expected ';', found 'x'"},
      {"ENTITY a; x : nope; END_ENTITY;", "2:15: error: no entity or type is named 'nope'"},
      {"ENTITY a; list : REAL; END_ENTITY;",
       "2:11: error: expected an attribute or 'END_ENTITY', found the keyword 'list'"},
      {"ENTITY a; END_ENTITY; TYPE A = REAL; END_TYPE;", "2:28: error: 'a' is already declared on line 2"},
      {"ENTITY a; x : REAL; x : REAL; END_ENTITY;", "2:21: error: entity 'a' declares 'x' twice"},
      {"ENTITY a SUBTYPE OF (b); END_ENTITY; ENTITY b SUBTYPE OF (a); END_ENTITY;",
       "2:8: error: entity 'a' is its own supertype"},
      {"TYPE a = b; END_TYPE; TYPE b = a; END_TYPE;", "error: type 'b' rests on itself"},
      {"TYPE a = SELECT (a); END_TYPE; TYPE b = SELECT BASED_ON a; END_TYPE;", "'a' is not an extensible select"},
      {"ENTITY a; INVERSE x : a FOR y; END_ENTITY;", "2:29: error: entity 'a' has no attribute 'y'"},
      {"USE FROM elsewhere;", "2:10: error: schema 's' imports 'elsewhere'"},
      {"(* open", "2:1: error: this remark is never closed"},
      {"CONSTANT c : STRING := 'open;", "2:24: error: this string is never closed"},
      {"ENTITY größe; END_ENTITY;", "2:10: error: 'ö' has no meaning"},
      {"CONSTANT c : REAL := " + std::string(100'000, '('), "nested deeper than the limit"}};
  for (const auto& fault : cases) EXPECT_THAT(error_of([&] { declare(fault.first); }), HasSubstr(fault.second));
}

TEST(Express, EveryPublishedSchemaLoadsWithAllItsEntities) {
  NEEDS_SHARED("schemas/unit");
  int loaded = 0;
  int refused = 0;
  int long_forms = 0;
  for (const auto& file : fs::recursive_directory_iterator(shared("schemas"))) {
    if (file.path().extension() != ".exp") continue;
    SCOPED_TRACE(file.path());
    const auto open = [&] { return with_dictionary().library.open(file.path()); };
    if (file.path().filename().string().starts_with("fail_")) {
      EXPECT_THAT(error_of(open), testing::ContainsRegex("exp:[0-9]+:[0-9]+: error"));
      ++refused;
      continue;
    }
    const stepgraph::Schema schema = open();
    EXPECT_THAT(schema.warnings(), IsEmpty());
    ++loaded;
    if (file.path().parent_path().filename() != "schemas") continue;
    ++long_forms;
    EXPECT_EQ(schema.entity_names().size(),
              std::stoul(shell("grep -aoi END_ENTITY " + quoted(file.path()) + " | wc -l").out));
  }
  EXPECT_GE(loaded, 54);
  EXPECT_GE(refused, 1);
  EXPECT_GE(long_forms, 19);
}

TEST(Express, AShortFormAloneNamesWhatItLacks) {
  NEEDS_SHARED();
  fs::create_symlink(shared("schemas/short-form/10303-514.exp"), scratch("alone.exp"));
  EXPECT_THAT(error_of([] { with_dictionary().library.open(scratch("alone.exp")); }),
              HasSubstr("'aic_topologically_bounded_surface'"));
}

}  // namespace
}  // namespace test
