#include "stepgraph/links.hpp"

#include "base/encoding.hpp"
#include "links/script.hpp"
#include "links/split.hpp"
#include "loading/handles.hpp"
#include "loading/loader.hpp"
#include "loading/side_files.hpp"
#include "model/header.hpp"
#include "rdf/iri.hpp"
#include "toolbox_io/listings/listing.hpp"

namespace stepgraph {
namespace {

namespace fs = std::filesystem;

/// Leaves one DATA section without a name, and says what went with the others.
std::vector<std::string> join_sections(model::Model& model) {
  std::vector<std::string> left_out;
  const auto named = std::ranges::count_if(model.sections, [](const auto& one) { return !one.parameters.empty(); });
  if (named > 0) left_out.push_back(base::counted(static_cast<std::size_t>(named), "section name"));
  model.sections.clear();
  for (const std::string_view name : {"file_population", "section_language", "section_context"}) {
    if (std::erase_if(model.header, [&](const auto& record) { return record.name->name == name; }) > 0)
      left_out.push_back(base::upper(name));
  }
  return left_out;
}

/// Unlinked. Of an archive that has a root, only that unless `takes_all`.
std::vector<links::Part> parts_of(const Input& input, const Options& options, bool has_data, bool takes_all,
                                  Diagnostics& diagnostics) {
  links::Places places(options.reach, diagnostics);
  std::vector<links::Opened> files = loading::enter(input, places);
  if (const links::Opened* root = loading::root_among(files, places); root != nullptr && !takes_all) files = {*root};
  std::vector<links::Part> parts;
  for (links::Opened& file : files) {
    base::Log log(file.name);
    const std::string encoding = loading::narrow(file.bytes, options, log);
    if (!exchange::looks_like_part21(file.bytes.view())) {
      if (files.size() == 1) throw Error({file.name}, "this is not Part 21, which starts with ISO-10303-21;");
      continue;
    }
    parts.push_back(
        {file, exchange::read_part21(file.bytes, {.encoding = encoding, .interface_only = !has_data}, log)});
    log.flush(diagnostics, options.strict);
  }
  if (parts.empty()) throw Error({loading::path_of(input).string()}, "the archive holds no Part 21 file");
  return parts;
}

FileInterface interface_of(const links::Part& part) {
  const model::Interface& its = part.model->interface;
  FileInterface file{.path = part.file.name, .signatures = its.signatures.size()};
  const auto entry = [&](const std::string& name, const auto& one) {
    FileInterface::Entry made{name, exchange::part21_text(one.value, &its)};
    for (const model::Tag& tag : one.tags) made.tags.emplace_back(tag.name, exchange::part21_text(tag.value, &its));
    return made;
  };
  for (const model::Anchor& anchor : its.anchors) file.anchors.push_back(entry(anchor.name, anchor));
  for (const model::Reference& one : its.references) {
    if (!one.is_constant) file.references.push_back(entry(its.spelling_of(one), one));
  }
  for (const links::Listed& one : links::listed_in(*part.model))
    file.population.push_back({one.location, one.time_stamp, one.digest});
  return file;
}

std::string json_of(const FileInterface& file) {
  using namespace toolbox::listing;
  const auto entry = [](const FileInterface::Entry& one) {
    std::vector<std::pair<std::string, std::string>> tags = one.tags;
    for (auto& tag : tags) tag.second = json(tag.second);
    return object({{"name", json(one.name)}, {"value", json(one.value)}, {"tags", object(tags)}});
  };
  const auto member = [](const FileInterface::Member& one) {
    return object(
        {{"location", json(one.location)}, {"time_stamp", json(one.time_stamp)}, {"digest", json(one.digest)}});
  };
  return object({{"path", json(file.path)},
                 {"anchors", json_list(file.anchors, entry)},
                 {"references", json_list(file.references, entry)},
                 {"population", json_list(file.population, member)},
                 {"signatures", json(std::uint64_t{file.signatures})}});
}

std::vector<toolbox::listing::Texts> rows_of(const FileInterface& file) {
  std::vector<toolbox::listing::Texts> rows;
  for (const auto* entries : {&file.anchors, &file.references}) {
    for (const FileInterface::Entry& one : *entries) {
      rows.push_back({entries == &file.anchors ? "anchor" : "reference", one.name, one.value, ""});
      for (const auto& [name, value] : one.tags) rows.back().back() += fmt::format("{{{}:{}}}", name, value);
    }
  }
  for (const FileInterface::Member& one : file.population)
    rows.push_back({"population", one.location, one.time_stamp, one.digest});
  if (file.signatures > 0) rows.push_back({"signatures", "", std::to_string(file.signatures), ""});
  return rows;
}

}  // namespace

std::vector<FileInterface> interfaces_of(const std::vector<Input>& inputs, const Options& options,
                                         Diagnostics& diagnostics) {
  std::vector<FileInterface> files;
  for (const Input& input : loading::files_in(inputs, diagnostics)) {
    for (const links::Part& part : parts_of(input, options, false, true, diagnostics))
      files.push_back(interface_of(part));
  }
  return files;
}

void write_interfaces(const std::vector<FileInterface>& files, const Destination& destination,
                      std::optional<toolbox::ListFormat> format) {
  using namespace toolbox::listing;
  const toolbox::ListFormat chosen = format_for(destination, format);
  if (chosen == toolbox::ListFormat::json)
    return write_text(destination, object({{"files", json_list(files, json_of)}}) + "\n");
  std::string text = chosen == toolbox::ListFormat::csv ? row({"file", "kind", "name", "value", "more"}) : "";
  for (const FileInterface& file : files) {
    const std::vector<Texts> rows = rows_of(file);
    if (chosen == toolbox::ListFormat::text) {
      text += printable(file.path) + (rows.empty() ? ": no anchors or references\n" : "\n" + aligned(rows));
      continue;
    }
    for (const Texts& cells : rows)
      text += row({cell(file.path), cells[0], cell(cells[1]), cell(cells[2]), cell(cells[3])});
  }
  write_text(destination, text);
}

void split(const Input& input, const fs::path& folder_or_archive, const Options& options, Diagnostics& diagnostics) {
  const Model whole = Model::read(input, options, diagnostics);
  base::Log log(loading::inside(whole).name);
  const std::vector<std::string> left_out = join_sections(*loading::inside(whole).model);
  if (!left_out.empty()) log.note({}, "", "the split files have no place for {}", base::join(left_out, ", "));
  const std::vector<exchange::Member> files = links::split(*loading::inside(whole).model, log);
  log.flush(diagnostics, options.strict);
  const std::string ending = base::lower(folder_or_archive.extension().string());
  if (ending == ".zip" || ending == ".stpz") return base::write_file(folder_or_archive, exchange::pack(files));
  base::NewFolder folder(folder_or_archive);
  for (const exchange::Member& file : files) folder.write(file.name, file.bytes.view());
  folder.commit();
}

void merge(const Input& input, const Destination& destination, const Options& options, Diagnostics& diagnostics) {
  const Model whole = Model::read(input, options, diagnostics);
  model::Model& model = *loading::inside(whole).model;
  const model::Interface interface = std::exchange(model.interface, {});
  base::Log log(loading::inside(whole).name);
  model.change_values([&](model::Value& value) {
    const model::Reference* open = value.is(model::Kind::reference) ? interface.find_reference(value.id()) : nullptr;
    if (open == nullptr) return;
    log.error(open->source == 0 ? open->at : base::Position(), "", "edition 2 cannot refer to {}, so $ is written",
              open->is_constant ? interface.spelling_of(*open) : exchange::part21_text(open->value));
    value = {};
  });
  std::vector<std::string> left_out = join_sections(model);
  if (std::erase_if(model.header, [](const auto& record) { return record.name->name == "schema_population"; }) > 0)
    left_out.emplace_back("SCHEMA_POPULATION");
  if (!interface.anchors.empty()) left_out.push_back(base::counted(interface.anchors.size(), "anchor"));
  if (!interface.references.empty()) left_out.push_back(base::counted(interface.references.size(), "open reference"));
  if (!interface.signatures.empty()) left_out.push_back(base::counted(interface.signatures.size(), "signature"));
  if (!left_out.empty()) log.note({}, "", "the merged file has no place for {}", base::join(left_out, ", "));
  model::header_value(model, model::header_field("implementation_level")) = model::Value::string("2;1", model.arena);
  io::Target target(destination);
  exchange::write_part21(model, target.output(), options.threads, loading::progress_of(options, "writing"), log);
  target.commit();
  log.flush(diagnostics, options.strict);
}

ScriptResult run_script(const Input& script, const std::vector<Input>& files,
                        const std::optional<Destination>& destination, const ScriptOptions& options,
                        Diagnostics& diagnostics) {
  if (files.empty()) throw Error("a script needs a file to work on");
  const bool has_path = destination && !io::path_of(*destination).empty();
  const fs::path home = fs::absolute(has_path ? io::path_of(*destination) : loading::path_of(files.front()))
                            .parent_path()
                            .lexically_normal();
  std::vector<links::Part> parts;
  std::vector<links::Scripted> scripted;
  for (const Input& file : files) {
    std::vector<links::Part> its = parts_of(file, options, destination && parts.empty(), false, diagnostics);
    if (its.size() > 1)
      throw Error({loading::path_of(file).string()}, fmt::format("the archive has no {}", links::root_name));
    const fs::path path = fs::absolute(loading::path_of(file)).lexically_normal().lexically_relative(home);
    scripted.push_back({its.front().file.name, parts.empty() ? "" : rdf::percent_encoded(path.string(), "/"),
                        its.front().model.get()});
    parts.push_back(std::move(its.front()));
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

}  // namespace stepgraph
