#include <fmt/format.h>

#include <set>

#include "base/text.hpp"
#include "express/spelling.hpp"
#include "loading/stamp.hpp"
#include "schemas/library.hpp"
#include "support/support.hpp"

namespace test {
namespace {

using namespace stepgraph;

TEST(IfcDictionary, IsWhatTheToolMakesFromThePublishedSchemas) {
  NEEDS_SHARED();
  const Outcome made = shell(quoted(built("tools/dictionary/make_dictionary")) + " --ifc " + quoted(shared("schemas")));
  EXPECT_TRUE(made.out == contents(source("src/schemas/ifc_dictionary.tsv"))) << made.err;
}

std::string structure_of(const express::Attribute& attribute) {
  std::string text = fmt::format("{} {} {}", express::spelling_of(attribute.original()),
                                 static_cast<int>(attribute.role), attribute.optional);
  if (attribute.role != express::Attribute::Role::derived) text += " " + express::describe(*attribute.type);
  if (const auto* forward = express::as<express::Attribute>(attribute.inverts.attribute.target))
    text += fmt::format(" for {}.{}", forward->owner->name, forward->name);
  return text;
}

std::set<std::string> structure_of(const express::Schema& schema) {
  std::set<std::string> facts;
  for (const express::Entity* entity : schema.entities()) {
    facts.insert(fmt::format("{} {}", entity->spelling, entity->abstract));
    for (const express::Entity* ancestor : entity->lineage)
      facts.insert(fmt::format("{} is a {}", entity->spelling, ancestor->spelling));
    for (const express::Attribute& attribute : entity->attributes)
      facts.insert(fmt::format("{}.{}", entity->spelling, structure_of(attribute)));
  }
  for (const express::DefinedType* type : schema.types()) {
    facts.insert(fmt::format("{} = {}", type->spelling, express::describe(*type->underlying)));
    for (const express::Declaration* member : type->members)
      facts.insert(fmt::format("{} selects {}", type->spelling, member->spelling));
    for (const express::DefinedType::Item& item : type->items)
      facts.insert(fmt::format("{} lists {}", type->spelling, express::spelling_of(item)));
  }
  return facts;
}

TEST(IfcDictionary, HasEveryDeclarationWithItsCapitalsAndInverses) {
  NEEDS_SHARED();
  for (const char* release : {"ifc2x3", "ifc4", "ifc4x3"}) {
    const std::set<std::string> ours = structure_of(*schemas::Library({}).open_named(release).schema);
    const std::set<std::string> theirs =
        structure_of(*schemas::Library({shared("schemas")}).open_named(release).schema);
    Lines differences;
    std::ranges::set_symmetric_difference(ours, theirs, std::back_inserter(differences));
    EXPECT_THAT(differences, IsEmpty()) << release;
    EXPECT_TRUE(ours.contains("IfcRoot.GlobalId 0 false ifcgloballyuniqueid")) << release;
  }
}

TEST(IfcDictionary, GivesEveryFileTheGraphOfThePublishedSchema) {
  NEEDS_SHARED();
  const ConvertOptions built_in = with_dictionary();
  const ConvertOptions published = with_published();
  int compared = 0;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(shared(""))) {
    if (!base::lower(entry.path().extension().string()).starts_with(".ifc")) continue;
    const Converted ours = convert(Input::file(entry.path()), Format::turtle, built_in);
    const Converted theirs = convert(Input::file(entry.path()), Format::turtle, published);
    EXPECT_TRUE(ours.text == theirs.text) << entry.path();
    EXPECT_EQ(ours.messages, theirs.messages) << entry.path();
    ++compared;
  }
  EXPECT_GE(compared, 10);
}

const std::string wall_in_a_storey =
    "#1=IFCWALL('0aaaaaaaaaaaaaaaaaaaaa',$,'Wall',$,$,$,$,$,$);\n"
    "#2=IFCBUILDINGSTOREY('too short',$,$,$,$,$,$,$,$,$);\n"
    "#3=IFCRELCONTAINEDINSPATIALSTRUCTURE('2aaaaaaaaaaaaaaaaaaaaa',$,$,$,(#1),#2);";

TEST(IfcDictionary, GivesInversesAndSaysThatItDerivesNoValues) {
  ConvertOptions options = with_dictionary();
  options.derived = true;
  const Converted result = convert(part21(wall_in_a_storey, "IFC4"), Format::turtle, options);
  EXPECT_THAT(result.text, HasSubstr("ifc:ifcelement_has_containedinstructure :i3"));
  EXPECT_THAT(result.messages, ElementsAre(HasSubstr("derives no values; `stepgraph schema fetch ifc4`")));
}

TEST(IfcDictionary, ACheckFindsFaultsOfStructureAndSaysThatRulesDidNotRun) {
  scratch_file("a.ifc", part21(wall_in_a_storey, "IFC4"));
  EXPECT_THAT(shell("stepgraph check a.ifc").out,
              testing::AllOf(HasSubstr("exactly 22"), HasSubstr("rules were not checked"),
                             HasSubstr("stepgraph schema fetch ifc4")));
}

TEST(IfcDictionary, AMergedSchemaKeepsCapitalsAndInverses) {
  scratch_file("more.exp", "SCHEMA more; ENTITY GreenWall SUBTYPE OF (IfcWall); END_ENTITY; END_SCHEMA;");
  EXPECT_THAT(
      shell("stepgraph schema merge ifc4 more.exp -o all.exp && stepgraph schema show greenwall --schema all.exp").out,
      testing::ContainsRegex("containedinstructure +INVERSE"));
  EXPECT_THAT(contents(scratch("all.exp")), HasSubstr("ENTITY IfcWall "));
}

TEST(IfcDictionary, OutdoesAStoredModelThatHadNoSchema) {
  schemas::Library library({});
  EXPECT_TRUE(loading::SchemaAnswers::parse("stamp1 name:ifc4,ifc4 family:1").value().are_outdone(library));
  EXPECT_FALSE(loading::SchemaAnswers::parse("stamp1 name:ifc4,ifc4 has:0123").value().are_outdone(library));
}

}  // namespace
}  // namespace test
