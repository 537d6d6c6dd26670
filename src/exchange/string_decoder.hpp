#pragma once

#include <span>
#include <string_view>

#include "exchange/workspace.hpp"

namespace stepgraph::exchange {

/// Turns all of a file's raw strings into UTF-8 text, resolving their escapes.
/// Bytes beyond ASCII are in `encoding`, which then also holds for the bytes that `\S\` and `\X\` spell.
/// If it is empty they are UTF-8, or else in the encoding that a warning says was assumed.
void decode_strings(std::span<const RawString> strings, std::string_view encoding, base::Arena& arena, base::Log& log);

}  // namespace stepgraph::exchange
