#pragma once

// How IFC's names and identifiers become parts of IRIs.

#include <optional>
#include <string>
#include <string_view>

namespace stepgraph::bot {

/// Turns `Fire Rating` into `fireRating`, dropping accents and all but letters. A name without a small letter only gets
/// underscores for its spaces. The result is not yet escaped for an IRI.
std::string camel_cased(std::string_view name);

/// Spells a GlobalId as a UUID in lower case. Returns nothing if it is not 128 bits in IFC's 22 digits.
std::optional<std::string> uuid_of(std::string_view global_id);

}  // namespace stepgraph::bot
