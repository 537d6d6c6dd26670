#include "exchange/part21.hpp"
#include "loading/inputs.hpp"
#include "support/random_model.hpp"
#include "support/support.hpp"

namespace test {
namespace {

std::string part21_of(const stepgraph::model::Model& model) {
  stepgraph::base::StringOutput output;
  stepgraph::base::Log log;
  stepgraph::exchange::write_part21(model, output, 1, {}, log);
  return output.text;
}

void expect_clone_outlives(const stepgraph::Input& input, const stepgraph::Options& options) {
  stepgraph::Diagnostics diagnostics;
  std::shared_ptr<stepgraph::model::Model> original = stepgraph::loading::read_model(input, options, diagnostics).model;
  const std::string text = part21_of(*original);
  ASSERT_THAT(instances_of(text), Not(IsEmpty()));
  const auto clone = original->clone();
  original->change_values([](stepgraph::model::Value& value) { value = {}; });
  original->renumber([](std::uint64_t id) { return id + 1; });
  ASSERT_NE(part21_of(*original), text);
  original.reset();
  EXPECT_EQ(part21_of(*clone), text);
}

TEST(Clones, OfRandomModelsShareNothingWithThem) {
  const auto options = with_schema(kitchen_sink);
  for (std::uint64_t seed = 0; seed < 40; ++seed)
    expect_clone_outlives(stepgraph::Input::text(random_part21(seed)), options);
}

TEST(Clones, KeepAnchorsAndReferences) {
  std::string text = part21("#1=DIRECTION('up',(0.,0.,1.));\n#2=VECTOR('',#9,1.);");
  text.insert(text.find("DATA;"), "ANCHOR;<up>=#1{note:'a'};ENDSEC;REFERENCE;#9=<other.stp#down>;ENDSEC;\n");
  expect_clone_outlives(stepgraph::Input::text(text), with_dictionary());
}

}  // namespace
}  // namespace test
