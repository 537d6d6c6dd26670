#include "loading/stamp.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <charconv>
#include <mutex>

#include "base/bytes.hpp"
#include "base/digest.hpp"
#include "rdf/iri.hpp"
#include "schemas/dictionary.hpp"

namespace stepgraph::loading {
namespace {

namespace fs = std::filesystem;

// A stamp reads `stamp1 name:N,ID family:F has:ANSWER ... | CONTENT,SIZE,TIME,PATH ...`.
constexpr std::string_view stamp_mark = "stamp1";
constexpr char files_mark = '|';
constexpr std::string_view from_dictionary = "built-in-";

constexpr const char* missing = "missing";
/// Of a pipe, a device or a file that cannot be read. It never counts as the same.
constexpr const char* unknown = "unknown";

struct Status {
  bool exists = false;
  mode_t mode = 0;
  std::uint64_t size = 0;
  std::uint64_t modified = 0;

  explicit Status(const fs::path& path) {
    constexpr std::uint64_t nanoseconds = 1'000'000'000;
    struct stat found {};
    if (stat(path.c_str(), &found) != 0) return;
    exists = true;
    mode = found.st_mode;
    size = static_cast<std::uint64_t>(found.st_size);
    modified = static_cast<std::uint64_t>(found.st_mtim.tv_sec) * nanoseconds +
               static_cast<std::uint64_t>(found.st_mtim.tv_nsec);
  }

  bool fits(const FileState& state) const { return exists && size == state.size && modified == state.modified; }
};

std::string checksum_of_folder(const fs::path& folder) {
  std::error_code error;
  std::set<std::string> names;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) names.insert(entry.path().filename());
  return error ? unknown : base::checksum(base::join(names, "/"));
}

std::string content_of(const fs::path& path, const Status& status) {
  if (path == "-") return unknown;
  if (!status.exists) return missing;
  if (S_ISDIR(status.mode)) return checksum_of_folder(path);
  if (!S_ISREG(status.mode)) return unknown;
  try {
    return base::checksum(base::Bytes::read(path).view());
  } catch (const Error&) {
    return unknown;
  }
}

// Each table has its own checksum, so that a change to IFC's leaves STEP files fresh.
const std::string& checksum_of_table(const schemas::Publication& publication) {
  if (publication.family == schemas::Family::ifc) {
    static const std::string of_ifc = base::checksum(schemas::dictionary_table(publication));
    return of_ifc;
  }
  static const std::string of_step = base::checksum(schemas::dictionary_table(publication));
  return of_step;
}

std::string answer_for(const schemas::Entry& entry) {
  if (!entry.is_built_in()) return FileState::of_shared(entry.path).content;
  return fmt::format("{}{}-{}", from_dictionary, entry.id, checksum_of_table(*entry.publication));
}

bool is_in_family(const schemas::Entry& entry, schemas::Family family) {
  return family == schemas::Family::other || (entry.publication != nullptr && entry.publication->family == family);
}

std::optional<std::uint64_t> number_in(std::string_view text) {
  std::uint64_t number = 0;
  const char* end = text.data() + text.size();
  const std::from_chars_result read = std::from_chars(text.data(), end, number);
  if (read.ec != std::errc() || read.ptr != end) return std::nullopt;
  return number;
}

// The text before the first `separator`, and the text after it.
std::pair<std::string_view, std::string_view> sides_of(std::string_view text, char separator) {
  const std::size_t at = text.find(separator);
  if (at == std::string_view::npos) return {text, {}};
  return {text.substr(0, at), text.substr(at + 1)};
}

}  // namespace

void SchemaAnswers::add(const schemas::Questions& questions, schemas::Library& library) {
  for (const schemas::Identified& wanted : questions.names)
    names_.emplace(wanted.name, wanted.publication != nullptr ? wanted.publication->id : "");
  families_.insert(questions.families.begin(), questions.families.end());
  answers_.merge(answers_now(library));
}

void SchemaAnswers::add(const SchemaAnswers& other) {
  names_.insert(other.names_.begin(), other.names_.end());
  families_.insert(other.families_.begin(), other.families_.end());
  answers_.insert(other.answers_.begin(), other.answers_.end());
}

std::set<std::string> SchemaAnswers::answers_now(schemas::Library& library) const {
  std::set<std::string> answers;
  for (const auto& [name, publication] : names_) {
    const std::optional<schemas::Entry> entry = library.find({name, schemas::find_publication(publication)});
    if (entry) answers.insert(answer_for(*entry));
  }
  for (const schemas::Family family : families_) {
    for (const schemas::Entry& entry : library.entries()) {
      if (is_in_family(entry, family)) answers.insert(answer_for(entry));
    }
  }
  return answers;
}

