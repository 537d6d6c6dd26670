#include <zip.h>

#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "support/support.hpp"

namespace test {
namespace {

using namespace stepgraph;

struct Case {
  std::string written;
  std::string read;
  /// Empty if there should be no message.
  std::string message;
};

void expect_messages(const Converted& result, const std::string& message) {
  if (message.empty()) {
    EXPECT_THAT(result.messages, IsEmpty());
  } else {
    EXPECT_THAT(result.messages, Contains(HasSubstr(message)));
    EXPECT_EQ(result.has_errors, message.find("error") != std::string::npos);
  }
}

std::string string_read(const std::string& written, const std::string& encoding, Diagnostics& diagnostics) {
  Options options = with_dictionary();
  options.encoding = encoding;
  const Model model =
      Model::read(Input::text(part21("#1=APPLICATION_CONTEXT('" + written + "');")), options, diagnostics);
  return model.size() == 1 ? std::string(model.instances()[0].values()[0].text()) : "no instance";
}

TEST(Part21Reading, Strings) {
  const std::vector<Case> cases{{R"(it''s \\ here)", R"(it's \ here)"},
                                {R"(\S\D\X\E4\X2\00C400D6\X0\\X4\0001F529\X0\)", "ÄäÄÖ🔩"},
                                {R"(\PE\\S\4\S\P\PA\\S\4)", "Да´"},
                                {R"(\S\'\S\\)", "§Ü"},
                                {R"(\\S\\)", R"(\S\)"},
                                {R"(\X2\0041\X0\S\X\41)", "ASA"},
                                {"a\\\r\nX2\\00\nE9\\X\n0\\'\n'b", "aé'b"},
                                {"\\S\n\\\n'", "§"},
                                {R"(a\N\b\X\0Ac)", "ab\nc"},
                                {R"(\x2\00e9\x0\)", "é", "capitals"},
                                {R"(C:\Users\Xaver\Plan\)", R"(C:\Users\Xaver\Plan\)", "backslash"},
                                {R"(C:\S\)", R"(C:\S\)", "should be doubled"},
                                {R"(\X2\00E9 rest)", "é rest", "does not end"},
                                {R"(\X2\D83D\X0\)", "\xEF\xBF\xBD", "no character"},
                                {"O'Brien's 5' pipe", "O'Brien's 5' pipe", "should be doubled"},
                                {R"(a\S\''b)", "a§b", "should be doubled"},
                                {"a\tb", "a\tb", "control character"},
                                {"Tr\xE4ger \x80", "Träger €", "assumed windows-1252"},
                                {"\xB3\x5C\xA5\x5C\xBB\x5C\xB9\x73\xA5\xF3", "許功蓋零件", "assumed Big5"},
                                {"\x95\x5C\x96\xCA\x83\x5C\x81\x5B\x83\x58", "表面ソース", "assumed Shift_JIS"}};
  for (const Case& one : cases) {
    SCOPED_TRACE(one.written);
    Diagnostics diagnostics;
    EXPECT_EQ(string_read(one.written, "", diagnostics), one.read);
    EXPECT_EQ(diagnostics.all().empty(), one.message.empty());
    if (!diagnostics.all().empty()) {
      EXPECT_THAT(diagnostics.all().back().message + diagnostics.all().front().message, HasSubstr(one.message));
    }
  }
}

TEST(Part21Reading, AGivenEncodingHoldsForRawAndEscapedBytes) {
  Diagnostics diagnostics;
  EXPECT_EQ(string_read("\xE4\\S\\n\\X\\EC", "cp1251", diagnostics), "дом");
  EXPECT_THAT(diagnostics.all(), IsEmpty());
  EXPECT_THAT(error_of([&] { string_read("", "klingon", diagnostics); }), HasSubstr("unknown encoding 'klingon'"));
}

TEST(Part21Reading, Numbers) {
  const std::vector<Case> cases{{"+1.5E+002", "150."},
                                {"-0.", "-0."},
                                {"1.\r\n5E\n1", "15."},
                                {"0.1000000000000000055511151231257827", "0.1"},
                                {"4.9406564584124654E-324", "5.0E-324"},
                                {"1e3", "1000.", "how Part 21 writes a number"},
                                {"1.5e-3", "0.0015", "how Part 21 writes a number"},
                                {".5", "0.5", "how Part 21 writes a number"},
                                {"-.5E1", "-5.", "how Part 21 writes a number"},
                                {"1.D2", "100.", "how Part 21 writes a number"},
                                {"1.5-100", "1.5E-100", "how Part 21 writes a number"},
                                {"1E5.0", "100000.", "how Part 21 writes a number"},
                                {"2.E", "2.", "how Part 21 writes a number"},
                                {"- 3.", "-3.", "how Part 21 writes a number"},
                                {"-7", "-7.", "stands where a real belongs"},
                                {"100000000000000000000", "1.0E20", "does not fit in 64 bits"},
                                {"1.E-400", "0.", "beyond the range"},
                                {"1.E400", "$", "beyond the range"},
                                {"-1.#IND", "$", "infinity or NaN"},
                                {"-nan(ind)", "$", "infinity or NaN"},
                                {"INF", "$", "infinity or NaN"}};
  for (const Case& one : cases) {
    SCOPED_TRACE(one.written);
    const Converted result = convert(part21("#1=DIRECTION('',(" + one.written + ",1.));"), Format::part21);
    EXPECT_THAT(instances_of(result.text), ElementsAre("#1=DIRECTION('',(" + one.read + ",1.));"));
    expect_messages(result, one.message);
  }
}

TEST(Part21Reading, Records) {
  const std::string unit = "#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));";
  const std::string role = "#1=APPROVAL_ROLE('a');";
  const std::vector<Case> cases{
      {"#001 /*;*/ = ( LENGTH_\nUNIT ( ) NAMED_UNIT(*)\tSI_UNIT(.MIL\nLI., /* ' */ .METRE.) ) ;", unit},
      {"#18446744073709551615=APPROVAL_ROLE('a');", "#18446744073709551615=APPROVAL_ROLE('a');"},
      {"#1=(SI_UNIT(.MILLI.,.METRE.)LENGTH_UNIT()NAMED_UNIT(*));", unit, "alphabetical"},
      {"#1=(LENGTH_UNIT(),NAMED_UNIT(*),SI_UNIT(.MILLI.,.METRE.));", unit, "no commas"},
      {"#1=(Length_Unit()NAMED_UNIT(*)SI_UNIT(.milli.,.METRE.));", unit, "capitals"},
      {"#1=APPROVAL_ROLE('a',);", role, "8:21: warning: a comma"},
      {"#1=APPROVAL_ROLE('a')", role, "semicolon is missing"},
      {"#1=APPROVAL_ROLE('a');;", role, "semicolon with nothing"},
      {"# 1=APPROVAL_ROLE('a');", role, "no space after #"},
      {"#1=APPROVAL_ROLE(\"a\");", role, "no binary"},
      {"#1\xC2\xA0=APPROVAL_ROLE('a');", role, "no-break space"},
      {"#1=SI_UNIT(*,,.METRE.);", "#1=SI_UNIT(*,$,.METRE.);", "missing before a comma"},
      {"#1=APPROVAL_ROLE('a',\"2ff\",7);", "#1=APPROVAL_ROLE('a',\"23F\",7);", "has 3 values, where the schema has 1"},
      {"#1=APPROVAL_ROLE();", "#1=APPROVAL_ROLE();", "has 0 values"},
      {"#1=APPROVAL_ROLE((1,2));", "#1=APPROVAL_ROLE((1,2));", "approval_role.role takes label, not a list"},
      {"#1=CALENDAR_DATE(2024.,1,2);", "#1=CALENDAR_DATE(2024,1,2);", "stands where an integer belongs"},
      {"#1=!OWN(!TYPE(1));", "#1=!OWN(!TYPE(1));", "numbered attributes"},
      {"#1=&SCOPE #2=APPROVAL_ROLE('b'); ENDSCOPE /#2/ APPROVAL_ROLE('a');", "#2=APPROVAL_ROLE('b');" + role,
       "&SCOPE"}};
  for (const Case& one : cases) {
    SCOPED_TRACE(one.written);
    const Converted result = convert(part21(one.written), Format::part21);
    EXPECT_EQ(base::join(instances_of(result.text), ""), one.read);
    expect_messages(result, one.message);
  }
}

TEST(Part21Reading, OneBrokenInstanceNeverSinksItsNeighbours) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"#2=DIRECTION('',(0.,;", "expected a value"},
      {"#2=DIRECTION('',(0. 1.));", "expected ',' or ')'"},
      {"#2=DIRECTION('',(0.,1.);", "expected ',' or ')'"},
      {"#2=DIRECTION('',(0.,1.)));", "expected ';'"},
      {"#2=DIRECTION('open,(0.,1.));", "never closed"},
      {"#2=DIRECTION('', /* open (0.,1.));", "never closed"},
      {"#2 DIRECTION('',(0.,1.));", "expected '='"},
      {"#2=;", "expected an entity's name"},
      {"#2=(NAMED_UNIT(*)NAMED_UNIT(*));", "stands twice"},
      {"#18446744073709551616=APPROVAL_ROLE('b');", "64 bits"},
      {"#2=A(" + std::string(100'000, '(') + ";", "nested deeper"},
      {"stray \x01 text;", "is not Part 21"},
      {"#1=APPROVAL_ROLE('again');", "already defined on line 8"}};
  for (const auto& [broken, message] : cases) {
    for (const char* gap : {"\n", ""}) {
      SCOPED_TRACE(broken.substr(0, 50) + gap);
      const Converted result = convert(
          part21("#1=APPROVAL_ROLE('a');" + (gap + broken) + gap + "#3=APPROVAL_ROLE('c');#4=APPROVAL_ROLE('');"),
          Format::part21);
      EXPECT_THAT(instances_of(result.text),
                  ElementsAre("#1=APPROVAL_ROLE('a');", "#3=APPROVAL_ROLE('c');", "#4=APPROVAL_ROLE('');"));
      EXPECT_THAT(result.messages, ElementsAre(testing::AllOf(HasSubstr(message), HasSubstr("error"),
                                                              testing::StartsWith(*gap != 0 ? "9:" : "8:"))));
    }
  }
}

TEST(Part21Reading, WholeFilesAsPeopleSaveThem) {
  const std::string clean = part21("#1=APPROVAL_ROLE('a');");
  const auto edited = [&](std::string_view from, std::string_view to) { return base::replace_all(clean, from, to); };
  std::string wide;
  for (const char c : clean) wide += {'\0', c};
  const std::vector<std::pair<std::string, std::string>> cases{
      {edited("\n", "\r\n"), ""},
      {edited("\n", "\r"), ""},
      {"\xEF\xBB\xBF \n/* banner */\n" + clean + "\x1A" + std::string(9, '\0'), ""},
      {edited("DATA;", "DA\nTA;"), ""},
      {wide, "UTF-16BE"},
      {"From: a supplier\n\n" + clean, "text before"},
      {clean + "-- sent from my phone", "text after"},
      {base::lower(clean), "capitals"},
      {edited("ISO-10303-21;\nHEADER", "HEADER"), "should start with"},
      {edited("END-ISO-10303-21;", ""), "should end with END-ISO"},
      {edited("ENDSEC;\nEND", "END"), "should end with ENDSEC"},
      {edited("ENDSEC;\nDATA", "DATA"), "should end with ENDSEC"},
      {edited("DATA;", ""), "should follow DATA"},
      {edited("(('AUTOMOTIVE_DESIGN'))", "('AUTOMOTIVE_DESIGN')"), "list of strings"},
      {edited("FILE_NAME(''", "FILE_NAME(?"), "error: expected a value"},
      {edited("ENDSEC;\nEND-ISO-10303-21;", ""), "error: the file ends before"},
      {clean + clean, "error: there are more instances"},
      {"<<<<<<< ours\n" + clean + "=======\n>>>>>>> theirs\n", "error: the file has an unresolved merge conflict"}};
  for (const auto& [text, message] : cases) {
    SCOPED_TRACE(text);
    const Converted result = convert(text, Format::part21);
    EXPECT_EQ(base::lower(result.text), base::lower(clean));
    expect_messages(result, message);
  }
}

TEST(Part21Reading, SectionsAndExtraHeaderEntitiesSurvive) {
  const std::string text = base::replace_all(
      part21("#2=VERTEX_POINT('',#1);\nENDSEC;\nDATA('b',('AUTOMOTIVE_DESIGN'));\n#1=CARTESIAN_POINT('',(1.));"),
      "ENDSEC;\nDATA;", "SECTION_LANGUAGE($,'ger');\nENDSEC;\nDATA('a',('AUTOMOTIVE_DESIGN'));");
  const Converted turtle = convert(text, Format::turtle);
  EXPECT_THAT(turtle.messages, IsEmpty());
  EXPECT_EQ(convert(turtle.text, Format::part21).text, text);
}

TEST(Part21Reading, StrictMakesWarningsErrors) {
  ConvertOptions options = with_dictionary();
  options.strict = true;
  EXPECT_THAT(convert(part21("#1=APPROVAL_ROLE('a',);"), Format::turtle, options).messages,
              ElementsAre(HasSubstr("8:21: error")));
}

TEST(Part21Reading, WhatIsNoCadFileIsNamed) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "empty"},
      {"version https://git-lfs.github.com/spec/v1", "Git LFS"},
      {"<!DOCTYPE html><html>", "web page"},
      {"<?xml version='1.0'?><svg/>", "not Part 28"},
      {"SCHEMA s; END_SCHEMA;", "EXPRESS"},
      {"solid cube", "neither"},
      {"PK\x03\x04 and no more", "damaged"}};
  for (const auto& one : cases)
    EXPECT_THAT(error_of([&] { convert(one.first, Format::turtle); }), HasSubstr(one.second));
}

