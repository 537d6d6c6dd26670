#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace test {

/// Declarations that have every kind of type. The schema is called `s`.
extern const std::string_view kitchen_sink;

/// Legal Part 21 text for that schema, in the form that we write it, with its instances in order.
/// About half of its values fit their attributes, and some entities are unknown.
std::string random_part21(std::uint64_t seed);

}  // namespace test
