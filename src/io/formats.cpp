#include "io/formats.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/boundary.hpp"
#include "base/text.hpp"

namespace stepgraph {
namespace {

namespace fs = std::filesystem;

struct FormatRow {
  FileFormat format;
  std::string_view title;
  /// The usual one comes first.
  std::string_view endings;
  /// A file of this format is also a file of that one.
  FileFormat also = FileFormat::text;
  /// Files with these endings are read as this format. They are packed or laid out in a way that is not written.
  std::string_view read_only_endings;
};

constexpr std::array format_rows{
    FormatRow{FileFormat::part21, "Part 21", ".stp .step .stpz .p21 .spf .ifc .stpnc .210", FileFormat::text,
              ".ifczip"},
    FormatRow{FileFormat::part28, "Part 28", ".p28 .ifcxml", FileFormat::xml},
    FormatRow{FileFormat::express, "EXPRESS", ".exp"},
    FormatRow{FileFormat::turtle, "Turtle", ".ttl .n3", FileFormat::trig},
    FormatRow{FileFormat::ntriples, "N-Triples", ".nt", FileFormat::nquads},
    FormatRow{FileFormat::nquads, "N-Quads", ".nq"},
    FormatRow{FileFormat::trig, "TriG", ".trig"},
    FormatRow{FileFormat::rdf_xml, "RDF/XML", ".rdf .owl .rdfxml", FileFormat::xml},
    FormatRow{FileFormat::json_ld, "JSON-LD", ".jsonld", FileFormat::json},
    FormatRow{FileFormat::owl_functional, "OWL's functional syntax", ".ofn"},
    FormatRow{FileFormat::foreign, "OWL/XML", ".owx"},
    FormatRow{FileFormat::sparql, "SPARQL", ".rq"},
    FormatRow{FileFormat::swrl, "SWRL", ".swrl"},
    FormatRow{FileFormat::ids, "an Information Delivery Specification", ".ids", FileFormat::xml},
    FormatRow{FileFormat::results_json, "SPARQL results in JSON", ".srj", FileFormat::json},
    FormatRow{FileFormat::results_xml, "SPARQL results in XML", ".srx", FileFormat::xml},
    FormatRow{FileFormat::json, "JSON", ".json"},
    FormatRow{FileFormat::xml, "XML", ".xml"},
    FormatRow{FileFormat::csv, "CSV", ".csv"},
    FormatRow{FileFormat::tsv, "TSV", ".tsv"},
    FormatRow{FileFormat::toml, "TOML", ".toml"},
    FormatRow{FileFormat::javascript, "JavaScript", ".js"},
    FormatRow{FileFormat::urdf, "URDF", ".urdf", FileFormat::xml},
    FormatRow{FileFormat::svg, "SVG", ".svg", FileFormat::xml},
    FormatRow{FileFormat::xyz, "XYZ", ".xyz .asc", FileFormat::text, ".pts"},
    FormatRow{FileFormat::ply, "PLY", ".ply"},
    FormatRow{FileFormat::glb, "binary glTF", ".glb"},
    FormatRow{FileFormat::stl, "STL", ".stl"},
    FormatRow{FileFormat::html, "a web page", ".html .htm"},
    FormatRow{FileFormat::text, "text", ".txt"},
    FormatRow{FileFormat::zip, "a ZIP archive", ".zip"},
    FormatRow{FileFormat::foreign, "a spreadsheet", ".xlsx .xlsm .xls .ods"},
    FormatRow{FileFormat::foreign, "a document", ".pdf .docx .doc .odt .rtf"},
    FormatRow{FileFormat::foreign, "a picture", ".png .jpg .jpeg .gif .bmp .tif .tiff .webp"},
    FormatRow{FileFormat::foreign, "another mesh than .glb or .stl", ".obj .gltf .3mf .wrl .vrml .dae .fbx .usdz"},
    FormatRow{FileFormat::foreign, "another CAD format",
              ".igs .iges .dxf .dwg .jt .x_t .x_b .sat .brep .stpx .stpxz .sldprt .sldasm .catpart .ipt .fcstd .rvt"},
    FormatRow{FileFormat::foreign, "another point cloud format", ".las .laz .e57 .pcd"},
    FormatRow{FileFormat::foreign, "another syntax of RDF or OWL", ".omn .hdt .trix"},
    FormatRow{FileFormat::foreign, "another data format", ".yaml .yml .parquet .sqlite .ndjson .jsonl"},
    FormatRow{FileFormat::foreign, "another kind of packing than gzip", ".bz2 .xz .zst .lz4 .7z .rar .tar .tgz"}};

constexpr std::array syntaxes{Format::turtle,  Format::ntriples,       Format::nquads, Format::trig,  Format::rdf_xml,
                              Format::json_ld, Format::owl_functional, Format::part21, Format::part28};

constexpr std::string_view gzip_ending = ".gz";
constexpr std::string_view packed_step_ending = ".stpz";

std::string last_ending_of(const fs::path& name) { return base::lower(name.extension().string()); }

fs::path without_gzip(const fs::path& name) { return last_ending_of(name) == gzip_ending ? name.stem() : name; }

std::string ending_of(const fs::path& name) { return last_ending_of(without_gzip(name)); }

bool is_among(std::string_view ending, std::string_view endings) {
  return std::ranges::count(base::split(endings, ' '), ending) > 0;
}

const FormatRow* row_for(const fs::path& name) {
  const std::string ending = ending_of(name);
  for (const FormatRow& row : format_rows) {
    if (is_among(ending, row.endings) || is_among(ending, row.read_only_endings)) return &row;
  }
  return nullptr;
}

const FormatRow& row_of(FileFormat format) {
  const auto* row = std::ranges::find(format_rows, format, &FormatRow::format);
  if (row == format_rows.end()) throw Error("there is no such file format");
  return *row;
}

Error refusal(const fs::path& name, const FormatRow& named, const std::string& cure) {
  return {
      Error::Kind::argument,
      {name.string()},
      fmt::format("the ending {} stands for {}, which cannot be written here; {}", ending_of(name), named.title, cure)};
}

std::string endings_to_choose(const std::vector<FileFormat>& formats) {
  std::vector<std::string_view> endings;
  for (const FileFormat format : formats) endings.push_back(usual_ending(format));
  if (endings.size() == 1) return fmt::format("end the name in {}", endings.front());
  return "end the name in one of " + base::join(endings, " ");
}

}  // namespace

std::optional<FileFormat> format_named_by(const fs::path& name) {
  const FormatRow* row = row_for(name);
  if (row == nullptr) return std::nullopt;
  return row->format;
}

FileFormat file_format_of(Format format) {
  switch (format) {
    case Format::turtle: return FileFormat::turtle;
    case Format::ntriples: return FileFormat::ntriples;
    case Format::nquads: return FileFormat::nquads;
    case Format::trig: return FileFormat::trig;
    case Format::rdf_xml: return FileFormat::rdf_xml;
    case Format::json_ld: return FileFormat::json_ld;
    case Format::owl_functional: return FileFormat::owl_functional;
    case Format::part21: return FileFormat::part21;
    case Format::part28: return FileFormat::part28;
  }
  throw Error("there is no such format");
}

std::string_view usual_ending(FileFormat format) {
  if (format == FileFormat::foreign) return {};
  const std::string_view endings = row_of(format).endings;
  return endings.substr(0, endings.find(' '));
}

Destination Destination::with_format(FileFormat format) const {
  Destination overruled = *this;
  overruled.format_ = format;
  return overruled;
}

FileFormat Destination::format_among(const std::vector<FileFormat>& offered) const {
  return base::guarded([&] {
    if (offered.empty()) throw Error("no format is offered");
    if (format_) {
      if (std::ranges::count(offered, *format_) > 0) return *format_;
      throw Error(fmt::format("this cannot be written as {}", row_of(*format_).title));
    }
    const FormatRow* named = row_for(path_);
    if (named == nullptr) return offered.front();
    if (std::ranges::count(offered, named->format) > 0) return named->format;
    // Every format that comes first is text.
    if (named->format == FileFormat::text) return offered.front();
    for (const FileFormat format : offered) {
      if (row_of(format).also == named->format) return format;
    }
    throw refusal(path_, *named, endings_to_choose(offered));
  });
}

namespace io {

bool is_named_like_a_model(const fs::path& name) {
  // macOS keeps a file's attributes in a twin whose name starts like this.
  if (name.filename().string().starts_with("._")) return false;
  const std::optional<FileFormat> format = format_named_by(name);
  return format == FileFormat::part21 || format == FileFormat::part28;
}

bool is_named_like_a_table(const fs::path& name) {
  const std::optional<FileFormat> format = format_named_by(name);
  return format == FileFormat::csv || format == FileFormat::tsv;
}

// The rarer endings of Part 21 do not count, as the number of any document may end in `.210`.
bool is_named_like_step(const fs::path& name) { return is_among(ending_of(name), ".stp .step .stpz .p21"); }

bool is_named_like_ifc(const fs::path& name) { return ending_of(name).starts_with(".ifc"); }

bool is_named_compressed(const fs::path& name) {
  return last_ending_of(name) == gzip_ending || last_ending_of(name) == packed_step_ending;
}

bool is_named_like_an_archive(const fs::path& name) {
  return last_ending_of(name).ends_with("zip") || last_ending_of(name) == packed_step_ending;
}

std::string stem_of(const fs::path& name) { return without_gzip(name).stem().string(); }

void require_writable(const fs::path& name) {
  if (last_ending_of(name).ends_with("zip"))
    throw Error(Error::Kind::argument, {name.string()},
                "only `split` writes ZIP archives; end the name in .gz or .stpZ");
  const FormatRow* named = row_for(name);
  if (named == nullptr) return;
  if (named->format == FileFormat::foreign || is_among(ending_of(name), named->read_only_endings))
    throw refusal(name, *named, "choose another name");
}

void require_format(const Destination& destination, FileFormat format) { destination.format_among({format}); }

bool asks_for_a_mesh(const Destination& destination) {
  std::vector<FileFormat> offered;
  for (const Format syntax : syntaxes) offered.push_back(file_format_of(syntax));
  offered.insert(offered.end(), {FileFormat::glb, FileFormat::stl});
  const FileFormat named = destination.format_among(offered);
  return named == FileFormat::glb || named == FileFormat::stl;
}

Format format_for(const Destination& destination, std::optional<Format> chosen) {
  std::vector<Offer<Format>> offers;
  for (const Format format : syntaxes) offers.push_back({file_format_of(format), format});
  return choose(destination, chosen, offers);
}

toolbox::ListFormat list_format_for(const Destination& destination, std::optional<toolbox::ListFormat> chosen) {
  using toolbox::ListFormat;
  return choose<ListFormat>(
      destination, chosen,
      {{FileFormat::text, ListFormat::text}, {FileFormat::json, ListFormat::json}, {FileFormat::csv, ListFormat::csv}});
}

}  // namespace io
}  // namespace stepgraph
