#include "base/text.hpp"
#include "support/random_model.hpp"
#include "support/support.hpp"

namespace test {
namespace {

using namespace stepgraph;
using testing::IsSupersetOf;

Lines triples(const std::string& data, const std::string& mapping = "", Profile profile = Profile::dl) {
  ConvertOptions options = with_schema(kitchen_sink);
  options.mapping = mapping;
  options.profile = profile;
  return short_triples(convert(part21(data, "S"), Format::ntriples, options).text);
}

const std::string scalars = "#1=SCALARS($,1.E-7,-3,4,.T.,.U.,\"0FF\",.LEFT.);";
const std::string groups = "#1=ROOT($);#2=GROUPS($,(#2,#1),('a'),(7,7),(),((1.)),(#1,$),(SIDE(.LEFT.)),$);";

TEST(Ontostep, ValuesAreWrappedInTheirTypes) {
  EXPECT_THAT(triples(scalars),
              ElementsAre("i1 type scalars", "i1 scalars_has_r i1_r", "i1 scalars_has_i i1_i", "i1 scalars_has_n i1_n",
                          "i1 scalars_has_b i1_b", "i1 scalars_has_l logical.unknown", "i1 scalars_has_x i1_x",
                          "i1 scalars_has_e hand.left", "i1_r type span", "i1_r toDouble \"1.0E-7\"^^double",
                          "i1_i type integer", "i1_i toInteger \"-3\"^^integer", "i1_n type tally",
                          "i1_n toInteger \"4\"^^integer", "i1_b type boolean", "i1_b toBoolean \"true\"^^boolean",
                          "i1_x type blob", "i1_x toBinary \"FF\"^^hexBinary"));
}

TEST(Ontostep, EachKindOfAggregateHasItsNodes) {
  const Lines found = triples(groups);
  EXPECT_THAT(
      found,
      IsSupersetOf({"i2 groups_has_members i2_members", "i2_members hasContent i2", "i2_members hasContent i1",
                    "i2_members order \"2 1\"", "i2_words type labels", "i2_words_1_value toString \"a\"",
                    "i2 groups_has_counts i2_counts_1", "i2 groups_has_counts i2_counts_2",
                    "i2_counts_2 hasContent i2_counts_2_value", "i2_pile_last type emptybag_of_root",
                    "i2 groups_has_grid i2_grid_1", "i2_grid_1 hasContent i2_grid_1_value_1",
                    "i2_grid_1_value_1 hasNext i2_grid_1_value_last", "i2_grid_last type emptylist_of_list_of_real",
                    "i2_sparse_2 hasNext i2_sparse_last", "i2_mixed hasContent side.left"}));
  EXPECT_THAT(found, Not(Contains(testing::StartsWith("i2_sparse_2 hasContent"))));
}

TEST(Ontostep, ComplexInstancesTypedValuesAndClashingNames) {
  EXPECT_THAT(
      triples("#1=(CHOICE(SPANS((1.)),POSITIVE_SPAN(2.),'own')FIXED()ROOT('inherited'));"),
      IsSupersetOf({"i1 type choice", "i1 type fixed", "i1 type root", "i1 choice_has_one i1_one_1",
                    "i1_one_1 type spans", "i1 choice_has_one_1 i1_choice.one_1", "i1_choice.one_1 type positive_span",
                    "i1_name toString \"own\"", "i1_root.name toString \"inherited\""}));
}

TEST(Compact, LiteralsSetsAndCoordinatesAreDirect) {
  EXPECT_THAT(triples(scalars, "compact"), Contains("i1 scalars_has_r \"1.0E-7\"^^double"));
  EXPECT_THAT(triples(groups, "compact"),
              IsSupersetOf({"i2 groups_has_members i1", "i2 groups_has_members i2", "i2 groups_has_words \"a\"",
                            "i2_counts_1 toInteger \"7\"^^integer"}));
  EXPECT_THAT(triples("#1=CARTESIAN_POINT((1.,2.));", "compact"),
              ElementsAre("i1 type cartesian_point", "i1 cartesian_point_has_x \"1.0E0\"^^double",
                          "i1 cartesian_point_has_y \"2.0E0\"^^double"));
  EXPECT_THAT(triples("#1=COORDINATES_LIST(((1.,2.,3.)));", "compact"),
              Contains("i1_position_coords_1 coordinates_list_has_z \"3.0E0\"^^double"));
}

TEST(Profiles, ElAndQlGetOnlyTheirDatatypes) {
  EXPECT_THAT(triples(scalars, "", Profile::el),
              IsSupersetOf({"i1_r toDouble \"0.0000001\"^^decimal", "i1_b toBoolean \"true\""}));
}

TEST(Base, DependsOnTheContentAlone) {
  const auto base_of = [](const std::string& data, const std::string& name) {
    Diagnostics diagnostics;
    return Model::read(Input::text(part21(data), name), with_dictionary(), diagnostics).base();
  };
  EXPECT_EQ(base_of("", "a/x.stp"), base_of("", "b/y.stp"));
  EXPECT_NE(base_of("", "x.stp"), base_of(" ", "x.stp"));
  EXPECT_THAT(base_of("", "x.stp"), testing::MatchesRegex("urn:stepgraph:model:[0-9a-f]{16}#"));
}

TEST(MappingFiles, AnEditedCopyChangesTheNamesBothWays) {
  std::string text =
      base::replace_all(contents(source("mappings/ontostep.toml")), "urn:stepgraph:step#", "https://example.org/step/");
  text = base::replace_all(base::replace_all(text, "{entity}_has_{attribute}", "{attribute}Of-{entity}"),
                           "all_different = true", "all_different = false");
  ConvertOptions options = with_dictionary();
  options.mapping = scratch_file("own.toml", text);
  const std::string model = part21("#1=APPROVAL_ROLE('a');\n#2=APPROVAL_ROLE('b');");
  const std::string written = convert(model, Format::ntriples, options).text;
  EXPECT_THAT(written, testing::AllOf(HasSubstr("<https://example.org/step/roleOf-approval_role>"),
                                      Not(HasSubstr("AllDifferent"))));
  EXPECT_EQ(convert(written, Format::part21, options).text, model);
  EXPECT_THAT(error_of([&] { convert(written, Format::part21); }), HasSubstr("--mapping"));
}

TEST(MappingFiles, MistakesAreLocated) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"[names]\nnxt = 'a'", "2:1: error: a mapping has no key names.nxt"},
      {"[names]\nitem = '{type}'", "2:8: error: names.item must use {item}"},
      {"[names]\nnext = '{entity}'", "can use only {aggregate}"},
      {"[names]\nnext = 'a b'", "must start with a letter"},
      {"[values]\nsets = 'flat'", "\"node\" or \"repeated\""},
      {"[axioms]\nkeys = 'yes'", "true or false"},
      {"[namespaces]\nstep = 'step'", "absolute IRI"},
      {"name = ", "m.toml:1:"}};
  for (const auto& one : cases)
    EXPECT_THAT(error_of([&] { triples("", scratch_file("m.toml", one.first)); }), HasSubstr(one.second));
}

}  // namespace
}  // namespace test
