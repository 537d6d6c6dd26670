#include "loading/unpacking.hpp"

#include <algorithm>

#include "base/digest.hpp"
#include "base/encoding.hpp"
#include "loading/input.hpp"
#include "loading/recording.hpp"

namespace stepgraph::loading {

std::vector<links::Opened> enter(const Input& input, links::Places& places) {
  const std::filesystem::path& path = path_of(input);
  std::error_code absent;
  if (!is_a_file(input) || !std::filesystem::is_directory(path, absent))
    return places.enter(name_of(input), bytes_of(input), is_a_file(input));

  const std::filesystem::path root = links::root_in(path);
  if (root.empty())
    throw Error({path.string()}, fmt::format("this is a folder with no {}; name its files", links::root_name));
  record_file(root);
  return places.enter(root.string(), base::Bytes::read(root), true);
}

const links::Opened* root_among(const std::vector<links::Opened>& files, const links::Places& places) {
  if (files.size() < 2) return nullptr;
  const auto outermost =
      std::ranges::min_element(files, {}, [](const links::Opened& file) { return file.place.archive.size(); });
  const links::Opened* root = places.root_of(outermost->place.archive);
  return root != nullptr && links::is_root_name(root->name) ? root : nullptr;
}

std::string narrow(base::Bytes& bytes, const std::string& encoding, base::Log& log) {
  const std::optional<std::string_view> detected = base::wide_encoding(bytes.view());
  const bool is_said_to_be_wide = !encoding.empty() && !base::Decoder(encoding).extends_ascii();
  if (!detected && !is_said_to_be_wide) return encoding;
  if (!is_said_to_be_wide) log.warning({1, 1}, "", "the file is in {}, which few other programs can read", *detected);
  base::Decoder::Result decoded = base::Decoder(detected.value_or(encoding)).decode(bytes.view());
  if (!decoded.exact) log.warning({1, 1}, "", "bytes that do not fit the file's encoding became U+FFFD");
  bytes = base::Bytes(std::move(decoded.text));
  return {};
}

std::optional<base::Bytes> text_with_checksum(const Input& input, const std::string& checksum, const Options& options) {
  // A pipe has nothing to give twice, and opening it would wait for ever.
  std::error_code absent;
  if (is_a_file(input) && !std::filesystem::is_regular_file(path_of(input), absent)) return std::nullopt;
  Diagnostics told_before;
  links::Places places(options.reach, told_before);
  try {
    for (const links::Opened& file : enter(input, places)) {
      if (base::checksum(file.bytes.view()) == checksum) return base::Bytes(std::string(file.bytes.view()));
    }
  } catch (const Error& error) {
    if (error.kind() == Error::Kind::cancelled) throw;
  }
  return std::nullopt;
}

}  // namespace stepgraph::loading
