// Every command on a store and on a folder that hold no model.

#include <set>

#include "base/text.hpp"
#include "support/serving.hpp"

namespace test {
namespace {

struct CommandOnNothing {
  /// `NOTHING` stands for the store or the folder.
  std::string command;
  /// An empty store can be queried and listed, and whatever needs a model refuses it.
  int status_on_store;
};

const std::vector<CommandOnNothing> commands_on_nothing{
    {"convert NOTHING", 2},
    {"convert NOTHING --format p21", 2},
    {"ontology NOTHING", 2},
    {"query NOTHING -e 'ASK { ?s ?p ?o }'", 0},
    {"query NOTHING --why '?s ?p ?o'", 0},
    {"check NOTHING", 2},
    {"tree NOTHING", 2},
    {"tree NOTHING --save out.stp", 2},
    {"properties NOTHING", 2},
    {"diff NOTHING in/pin.stp", 2},
    {"diff in/pin.stp NOTHING --instances", 2},
    {"update NOTHING -e 'INSERT DATA {}' -o out.stp", 2},
    {"measure NOTHING", 2},
    {"contacts NOTHING", 2},
    {"match NOTHING in/design.ttl", 2},
    {"pmi NOTHING", 2},
    {"kinematics NOTHING", 2},
    {"kinematics NOTHING --add in/joints.csv", 2},
    {"kinematics NOTHING --format p21", 2},
    {"kinematics NOTHING --format urdf", 2},
    {"kinematics NOTHING --set A=1", 2},
    {"classify NOTHING", 2},
    {"classify NOTHING --without-shape", 2},
    {"classify NOTHING --dictionary in/tools.p21 --class EMILL", 2},
    {"points NOTHING", 2},
    {"points NOTHING --add in/scan.xyz", 2},
    {"points NOTHING --format xyz", 2},
    {"capabilities NOTHING", 2},
    {"stackup NOTHING --chain in/bolted.csv", 2},
    {"stackup NOTHING --from a --to b", 2},
    {"annotate NOTHING --extension in/power.exp --template", 2},
    {"annotate NOTHING --extension in/power.exp --values in/crane.csv", 2},
    {"anchors NOTHING", 2},
    {"split NOTHING -o parts", 2},
    {"merge NOTHING", 2},
    {"script in/hello.js NOTHING", 2},
    {"load other NOTHING", 2},
    {"load NOTHING --list --verify", 0},
    {"serve NOTHING --host 127.0.0.1 --port 0 --named absent.ttl", 2},
    {"push NOTHING --endpoint http://127.0.0.1:PORT/graphs --retries 0", 2},
    {"batch check NOTHING -o reports", 2},
    {"schema add NOTHING", 2}};

class NoModels : public testing::Test {
  void SetUp() override {
    fs::create_directory_symlink(source("tests/release/inputs"), scratch("in"));
    fs::create_directory(scratch("folder"));
    ASSERT_EQ(shell("stepgraph load store in/pin.stp && stepgraph load store in/pin.stp --remove").status, 0);
  }
};

TEST_F(NoModels, EveryCommandEndsWithAResultOrAMessage) {
  using stepgraph::base::replace_all;
  // This is no Graph Store, so `push` would fail if it sent anything.
  const Background server("serve --port 0");
  for (const CommandOnNothing& tried : commands_on_nothing) {
    const std::string command = "stepgraph " + replace_all(tried.command, "PORT", std::to_string(server.port()));
    for (const std::string place : {"store", "folder"}) {
      const Outcome result = shell(replace_all(command, "NOTHING", place));
      const int wanted = place == "store" ? tried.status_on_store : 2;
      EXPECT_EQ(result.status, wanted) << command << " on the " << place << '\n' << result.err;
      if (wanted == 2) {
        EXPECT_THAT(result.err,
                    testing::AllOf(HasSubstr("error: "), Not(HasSubstr("std::")), Not(HasSubstr("vector::"))))
            << command << " on the " << place;
      }
    }
  }
}

TEST_F(NoModels, NoCommandIsLeftOut) {
  std::set<std::string> tried;
  for (const CommandOnNothing& on_nothing : commands_on_nothing)
    tried.insert(on_nothing.command.substr(0, on_nothing.command.find(' ')));
  const Lines listed = lines_of(shell("stepgraph --help | sed '1,/^Subcommands:/d' | grep -oP '^  \\K[a-z]+'").out);
  EXPECT_THAT(tried, testing::UnorderedElementsAreArray(listed));
}

TEST(NoProducts, AMechanismWithoutOneIsNotSaved) {
  const Outcome result = shell("stepgraph kinematics " + quoted(source("tests/cli/loose-pair.stp")) +
                               " --set j=10 --save-state s -o k.stp");
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.err, HasSubstr("no product"));
}

}  // namespace
}  // namespace test
