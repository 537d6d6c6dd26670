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

}  // namespace stepgraph::loading
