#include "base/digest.hpp"

#include <fmt/core.h>
#include <openssl/evp.h>
#include <xxhash.h>

#include <limits>

#include "stepgraph/diagnostic.hpp"

namespace stepgraph::base {
namespace {

unsigned char* octets(std::string& text) { return reinterpret_cast<unsigned char*>(text.data()); }
const unsigned char* octets(std::string_view text) { return reinterpret_cast<const unsigned char*>(text.data()); }

}  // namespace

std::string digest(const char* algorithm, std::string_view text) {
  std::string bytes(EVP_MAX_MD_SIZE, '\0');
  std::size_t size = 0;
  if (EVP_Q_digest(nullptr, algorithm, nullptr, text.data(), text.size(), octets(bytes), &size) != 1)
    throw Error(Error::Kind::system, fmt::format("OpenSSL cannot compute {}", algorithm));
  return bytes.substr(0, size);
}

std::uint64_t hash(std::string_view text) { return XXH3_64bits(text.data(), text.size()); }
std::string checksum(std::string_view text) { return fmt::format("{:016x}", hash(text)); }

std::string to_hex(std::string_view bytes) {
  std::string hex;
  for (const char byte : bytes) hex += fmt::format("{:02x}", static_cast<unsigned char>(byte));
  return hex;
}

std::string to_base64(std::string_view bytes) {
  std::string text(bytes.size() / 3 * 4 + 5, '\0');
  text.resize(static_cast<std::size_t>(EVP_EncodeBlock(octets(text), octets(bytes), static_cast<int>(bytes.size()))));
  return text;
}

std::optional<std::string> from_base64(std::string_view text) {
  if (text.size() > std::numeric_limits<int>::max()) return std::nullopt;
  std::string bytes(text.size(), '\0');
  const int size = EVP_DecodeBlock(octets(bytes), octets(text), static_cast<int>(text.size()));
  if (size <= 0) return std::nullopt;
  return bytes.substr(0, static_cast<std::size_t>(size) - (text.ends_with("==") ? 2 : text.ends_with('=') ? 1 : 0));
}

}  // namespace stepgraph::base
