// The command `script`.

#include "base/boundary.hpp"
#include "base/encoding.hpp"
#include "io/target.hpp"
#include "linking/parts.hpp"
#include "links/script.hpp"
#include "loading/input.hpp"
#include "loading/side_files.hpp"
#include "rdf/iri.hpp"
#include "stepgraph/links.hpp"

namespace stepgraph {
namespace {

std::filesystem::path normal_path(const std::filesystem::path& path) {
  return std::filesystem::absolute(path).lexically_normal();
}

links::Part only_part_of(const Input& file, bool with_data, const Options& options, Diagnostics& diagnostics) {
  std::vector<links::Part> parts =
      linking::parts_of(file, {.with_data = with_data, .only_root = true}, options, diagnostics);
  if (parts.size() > 1) throw Error({loading::name_of(file)}, fmt::format("the archive has no {}", links::root_name));
  return std::move(parts.front());
}

ScriptResult run_on_files(const Input& script, const std::vector<Input>& files,
                          const std::optional<Destination>& destination, const ScriptOptions& options,
                          Diagnostics& diagnostics) {
  if (files.empty()) throw Error("a script needs a file to work on");
  if (destination) io::require_format(*destination, FileFormat::part21);
  // The links that the script makes must lead from where the first file will lie.
  const bool is_saved_elsewhere = destination && !io::path_of(*destination).empty();
  const std::filesystem::path home =
      normal_path(is_saved_elsewhere ? io::path_of(*destination) : loading::path_of(files.front())).parent_path();

  std::vector<links::Part> parts;
  std::vector<links::Scripted> scripted;
  for (const Input& file : files) {
    const bool is_first = parts.empty();
    const links::Part& part = parts.emplace_back(only_part_of(file, is_first && destination, options, diagnostics));
    const std::filesystem::path path = normal_path(loading::path_of(file)).lexically_relative(home);
    scripted.push_back({part.file.name, is_first ? "" : rdf::percent_encoded(path.string(), "/"), part.model.get()});
  }
  ScriptResult result;
  loading::with_log(script, options, diagnostics, [&](std::string_view bytes, base::Log& log) {
    result = links::run_script(base::decoded_text(bytes, "", log), log, scripted, options);
    if (result.is_refused) log.error({}, "", "{}() refuses, so nothing is linked", options.call);
  });
  if (!destination || result.is_refused) return result;

  base::Log log(parts.front().file.name);
  io::Target target(*destination);
  exchange::write_part21(*parts.front().model, target.output(), options.threads, {}, log);
  target.commit();
  log.flush(diagnostics, options.strict);
  return result;
}

}  // namespace

ScriptResult run_script(const Input& script, const std::vector<Input>& files,
                        const std::optional<Destination>& destination, const ScriptOptions& options,
                        Diagnostics& diagnostics) {
  return base::guarded([&] { return run_on_files(script, files, destination, options, diagnostics); });
}

}  // namespace stepgraph
