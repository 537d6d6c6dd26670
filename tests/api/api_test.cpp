#include "support/support.hpp"

namespace test {
namespace {

using namespace stepgraph;

TEST(Api, AModelAnswersInTheStandardsTerms) {
  Diagnostics diagnostics;
  const Model model =
      Model::read(Input::text(part21("#5=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.));\n#9000000000000000=MEASURE_"
                                     "WITH_UNIT(COUNT_MEASURE(-9000000000000000),#5);\n"
                                     "#7=GLOBAL_UNIT_ASSIGNED_CONTEXT('','',(#5,#5));")),
                  with_dictionary(), diagnostics);
  EXPECT_TRUE(model.schema().info().built_in);
  EXPECT_FALSE(model.find(6));
  const Instance unit = model.instances("Named_Unit").at(0);
  EXPECT_THAT(unit.entities(), ElementsAre("length_unit", "named_unit", "si_unit"));
  EXPECT_EQ(unit.attribute("si_unit.name").value().text(), "metre");
  EXPECT_EQ(unit.attribute("dimensions").value().kind(), Value::Kind::derived);
  EXPECT_FALSE(unit.attribute("colour"));

  const auto users = unit.referrers();
  ASSERT_EQ(users.size(), 2U);
  EXPECT_EQ(users[0].id(), 9000000000000000U);
  EXPECT_EQ(users[0].line(), 9U);
  EXPECT_EQ(users[0].values()[0].inner().integer(), -9000000000000000);
  EXPECT_TRUE(users[1].is_a("representation_context"));
  EXPECT_EQ(users[1].attribute("units").value().elements().at(1).reference(), 5U);
  EXPECT_THAT(error_of([&] { users[0].values()[1].real(); }), HasSubstr("not a number"));
}

TEST(Api, TheExampleListsProducts) {
  EXPECT_EQ(shell(quoted(built("examples/list_products")) + " " + quoted(source("examples/fixture.stp"))).out,
            "FX-110\tBase plate\nFX-120\tLocating pin\nFX-100\tDrilling fixture\n");
}

TEST(Api, TheLibraryNeitherPrintsNorExits) {
  const std::string wanted = shell("nm -uC " + quoted(built("libstepgraph.a"))).out;
  ASSERT_THAT(wanted, HasSubstr(" U mmap"));
  for (const char* symbol :
       {"std::cout", "std::cerr", "std::clog", "stdout", "stderr", "printf", "puts", "exit", "_exit"}) {
    EXPECT_EQ(wanted.find(std::string(" U ") + symbol + "\n"), std::string::npos) << symbol;
  }
}

}  // namespace
}  // namespace test
