#pragma once

// Where a URI leads, and whether a file may reach it.

#include <filesystem>
#include <map>

#include "base/http.hpp"
#include "base/text.hpp"
#include "exchange/archive.hpp"
#include "stepgraph/options.hpp"

namespace stepgraph::links {

struct Place {
  /// `nowhere` is standard input, or text.
  enum class Kind : std::uint8_t { nowhere, file, member, url };
  Kind kind = Kind::nowhere;
  /// The same for all ways to one file: a canonical path or a URL, and for a member its path after that.
  std::string key;
  /// The key of the innermost archive that holds a member.
  std::string archive;
};

struct Opened {
  Place place;
  /// For messages.
  std::string name;
  base::Bytes bytes;
};

/// The standard's name for the root of an archive or a folder.
inline constexpr std::string_view root_name = "ISO-10303.p21";
/// That or the draft's, in any case.
bool is_root_name(std::string_view path);
/// Empty if the folder has none.
std::filesystem::path root_in(const std::filesystem::path& folder);

/// Tells whether a file that another one names may be read: it lies within that one's folder, or in an allowed one.
bool is_within_reach(const std::filesystem::path& file, const std::filesystem::path& home, const Reach& reach);

class Places {
 public:
  Places(const Reach& reach, Diagnostics& diagnostics) : reach_(reach), diagnostics_(diagnostics) {}

  /// Unpacks a file that the user named, whose folder tree may then be reached.
  std::vector<Opened> enter(const std::string& name, base::Bytes bytes, bool is_a_file);
  /// The member of an archive that references to it lead to, or null.
  const Opened* root_of(const std::string& archive) const;

  /// `uri` has no fragment. This and `open` throw with the cause.
  static Place locate(const Place& from, std::string_view uri);
  Opened open(const Place& place);

 private:
  std::vector<Opened> unpack(const Opened& content);
  Opened read_file(const std::filesystem::path& path) const;
  Opened read_url(const Place& place);

  const Reach& reach_;
  Diagnostics& diagnostics_;
  /// The named file's folder, canonical and as the user wrote it.
  std::filesystem::path home_, home_name_;
  std::map<std::string, Opened> members_;
  std::optional<base::Http> http_;
};

}  // namespace stepgraph::links
