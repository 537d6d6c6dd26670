// The formats of `tree` and `pmi`.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "api/access.hpp"
#include "api/quoting.hpp"
#include "api/target.hpp"
#include "stepgraph/toolbox/document.hpp"
#include "toolbox/gdt.hpp"

namespace stepgraph::toolbox {
namespace {

using Texts = std::vector<std::string>;
using base::printable;

std::string json(const std::string& text) { return api::in_quotes(text); }
std::string json(std::uint64_t number) { return std::to_string(number); }
std::string json(double number) { return std::isfinite(number) ? fmt::format("{:.15g}", number + 0.0) : "null"; }
std::string json(const std::optional<double>& number) { return number ? json(*number) : "null"; }
std::string json(const Feature& feature);
std::string json(const Property& property);
std::string json(const Connection& connection);
std::string json(const DatumTarget& target);

template <class Range>
std::string json_list(const Range& range) {
  Texts texts;
  texts.reserve(range.size());
  for (const auto& one : range) texts.push_back(json(one));
  return "[" + base::join(texts, ",") + "]";
}

std::string json(const Vector& point) { return json_list(std::array{point.x, point.y, point.z}); }

std::string object(std::initializer_list<std::pair<std::string_view, std::string>> members) {
  std::string text;
  for (const auto& [key, value] : members) text += fmt::format("{}\"{}\":{}", text.empty() ? '{' : ',', key, value);
  return text + "}";
}

std::string json(const Feature& feature) {
  return object({{"instance", json(feature.instance)},
                 {"name", json(feature.name)},
                 {"faces", json_list(feature.faces)},
                 {"other_items", json_list(feature.other_items)}});
}

std::string json(const Property& property) {
  return object({{"name", json(property.name)},
                 {"value", std::visit([](const auto& value) { return json(value); }, property.value)},
                 {"unit", json(property.unit)},
                 {"validation", property.is_validation ? "true" : "false"}});
}

std::string json(const Connection& connection) {
  return object({{"type", json(connection.type)}, {"to", json(connection.to)}});
}

std::string json(const DatumTarget& target) {
  return object({{"instance", json(target.instance)},
                 {"label", json(target.label)},
                 {"kind", json(target.kind)},
                 {"origin", target.placement ? json(target.placement->origin()) : "null"},
                 {"length", json(target.length)},
                 {"width", json(target.width)},
                 {"faces", json_list(target.feature.faces)}});
}

// An apostrophe keeps a spreadsheet from running a name as a formula.
std::string cell(std::string text) {
  if (!text.empty() && std::string_view("=+-@\t\r").find(text.front()) != std::string_view::npos) text.insert(0, "'");
  return text.find_first_of(",;\"\r\n") == std::string::npos ? text
                                                             : "\"" + base::replace_all(text, "\"", "\"\"") + "\"";
}
std::string cell(const std::optional<double>& number) { return number ? detail::number_text(*number) : ""; }
std::string row(const Texts& cells) { return base::join(cells, ",") + "\r\n"; }

ListFormat format_for(const Destination& destination, std::optional<ListFormat> chosen) {
  const std::string ending = base::lower(api::Access::path_of(destination).extension().string());
  return chosen.value_or(ending == ".json" ? ListFormat::json : ending == ".csv" ? ListFormat::csv : ListFormat::text);
}

void write_lines(const Component& component, const std::string& mark, const std::string& indent, base::Output& out) {
  const std::string name = component.name();
  const std::string kind = component.kind();
  Texts notes;
  for (const std::string& note :
       {kind == "part" || kind == "assembly" ? component.product_id() : kind, component.material()}) {
    if (!base::trim(note).empty() && note != name) notes.push_back(note);
  }
  std::string line = name + (notes.empty() ? "" : "  (" + base::join(notes, ", ") + ")");
  Texts purposes;
  if (const Texts functions = component.functions(); !functions.empty())
    purposes.push_back(base::join(functions, ", "));
  for (const std::string& one : component.requirements()) purposes.push_back("must: " + one);
  for (const Connection& one : component.connections())
    purposes.push_back((one.type == "unspecified" ? "connected" : one.type) + " to " + one.to);
  if (!purposes.empty()) line += "  [" + base::join(purposes, "; ") + "]";
  out.write(mark + printable(line) + "\n");
  const std::vector<Component> children = component.children();
  for (const Component& child : children) {
    const bool is_last = &child == &children.back();
    write_lines(child, indent + (is_last ? "└─ " : "├─ "), indent + (is_last ? "   " : "│  "), out);
  }
}

using Product = std::pair<std::string, std::uint64_t>;

void write_json(const std::vector<Component>& components, std::map<Product, std::string>& colours, base::Output& out) {
  for (const Component& one : components) {
    std::string& colour = colours[{one.file(), one.instance()}];
    if (colour.empty()) {
      const auto found = one.colour();
      colour = found ? json(Vector{found->red, found->green, found->blue}) : "null";
    }
    std::string text = object({{"name", json(one.name())},
                               {"product_id", json(one.product_id())},
                               {"occurrence_name", json(one.occurrence_name())},
                               {"kind", json(one.kind())},
                               {"instance", json(one.instance())},
                               {"material", json(one.material())},
                               {"colour", colour},
                               {"properties", json_list(one.properties())},
                               {"functions", json_list(one.functions())},
                               {"requirements", json_list(one.requirements())},
                               {"connections", json_list(one.connections())},
                               {"global", json_list(one.global().matrix)},
                               {"children", "["}});
    text.pop_back();
    out.write((&one == components.data() ? "\n" : ",\n") + text);
    write_json(one.children(), colours, out);
    out.write("]}");
  }
}

void write_bill(const std::vector<Document>& documents, base::Output& out) {
  std::map<Product, std::size_t> places;
  std::vector<std::pair<Component, std::size_t>> lines;
  for (const Document& document : documents) {
    for (const Component& one : document.assembly().components()) {
      const auto [place, is_new] = places.try_emplace({one.file(), one.instance()}, lines.size());
      if (is_new) lines.emplace_back(one, 0);
      ++lines[place->second].second;
    }
  }
  out.write(row({"product_id", "name", "quantity", "kind", "material"}));
  for (const auto& [one, quantity] : lines)
    out.write(
        row({cell(one.product_id()), cell(one.name()), std::to_string(quantity), one.kind(), cell(one.material())}));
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
                                 {"features", json_list(one.features)},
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
                                 {"feature", json(one.feature)},
                                 {"text", json(to_string(one))}}));
  }
  for (const Datum& one : pmi.datums)
    datums.push_back(object({{"instance", json(one.instance)},
                             {"label", json(one.label)},
                             {"faces", json_list(faces_of(one))},
                             {"targets", json_list(one.targets)}}));
  const auto lines = [](const Texts& texts) { return "[\n" + base::join(texts, ",\n") + "]"; };
  out.write(object({{"dimensions", lines(dimensions)}, {"tolerances", lines(tolerances)}, {"datums", lines(datums)}}) +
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

void write_tree(const std::vector<Document>& documents, const Destination& destination,
                std::optional<ListFormat> format) {
  std::vector<Component> roots;
  for (const Document& document : documents) std::ranges::copy(document.assembly().roots(), std::back_inserter(roots));
  api::Target target(destination);
  base::BufferedOutput out(target.output());
  format = format_for(destination, format);
  if (format == ListFormat::csv) {
    write_bill(documents, out);
  } else if (format == ListFormat::json) {
    std::map<Product, std::string> colours;
    out.write("{\"roots\":[");
    write_json(roots, colours, out);
    out.write("]}\n");
  } else {
    for (const Component& root : roots) write_lines(root, "", "", out);
    if (roots.empty()) out.write("no products\n");
  }
  out.flush();
  target.commit();
}

void write_pmi(const std::vector<Document>& documents, const Destination& destination,
               std::optional<ListFormat> format) {
  Pmi pmi;
  for (const Document& document : documents) {
    std::ranges::move(document.gdt().dimensions(), std::back_inserter(pmi.dimensions));
    std::ranges::move(document.gdt().tolerances(), std::back_inserter(pmi.tolerances));
    std::ranges::move(document.gdt().datums(), std::back_inserter(pmi.datums));
  }
  api::Target target(destination);
  format = format_for(destination, format);
  (format == ListFormat::csv    ? write_csv(pmi, target.output())
   : format == ListFormat::json ? write_json(pmi, target.output())
                                : write_lines(pmi, target.output()));
  target.commit();
}

}  // namespace stepgraph::toolbox
