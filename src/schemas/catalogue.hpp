#pragma once

// Facts about published schemas: what they are called, and where their text can be fetched.

#include <span>
#include <string>
#include <string_view>

namespace stepgraph::schemas {

/// Schemas of one family share a vocabulary, and one can stand in for another.
enum class Family { step, ifc, other };

struct Publication {
  /// The short name, such as ap242e2.
  std::string_view id;
  std::string_view schema_name;
  Family family;
  std::string_view title;
  /// `owner/repository/commit/path` on GitHub.
  std::string_view source;
  std::string_view sha256;
  /// Where editions share a schema name: an entity that the edition before lacks.
  std::string_view first_with;
};

/// Within a family, in the order in which they are tried on a file that its own schema does not cover.
std::span<const Publication> catalogue();
const Publication* find_publication(std::string_view id);

/// What a FILE_SCHEMA entry, or a name that a user typed, stands for.
struct Identified {
  /// In lower case, without the object identifier.
  std::string name;
  const Publication* publication = nullptr;
  /// The name is not the publication's own, but one of a draft, a subset or an exporter's invention.
  bool is_guess = false;
  /// No edition was given, so the publication is merely the newest.
  bool any_edition = false;
};
Identified identify(std::string_view schema_identifier);

/// Which publication an EXPRESS text with this schema name is, if any.
const Publication* publication_of(std::string_view schema_name, std::string_view text);

}  // namespace stepgraph::schemas