bool SchemaAnswers::still_hold(schemas::Library& library) const { return answers_now(library) == answers_; }

bool SchemaAnswers::are_outdone(schemas::Library& library) const {
  return std::ranges::any_of(answers_now(library), [&](const std::string& answer) {
    // The dictionary is better only than no schema at all.
    if (answer.starts_with(from_dictionary)) return answers_.empty();
    return !answers_.contains(answer);
  });
}

std::string SchemaAnswers::text() const {
  std::string text(stamp_mark);
  for (const auto& [name, publication] : names_)
    text += fmt::format(" name:{},{}", rdf::percent_encoded(name), publication);
  for (const schemas::Family family : families_) text += fmt::format(" family:{}", static_cast<int>(family));
  for (const std::string& answer : answers_) text += " has:" + answer;
  return text;
}

std::optional<SchemaAnswers> SchemaAnswers::parse(std::string_view text) {
  const auto [mark, rest] = sides_of(text, ' ');
  if (mark != stamp_mark) return std::nullopt;
  SchemaAnswers parsed;
  for (const std::string_view word : base::split(rest, ' ')) {
    const auto [key, value] = sides_of(word, ':');
    const std::optional<std::uint64_t> number = number_in(value);
    if (key == "name") {
      const auto [name, publication] = sides_of(value, ',');
      parsed.names_.emplace(rdf::percent_decoded(name), publication);
    } else if (key == "family" && number && *number <= static_cast<std::uint64_t>(schemas::Family::other)) {
      parsed.families_.insert(static_cast<schemas::Family>(*number));
    } else if (key == "has") {
      parsed.answers_.emplace(value);
    } else {
      return std::nullopt;
    }
  }
  return parsed;
}

FileState FileState::of(const fs::path& path) {
  // The time comes first, so that a change during the reading shows later.
  const Status status(path);
  return {content_of(path, status), status.size, status.modified};
}

FileState FileState::of_shared(const fs::path& path) {
  static std::mutex mutex;
  static std::map<fs::path, FileState> known;
  const std::lock_guard lock(mutex);
  FileState& state = known[fs::absolute(path)];
  if (state.content.empty() || !Status(path).fits(state)) state = of(path);
  return state;
}

void Stamp::add(const Stamp& other) {
  schemas.add(other.schemas);
  files.insert(other.files.begin(), other.files.end());
}

Freshness Stamp::refresh(schemas::Library& library) {
  Freshness freshness = Freshness::fresh;
  for (auto& [path, state] : files) {
    if (state.content == unknown) return Freshness::stale;
    const Status status(path);
    if (status.fits(state) || (!status.exists && state.content == missing)) continue;
    const FileState now = FileState::of(path);
    if (now.content != state.content) return Freshness::stale;
    state = now;
    freshness = Freshness::touched;
  }
  return schemas.still_hold(library) ? freshness : Freshness::stale;
}

std::string Stamp::checksum() const {
  std::string contents = schemas.text();
  for (const auto& [path, state] : files) contents += " " + state.content;
  return base::checksum(contents);
}

std::string Stamp::text() const {
  std::string text = schemas.text() + " " + files_mark;
  for (const auto& [path, state] : files)
    text += fmt::format(" {},{},{},{}", state.content, state.size, state.modified, rdf::percent_encoded(path, "/"));
  return text;
}

std::string_view Stamp::schema_part(std::string_view text) { return sides_of(text, files_mark).first; }

std::optional<Stamp> Stamp::parse(std::string_view text) {
  const auto [of_schemas, of_files] = sides_of(text, files_mark);
  std::optional<SchemaAnswers> answers = SchemaAnswers::parse(of_schemas);
  if (!answers || of_schemas.size() == text.size()) return std::nullopt;
  Stamp stamp{std::move(*answers)};
  for (const std::string_view word : base::split(of_files, ' ')) {
    const std::vector<std::string_view> fields = base::split(word, ',');
    if (fields.size() != 4) return std::nullopt;
    const std::optional<std::uint64_t> size = number_in(fields[1]);
    const std::optional<std::uint64_t> modified = number_in(fields[2]);
    if (!size || !modified) return std::nullopt;
    stamp.files[rdf::percent_decoded(fields[3])] = {std::string(fields[0]), *size, *modified};
  }
  return stamp;
}

}  // namespace stepgraph::loading
