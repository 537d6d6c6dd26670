#pragma once

// How a store's file was read, as its catalog keeps that.

#include "loading/input.hpp"
#include "loading/stamp.hpp"

namespace stepgraph::loading {

/// What store::Holding::settings says. A store from the first release has only the first part.
struct Provenance {
  /// The checksum of the options that decide the triples.
  std::string options;
  /// The checksum of the extensions alone.
  std::string extensions;
  std::string stamp;

  /// With no stamp yet.
  static Provenance of(const Options& options);
  static Provenance parse(std::string_view settings);
  std::string text() const;
};

/// Decides whether a stored model's triples are those that reading its text with some options would give.
class IndexJudge {
 public:
  explicit IndexJudge(const Options& options);

  enum class Verdict : std::uint8_t { serves, other_options, better_schema };
  Verdict verdict_on(const Stored& stored);

 private:
  bool has_better_schema(std::string_view stamp);

  const Options& options_;
  std::string mapping_;
  std::string extensions_;
  /// By the schemas' part of a stamp.
  base::StringMap<bool> is_outdone_;
};

}  // namespace stepgraph::loading
