#include "batch/whole_file.hpp"

#include <fstream>

#include "stepgraph/diagnostic.hpp"

namespace stepgraph::cli {

void save_whole_file(const std::filesystem::path& path, const std::string& text) {
  const std::filesystem::path partial = path.string() + ".part";
  std::ofstream file(partial, std::ios::binary);
  file << text;
  file.close();
  if (!file) {
    const std::string cause = std::generic_category().message(errno);
    std::filesystem::remove(partial);
    throw Error(Error::Kind::system, {path.string()}, "cannot write: " + cause);
  }
  std::filesystem::rename(partial, path);
}

}  // namespace stepgraph::cli
