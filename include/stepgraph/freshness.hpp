#pragma once

/// \file
/// Whether a result that was made earlier would come out the same now. Stores and batches decide by this.

#include <memory>
#include <string>
#include <string_view>

#include "stepgraph/schema.hpp"

namespace stepgraph {

/// While it lives, it records what the calls of its thread read or look for.
///
/// That is the inputs and the files that their links lead to, the schemas and extensions that were chosen or missed,
/// and mappings, rules, baselines and certificates. Options are not recorded, so keep them beside the stamp.
///
/// \code
/// if (!stepgraph::is_fresh(stamp, options.library)) {
///   const stepgraph::UsedFiles used;
///   stepgraph::convert({input}, destination, options, diagnostics);
///   stamp = used.stamp();
/// }
/// \endcode
class STEPGRAPH_API UsedFiles {
 public:
  /// Starts to record. It must end on the thread that made it.
  UsedFiles();
  UsedFiles(const UsedFiles&) = delete;
  UsedFiles& operator=(const UsedFiles&) = delete;
  ~UsedFiles();

  /// Returns what was recorded so far, as one line of ASCII for `is_fresh`.
  std::string stamp() const;

 private:
  struct Data;
  std::unique_ptr<Data> data_;
};

/// Tells whether each file of a stamp has the content that it had, and `library` would give the same schemas. It is
/// false for a text that is no stamp, and for work that read standard input.
STEPGRAPH_API bool is_fresh(std::string_view stamp, const SchemaLibrary& library);

}  // namespace stepgraph
