#include "loading/store_loader.hpp"

#include "base/digest.hpp"

namespace stepgraph::loading {

std::string mapping_mark(const Options& options) {
  const std::string name = options.mapping.empty() ? "ontostep" : options.mapping;
  return mapping::Settings::is_built_in(name) ? name : base::checksum(base::Bytes::read(name).view());
}

}  // namespace stepgraph::loading