void make_zip(const fs::path& path, const std::vector<std::pair<std::string, std::string>>& members) {
  zip_t* archive = zip_open(path.c_str(), ZIP_CREATE, nullptr);
  for (const auto& [name, text] : members)
    zip_file_add(archive, name.c_str(), zip_source_buffer(archive, text.data(), text.size(), 0), 0);
  ASSERT_EQ(zip_close(archive), 0);
}

TEST(Archives, EveryModelInsideIsRead) {
  make_zip(scratch("inner.zip"), {{"b.stp", part21("#2=APPROVAL_ROLE('b');")}});
  make_zip(scratch("all.zip"), {{"readme.txt", "hello"},
                                {"__MACOSX/._a.stp", "x"},
                                {"parts/a.stp", part21("#1=APPROVAL_ROLE('a');")},
                                {"inner.zip", contents(scratch("inner.zip"))}});
  const Converted result = convert(Input::file(scratch("all.zip")), Format::ntriples);
  EXPECT_THAT(short_triples(result.text), testing::IsSupersetOf({"i1 type approval_role", "i2 type approval_role"}));
  EXPECT_THAT(result.messages, ElementsAre(HasSubstr("note: skipped")));
}

TEST(Archives, GzipInPiecesCutShortOrTooLarge) {
  fs::copy(source("examples/fixture.stp"), scratch("f.stp"));
  const Outcome whole = shell(
      "(head -c 999 f.stp | gzip; tail -c +1000 f.stp | gzip) | stepgraph convert - | cmp - <(stepgraph convert "
      "f.stp)");
  EXPECT_EQ(whole.status, 0) << whole.err;
  const Outcome cut = shell("gzip -k f.stp; head -c 2000 f.stp.gz | stepgraph convert -");
  EXPECT_EQ(cut.status, 1);
  EXPECT_THAT(cut.err, HasSubstr("damaged or cut short"));
  EXPECT_THAT(cut.out, HasSubstr("step:cartesian_point"));
  EXPECT_THAT(shell("head -c 300M /dev/zero | gzip -1 | gzip | stepgraph convert -").err,
              HasSubstr("more than the limit"));
  EXPECT_EQ(
      shell("stepgraph convert f.stp -o out.stpZ && zcat <out.stpZ | cmp - <(stepgraph convert f.stp --format p21)")
          .status,
      0);
}

