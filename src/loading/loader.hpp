#pragma once

// From the bytes of inputs to models and graphs.

#include "links/population.hpp"
#include "loading/inputs.hpp"

namespace stepgraph::loading {

/// The files of an input, unpacked. A folder stands for its root.
std::vector<links::Opened> enter(const Input& input, links::Places& places);
/// The root, if these are the files of an archive that has one.
const links::Opened* root_among(const std::vector<links::Opened>& files, const links::Places& places);

/// Makes wide text UTF-8, and returns the encoding that its strings then have.
std::string narrow(base::Bytes& bytes, const Options& options, base::Log& log);

/// Every file in the inputs, with no base yet. A file that another one's links lead to is part of that one.
std::vector<Loaded> read_all(std::span<const Input> inputs, const Options& options, Diagnostics& diagnostics,
                             const Purpose& purpose);

}  // namespace stepgraph::loading
