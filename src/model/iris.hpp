#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace stepgraph::model {

/// The IRI of instance `#id` in a model with this base.
inline std::string instance_iri(std::string_view base, std::uint64_t id) {
  return std::string(base).append("i").append(std::to_string(id));
}

}  // namespace stepgraph::model
