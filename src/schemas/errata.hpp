#pragma once

#include <string_view>

namespace stepgraph::schemas {

/// What is wrong with a rule of a published schema that sound files break. Empty for any other rule.
std::string_view erratum(std::string_view schema_id, std::string_view rule);

}  // namespace stepgraph::schemas
