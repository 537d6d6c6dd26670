#pragma once

#include <map>

#include "change/update/edits.hpp"
#include "mapping/vocabulary.hpp"
#include "toolbox/core/file.hpp"

namespace stepgraph::change {

/// These are the edits that have changed each instance, by its number.
using Causes = std::map<std::uint64_t, std::vector<Edit>>;

/// Takes edits in the terms of the schema, and rebuilds the instances that they touch. The file's index of users is
/// outdated afterwards.
void edit_instances(const Edits& edits, toolbox::detail::File& file, const mapping::Vocabulary& vocabulary,
                    const Refuser& refuser, Causes& causes);

}  // namespace stepgraph::change
