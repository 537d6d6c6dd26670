#include "batch/stamp_file.hpp"

#include <fstream>

#include "batch/whole_file.hpp"
#include "stepgraph/freshness.hpp"

namespace stepgraph::cli {

void add_stamp_file(Command& command, std::string* path) {
  command.add_flag(stamp_file_flag, "FILE", path, "Write the stamp of the files that are used").is_hidden = true;
}

void stamp_used_files(const std::string& path, const std::function<void()>& work) {
  if (path.empty()) {
    work();
    return;
  }
  const UsedFiles used;
  work();
  save_whole_file(path, used.stamp());
}

std::string take_stamp(const std::filesystem::path& path) {
  std::string stamp;
  std::getline(std::ifstream(path), stamp);
  std::error_code ignored;
  std::filesystem::remove(path, ignored);
  return stamp;
}

}  // namespace stepgraph::cli
