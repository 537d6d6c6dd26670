#include <random>

#include "base/text.hpp"
#include "support/random_model.hpp"
#include "support/support.hpp"

namespace test {
namespace {

using namespace stepgraph;

std::string shuffled(const std::string& ntriples) {
  std::vector<std::string_view> lines = base::split(ntriples, '\n');
  std::shuffle(lines.begin(), lines.end(), std::mt19937(7));
  return base::join(lines, "\n");
}

TEST(WayBack, RandomModelsSurviveEveryMappingProfileAndSyntax) {
  const ConvertOptions reading = with_schema(kitchen_sink);
  for (std::uint64_t seed = 0; seed < 1400; ++seed) {
    ConvertOptions writing = reading;
    writing.mapping = seed % 2 == 0 ? "ontostep" : "compact";
    writing.profile = seed % 5 == 0 ? Profile::el : Profile::dl;
    writing.tbox = seed % 11 == 0 ? TBox::inlined : TBox::imported;
    const auto format = static_cast<Format>(seed / 2 % 7);
    const std::string text = random_part21(seed);
    const std::string graph = convert(text, format, writing).text;
    const Converted back = convert(format == Format::ntriples ? shuffled(graph) : graph, Format::part21, reading);
    ASSERT_EQ(back.text, convert(text, Format::part21, reading).text) << "seed " << seed << '\n'
                                                                      << testing::PrintToString(back.messages);
    ASSERT_THAT(back.messages, Not(Contains(testing::ContainsRegex("error|no place")))) << "seed " << seed;
  }
}

Converted edited(const std::string& more) {
  const std::string model =
      part21("#1=CARTESIAN_POINT('',(1.,2.));#2=GEOMETRIC_SET('',(#3,#1));#3=CARTESIAN_POINT('',(3.));");
  return convert(convert(model, Format::turtle).text + more, Format::part21);
}

TEST(WayBack, AddedIndividualsGetNumbersAndInferredTypesDoNoHarm) {
  const Converted result = edited(R"(:i1 a step:point, step:trimming_select, owl:Thing . :i1_name a step:string .
    :new a step:vertex_point ; step:representation_item_has_name [ step:toString "v" ] ; step:vertex_point_has_vertex_geometry :i3 .)");
  EXPECT_THAT(instances_of(result.text), ElementsAre("#1=CARTESIAN_POINT('',(1.,2.));", "#2=GEOMETRIC_SET('',(#3,#1));",
                                                     "#3=CARTESIAN_POINT('',(3.));", "#4=VERTEX_POINT('v',#3);"));
  EXPECT_THAT(result.messages, ElementsAre(HasSubstr("becomes #4")));
}

TEST(WayBack, WhatPart21CannotHoldIsReported) {
  EXPECT_THAT(edited(":i1 rdfs:comment \"x\" .").messages, ElementsAre(HasSubstr("warning: Part 21 has no place for")));
  EXPECT_THAT(edited(":i1_name step:toString \"x\" .").messages, ElementsAre(HasSubstr("has 2 values of toString")));
  EXPECT_THAT(edited(":i1_coordinates_last step:hasNext :i1_coordinates_1 .").messages,
              Contains(HasSubstr("runs in a circle")));
  EXPECT_THAT(edited(":i2_elements step:hasContent <urn:other> .").messages, Contains(HasSubstr("is no instance")));
  EXPECT_THAT(edited(":i2_elements step:hasContent :i9 .").messages, Contains(HasSubstr("refers to #9")));
  EXPECT_THAT(error_of([] { edited(":i2_elements step:hasContent :i2_elements ."); }), HasSubstr("hold themselves"));
  EXPECT_THAT(error_of([] { convert("<urn:a> <urn:b> <urn:c> .", Format::part21); }), HasSubstr("--schema"));
}

TEST(WayBack, OneMappingConvertsToAnother) {
  const std::string model = contents(source("examples/fixture.stp"));
  ConvertOptions compact = with_dictionary();
  compact.mapping = "compact";
  EXPECT_TRUE(convert(convert(model, Format::turtle).text, Format::turtle, compact).text ==
              convert(model, Format::turtle, compact).text);
  compact.mapping = "stp2owl";
  EXPECT_THAT(error_of([&] { convert(convert(model, Format::turtle, compact).text, Format::part21); }),
              HasSubstr("no way back"));
}

class Corpus : public testing::TestWithParam<int> {
 public:
  static constexpr int shards = 4;
};

TEST_P(Corpus, EveryFileHasItsCountAndSurvivesTheRoundTrip) {
  NEEDS_SHARED("expected/instance-counts.tsv");
  const auto rows = rows_of(shared("expected/instance-counts.tsv"));
  ASSERT_GE(rows.size(), 68U);
  int with_the_dictionary = 0;
  for (std::size_t i = GetParam(); i < rows.size(); i += shards) {
    SCOPED_TRACE(rows[i][0]);
    const Input input = Input::file(shared("corpus") / rows[i][0]);
    const Converted direct = convert(input, Format::part21, with_published());
    EXPECT_FALSE(direct.has_errors);
    EXPECT_EQ(instances_of(direct.text).size(), std::stoul(rows[i][1]));
    EXPECT_TRUE(base::is_ascii(direct.text));

    for (const char* mapping : {"ontostep", "compact"}) {
      ConvertOptions options = with_published();
      options.mapping = mapping;
      options.threads = 3;
      const std::string turtle = convert(input, Format::turtle, options).text;
      EXPECT_TRUE(sorted(lines_of(convert(turtle, Format::part21, with_published()).text)) ==
                  sorted(lines_of(direct.text)))
          << mapping;

      options.threads = 1;
      const bool is_mechanical = turtle.find("p21:schema \"ap2") != std::string::npos &&
                                 !rows[i][0].starts_with("ap209") && !rows[i][0].starts_with("iso14649");
      if (is_mechanical) {
        options.library = with_dictionary().library;
        ++with_the_dictionary;
      }
      EXPECT_TRUE(convert(input, Format::turtle, options).text == turtle)
          << "differs on one thread, or with the dictionary";
    }
  }
  EXPECT_GE(with_the_dictionary, 20);
}

INSTANTIATE_TEST_SUITE_P(Shard, Corpus, testing::Range(0, Corpus::shards));

}  // namespace
}  // namespace test
