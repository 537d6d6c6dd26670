// The only unit that is told where the checkout is, so that a compiler cache can share the others between checkouts.

#include <filesystem>

namespace test {

std::filesystem::path source(const std::filesystem::path& inside) { return SOURCE_ROOT / inside; }
std::filesystem::path built(const std::filesystem::path& inside) { return BUILD_ROOT / inside; }

}  // namespace test
