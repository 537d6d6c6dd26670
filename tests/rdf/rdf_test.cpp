#include "rdf/iri.hpp"
#include "support/support.hpp"

namespace test {
namespace {

using namespace stepgraph;

TEST(Iri, ReferencesResolveAsInRfc3986) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"g", "http://a/b/c/g"},      {"./g/", "http://a/b/c/g/"},
      {"/g", "http://a/g"},         {"//g", "http://g"},
      {"?y", "http://a/b/c/d;p?y"}, {"#s", "http://a/b/c/d;p?q#s"},
      {"", "http://a/b/c/d;p?q"},   {"..", "http://a/b/"},
      {"../../../g", "http://a/g"}, {"g:h", "g:h"}};
  for (const auto& [reference, resolved] : cases)
    EXPECT_EQ(rdf::resolve_iri("http://a/b/c/d;p?q", reference), resolved);
}

TEST(RdfInput, ForeignGraphsPassThroughEverySyntax) {
  const std::string turtle = R"(@base <http://e.org/x/> . @prefix e: <../ns#> .
    <a> a e:T, e:U ; e:p "x\ty"@en-gb, "<&>\"\\", 1, 1.50, "01"^^<t>, <b?c=1&d> ; <http://other/9q> <c> .)";
  const Lines expected = sorted(lines_of(convert(turtle, Format::ntriples).text));
  ASSERT_EQ(expected.size(), 9U);
  EXPECT_THAT(expected, Contains(R"(<http://e.org/x/a> <http://e.org/ns#p> "01"^^<http://e.org/x/t> .)"));
  for (const Format format :
       {Format::turtle, Format::ntriples, Format::nquads, Format::trig, Format::rdf_xml, Format::json_ld}) {
    EXPECT_EQ(sorted(lines_of(convert(convert(turtle, format).text, Format::ntriples).text)), expected)
        << static_cast<int>(format);
  }
}

TEST(RdfInput, NamedGraphsSurviveWhereTheSyntaxHasThem) {
  const std::string quads = "<urn:a> <urn:p> \"x y\" .\n<urn:a> <urn:p> \"z\"@en <urn:g> .\n";
  EXPECT_EQ(convert(convert(quads, Format::trig).text, Format::nquads).text, quads);
}

TEST(RdfInput, JsonLdWithAContextOfItsOwn) {
  const std::string json =
      R"({"@context":{"@vocab":"urn:v#","id":"@id","knows":{"@type":"@id"}},"id":"urn:v#a","@type":"T",
                               "knows":"urn:v#b","size":[2,2.5,true],"part":{"id":"urn:v#c","name":"x"}})";
  EXPECT_THAT(sorted(short_triples(convert(json, Format::ntriples).text)),
              ElementsAre("a knows b", "a part c", "a size \"2\"^^integer", "a size \"2.5E0\"^^double",
                          "a size \"true\"^^boolean", "a type T", "c name \"x\""));
}

TEST(RdfInput, FaultsAreLocatedAndNothingIsFetched) {
  const std::string secret = scratch_file("secret", "hidden").string();
  const std::string xml_start = R"(<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">)";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"@prefix e: <urn:e#> .\ne:a e:b .", "<text>:2:"},
      {"@prefix e: <urn:e#> .\n\ne:a f:b e:c .", "<text>:3:5: error: the prefix of 'f:b'"},
      {"<urn:a> <urn:b> " + std::string(100'000, '('), "nested deeper"},
      {xml_start + "\n<open>", "<text>:2:"},
      {"{\"@id\":\n}", "<text>:2:1"},
      {R"({"@context":"file://)" + secret + "\"}", "remote context"},
      {"Ontology(\nClassAssertion(x:a", "<text>:2:"}};
  for (const auto& fault : cases)
    EXPECT_THAT(error_of([&] { convert(fault.first, Format::ntriples); }), HasSubstr(fault.second));

  const auto read_with_entity = [&](const std::string& definition) {
    const std::string xml =
        "<!DOCTYPE r [<!ENTITY e " + definition + ">]>" + xml_start +
        "<rdf:Description rdf:about=\"urn:a\"><rdf:value>&e;</rdf:value></rdf:Description></rdf:RDF>";
    std::string output;
    const std::string error = error_of([&] { output = convert(xml, Format::ntriples).text; });
    return output + error;
  };
  // The same document with an internal entity shows that the text would be seen if it were fetched.
  EXPECT_THAT(read_with_entity("\"hidden\""), HasSubstr("#value> \"hidden\""));
  EXPECT_THAT(read_with_entity("SYSTEM \"file://" + secret + "\""), Not(HasSubstr("hidden")));
}

}  // namespace
}  // namespace test
