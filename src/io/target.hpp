#pragma once

#include <optional>

#include "base/output.hpp"
#include "exchange/archive.hpp"
#include "io/formats.hpp"

namespace stepgraph::io {

/// It is empty for a stream.
const std::filesystem::path& path_of(const Destination& destination);

/// A Destination that is open for writing.
class Target {
 public:
  /// Throws if the file's ending names a format that nothing here writes.
  explicit Target(const Destination& destination);

  base::Output& output();
  /// Until this is called, a file does not exist.
  void commit();

  /// The file, if it is one that others can lie beside.
  std::optional<std::filesystem::path> regular_file() const;

 private:
  std::filesystem::path path_;
  std::optional<base::StreamOutput> stream_;
  std::optional<base::FileOutput> file_;
  std::optional<exchange::GzipOutput> gzip_;
};

}  // namespace stepgraph::io
