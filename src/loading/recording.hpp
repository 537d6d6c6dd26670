#pragma once

// Whatever reads a file or chooses a schema says so here. These cost nothing unless a Recording lives on the thread.

#include "loading/stamp.hpp"

namespace stepgraph::loading {

/// Collects the stamp of what its thread does while it lives. Recordings may be nested.
class Recording {
 public:
  Recording();
  Recording(const Recording&) = delete;
  Recording& operator=(const Recording&) = delete;
  ~Recording();

  const Stamp& stamp() const { return stamp_; }

 private:
  friend void record(const Stamp& used);
  Stamp stamp_;
  Recording* outer_;
};

void record(const Stamp& used);
/// A file or a folder, which need not exist. Call it before reading.
void record_file(const std::filesystem::path& path);
/// The same for a file that many models share, such as a mapping.
void record_shared_file(const std::filesystem::path& path);
void record_questions(const schemas::Questions& questions, schemas::Library& library);
/// What a user or a graph calls a schema: a file, or names joined by `+`. An empty text is none.
void record_schema_name(const std::string& name_or_file, schemas::Library& library);
/// Its own file, its extensions' and those that it imports from.
void record_schema_files(const schemas::LoadedSchema& schema);

}  // namespace stepgraph::loading
