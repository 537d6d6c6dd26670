#include <fmt/format.h>

#include <algorithm>

#include "toolbox_io/listings/listing.hpp"

namespace stepgraph::toolbox {

using namespace listing;

namespace {

std::string property_json(const Property& property) {
  return object({{"name", json(property.name)},
                 {"value", std::visit([](const auto& value) { return json(value); }, property.value)},
                 {"unit", json(property.unit)},
                 {"validation", property.is_validation ? "true" : "false"}});
}

std::string connection_json(const Connection& connection) {
  return object({{"type", json(connection.type)}, {"to", json(connection.to)}});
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
                               {"properties", json_list(one.properties(), property_json)},
                               {"functions", json_list(one.functions())},
                               {"requirements", json_list(one.requirements())},
                               {"connections", json_list(one.connections(), connection_json)},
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

}  // namespace

void write_tree(const std::vector<Document>& documents, const Destination& destination,
                std::optional<ListFormat> format) {
  std::vector<Component> roots;
  for (const Document& document : documents) std::ranges::copy(document.assembly().roots(), std::back_inserter(roots));
  io::Target target(destination);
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

}  // namespace stepgraph::toolbox
