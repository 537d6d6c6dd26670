// Finds out whether the outside judges and the data that some tests need are there.

#include <unistd.h>

#include <algorithm>

#include "base/text.hpp"
#include "support/support.hpp"

namespace test {
namespace {

bool has_program(std::string_view name) {
  const char* path = std::getenv("PATH");
  const std::string folders = std::string(path != nullptr ? path : "") + ":/usr/sbin";
  return std::ranges::any_of(stepgraph::base::split(folders, ':'), [&](std::string_view folder) {
    return access((fs::path(folder) / name).c_str(), X_OK) == 0;
  });
}

bool has_npm_packages() { return has_program("node") && fs::exists(built("node/installed")); }

std::string unless_installed(bool installed, const std::string& name) {
  return installed ? "" : "needs " + name + ": tools/test --all installs it";
}

}  // namespace

std::string lacking_judge(Judge judge) {
  switch (judge) {
    case Judge::assimp: return unless_installed(has_program("assimp"), "Assimp");
    case Judge::chromium: return unless_installed(has_program("chromium") && has_npm_packages(), "Chromium");
    case Judge::java:
      return unless_installed(has_program("javac") && fs::exists("/usr/share/java/owlapi-api.jar"),
                              "Java with the OWL API");
    case Judge::konclude: return unless_installed(has_program("Konclude"), "Konclude");
    case Judge::npm: return unless_installed(has_npm_packages(), "Node.js with the packages of tools/node");
    case Judge::occt: return unless_installed(fs::exists(built("tests/judges/occt_read")), "Open CASCADE");
    case Judge::slurm:
      return unless_installed(std::ranges::all_of(Lines{"munged", "sbatch", "slurmctld", "slurmd"}, has_program),
                              "Slurm");
    case Judge::virtuoso: return unless_installed(has_program("virtuoso-t"), "Virtuoso");
  }
  throw std::logic_error("no such judge");
}

std::string lacking_shared(const std::vector<fs::path>& parts) {
  if (!fs::exists(shared("corpus")) || !fs::exists(shared("schemas")))
    return "needs the public data sets in " + shared("").string() + ": tools/fetch-data downloads them";
  for (const fs::path& part : parts) {
    if (fs::exists(shared(part))) continue;
    if (part.string().starts_with("expected") || part == "suites/lbd/queries")
      return "needs " + shared(part).string() + ", which cannot be downloaded: see CONTRIBUTING.md";
    return "needs " + shared(part).string() + ": tools/fetch-data downloads it";
  }
  return "";
}

}  // namespace test
