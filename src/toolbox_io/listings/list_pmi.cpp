// Dimensions, geometric tolerances and datums.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/boundary.hpp"
#include "base/cancellation.hpp"
#include "base/text.hpp"
#include "io/listing.hpp"
#include "stepgraph/toolbox/listings.hpp"
#include "toolbox_io/listings/values.hpp"

namespace stepgraph::toolbox {
namespace {

struct Pmi {
  std::vector<Dimension> dimensions;
  std::vector<Tolerance> tolerances;
  std::vector<Datum> datums;
};

Pmi pmi_of(const std::vector<Document>& documents) {
  Pmi pmi;
  for (const Document& document : documents) {
    base::stop_if_cancelled();
    std::ranges::move(document.gdt().dimensions(), std::back_inserter(pmi.dimensions));
    std::ranges::move(document.gdt().tolerances(), std::back_inserter(pmi.tolerances));
    std::ranges::move(document.gdt().datums(), std::back_inserter(pmi.datums));
  }
  return pmi;
}

using FaceNumbers = std::vector<std::uint64_t>;

void add_new_faces(const Feature& feature, FaceNumbers& faces) {
  for (const std::uint64_t face : feature.faces) {
    if (std::ranges::find(faces, face) == faces.end()) faces.push_back(face);
  }
}

FaceNumbers faces_of(const Dimension& dimension) {
  FaceNumbers faces;
  for (const Feature& feature : dimension.features) add_new_faces(feature, faces);
  return faces;
}

FaceNumbers faces_of(const Datum& datum) {
  FaceNumbers faces;
  if (datum.feature) add_new_faces(*datum.feature, faces);
  for (const DatumTarget& target : datum.targets) add_new_faces(target.feature, faces);
  return faces;
}

std::vector<std::string> datum_labels_of(const Tolerance& tolerance) {
  std::vector<std::string> labels;
  std::ranges::transform(tolerance.datums, std::back_inserter(labels), &DatumReference::label);
  return labels;
}

void write_pmi_text(const Pmi& pmi, base::Output& output) {
  const auto write_line = [&](std::uint64_t instance, const std::string& text, const std::string& note,
                              const FaceNumbers& faces) {
    output.write(fmt::format("  #{:<7} {:<36} {}, {}\n", instance, base::printable(text), base::printable(note),
                             base::counted(faces.size(), "face")));
  };
  output.write(base::counted(pmi.dimensions.size(), "dimension") + "\n");
  for (const Dimension& dimension : pmi.dimensions)
    write_line(dimension.instance, to_string(dimension), dimension.name, faces_of(dimension));

  output.write(base::counted(pmi.tolerances.size(), "tolerance") + "\n");
  for (const Tolerance& tolerance : pmi.tolerances) {
    const std::string type = base::replace_all(tolerance.type, "_", " ");
    write_line(tolerance.instance, to_string(tolerance), type, tolerance.feature.faces);
  }

  output.write(base::counted(pmi.datums.size(), "datum") + "\n");
  for (const Datum& datum : pmi.datums) {
    const std::string note = datum.targets.empty() ? "datum" : base::counted(datum.targets.size(), "target");
    write_line(datum.instance, datum.label, note, faces_of(datum));
  }
}

void write_feature(const Feature& feature, json::Writer& json) {
  json.object([&] {
    json.member("instance", feature.instance);
    json.member("name", feature.name);
    json.member("faces", feature.faces);
    json.member("other_items", feature.other_items);
  });
}

void write_dimension(const Dimension& dimension, json::Writer& json) {
  json.object([&] {
    json.member("instance", dimension.instance);
    json.member("type", dimension.type);
    json.member("name", dimension.name);
    json.member("value", dimension.value);
    json.member("lower_deviation", dimension.lower_deviation);
    json.member("upper_deviation", dimension.upper_deviation);
    json.member("lower_limit", dimension.lower_limit);
    json.member("upper_limit", dimension.upper_limit);
    json.member("fit", dimension.fit);
    json.member("modifiers", dimension.modifiers);
    json.member("faces", faces_of(dimension));
    json.key("features").array(dimension.features, [&](const Feature& feature) { write_feature(feature, json); });
    json.member("text", to_string(dimension));
  });
}

void write_tolerance(const Tolerance& tolerance, json::Writer& json) {
  json.object([&] {
    json.member("instance", tolerance.instance);
    json.member("type", tolerance.type);
    json.member("name", tolerance.name);
    json.member("value", tolerance.value);
    json.member("modifiers", tolerance.modifiers);
    json.member("zone", tolerance.zone);
    json.member("projected_length", tolerance.projected_length);
    json.member("displacement", tolerance.displacement);
    json.member("maximum_value", tolerance.maximum_value);
    json.member("unit_length", tolerance.unit_length);
    json.member("unit_width", tolerance.unit_width);
    json.member("datums", datum_labels_of(tolerance));
    json.key("datum_modifiers").array(tolerance.datums, [&](const DatumReference& datum) {
      json.value(datum.modifiers);
    });
    json.member("faces", tolerance.feature.faces);
    write_feature(tolerance.feature, json.key("feature"));
    json.member("text", to_string(tolerance));
  });
}

void write_datum_target(const DatumTarget& target, json::Writer& json) {
  std::optional<Vector> origin;
  if (target.placement) origin = target.placement->origin();
  json.object([&] {
    json.member("instance", target.instance);
    json.member("label", target.label);
    json.member("kind", target.kind);
    json.member("origin", listing::coordinates_of(origin));
    json.member("length", target.length);
    json.member("width", target.width);
    json.member("faces", target.feature.faces);
  });
}

void write_datum(const Datum& datum, json::Writer& json) {
  json.object([&] {
    json.member("instance", datum.instance);
    json.member("label", datum.label);
    json.member("faces", faces_of(datum));
    json.key("targets").array(datum.targets, [&](const DatumTarget& target) { write_datum_target(target, json); });
  });
}

void write_pmi_json(const Pmi& pmi, json::Writer& json) {
  constexpr json::Lines lines = json::Lines::one_each;
  json.object([&] {
    json.key("dimensions")
        .array(
            pmi.dimensions, [&](const Dimension& dimension) { write_dimension(dimension, json); }, lines);
    json.key("tolerances")
        .array(
            pmi.tolerances, [&](const Tolerance& tolerance) { write_tolerance(tolerance, json); }, lines);
    json.key("datums").array(
        pmi.datums, [&](const Datum& datum) { write_datum(datum, json); }, lines);
  });
}

/// The three kinds of element share their columns, and each leaves some empty.
struct PmiRow {
  std::string element;
  std::uint64_t instance = 0;
  std::string type, name;
  std::optional<double> value, lower_deviation, upper_deviation, lower_limit, upper_limit;
  std::vector<std::string> modifiers, datums;
  FaceNumbers faces;
  std::string text;
};

void write_pmi_csv(const Pmi& pmi, io::CsvWriter& csv) {
  csv.row({"element", "instance", "type", "name", "value", "lower_deviation", "upper_deviation", "lower_limit",
           "upper_limit", "modifiers", "datums", "faces", "text"});
  const auto write_row = [&](const PmiRow& row) {
    csv.row({row.element, row.instance, row.type, row.name, row.value, row.lower_deviation, row.upper_deviation,
             row.lower_limit, row.upper_limit, base::join(row.modifiers, "|"), base::join(row.datums, "|"),
             fmt::format("{}", fmt::join(row.faces, " ")), row.text});
  };
  for (const Dimension& dimension : pmi.dimensions) {
    write_row({.element = "dimension",
               .instance = dimension.instance,
               .type = dimension.type,
               .name = dimension.name,
               .value = dimension.value,
               .lower_deviation = dimension.lower_deviation,
               .upper_deviation = dimension.upper_deviation,
               .lower_limit = dimension.lower_limit,
               .upper_limit = dimension.upper_limit,
               .modifiers = dimension.modifiers,
               .faces = faces_of(dimension),
               .text = to_string(dimension)});
  }
  for (const Tolerance& tolerance : pmi.tolerances) {
    write_row({.element = "tolerance",
               .instance = tolerance.instance,
               .type = tolerance.type,
               .name = tolerance.name,
               .value = tolerance.value,
               .modifiers = tolerance.modifiers,
               .datums = datum_labels_of(tolerance),
               .faces = tolerance.feature.faces,
               .text = to_string(tolerance)});
  }
  for (const Datum& datum : pmi.datums) {
    write_row({.element = "datum",
               .instance = datum.instance,
               .type = "datum",
               .name = datum.label,
               .faces = faces_of(datum),
               .text = datum.label});
  }
}

}  // namespace

void write_pmi(const std::vector<Document>& documents, const Destination& destination,
               std::optional<ListFormat> format) {
  base::guarded([&] {
    const Pmi pmi = pmi_of(documents);
    io::write_listing(destination, format,
                      {.text = [&](base::Output& output) { write_pmi_text(pmi, output); },
                       .json = [&](json::Writer& json) { write_pmi_json(pmi, json); },
                       .csv = [&](io::CsvWriter& csv) { write_pmi_csv(pmi, csv); }});
  });
}

}  // namespace stepgraph::toolbox
