// Assemblies as a tree, and as a bill of materials.

#include "base/boundary.hpp"
#include "base/cancellation.hpp"
#include "base/text.hpp"
#include "io/listing.hpp"
#include "stepgraph/toolbox/listings.hpp"
#include "toolbox_io/listings/products.hpp"
#include "toolbox_io/listings/values.hpp"

namespace stepgraph::toolbox {
namespace {

// Returns the product's id or the IFC entity, and the material, where they say more than the name.
std::vector<std::string> notes_on(const Component& component, const std::string& name) {
  const std::string kind = component.kind();
  const bool is_step = kind == "part" || kind == "assembly";
  std::vector<std::string> notes;
  for (const std::string& note : {is_step ? component.product_id() : kind, component.material()}) {
    if (!base::trim(note).empty() && note != name) notes.push_back(note);
  }
  return notes;
}

std::vector<std::string> purposes_of(const Component& component) {
  std::vector<std::string> purposes;
  const std::vector<std::string> functions = component.functions();
  if (!functions.empty()) purposes.push_back(base::join(functions, ", "));
  for (const std::string& requirement : component.requirements()) purposes.push_back("must: " + requirement);
  for (const Connection& connection : component.connections()) {
    const std::string how = connection.type == "unspecified" ? "connected" : connection.type;
    purposes.push_back(how + " to " + connection.to);
  }
  return purposes;
}

std::string tree_line_of(const Component& component) {
  std::string line = component.name();
  const std::vector<std::string> notes = notes_on(component, line);
  if (!notes.empty()) line += "  (" + base::join(notes, ", ") + ")";
  const std::vector<std::string> purposes = purposes_of(component);
  if (!purposes.empty()) line += "  [" + base::join(purposes, "; ") + "]";
  return base::printable(line);
}

// `mark` stands before the component's own line, and `indent` before those of its children.
void write_branch(const Component& component, const std::string& mark, const std::string& indent,
                  base::Output& output) {
  base::stop_if_cancelled();
  output.write(mark + tree_line_of(component) + "\n");
  const std::vector<Component> children = component.children();
  for (const Component& child : children) {
    if (&child == &children.back()) {
      write_branch(child, indent + "└─ ", indent + "   ", output);
    } else {
      write_branch(child, indent + "├─ ", indent + "│  ", output);
    }
  }
}

void write_tree_text(const std::vector<Component>& roots, base::Output& output) {
  if (roots.empty()) output.write("no products\n");
  for (const Component& root : roots) write_branch(root, "", "", output);
}

class TreeJson {
 public:
  explicit TreeJson(json::Writer& json) : json_(json) {}

  void write(const std::vector<Component>& roots) {
    json_.object([&] { write_components("roots", roots); });
  }

 private:
  void write_components(std::string_view key, const std::vector<Component>& components) {
    json_.key(key).array(
        components, [&](const Component& component) { write_component(component); }, json::Lines::one_each);
  }

  void write_component(const Component& component) {
    json_.object([&] {
      json_.member("name", component.name());
      json_.member("product_id", component.product_id());
      json_.member("occurrence_name", component.occurrence_name());
      json_.member("kind", component.kind());
      json_.member("instance", component.instance());
      json_.member("material", component.material());
      json_.member("colour", colour_of(component));
      json_.key("properties").array(component.properties(), [&](const Property& property) {
        write_property(property);
      });
      json_.member("functions", component.functions());
      json_.member("requirements", component.requirements());
      json_.key("connections").array(component.connections(), [&](const Connection& connection) {
        write_connection(connection);
      });
      json_.member("global", component.global().matrix);
      write_components("children", component.children());
    });
  }

  void write_property(const Property& property) {
    json_.object([&] {
      json_.member("name", property.name);
      if (const auto* text = std::get_if<std::string>(&property.value)) {
        json_.member("value", *text);
      } else if (const auto* number = std::get_if<double>(&property.value)) {
        json_.member("value", *number);
      } else {
        json_.member("value", listing::coordinates_of(std::get<Vector>(property.value)));
      }
      json_.member("unit", property.unit);
      json_.member("validation", property.is_validation);
    });
  }

  void write_connection(const Connection& connection) {
    json_.object([&] {
      json_.member("type", connection.type);
      json_.member("to", connection.to);
    });
  }

  using Channels = std::optional<std::array<double, 3>>;

  // A colour is dear to find, and is the same for all occurrences of a product.
  const Channels& colour_of(const Component& component) {
    const auto [entry, is_new] = colours_.try_emplace(listing::product_key_of(component));
    if (!is_new) return entry->second;
    if (const std::optional<Colour> colour = component.colour())
      entry->second = std::array{colour->red, colour->green, colour->blue};
    return entry->second;
  }

  json::Writer& json_;
  std::map<listing::ProductKey, Channels> colours_;
};

void write_bill_of_materials(const std::vector<Document>& documents, io::CsvWriter& csv) {
  std::vector<Component> products;
  std::map<listing::ProductKey, std::size_t> quantities;
  for (const Document& document : documents) {
    for (const Component& component : document.assembly().components()) {
      if (++quantities[listing::product_key_of(component)] == 1) products.push_back(component);
    }
  }
  csv.row({"product_id", "name", "quantity", "kind", "material"});
  for (const Component& product : products) {
    const std::size_t quantity = quantities.at(listing::product_key_of(product));
    csv.row({product.product_id(), product.name(), quantity, product.kind(), product.material()});
  }
}

}  // namespace

void write_tree(const std::vector<Document>& documents, const Destination& destination,
                std::optional<ListFormat> format) {
  base::guarded([&] {
    std::vector<Component> roots;
    for (const Document& document : documents) {
      for (const Component& root : document.assembly().roots()) roots.push_back(root);
    }
    io::write_listing(destination, format,
                      {.text = [&](base::Output& output) { write_tree_text(roots, output); },
                       .json = [&](json::Writer& json) { TreeJson(json).write(roots); },
                       .csv = [&](io::CsvWriter& csv) { write_bill_of_materials(documents, csv); }});
  });
}

}  // namespace stepgraph::toolbox
