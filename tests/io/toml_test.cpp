#include "support/support.hpp"

namespace test {
namespace {

TEST(TomlFiles, InALegacyEncodingAreReadWithAWarning) {
  scratch_file("a.toml", "activity = 'casting'\n[[levels]]\ntitle = 'Geh\xE4use'\n");
  const Outcome read = shell("stepgraph capabilities --activities a.toml " + quoted(source("examples/fixture.stp")));
  EXPECT_THAT(read.out, HasSubstr("Gehäuse"));
  EXPECT_THAT(read.err, HasSubstr("a.toml: warning: the encoding is guessed"));
}

}  // namespace
}  // namespace test
