#pragma once

#include <filesystem>
#include <string>

namespace stepgraph::server {

/// A temporary folder for the files that clients send. It is made for the first of them, and goes with this object.
class Uploads {
 public:
  Uploads() = default;
  Uploads(const Uploads&) = delete;
  Uploads& operator=(const Uploads&) = delete;
  ~Uploads();

  /// Writes a file under the last part of its name, and returns its path.
  std::filesystem::path keep(const std::string& name, const std::string& content);
  /// The files of one group share a folder, where their references find each other.
  void start_group() { ++group_; }

 private:
  std::filesystem::path folder_;
  std::size_t group_ = 0;
};

}  // namespace stepgraph::server
