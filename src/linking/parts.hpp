#pragma once

// The Part 21 files of an input, each by itself and with no link followed.

#include "links/population.hpp"

namespace stepgraph::linking {

struct PartsWanted {
  /// Otherwise only the header and the sections of edition 3 are parsed.
  bool with_data = false;
  /// Of an archive that has a root, only that is read.
  bool only_root = false;
};

/// Throws if there are none.
std::vector<links::Part> parts_of(const Input& input, const PartsWanted& wanted, const Options& options,
                                  Diagnostics& diagnostics);

}  // namespace stepgraph::linking
