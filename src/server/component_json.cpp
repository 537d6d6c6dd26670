#include <fmt/format.h>

#include <algorithm>

#include "model_json.hpp"

namespace stepgraph::server {
namespace {

using toolbox::Component;

/// A row of a table on the component's panel.
struct Row {
  std::string name;
  std::string text;
  /// It is zero if the row leads to no instance.
  std::uint64_t instance = 0;
};

std::string value_text(const toolbox::Property& property) {
  if (const auto* number = std::get_if<double>(&property.value)) return fmt::format("{:.10g}", *number);
  if (const auto* point = std::get_if<toolbox::Vector>(&property.value))
    return fmt::format("{:.6g}, {:.6g}, {:.6g}", point->x, point->y, point->z);
  return std::get<std::string>(property.value);
}

std::vector<Row> property_rows(const Component& component) {
  std::vector<Row> rows{{"product", component.product_id(), component.instance()}, {"kind", component.kind()}};
  if (!component.material().empty()) rows.push_back({"material", component.material()});
  for (const toolbox::Property& property : component.properties()) {
    std::string text = value_text(property);
    if (!property.unit.empty()) text += " " + property.unit;
    const bool is_of_a_set = !property.set.empty() && !property.data_type.empty();
    rows.push_back({is_of_a_set ? property.set + ": " + property.name : property.name, text, property.instance});
  }
  return rows;
}

std::vector<Row> gdt_rows(const toolbox::Gdt& gdt, const Component& component) {
  std::vector<Row> rows;
  for (const toolbox::Dimension& dimension : gdt.dimensions(component))
    rows.push_back({dimension.name, to_string(dimension), dimension.instance});
  for (const toolbox::Tolerance& tolerance : gdt.tolerances(component))
    rows.push_back({tolerance.type, to_string(tolerance), tolerance.instance});
  for (const toolbox::Datum& datum : gdt.datums(component)) rows.push_back({"datum", datum.label, datum.instance});
  return rows;
}

bool is_in_own_file(const toolbox::Document& document, const Component& component) {
  const std::vector<Component> roots = document.assembly().roots();
  return !roots.empty() && component.file() == roots.front().file();
}

void write_rows(json::Writer& writer, const std::vector<Row>& rows, bool with_links) {
  writer.array(rows, [&](const Row& row) {
    writer.object([&] {
      writer.member("name", row.name);
      writer.member("text", row.text);
      writer.member("id", with_links && row.instance != 0 ? std::to_string(row.instance) : "");
    });
  });
}

std::string fact_text(const std::string& text) { return text; }
std::string fact_text(const toolbox::Connection& connection) { return connection.type + ": " + connection.to; }

// A fact that is not among the stated ones is marked as inferred.
template <class Fact>
void write_facts(json::Writer& writer, const std::vector<Fact>& facts, const std::vector<Fact>& stated) {
  writer.array(facts, [&](const Fact& fact) {
    writer.object([&] {
      writer.member("text", fact_text(fact));
      writer.member("inferred", std::ranges::count(stated, fact) == 0);
    });
  });
}

}  // namespace

void write_component(json::Writer& writer, const toolbox::Document& document, const Component& component,
                     const Component& stated) {
  // The instance numbers of an external file mean nothing in the document's own.
  const bool with_links = is_in_own_file(document, component);
  writer.object([&] {
    writer.member("name", component.name());
    writer.member("path", component.path());
    write_rows(writer.key("properties"), property_rows(component), with_links);
    write_rows(writer.key("gdt"), gdt_rows(document.gdt(), component), with_links);
    writer.key("classes").array(document.classification().classes(component), [&](const toolbox::Class& assigned) {
      writer.object([&] { writer.member("text", assigned.name.empty() ? assigned.code : assigned.name); });
    });
    write_facts(writer.key("functions"), component.functions(), stated.functions());
    write_facts(writer.key("requirements"), component.requirements(), stated.requirements());
    write_facts(writer.key("connections"), component.connections(), stated.connections());
  });
}

}  // namespace stepgraph::server
