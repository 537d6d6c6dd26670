#include <fmt/format.h>

#include <algorithm>

#include "toolbox_io/listings/listing.hpp"

namespace stepgraph::toolbox {

using namespace listing;

namespace {

std::string feature_json(const Feature& feature) {
  return object({{"instance", json(feature.instance)},
                 {"name", json(feature.name)},
                 {"faces", json_list(feature.faces)},
                 {"other_items", json_list(feature.other_items)}});
}

std::string target_json(const DatumTarget& target) {
  return object({{"instance", json(target.instance)},
                 {"label", json(target.label)},
                 {"kind", json(target.kind)},
                 {"origin", target.placement ? json(target.placement->origin()) : "null"},
                 {"length", json(target.length)},
                 {"width", json(target.width)},
                 {"faces", json_list(target.feature.faces)}});
}

struct Pmi {
  std::vector<Dimension> dimensions;
  std::vector<Tolerance> tolerances;
  std::vector<Datum> datums;
};

std::vector<std::uint64_t> faces_of(const std::vector<Feature>& features) {
  std::vector<std::uint64_t> faces;
  for (const Feature& feature : features) {
    std::ranges::copy_if(feature.faces, std::back_inserter(faces),
                         [&](std::uint64_t face) { return std::ranges::count(faces, face) == 0; });
  }
  return faces;
}

std::vector<std::uint64_t> faces_of(const Datum& datum) {
  std::vector<Feature> features{datum.feature.value_or(Feature())};
  for (const DatumTarget& target : datum.targets) features.push_back(target.feature);
  return faces_of(features);
}

Texts labels_of(const Tolerance& tolerance) {
  Texts labels;
  std::ranges::transform(tolerance.datums, std::back_inserter(labels), &DatumReference::label);
  return labels;
}

void write_json(const Pmi& pmi, base::Output& out) {
  Texts dimensions, tolerances, datums;
  for (const Dimension& one : pmi.dimensions) {
    dimensions.push_back(object({{"instance", json(one.instance)},
                                 {"type", json(one.type)},
                                 {"name", json(one.name)},
                                 {"value", json(one.value)},
                                 {"lower_deviation", json(one.lower_deviation)},
                                 {"upper_deviation", json(one.upper_deviation)},
                                 {"lower_limit", json(one.lower_limit)},
                                 {"upper_limit", json(one.upper_limit)},
                                 {"fit", json(one.fit)},
                                 {"modifiers", json_list(one.modifiers)},
                                 {"faces", json_list(faces_of(one.features))},
                                 {"features", json_list(one.features, feature_json)},
                                 {"text", json(to_string(one))}}));
  }
  for (const Tolerance& one : pmi.tolerances) {
    Texts modifiers;
    for (const DatumReference& datum : one.datums) modifiers.push_back(json_list(datum.modifiers));
    tolerances.push_back(object({{"instance", json(one.instance)},
                                 {"type", json(one.type)},
                                 {"name", json(one.name)},
                                 {"value", json(one.value)},
                                 {"modifiers", json_list(one.modifiers)},
                                 {"zone", json(one.zone)},
                                 {"projected_length", json(one.projected_length)},
                                 {"displacement", json(one.displacement)},
                                 {"maximum_value", json(one.maximum_value)},
                                 {"unit_length", json(one.unit_length)},
                                 {"unit_width", json(one.unit_width)},
                                 {"datums", json_list(labels_of(one))},
                                 {"datum_modifiers", "[" + base::join(modifiers, ",") + "]"},
                                 {"faces", json_list(one.feature.faces)},
                                 {"feature", feature_json(one.feature)},
                                 {"text", json(to_string(one))}}));
  }
  for (const Datum& one : pmi.datums)
    datums.push_back(object({{"instance", json(one.instance)},
                             {"label", json(one.label)},
                             {"faces", json_list(faces_of(one))},
                             {"targets", json_list(one.targets, target_json)}}));
  out.write(object({{"dimensions", json_lines(dimensions)},
                    {"tolerances", json_lines(tolerances)},
                    {"datums", json_lines(datums)}}) +
            "\n");
}

void write_csv(const Pmi& pmi, base::Output& out) {
  const auto numbers = [](const std::vector<std::uint64_t>& faces) { return fmt::format("{}", fmt::join(faces, " ")); };
  out.write(row({"element", "instance", "type", "name", "value", "lower_deviation", "upper_deviation", "lower_limit",
                 "upper_limit", "modifiers", "datums", "faces", "text"}));
  for (const Dimension& one : pmi.dimensions) {
    out.write(row({"dimension", json(one.instance), one.type, cell(one.name), cell(one.value),
                   cell(one.lower_deviation), cell(one.upper_deviation), cell(one.lower_limit), cell(one.upper_limit),
                   cell(base::join(one.modifiers, "|")), "", numbers(faces_of(one.features)), cell(to_string(one))}));
  }
  for (const Tolerance& one : pmi.tolerances) {
    out.write(row({"tolerance", json(one.instance), one.type, cell(one.name), cell(one.value), "", "", "", "",
                   cell(base::join(one.modifiers, "|")), cell(base::join(labels_of(one), "|")),
                   numbers(one.feature.faces), cell(to_string(one))}));
  }
  for (const Datum& one : pmi.datums)
    out.write(row({"datum", json(one.instance), "datum", cell(one.label), "", "", "", "", "", "", "",
                   numbers(faces_of(one)), cell(one.label)}));
}

void write_lines(const Pmi& pmi, base::Output& out) {
  const auto line = [&](std::uint64_t instance, const std::string& text, const std::string& note, std::size_t faces) {
    out.write(fmt::format("  {:<8} {:<36} {}, {}\n", "#" + json(instance), printable(text), printable(note),
                          base::counted(faces, "face")));
  };
  out.write(base::counted(pmi.dimensions.size(), "dimension") + "\n");
  for (const Dimension& one : pmi.dimensions)
    line(one.instance, to_string(one), one.name, faces_of(one.features).size());
  out.write(base::counted(pmi.tolerances.size(), "tolerance") + "\n");
  for (const Tolerance& one : pmi.tolerances)
    line(one.instance, to_string(one), base::replace_all(one.type, "_", " "), one.feature.faces.size());
  out.write(base::counted(pmi.datums.size(), "datum") + "\n");
  for (const Datum& one : pmi.datums)
    line(one.instance, one.label, one.targets.empty() ? "datum" : base::counted(one.targets.size(), "target"),
         faces_of(one).size());
}

}  // namespace

void write_pmi(const std::vector<Document>& documents, const Destination& destination,
               std::optional<ListFormat> format) {
  Pmi pmi;
  for (const Document& document : documents) {
    std::ranges::move(document.gdt().dimensions(), std::back_inserter(pmi.dimensions));
    std::ranges::move(document.gdt().tolerances(), std::back_inserter(pmi.tolerances));
    std::ranges::move(document.gdt().datums(), std::back_inserter(pmi.datums));
  }
  io::Target target(destination);
  format = format_for(destination, format);
  (format == ListFormat::csv    ? write_csv(pmi, target.output())
   : format == ListFormat::json ? write_json(pmi, target.output())
                                : write_lines(pmi, target.output()));
  target.commit();
}

}  // namespace stepgraph::toolbox
