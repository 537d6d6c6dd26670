#include "uploads.hpp"

#include <cstdlib>
#include <fstream>

#include "stepgraph/diagnostic.hpp"

namespace stepgraph::server {
namespace {

namespace fs = std::filesystem;

fs::path make_temporary_folder() {
  std::string pattern = fs::temp_directory_path() / "stepgraph-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw Error(Error::Kind::system, {pattern}, "cannot make a temporary folder");
  return pattern;
}

}  // namespace

Uploads::~Uploads() {
  std::error_code ignored;
  if (!folder_.empty()) fs::remove_all(folder_, ignored);
}

fs::path Uploads::keep(const std::string& name, const std::string& content) {
  const fs::path file_name = fs::path(name).filename();
  if (file_name.empty() || file_name == "." || file_name == ".." || name.find('\0') != std::string::npos)
    throw Error("a file needs a name");
  if (folder_.empty()) folder_ = make_temporary_folder();
  fs::path path = folder_ / std::to_string(group_) / file_name;
  fs::create_directories(path.parent_path());

  std::ofstream file(path, std::ios::binary);
  file << content;
  if (!file.flush()) throw Error(Error::Kind::system, {name}, "cannot keep this in the temporary folder");
  return path;
}

}  // namespace stepgraph::server
