#include <nlohmann/json.hpp>
#include <random>

#include "io/writing.hpp"
#include "support/support.hpp"

namespace test {
namespace {

using stepgraph::Destination;
using stepgraph::FileFormat;
using stepgraph::json::Writer;

// Some of what JSON and XML must escape, and characters of each length in UTF-8.
std::string random_text(std::mt19937& random) {
  static const Lines pieces{"a", " ", "\"", "\\", "/", "\n", "\r", "\t", "<", "&", "]]>", "'", "\x7F", "é", "⌀", "𝄞"};
  std::string text;
  for (auto count = random() % 8; count > 0; --count) text += pieces[random() % pieces.size()];
  return text;
}

// Writes a random value, and returns what a reader is to find.
nlohmann::json write_random_value(Writer& writer, std::mt19937& random, int depth) {
  const auto lines = random() % 2 == 0 ? stepgraph::json::Lines::single : stepgraph::json::Lines::one_each;
  const auto size = random() % 4;
  nlohmann::json expected;
  switch (random() % (depth > 0 ? 7 : 5)) {
    case 0: writer.value(std::optional<double>()); break;
    case 1: writer.value((expected = size == 0).get<bool>()); break;
    case 2: writer.value((expected = -static_cast<std::int64_t>(random())).get<std::int64_t>()); break;
    case 3: writer.value((expected = static_cast<double>(random() % 1000) / 8).get<double>()); break;
    case 4: writer.value((expected = random_text(random) + '\x01').get<std::string>()); break;
    case 5:
      expected = nlohmann::json::array();
      writer.array(
          [&] {
            while (expected.size() < size) expected.push_back(write_random_value(writer, random, depth - 1));
          },
          lines);
      break;
    default:
      expected = nlohmann::json::object();
      writer.object(
          [&] {
            while (expected.size() < size) {
              const std::string key = std::to_string(expected.size()) + random_text(random);
              expected[key] = write_random_value(writer.key(key), random, depth - 1);
            }
          },
          lines);
  }
  return expected;
}

TEST(JsonWriter, GivesAnotherReaderWhatItWasGiven) {
  std::mt19937 random(1);
  for (int round = 0; round < 500; ++round) {
    nlohmann::json expected;
    const std::string text =
        stepgraph::json::text_of([&](Writer& writer) { expected = write_random_value(writer, random, 4); });
    EXPECT_EQ(nlohmann::json::parse(text), expected) << text;
  }
}

TEST(JsonWriter, WritesNullForWhatIsNotFiniteAndUtf8ForLegacyText) {
  const std::string text = stepgraph::json::text_of([](Writer& writer) {
    writer.array([&] {
      writer.value(std::vector{-0.0, 0.1 + 0.2, std::numeric_limits<double>::infinity()});
      writer.value("Geh\xE4use");
    });
  });
  EXPECT_EQ(text, "[[0,0.3,null],\"Gehäuse\"]\n");
}

TEST(XmlWriter, GivesAnotherReaderWhatItWasGiven) {
  std::mt19937 random(1);
  std::string text;
  for (int round = 0; round < 100; ++round) text += random_text(random);
  stepgraph::io::write_xml(Destination::file(scratch("a.xml")), [&](stepgraph::base::XmlWriter& xml) {
    xml.element("a", {{"b", text}}, [&] {
      xml.comment("--" + text + "-");
      xml.text_element("c", {}, text + '\x01');
    });
    EXPECT_TRUE(xml.lost_characters());
  });
  EXPECT_EQ(shell("xmllint --xpath 'string(/a/@b)' a.xml").out, text + "\n");
  EXPECT_EQ(shell("xmllint --xpath 'string(/a/c)' a.xml").out, text + "\uFFFD\n");
}

TEST(Endings, ChooseAmongWhatAWriterOffers) {
  const std::vector offered{FileFormat::turtle, FileFormat::rdf_xml, FileFormat::part21, FileFormat::part28};
  const auto chosen_for = [&](const char* name) { return Destination::file(name).format_among(offered); };
  EXPECT_EQ(chosen_for("a.STP.GZ"), FileFormat::part21);
  EXPECT_EQ(chosen_for("a.stpnc"), FileFormat::part21);
  EXPECT_EQ(chosen_for("a.ifcXML"), FileFormat::part28);
  EXPECT_EQ(chosen_for("a.xml"), FileFormat::rdf_xml);
  for (const char* name : {"a", "a.rev2", "a.txt", "a.trig", "a.gz", "a.csv/b"})
    EXPECT_EQ(chosen_for(name), FileFormat::turtle) << name;
  for (const char* name : {"a.xlsx", "a.csv", "a.json.gz", "a.nt", "a.ttl.bz2"})
    EXPECT_THAT(error_of([&] { chosen_for(name); }), HasSubstr("end the name in one of .ttl .rdf .stp .p28")) << name;
}

TEST(Endings, GiveWayToAFormatThatIsAskedFor) {
  const std::string machine = "stepgraph kinematics " + quoted(source("examples/machine/machine.stp")) + " --add " +
                              quoted(source("examples/machine/joints.csv"));
  ASSERT_EQ(shell(machine + " --format urdf -o a.json && " + machine + " --format p21 -o a.xml").status, 0);
  EXPECT_THAT(contents(scratch("a.json")), HasSubstr("<robot "));
  EXPECT_THAT(contents(scratch("a.xml")), testing::StartsWith("ISO-10303-21;"));
  EXPECT_EQ(shell(machine + " --format csv -o a.xlsx").status, 2);
}

TEST(Endings, OfEachFormatNameIt) {
  for (int number = static_cast<int>(FileFormat::text); number <= static_cast<int>(FileFormat::zip); ++number) {
    const auto format = static_cast<FileFormat>(number);
    EXPECT_EQ(stepgraph::format_named_by("a" + std::string(stepgraph::usual_ending(format))), format);
  }
}

TEST(Endings, OfIfcAreRefusedForStep) {
  const Outcome refused = shell("stepgraph convert " + quoted(source("examples/fixture.stp")) + " -o a.ifc");
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, HasSubstr("this ending stands for IFC"));
  EXPECT_FALSE(fs::exists(scratch("a.ifc")));
}

}  // namespace
}  // namespace test
