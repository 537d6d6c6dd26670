// The command `anchors`: what files offer to others, and what they ask of them.

#include "base/boundary.hpp"
#include "io/listing.hpp"
#include "linking/parts.hpp"
#include "loading/input.hpp"
#include "stepgraph/links.hpp"

namespace stepgraph {
namespace {

template <class AnchorOrReference>
FileInterface::Entry entry_for(const std::string& name, const AnchorOrReference& named,
                               const model::Interface& interface) {
  FileInterface::Entry entry{name, exchange::part21_text(named.value, &interface)};
  for (const model::Tag& tag : named.tags)
    entry.tags.emplace_back(tag.name, exchange::part21_text(tag.value, &interface));
  return entry;
}

FileInterface interface_of(const links::Part& part) {
  const model::Interface& interface = part.model->interface;
  FileInterface file{.path = part.file.name, .signatures = interface.signatures.size()};
  for (const model::Anchor& anchor : interface.anchors)
    file.anchors.push_back(entry_for(anchor.name, anchor, interface));
  for (const model::Reference& reference : interface.references) {
    if (!reference.is_constant)
      file.references.push_back(entry_for(interface.spelling_of(reference), reference, interface));
  }
  for (const links::Listed& listed : links::listed_in(*part.model))
    file.population.push_back({listed.location, listed.time_stamp, listed.digest});
  return file;
}

void write_interfaces_json(const std::vector<FileInterface>& files, json::Writer& writer) {
  const auto write_entry = [&](const FileInterface::Entry& entry) {
    writer.object([&] {
      writer.member("name", entry.name);
      writer.member("value", entry.value);
      writer.key("tags").object([&] {
        for (const auto& [name, value] : entry.tags) writer.member(name, value);
      });
    });
  };
  const auto write_member = [&](const FileInterface::Member& member) {
    writer.object([&] {
      writer.member("location", member.location);
      writer.member("time_stamp", member.time_stamp);
      writer.member("digest", member.digest);
    });
  };
  const auto write_file = [&](const FileInterface& file) {
    writer.object([&] {
      writer.member("path", file.path);
      writer.key("anchors").array(file.anchors, write_entry);
      writer.key("references").array(file.references, write_entry);
      writer.key("population").array(file.population, write_member);
      writer.member("signatures", file.signatures);
    });
  };
  writer.object([&] { writer.key("files").array(files, write_file); });
}

io::Row row_for(const char* kind, const FileInterface::Entry& entry) {
  std::string tags;
  for (const auto& [name, value] : entry.tags) tags += fmt::format("{{{}:{}}}", name, value);
  return {kind, entry.name, entry.value, tags};
}

std::vector<io::Row> rows_of(const FileInterface& file) {
  std::vector<io::Row> rows;
  for (const FileInterface::Entry& anchor : file.anchors) rows.push_back(row_for("anchor", anchor));
  for (const FileInterface::Entry& reference : file.references) rows.push_back(row_for("reference", reference));
  for (const FileInterface::Member& member : file.population)
    rows.push_back({"population", member.location, member.time_stamp, member.digest});
  if (file.signatures > 0) rows.push_back({"signatures", "", std::to_string(file.signatures), ""});
  return rows;
}

std::string interfaces_text(const std::vector<FileInterface>& files) {
  std::string text;
  for (const FileInterface& file : files) {
    const std::vector<io::Row> rows = rows_of(file);
    text += base::printable(file.path);
    text += rows.empty() ? ": no anchors or references\n" : "\n" + io::aligned(rows);
  }
  return text;
}

void write_interfaces_csv(const std::vector<FileInterface>& files, io::CsvWriter& csv) {
  csv.row({"file", "kind", "name", "value", "more"});
  for (const FileInterface& file : files) {
    for (const io::Row& row : rows_of(file)) csv.row({file.path, row[0], row[1], row[2], row[3]});
  }
}

}  // namespace

std::vector<FileInterface> interfaces_of(const std::vector<Input>& inputs, const Options& options,
                                         Diagnostics& diagnostics) {
  return base::guarded([&] {
    std::vector<FileInterface> files;
    for (const Input& input : loading::files_in(inputs, diagnostics)) {
      for (const links::Part& part : linking::parts_of(input, {}, options, diagnostics))
        files.push_back(interface_of(part));
    }
    return files;
  });
}

void write_interfaces(const std::vector<FileInterface>& files, const Destination& destination,
                      std::optional<toolbox::ListFormat> format) {
  base::guarded([&] {
    io::write_listing(destination, format,
                      {.text = [&](base::Output& output) { output.write(interfaces_text(files)); },
                       .json = [&](json::Writer& writer) { write_interfaces_json(files, writer); },
                       .csv = [&](io::CsvWriter& csv) { write_interfaces_csv(files, csv); }});
  });
}

}  // namespace stepgraph
