// Loads a file and answers queries on it: query_only DATA ROUNDS QUERY...
// Prints the seconds of the load, and for each query those of its first run and the median of the rounds after it.
// The results go beside the query, as JSON.

#include <algorithm>
#include <chrono>
#include <fstream>
#include <iostream>
#include <sstream>

#include "stepgraph/stepgraph.hpp"

namespace {

double seconds_of(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace

int main(int argc, char** argv) try {
  using namespace stepgraph;
  if (argc < 4) return 2;
  Diagnostics diagnostics;
  std::optional<Dataset> dataset;
  std::cout << seconds_of([&] {
    dataset = Dataset::load({Input::file(argv[1])}, {{}, Inference::none}, diagnostics);
  }) << '\n';
  for (const std::string& path : std::vector<std::string>(argv + 3, argv + argc)) {
    std::ostringstream results;
    std::vector<double> runs(std::stoul(argv[2]) + 1);
    for (double& run : runs) {
      results.str({});
      run = seconds_of(
          [&] { dataset->write(Query::file(path), Destination::stream(results), ResultFormat::json, diagnostics); });
    }
    std::sort(runs.begin() + 1, runs.end());
    std::cout << runs.front() << ' ' << runs[(runs.size() + 1) / 2] << '\n';
    std::ofstream(path + ".json") << results.str();
  }
  return diagnostics.has_errors() ? 1 : 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
