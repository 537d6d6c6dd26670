#include "support/checks.hpp"

namespace test {
namespace {

const std::string declarations = R"(
CONSTANT origin : point := thing('o') || point([0.0, 0.0]); two : INTEGER := 1 + 1; END_CONSTANT;
TYPE size = REAL; END_TYPE; TYPE width = size; END_TYPE; TYPE angle = REAL; END_TYPE;
TYPE measure = SELECT (size, angle); END_TYPE; TYPE anything = SELECT (thing, measure); END_TYPE;
TYPE colour = ENUMERATION OF (red, green, blue); END_TYPE;
ENTITY thing; name : STRING; INVERSE holders : SET OF probe FOR things; uses : BAG OF probe FOR things; END_ENTITY;
ENTITY point SUBTYPE OF (thing); at : LIST [1:3] OF REAL; DERIVE dim : INTEGER := SIZEOF(at); END_ENTITY;
ENTITY fixed_point SUBTYPE OF (point); DERIVE SELF\thing.name : STRING := 'fixed'; END_ENTITY;
FUNCTION factorial(n : INTEGER) : INTEGER; IF n < 2 THEN RETURN (1); END_IF; RETURN (n * factorial(n - 1)); END_FUNCTION;
FUNCTION as_set(a : AGGREGATE OF GENERIC) : SET OF GENERIC; RETURN (a); END_FUNCTION;
FUNCTION as_bag(a : AGGREGATE OF GENERIC) : BAG OF GENERIC; RETURN (a); END_FUNCTION;
FUNCTION counted(first, last, step : NUMBER) : LIST OF NUMBER; LOCAL all : LIST OF NUMBER := []; END_LOCAL;
  REPEAT i := first TO last BY step WHILE i <> 7 UNTIL i = -3;
    IF i = 2 THEN SKIP; END_IF; IF i = 20 THEN ESCAPE; END_IF; all := all + i;
  END_REPEAT; RETURN (all); END_FUNCTION;
FUNCTION named(c : colour) : STRING; CASE c OF red, green : RETURN ('warm'); OTHERWISE : RETURN ('other'); END_CASE; END_FUNCTION;
PROCEDURE edit(VAR l : LIST OF INTEGER; kept : INTEGER); INSERT(l, 9, 0); REMOVE(l, 2); kept := 0; END_PROCEDURE;
FUNCTION edited : LIST OF INTEGER; LOCAL l, copy : LIST OF INTEGER := [1, 2]; k : INTEGER := 5; END_LOCAL;
  copy := l; edit(l, k); ALIAS last FOR l[2]; last := last + k; END_ALIAS; RETURN (l + copy); END_FUNCTION;
FUNCTION moved(p : point) : point; p.at[1] := 7.0; RETURN (p); END_FUNCTION;
FUNCTION filled(low : INTEGER) : ARRAY OF INTEGER; LOCAL a : ARRAY [low:low + 1] OF INTEGER; END_LOCAL;
  a[low + 1] := 4; a[low] := 3; RETURN (a); END_FUNCTION;
FUNCTION rows : LIST OF LIST OF INTEGER; LOCAL all : LIST OF LIST OF INTEGER := []; row : LIST OF INTEGER := [1, 2];
  END_LOCAL; all := all + row; RETURN (all + row); END_FUNCTION;
FUNCTION outer(n : INTEGER) : INTEGER; FUNCTION inner(m : INTEGER) : INTEGER; RETURN (n + m); END_FUNCTION;
  RETURN (inner(1)); END_FUNCTION;
FUNCTION forever(n : INTEGER) : BOOLEAN; RETURN (forever(n + 1)); END_FUNCTION;
FUNCTION spin : BOOLEAN; REPEAT WHILE TRUE; ; END_REPEAT; RETURN (TRUE); END_FUNCTION;
FUNCTION nest : BOOLEAN; LOCAL x : GENERIC := 1; END_LOCAL; REPEAT WHILE TRUE; x := [x]; END_REPEAT; RETURN (TRUE); END_FUNCTION;
ENTITY probe; things : LIST OF thing; none : OPTIONAL thing; w : width; m : SET OF measure; c : colour; bits : BINARY;
  low : INTEGER; a : ARRAY [low:low + 1] OF OPTIONAL INTEGER; WHERE
)";
const std::string data = R"(#1=POINT('p',(1.,2.));#2=POINT('p',(1.,2.));#3=FIXED_POINT(*,(0.));
#4=PROBE((#1,#2,#3,#1),$,2.5,(SIZE(0.),ANGLE(0.)),.GREEN.,"1B",5,(8,$));)";

// An expression is TRUE if only its negation is broken, and UNKNOWN if neither is.
void expect(const std::string& truth, const Lines& expressions) {
  std::string rules;
  for (std::size_t i = 0; i < expressions.size(); ++i) {
    const std::string number = std::to_string(i);
    rules += "f" + number + " : " + expressions[i] + "; t" + number + " : NOT (" + expressions[i] + ");\n";
  }
  const Lines found = findings_of(declarations + rules + "END_ENTITY;", data);
  for (std::size_t i = 0; i < expressions.size(); ++i) {
    const auto has = [&](const std::string& start) { return std::ranges::count(found, start + std::to_string(i)) > 0; };
    EXPECT_EQ(has("#4 not_evaluated probe.t") ? "not evaluated"
              : has("#4 where probe.t")       ? "TRUE"
              : has("#4 where probe.f")       ? "FALSE"
                                              : "UNKNOWN",
              truth)
        << expressions[i];
  }
  for (const std::string& finding : found) EXPECT_THAT(finding, testing::ContainsRegex(" probe.[tf][0-9]+$"));
}

TEST(Evaluator, NumbersAndText) {
  expect("TRUE", {"1 + 2 * 3 ** 2 = 19",
                  "7 / 2 = 3.5",
                  "7 DIV 2 = 3",
                  "-7 MOD 3 = 2",
                  "1 = 1.0",
                  "{1 < 2 <= 2}",
                  "ABS(-2) = two",
                  "ODD(3)",
                  "SQRT(4) + EXP(0) + LOG(1) + LOG2(8) + LOG10(100) = 8",
                  "ATAN(1, 0) = PI / 2",
                  "SIN(0) + COS(0) + TAN(0) + ASIN(0) + ACOS(1) = 1",
                  "{2.7 < CONST_E < 2.8}",
                  "VALUE('1.5E1') = 15",
                  "NOT EXISTS(VALUE('x'))",
                  "'a' + 'b' = 'ab'",
                  "'B' < 'a'",
                  R"(LENGTH("000000E9" + 'x') = 2)",
                  "things[3].name[2:3] = 'ix'",
                  "BLENGTH(bits) = 3",
                  "bits + %1 = %0111",
                  "'Ab 12' LIKE '^@ ##'",
                  "'one two' LIKE '$ t&'",
                  "'a*' LIKE '?\\*'",
                  "'xyz' LIKE '!a*z'",
                  "FORMAT(10, '+7I') = '    +10'",
                  "FORMAT(10, '+07I') = '+000010'",
                  "FORMAT(123.456789, '8.2F') = '  123.46'",
                  "FORMAT(10, '10.3E') = ' 1.000E+01'",
                  "FORMAT(7123.456, '###,###.##') = '  7,123.46'",
                  "FORMAT(-10, '(##)') = '(10)'",
                  "c > red",
                  "c = colour.green",
                  "FALSE < UNKNOWN"});
  expect("FALSE", {"{1 < 1 < 2}", "'abc' LIKE 'a?'", "'a' = 'A'", "c = blue"});
}

TEST(Evaluator, ThreeValuedLogic) {
  expect("UNKNOWN", {"? = 1", "none.name = 'p'", "? + 1 > 0", "TRUE AND UNKNOWN", "FALSE OR ?", "TRUE XOR UNKNOWN",
                     "? IN [1]", "things[9] :=: things[1]", "SIZEOF(?) = 0", "{1 < ? < 0}", "1 IN a",
                     "SELF\\thing.name = ''", "VALUE_UNIQUE([1, ?])", "SIZEOF(things[1]) = 1"});
  expect("TRUE", {"TRUE OR UNKNOWN", "NVL(none.name, 'x') = 'x'", "NOT EXISTS(a[6])", "SIZEOF(TYPEOF(?)) = 0",
                  "UNKNOWN = UNKNOWN"});
  expect("FALSE", {"FALSE AND ?", "EXISTS(none)", "'S.THING' IN TYPEOF(none)"});
}

TEST(Evaluator, Aggregates) {
  expect("TRUE",
         {"SIZEOF(as_set([1, 1, 2]) + 2) = 2", "SIZEOF(as_bag([1, 1]) + 1) = 3", "as_bag([1, 1, 2]) - 1 = [2, 1]",
          "as_bag([1, 1, 2]) * as_bag([1, 1, 1]) = [1, 1]", "as_set([1, 2]) * [2, 3] = [2]",
          "as_set([1]) <= as_set([1, 2])", "0 + counted(1, 1, 1) = [0, 1]", "[5 : 2, 6] = [5, 5, 6]",
          "QUERY(x <* [1, 2, 3] | x > 1) = [2, 3]", "a[5] = 8", "LOINDEX(a) + HIINDEX(a) = 11",
          "HIBOUND(things[1].at) + LOBOUND(things[1].at) = 4", "NOT EXISTS(HIBOUND(things))", "SIZEOF(m - m[1]) = 1",
          "m[1] = m[2]", "SIZEOF(as_set([0 : 40]) + counted(21, 60, 1)) = 41"});
  expect("FALSE",
         {"counted(3, 4, 1) = [4, 3]", "as_bag([1, 1]) <= as_bag([1, 2])", "VALUE_UNIQUE([things[1], things[2]])"});
}

TEST(Evaluator, EntitiesAndTypes) {
  expect("TRUE", {"things[1] = things[2]", "things[1] :<>: things[2]", "VALUE_IN([things[1]], things[2])",
                  "things[3]\\thing.name = 'fixed'", "things[1].dim + origin.dim = 4",
                  "thing('p') || point([1, 2]) = things[1]", "things[1]\\thing = thing('p')\\thing",
                  "TYPEOF(things[1]) = ['S.POINT', 'S.THING', 'S.ANYTHING']",
                  "TYPEOF(w) = ['S.WIDTH', 'S.SIZE', 'S.MEASURE', 'S.ANYTHING', 'REAL', 'NUMBER']",
                  "'S.' + 'ANGLE' IN TYPEOF(m[2])", "'LIST' IN TYPEOF(things)",
                  "USEDIN(things[1], 'S.PROBE.THINGS') :=: [SELF]", "SIZEOF(USEDIN(things[2], '')) = 1",
                  "ROLESOF(things[1]) = ['S.PROBE.THINGS']", "SIZEOF(things[1].holders) + SIZEOF(things[1].uses) = 3"});
  expect("FALSE", {"things[2] IN [things[1]]", "'POINT' IN TYPEOF(things[1])", "'OTHER.POINT' IN TYPEOF(things[1])",
                   "SELF IN USEDIN(things[1], 'S.PROBE.NONE')"});
}

TEST(Evaluator, Algorithms) {
  expect("TRUE",
         {"factorial(10) = 3628800", "counted(1, 30, 1) = [1, 3, 4, 5, 6]", "counted(18, 30, 1) = [18, 19]",
          "counted(0, -9, -1.5) = [0, -1.5, -3]", "counted(1, ?, 1) = []", "named(c) + named(?) = 'warmother'",
          "edited = [9, 7, 1, 2]", "moved(things[1]).at[1] + things[1].at[1] = 8", "moved(origin).at <> origin.at",
          "filled(-1)[0] = 4", "rows = [[1, 2], [1, 2]]", "outer(1) + outer(2) = 5"});
}

TEST(Evaluator, WhatCannotBeEvaluatedIsNamed) {
  expect("not evaluated",
         {"forever(0)", "spin", "nest", "1 / 0 > 0", "SQRT(-1) > 0", "'a' * 2 = 1", "lost(1)", "factorial(1, 2) = 1"});
  const auto report = checked(part21("#1=E();#2=E();", "S"),
                              with_schema("ENTITY e; WHERE big : SIZEOF([0 : 500]) > 0; END_ENTITY;"), {.budget = 100});
  EXPECT_EQ(report.not_evaluated, 2U);
  EXPECT_EQ(report.findings.back().message,
            "e.big could not be evaluated here and 1 more times: it passed the budget of 100 steps");
}

TEST(Evaluator, AGlobalRuleBlamesInstancesWhereItCan) {
  std::string instances;
  for (int i = 1; i <= 60; ++i)
    instances += "#" + std::to_string(i) + "=PART();#" + std::to_string(100 + i) + "=TAG(#" +
                 std::to_string(i == 40 ? 41 : i) + ");";
  EXPECT_THAT(findings_of(R"(ENTITY part; END_ENTITY; ENTITY tag; on : part; END_ENTITY;
      RULE r FOR (part, tag); LOCAL n : INTEGER; END_LOCAL; n := SIZEOF(tag);
      WHERE once : SIZEOF(QUERY(p <* part | SIZEOF(QUERY(t <* tag | t.on :=: p)) <> 1)) = 0; n < 60; n = 60; END_RULE;)",
                          instances),
              testing::UnorderedElementsAre("#40 global r.once", "#41 global r.once", "global r.2"));
}

}  // namespace
}  // namespace test
