// The properties of STEP and IFC files, as one table.

#include <algorithm>

#include "base/cancellation.hpp"
#include "documents/documents.hpp"
#include "io/listing.hpp"
#include "stepgraph/toolbox/listings.hpp"
#include "toolbox/building/facts.hpp"
#include "toolbox/building/object_properties.hpp"
#include "toolbox/building/objects.hpp"
#include "toolbox/building/relations.hpp"
#include "toolbox_io/listings/products.hpp"
#include "toolbox_io/listings/properties.hpp"

namespace stepgraph::toolbox {
namespace listing {
namespace {

/// Something that has properties.
struct PropertyHolder {
  std::string name;
  std::string product_id;
  std::string kind;
  /// It is empty unless the properties are those of one occurrence of a STEP product.
  std::string path;
  std::string file;
  std::string_view usual_owner;
  std::vector<Property> properties;
};
using HolderVisitor = std::function<void(const PropertyHolder&)>;

// A product's properties are given at its first occurrence.
void visit_step_holders(const Document& document, const HolderVisitor& visit) {
  std::set<ProductKey> seen;
  for (const Component& component : document.assembly().components()) {
    PropertyHolder product{component.name(), component.product_id(), component.kind(), "", component.file(), "product"};
    PropertyHolder occurrence = product;
    occurrence.usual_owner = "occurrence";
    for (Property& property : component.properties())
      (property.owner == "occurrence" ? occurrence : product).properties.push_back(std::move(property));
    if (seen.insert(product_key_of(component)).second) visit(product);
    if (!occurrence.properties.empty()) occurrence.path = component.path();
    visit(occurrence);
  }
}

// Openings, groups and elements outside the tree have properties too. Those of a type show in its occurrences.
void visit_ifc_holders(detail::File& file, const HolderVisitor& visit) {
  const detail::Relations& relations = detail::building_facts_of(file).relations;
  for (const detail::Ref& object : file.all("ifcobjectdefinition")) {
    if (!relations.below(detail::Relation::typed, object).empty()) continue;
    const std::string name = object.text("name");
    const std::string id = object.text("globalid");
    visit({base::trim(name).empty() ? id : name, id, detail::kind_of_object(object), "", file.name,
           object.is("ifctypeobject") ? "type" : "occurrence", detail::building_properties_of(object)});
  }
  for (const detail::Ref& resource : detail::resources_with_properties(file)) {
    std::vector<Property> properties = detail::building_properties_of(resource);
    const std::string owner = properties.empty() ? "" : properties.front().owner;
    visit({detail::label_of_object(resource), "", detail::kind_of_object(resource), "", file.name, owner,
           std::move(properties)});
  }
}

void visit_holders(const std::vector<Document>& documents, const HolderVisitor& visit) {
  const auto unless_empty = [&](const PropertyHolder& holder) {
    base::stop_if_cancelled();
    if (!holder.properties.empty()) visit(holder);
  };
  for (const Document& document : documents) {
    detail::File& file = documents::tree_of(document).own();
    if (is_ifc(file)) {
      visit_ifc_holders(file, unless_empty);
    } else {
      visit_step_holders(document, unless_empty);
    }
  }
}

std::string heading_of(const PropertyHolder& holder, bool names_file) {
  std::string heading = fmt::format("{}  {}", holder.path.empty() ? holder.name : holder.path, holder.kind);
  if (!holder.product_id.empty() && holder.product_id != holder.name) heading += "  " + holder.product_id;
  if (names_file) heading += "  in " + holder.file;
  return base::printable(heading) + "\n";
}

void write_properties_text(const std::vector<Document>& documents, base::Output& output) {
  bool is_empty = true;
  visit_holders(documents, [&](const PropertyHolder& holder) {
    is_empty = false;
    std::vector<io::Row> rows;
    rows.reserve(holder.properties.size());
    for (const Property& property : holder.properties) {
      std::string value = full_value_text_of(property);
      if (const std::string owner = owner_text_of(property, holder.usual_owner); !owner.empty())
        value.append("  (").append(owner).append(")");
      rows.push_back({property.set, property.name, std::move(value)});
    }
    output.write(heading_of(holder, documents.size() > 1));
    output.write(io::aligned(std::move(rows)));
  });
  if (is_empty) output.write("no properties\n");
}

void write_properties_json(const std::vector<Document>& documents, json::Writer& json) {
  const auto write_rows = [&](const PropertyHolder& holder) {
    for (const Property& property : holder.properties) {
      json.object([&] {
        json.member("component", holder.name);
        json.member("product_id", holder.product_id);
        write_property_members(property, json);
        json.member("kind", holder.kind);
        if (!holder.path.empty()) json.member("path", holder.path);
        json.member("instance", property.instance);
        json.member("file", holder.file);
      });
    }
  };
  json.object(
      [&] { json.key("properties").array([&] { visit_holders(documents, write_rows); }, json::Lines::one_each); });
}

io::CsvCell value_cell_of(const Property& property) {
  if (std::holds_alternative<double>(property.value)) return io::CsvCell::number_or_text(value_text_of(property));
  return value_text_of(property);
}

io::CsvCell cell_unless_zero(std::uint64_t number) { return number != 0 ? io::CsvCell(number) : io::CsvCell(""); }

void write_properties_csv(const std::vector<Document>& documents, io::CsvWriter& csv) {
  csv.row({"component", "product_id", "set", "name", "value", "unit", "kind", "owner", "owner_instance", "data_type",
           "role", "position", "path", "instance", "file"});
  visit_holders(documents, [&](const PropertyHolder& holder) {
    // The holder's own cells are the longest, so they are made once.
    const io::CsvCell name(holder.name);
    const io::CsvCell product_id(holder.product_id);
    const io::CsvCell kind(holder.kind);
    const io::CsvCell path(holder.path);
    const io::CsvCell file(holder.file);
    for (const Property& property : holder.properties) {
      csv.cell(name)
          .cell(product_id)
          .cell(property.set)
          .cell(property.name)
          .cell(value_cell_of(property))
          .cell(property.unit);
      csv.cell(kind).cell(property.owner).cell(cell_unless_zero(property.owner_instance)).cell(property.data_type);
      csv.cell(property.role).cell(cell_unless_zero(property.position)).cell(path).cell(property.instance).cell(file);
      csv.end_row();
    }
  });
}

}  // namespace
}  // namespace listing

void write_properties(const std::vector<Document>& documents, const Destination& destination,
                      std::optional<ListFormat> format) {
  base::guarded([&] {
    io::write_listing(destination, format,
                      {.text = [&](base::Output& output) { listing::write_properties_text(documents, output); },
                       .json = [&](json::Writer& json) { listing::write_properties_json(documents, json); },
                       .csv = [&](io::CsvWriter& csv) { listing::write_properties_csv(documents, csv); }});
  });
}

}  // namespace stepgraph::toolbox
