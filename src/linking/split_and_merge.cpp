// From one file to a linked set, and back.

#include <algorithm>

#include "base/boundary.hpp"
#include "io/target.hpp"
#include "links/split.hpp"
#include "loading/inputs.hpp"
#include "model/header.hpp"
#include "stepgraph/links.hpp"

namespace stepgraph {
namespace {

using LeftOut = std::vector<std::string>;

void drop_header_record(model::Model& model, std::string_view name, LeftOut& left_out) {
  const auto has_name = [&](const model::HeaderRecord& record) { return record.name->name == name; };
  if (std::erase_if(model.header, has_name) > 0) left_out.push_back(base::upper(name));
}

void count_left_out(std::size_t count, std::string_view noun, LeftOut& left_out) {
  if (count > 0) left_out.push_back(base::counted(count, noun));
}

// Leaves one DATA section without a name.
LeftOut join_sections(model::Model& model) {
  LeftOut left_out;
  const auto is_named = [](const model::Section& section) { return !section.parameters.empty(); };
  count_left_out(static_cast<std::size_t>(std::ranges::count_if(model.sections, is_named)), "section name", left_out);
  model.sections.clear();
  for (const std::string_view name : {"file_population", "section_language", "section_context"})
    drop_header_record(model, name, left_out);
  return left_out;
}

void unset_open_references(model::Model& model, const model::Interface& interface, base::Log& log) {
  model.change_values([&](model::Value& value) {
    const model::Reference* open = value.is(model::Kind::reference) ? interface.find_reference(value.id()) : nullptr;
    if (open == nullptr) return;
    const base::Position place = open->source == 0 ? open->at : base::Position();
    const std::string target = open->is_constant ? interface.spelling_of(*open) : exchange::part21_text(open->value);
    log.error(place, "", "edition 2 cannot refer to {}, so $ is written", target);
    value = {};
  });
}

void lower_to_edition_2(model::Model& model, base::Log& log) {
  const model::Interface interface = std::exchange(model.interface, {});
  unset_open_references(model, interface, log);
  LeftOut left_out = join_sections(model);
  drop_header_record(model, "schema_population", left_out);
  count_left_out(interface.anchors.size(), "anchor", left_out);
  count_left_out(interface.references.size(), "open reference", left_out);
  count_left_out(interface.signatures.size(), "signature", left_out);
  if (!left_out.empty()) log.note({}, "", "the merged file has no place for {}", base::join(left_out, ", "));
  model::header_value(model, model::header_field("implementation_level")) = model::Value::string("2;1", model.arena);
}

void require_folder_or_archive(const std::filesystem::path& name) {
  if (io::is_named_like_an_archive(name) || (!format_named_by(name) && !io::is_named_compressed(name))) return;
  throw Error(Error::Kind::argument, {name.string()},
              "this ends like a file of another format; name a folder, or an archive that ends in .zip or .stpZ");
}

}  // namespace

void split(const Input& input, const std::filesystem::path& folder_or_archive, const Options& options,
           Diagnostics& diagnostics) {
  base::guarded([&] {
    require_folder_or_archive(folder_or_archive);
    const loading::LoadedModel whole = loading::read_model(input, options, diagnostics);
    base::Log log(whole.name);
    const LeftOut left_out = join_sections(*whole.model);
    if (!left_out.empty()) log.note({}, "", "the split files have no place for {}", base::join(left_out, ", "));
    const std::vector<exchange::Member> files = links::split(*whole.model, log);
    log.flush(diagnostics, options.strict);
    if (io::is_named_like_an_archive(folder_or_archive)) {
      base::write_file(folder_or_archive, exchange::pack(files));
      return;
    }
    base::NewFolder folder(folder_or_archive);
    for (const exchange::Member& file : files) folder.write(file.name, file.bytes.view());
    folder.commit();
  });
}

void merge(const Input& input, const Destination& destination, const Options& options, Diagnostics& diagnostics) {
  base::guarded([&] {
    io::require_format(destination, FileFormat::part21);
    const loading::LoadedModel whole = loading::read_model(input, options, diagnostics);
    base::Log log(whole.name);
    lower_to_edition_2(*whole.model, log);
    io::Target target(destination);
    exchange::write_part21(*whole.model, target.output(), options.threads, loading::progress_of(options, "writing"),
                           log);
    target.commit();
    log.flush(diagnostics, options.strict);
  });
}

}  // namespace stepgraph
