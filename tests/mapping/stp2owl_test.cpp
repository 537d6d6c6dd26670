#include <algorithm>
#include <regex>
#include <set>

#include "base/numbers.hpp"
#include "base/text.hpp"
#include "support/support.hpp"

namespace test {
namespace {

using namespace stepgraph;

// The lines that start with one of `kinds`, with decimals as numbers and without what only spells a term differently.
std::set<std::string> statements(const std::string& text, const Lines& kinds) {
  std::set<std::string> found;
  for (std::string line : lines_of(text)) {
    if (std::ranges::none_of(kinds, [&](const std::string& kind) { return line.starts_with(kind + "("); })) continue;
    line = base::replace_all(base::replace_all(std::string(base::trim(line)), "^^xsd:string", ""), "step:", ":");
    if (line.find("(Annotation(") != std::string::npos)
      line = std::regex_replace(line, std::regex(R"(Annotation\([^)]*\) )"), "");
    if (line.ends_with("xsd:decimal)")) {
      const std::size_t open = line.find('"') + 1;
      const std::size_t size = line.rfind('"') - open;
      line.replace(open, size, base::decimal_text(std::stod(line.substr(open, size))));
    }
    found.insert(line);
  }
  return found;
}

Lines only_in(const std::set<std::string>& these, const std::set<std::string>& those) {
  Lines difference;
  std::ranges::set_difference(these, those, std::back_inserter(difference));
  return difference;
}

std::string nist(const std::string& name) {
  const Outcome unpacked = shell("zcat " + quoted(shared("expected/stp2owl") / name));
  EXPECT_EQ(unpacked.status, 0) << unpacked.err;
  return unpacked.out;
}

TEST(Stp2owl, InstancesHaveNistsAssertionsButForItsRounding) {
  NEEDS_SHARED("expected/stp2owl");
  const Lines kinds{"Declaration", "ClassAssertion", "ObjectPropertyAssertion", "DataPropertyAssertion", "Import"};
  ConvertOptions options = with_published();
  options.mapping = "stp2owl";
  const auto ours = statements(
      convert(Input::file(shared("expected/stp2owl/as1-ap203.stp")), Format::owl_functional, options).text, kinds);
  const auto theirs = statements(nist("instances.ofn.gz"), kinds);
  ASSERT_GT(theirs.size(), 50'000U);

  const Lines only_ours = only_in(ours, theirs);
  const Lines only_theirs = only_in(theirs, ours);
  ASSERT_EQ(only_ours.size(), only_theirs.size())
      << testing::PrintToString(only_ours) << testing::PrintToString(only_theirs);
  for (std::size_t i = 0; i < only_ours.size(); ++i) {
    const std::size_t value = only_ours[i].find('"') + 1;
    ASSERT_THAT(only_ours[i], testing::StartsWith("DataPropertyAssertion(:to_decimal"));
    ASSERT_EQ(only_ours[i].substr(0, value), only_theirs[i].substr(0, value));
    const double exact = std::stod(only_ours[i].substr(value));
    EXPECT_NEAR(std::stod(only_theirs[i].substr(value)), exact, std::abs(exact) < 1e-4 ? 5e-7 : std::abs(exact) * 1e-14)
        << only_ours[i];
  }
}

TEST(Stp2owl, TheSchemaHasNistsNamesHierarchyAndItems) {
  NEEDS_SHARED("expected/stp2owl");
  const Lines kinds{"Declaration",         "ClassAssertion",       "SubClassOf",
                    "SubObjectPropertyOf", "ObjectPropertyDomain", "ObjectPropertyRange"};
  const std::string ours =
      shell("stepgraph ontology --mapping stp2owl --format ofn " + quoted(shared("schemas/ap203.exp"))).out;
  const auto theirs = statements(nist("schema.ofn.gz"), kinds);
  ASSERT_GT(theirs.size(), 2000U);
  Lines missing = only_in(theirs, statements(ours, kinds));
  // docs/mapping.md lists these differences.
  const std::regex excused(
      R"(AnnotationProperty|Object(All|Exact|Max|Min)|DataAll|array_of|bag_of|list_of_direction|_of_reversible_topology_item|)"
      R"(set_of_(application_context_element|mapped_item|representation|surface)(_has_content|[ )]))");
  std::erase_if(missing, [&](const std::string& line) { return std::regex_search(line, excused); });
  EXPECT_THAT(missing, IsEmpty()) << base::join(missing, "\n");
}

}  // namespace
}  // namespace test
