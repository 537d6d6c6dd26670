#include "links/places.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/limits.hpp"
#include "rdf/iri.hpp"

namespace stepgraph::links {
namespace {

namespace fs = std::filesystem;

fs::path real_path(const fs::path& path) {
  std::error_code error;
  fs::path real = fs::weakly_canonical(fs::absolute(path), error);
  if (error) throw Error(Error::Kind::system, error.message());
  return real;
}

// A prefix that ends in the host must not match a longer host or port, and dots must not climb out of one.
bool has_prefix(std::string_view url, std::string_view prefix) {
  const std::string path = rdf::percent_decoded(url) + "/";
  const std::size_t host = prefix.find("://");
  if (host == prefix.npos || !url.starts_with(prefix) || path.find("/../") != path.npos || path.find('\\') != path.npos)
    return false;
  return prefix.size() == host + 3 || prefix.find('/', host + 3) != prefix.npos || url.size() == prefix.size() ||
         url[prefix.size()] == '/';
}

}  // namespace

bool is_root_name(std::string_view path) {
  const std::string_view name = path.substr(path.rfind('/') + 1);
  return base::equal_ignoring_case(name, root_name) || base::equal_ignoring_case(name, "ISO-10303-21.txt");
}

fs::path root_in(const fs::path& folder) {
  std::error_code ignored;
  if (fs::exists(folder / root_name, ignored)) return folder / root_name;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    if (is_root_name(entry.path().string())) return entry.path();
  }
  return {};
}

bool is_within_reach(const fs::path& file, const fs::path& home, const Reach& reach) {
  const auto holds_it = [real = real_path(file)](const fs::path& folder) {
    return !folder.empty() && base::is_inside(real, real_path(folder));
  };
  return holds_it(home) || std::ranges::any_of(reach.paths, holds_it);
}

std::vector<Opened> Places::enter(const std::string& name, base::Bytes bytes, bool is_a_file) {
  members_.clear();
  std::error_code ignored;
  is_a_file =
      is_a_file && fs::is_regular_file(name, ignored) && !name.starts_with("/dev/") && !name.starts_with("/proc/");
  home_name_ = fs::path(name).parent_path();
  home_ = is_a_file ? real_path(name).parent_path() : fs::path();
  return unpack({{is_a_file ? Place::Kind::file : Place::Kind::nowhere, is_a_file ? real_path(name).string() : name},
                 name,
                 std::move(bytes)});
}

std::vector<Opened> Places::unpack(const Opened& content) {
  std::vector<Opened> all;
  const auto key_of = [&](const std::string& name) { return content.place.key + name.substr(content.name.size()); };
  for (exchange::Member& member : exchange::unpack({content.name, content.bytes}, diagnostics_)) {
    const bool is_inside = !member.archive.empty();
    all.push_back({is_inside ? Place{Place::Kind::member, key_of(member.name), key_of(member.archive)} : content.place,
                   member.name, std::move(member.bytes)});
    if (is_inside) members_.emplace(all.back().place.key, all.back());
  }
  return all;
}

// Zipping a folder puts its root one level down.
const Opened* Places::root_of(const std::string& archive) const {
  const Opened* best = nullptr;
  std::size_t count = 0;
  const auto first = members_.lower_bound(archive + "/");
  for (auto at = first; at != members_.end() && at->first.starts_with(archive + "/"); ++at, ++count) {
    const bool is_own = at->second.place.archive.size() <= archive.size();
    if (is_own && is_root_name(at->first) && (best == nullptr || at->first.size() < best->place.key.size()))
      best = &at->second;
  }
  return best == nullptr && count == 1 ? &first->second : best;
}

