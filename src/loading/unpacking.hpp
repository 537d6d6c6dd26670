#pragma once

// From an input to the bytes of its files.

#include "base/log.hpp"
#include "links/places.hpp"

namespace stepgraph::loading {

/// The files of an input, unpacked. A folder stands for its root.
std::vector<links::Opened> enter(const Input& input, links::Places& places);
/// The root, if these are the files of an archive that has one. Otherwise null.
const links::Opened* root_among(const std::vector<links::Opened>& files, const links::Places& places);

/// Makes wide text UTF-8, and returns the encoding that its strings then have. An empty encoding is one to detect.
std::string narrow(base::Bytes& bytes, const std::string& encoding, base::Log& log);

/// Reads an input again, and returns a copy of its text if that still has the checksum. It gives nothing for an input
/// that has changed or gone, and for a model that was not made from just one Part 21 text.
std::optional<base::Bytes> text_with_checksum(const Input& input, const std::string& checksum, const Options& options);

}  // namespace stepgraph::loading