TEST(Oddities, EachHasItsOutcomeAndComesOutLegal) {
  const Lines expectations = lines_of(contents(source("tests/exchange/oddities/expected.jsonl")));
  ASSERT_GE(expectations.size(), 35U);
  for (const std::string& line : expectations) {
    SCOPED_TRACE(line);
    const auto expected = nlohmann::json::parse(line);
    const Input input = Input::file(source("tests/exchange/oddities") / expected["file"].get<std::string>());
    const Converted turtle = convert(input, Format::turtle);
    EXPECT_EQ(turtle.has_errors ? "error" : turtle.messages.empty() ? "clean" : "warning", expected["outcome"]);
    EXPECT_THAT(turtle.messages, testing::Each(testing::ContainsRegex("^[0-9]+:[0-9]+: ")));

    Diagnostics diagnostics;
    const Model model =
        Model::read(Input::text(convert(turtle.text, Format::part21).text), with_dictionary(), diagnostics);
    EXPECT_EQ(model.instances("product").at(0).attribute("name").value().text(), expected["name"].get<std::string>());
    EXPECT_EQ(model.instances("cartesian_point").at(0).values().at(1).elements().at(0).real(), expected["x"]);
    for (const Diagnostic& diagnostic : diagnostics.all())
      EXPECT_THAT(diagnostic.message, testing::ContainsRegex("unknown entity|FILE_SCHEMA|refers to #77"));
  }
}

}  // namespace
}  // namespace test