Place Places::locate(const Place& from, std::string_view uri) {
  const std::string scheme = rdf::has_scheme(uri) ? base::lower(uri.substr(0, uri.find(':'))) : "";
  if (scheme.size() == 1) throw Error(Error::Kind::input, "it is a path on another machine");
  if (!scheme.empty() && scheme != "file") return {Place::Kind::url, std::string(uri)};
  if (from.kind == Place::Kind::url && scheme.empty()) return {Place::Kind::url, rdf::resolve_iri(from.key, uri)};
  if (rdf::has_scheme(from.key) && from.kind != Place::Kind::nowhere && !scheme.empty())
    throw Error(Error::Kind::input, "a file from a URL cannot reach a local one");
  for (const std::string_view start : {"file://localhost", "file://", "file:"}) {
    if (base::lower(uri).starts_with(start)) uri.remove_prefix(start.size());
  }
  const fs::path path = rdf::percent_decoded(uri);
  if (path.string().find('\0') != std::string::npos) throw Error(Error::Kind::input, "no file has such a name");
  if (from.kind == Place::Kind::member && scheme.empty()) {
    const fs::path inside =
        (fs::path(from.key.substr(from.archive.size() + 1)).parent_path() / path).lexically_normal();
    if (inside.is_absolute() || inside.empty() || *inside.begin() == "..")
      throw Error(Error::Kind::input, "it is outside the archive");
    const std::string key = from.archive + "/" + inside.string();
    return {Place::Kind::member, key.substr(0, key.find_last_not_of('/') + 1), from.archive};
  }
  if (from.kind != Place::Kind::file && path.is_relative())
    throw Error(Error::Kind::input, "this file is not in a folder");
  return {Place::Kind::file, real_path(fs::path(from.key).parent_path() / path).string()};
}

Opened Places::read_file(const fs::path& path) const {
  std::error_code ignored;
  if (!fs::is_regular_file(path, ignored)) throw Error(Error::Kind::system, "it is missing");
  const bool is_home = !home_.empty() && base::is_inside(path, home_);
  return {{Place::Kind::file, path.string()},
          (is_home ? home_name_ / path.lexically_relative(home_) : path).string(),
          base::Bytes::read(path)};
}

Opened Places::read_url(const Place& place) {
  for (const auto& [prefix, folder] : reach_.mirrors) {
    if (!has_prefix(place.key, prefix)) continue;
    const fs::path path =
        real_path(folder / fs::path(rdf::percent_decoded(place.key.substr(prefix.size()))).relative_path());
    if (!base::is_inside(path, real_path(folder))) throw Error(fmt::format("it is outside {}", folder.string()));
    Opened opened = read_file(path);
    opened.place = place;
    return opened;
  }
  const auto vet = [&](const std::string& url) {
    if (std::ranges::any_of(reach_.urls, [&](const std::string& prefix) { return has_prefix(url, prefix); })) return;
    throw Error(url == place.key ? "a URL needs --allow-url PREFIX, or --map-url PREFIX=FOLDER"
                                 : fmt::format("it is redirected to {}, which --allow-url does not cover", url));
  };
  vet(place.key);
  if (!http_) http_.emplace();
  // Its own links start from where it was found.
  base::Http::Download found = http_->download(place.key, base::limits::linked_download, vet);
  return {{Place::Kind::url, found.url}, base::without_credentials(found.url), base::Bytes(std::move(found.body))};
}

Opened Places::open(const Place& place) {
  if (const auto known = members_.find(place.key); known != members_.end()) return known->second;
  if (place.kind == Place::Kind::file) {
    std::error_code ignored;
    if (!is_within_reach(place.key, home_, reach_))
      throw Error("it is outside this file's folder; --allow-path FOLDER allows that");
    if (const fs::path root = fs::is_directory(place.key, ignored) ? root_in(place.key) : "";
        !root.empty() && !fs::is_directory(root, ignored))
      return open({Place::Kind::file, real_path(root).string()});
  }
  std::string archive = place.key;
  if (place.kind != Place::Kind::member) {
    const Opened content = place.kind == Place::Kind::file ? read_file(place.key) : read_url(place);
    const std::vector<Opened> all = unpack(content);
    if (all.size() == 1) return all.front();
    archive = content.place.key;
  }
  if (const Opened* root = root_of(archive)) return *root;
  throw Error(Error::Kind::input, place.kind == Place::Kind::member ? "it is not in the archive"
                                                                    : fmt::format("the archive has no {}", root_name));
}

}  // namespace stepgraph::links
