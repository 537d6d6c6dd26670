#include "loading/holdings.hpp"

#include "base/digest.hpp"
#include "loading/handles.hpp"
#include "loading/mappings.hpp"

namespace stepgraph::loading {
namespace {

// A file counts by its content, so that it may be named from another folder.
std::string mark_of_schema(const std::string& name_or_file) {
  std::error_code absent;
  if (!std::filesystem::is_regular_file(name_or_file, absent)) return name_or_file;
  return FileState::of_shared(name_or_file).content;
}

std::string mark_of_extensions(const Options& options) {
  std::string marks;
  for (const std::string& extension : options.extensions) marks += mark_of_schema(extension) + "\n";
  return base::checksum(marks);
}

std::string mark_of_reach(const Reach& reach) {
  std::string marks;
  for (const std::filesystem::path& folder : reach.paths) marks += "path " + folder.string() + "\n";
  for (const std::string& url : reach.urls) marks += "url " + url + "\n";
  for (const auto& [url, folder] : reach.mirrors) marks += "mirror " + url + " " + folder.string() + "\n";
  return marks;
}

}  // namespace

Provenance Provenance::of(const Options& options) {
  const std::string extensions = mark_of_extensions(options);
  const std::string all = fmt::format("{}\n{}\n{}\n{}\n{}\n{}\n{}", store::index_version, mapping_mark(options),
                                      mark_of_schema(options.schema), options.base, options.encoding, extensions,
                                      mark_of_reach(options.reach));
  return {base::checksum(all), extensions};
}

Provenance Provenance::parse(std::string_view settings) {
  std::vector<std::string_view> lines = base::split(settings, '\n');
  lines.resize(3);
  return {std::string(lines[0]), std::string(lines[1]), std::string(lines[2])};
}

std::string Provenance::text() const { return fmt::format("{}\n{}\n{}", options, extensions, stamp); }

IndexJudge::IndexJudge(const Options& options)
    : options_(options), mapping_(mapping_mark(options)), extensions_(mark_of_extensions(options)) {}

// Without options of its own, a query gets what the load asked for.
IndexJudge::Verdict IndexJudge::verdict_on(const Stored& stored) {
  if (options_.derived || !options_.base.empty() || !options_.schema.empty()) return Verdict::other_options;
  if (stored.item.mapping != mapping_ || stored.item.index_version != store::index_version)
    return Verdict::other_options;
  const Provenance provenance = Provenance::parse(stored.holding.settings);
  if (!options_.extensions.empty() && provenance.extensions != extensions_) return Verdict::other_options;
  return has_better_schema(provenance.stamp) ? Verdict::better_schema : Verdict::serves;
}

// A schema that has gone does no harm, as the triples need none.
bool IndexJudge::has_better_schema(std::string_view stamp) {
  const std::string_view part = Stamp::schema_part(stamp);
  if (const auto known = is_outdone_.find(part); known != is_outdone_.end()) return known->second;
  const std::optional<SchemaAnswers> answers = SchemaAnswers::parse(part);
  const bool is_outdone = answers && answers->are_outdone(inside(options_.library));
  is_outdone_.emplace(part, is_outdone);
  return is_outdone;
}

}  // namespace stepgraph::loading
