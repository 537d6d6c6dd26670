#pragma once

#include <gmock/gmock.h>

#include <filesystem>
#include <string>
#include <vector>

#include "stepgraph/stepgraph.hpp"

/// Skips a test that needs the published schemas or the corpus, or fails it where they are required. A test that also
/// reads what `tools/fetch-data` cannot download names that: `NEEDS_SHARED("expected/leaf-origins.tsv")`.
#define NEEDS_SHARED(...) SKIP_IF_LACKING(test::lacking_shared({__VA_ARGS__}), "STEPGRAPH_REQUIRE_SHARED")

/// Skips a test whose outside judge is not installed, or fails it where they are required: `NEEDS_JUDGE(java)`.
#define NEEDS_JUDGE(name) SKIP_IF_LACKING(test::lacking_judge(test::Judge::name), "STEPGRAPH_REQUIRE_JUDGES")

#define SKIP_IF_LACKING(what, variable)                       \
  if (const std::string lacking = (what); !lacking.empty()) { \
    if (std::getenv(variable) != nullptr) FAIL() << lacking;  \
    GTEST_SKIP() << lacking;                                  \
  }

namespace test {

namespace fs = std::filesystem;
using Lines = std::vector<std::string>;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

fs::path shared(const fs::path& inside);
fs::path source(const fs::path& inside);
fs::path built(const fs::path& inside);

/// The judges that only `tools/test --all` installs. Small ones, such as serdi, rapper, xmllint, check_urdf, PyLD and
/// SPARQLWrapper, are always there. `npm` is Node.js with the packages of tools/node, and `chromium` includes it.
enum class Judge { assimp, chromium, java, konclude, npm, occt, slurm, virtuoso };

/// Why a test cannot run and how to mend that, or nothing if it can. `tools/test` lists these lines at its end.
std::string lacking_judge(Judge judge);
std::string lacking_shared(const std::vector<fs::path>& parts);

/// A path in a folder that is empty when each test starts.
fs::path scratch(const fs::path& name);
fs::path scratch_file(const fs::path& name, std::string_view content);
std::string contents(const fs::path& path);
Lines lines_of(std::string_view text);
Lines sorted(Lines lines);
/// The rows of a table with tabs, without its heading.
std::vector<Lines> rows_of(const fs::path& path);

struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
};
/// Runs a command of bash in the scratch folder, where `stepgraph` is the program under test.
Outcome shell(const std::string& command);
std::string quoted(const fs::path& path);

/// A whole file around some instances, which start on line 8.
std::string part21(std::string_view data, std::string_view schema = "AUTOMOTIVE_DESIGN");

/// Options that find the published schemas, or only the dictionary, or an EXPRESS text.
stepgraph::ConvertOptions with_published();
stepgraph::ConvertOptions with_dictionary();
stepgraph::ConvertOptions with_schema(std::string_view declarations);

struct Converted {
  std::string text;
  /// Without the file's name.
  Lines messages;
  bool has_errors = false;
};
Converted convert(const stepgraph::Input& input, stepgraph::Format format,
                  stepgraph::ConvertOptions options = with_dictionary());
Converted convert(const std::string& text, stepgraph::Format format,
                  stepgraph::ConvertOptions options = with_dictionary());

/// The lines of Part 21 text that are instances.
Lines instances_of(std::string_view text);
/// N-Triples with all namespaces taken out, but for the header's triples: `i1 type product`.
Lines short_triples(std::string_view ntriples);

/// The message of the Error that `work` throws.
template <class Work>
std::string error_of(const Work& work) {
  try {
    work();
  } catch (const stepgraph::Error& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace test
