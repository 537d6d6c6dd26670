// The components, features and dimensions of documents, with their classes and properties.

#include <fmt/core.h>

#include "base/boundary.hpp"
#include "base/cancellation.hpp"
#include "io/listing.hpp"
#include "stepgraph/toolbox/listings.hpp"
#include "toolbox_io/listings/products.hpp"
#include "toolbox_io/listings/terms.hpp"

namespace stepgraph::toolbox {
namespace {

struct Classified {
  enum class Kind : std::uint8_t { component, feature, dimension };

  Kind kind = Kind::component;
  /// This is the path of the component, or of the one that has the feature or the dimension.
  std::string component;
  std::string name;
  /// Only a dimension has a value and properties, and it has no classes.
  std::string value;
  std::uint64_t instance = 0;
  std::vector<Class> classes;
  std::vector<ClassProperty> properties;
};

void add_classified(const Document& document, const Component& component, std::vector<Classified>& all) {
  const Classification classification = document.classification();
  const std::string path = component.path();
  all.push_back({.kind = Classified::Kind::component,
                 .component = path,
                 .name = component.name(),
                 .instance = component.instance(),
                 .classes = classification.classes(component)});
  for (const Feature& feature : document.gdt().features(component)) {
    std::vector<Class> classes = classification.classes(component, feature);
    // Features without a name are listed only once they have a class, as exports have hundreds.
    if (base::trim(feature.name).empty() && classes.empty()) continue;
    all.push_back({.kind = Classified::Kind::feature,
                   .component = path,
                   .name = feature.name,
                   .instance = feature.instance,
                   .classes = std::move(classes)});
  }
  for (const Dimension& dimension : document.gdt().dimensions(component)) {
    all.push_back({.kind = Classified::Kind::dimension,
                   .component = path,
                   .name = dimension.name,
                   .value = to_string(dimension),
                   .instance = dimension.instance,
                   .properties = classification.properties(component, dimension)});
  }
}

std::vector<Classified> classified_in(const std::vector<Document>& documents) {
  std::vector<Classified> all;
  for (const Document& document : documents) {
    for (const Component& component : listing::products_of(document)) {
      base::stop_if_cancelled();
      add_classified(document, component, all);
    }
  }
  return all;
}

void write_classification_text(const std::vector<Classified>& all, base::Output& output) {
  std::vector<io::Row> rows;
  for (const Classified& item : all) {
    const std::string terms = listing::labels_text(item.classes) + listing::labels_text(item.properties);
    if (item.kind == Classified::Kind::component) {
      rows.push_back({item.component, "", terms});
    } else {
      const char* kind = item.kind == Classified::Kind::feature ? "feature" : "dimension";
      rows.push_back({fmt::format("  {} #{}", kind, item.instance), item.name + " " + item.value, terms});
    }
  }
  output.write(io::aligned(rows, ""));
}

void write_classified(const Classified& item, json::Writer& json) {
  json.object([&] {
    json.member("component", item.component);
    json.member("name", item.name);
    json.member("instance", item.instance);
    if (item.kind == Classified::Kind::dimension) {
      json.key("properties").array(item.properties, [&](const ClassProperty& property) {
        listing::write_class_property(property, json);
      });
    } else {
      json.key("classes").array(item.classes, [&](const Class& assigned) { listing::write_class(assigned, json); });
    }
  });
}

void write_classification_json(const std::vector<Classified>& all, json::Writer& json) {
  const auto write_kind = [&](std::string_view key, Classified::Kind kind) {
    const auto write_items = [&] {
      for (const Classified& item : all) {
        if (item.kind == kind) write_classified(item, json);
      }
    };
    json.key(key).array(write_items, json::Lines::one_each);
  };
  json.object([&] {
    write_kind("components", Classified::Kind::component);
    write_kind("features", Classified::Kind::feature);
    write_kind("dimensions", Classified::Kind::dimension);
  });
}

// There is a row for each assignment, and an empty one to fill in where there is none.
void write_classification_csv(const std::vector<Classified>& all, io::CsvWriter& csv) {
  csv.row({"component", "feature", "dimension", "value", "class", "property"});
  for (const Classified& item : all) {
    std::string feature, dimension, value;
    if (item.kind == Classified::Kind::feature) feature = fmt::format("#{}", item.instance);
    if (item.kind == Classified::Kind::dimension) dimension = fmt::format("#{}", item.instance);
    if (item.kind != Classified::Kind::component) value = base::trim(item.name + " " + item.value);
    const auto write_row = [&](const std::string& class_code, const std::string& property_code) {
      csv.row({item.component, feature, dimension, value, class_code, property_code});
    };
    for (const Class& assigned : item.classes) write_row(assigned.code, "");
    for (const ClassProperty& property : item.properties) write_row("", property.code);
    if (item.classes.empty() && item.properties.empty()) write_row("", "");
  }
}

}  // namespace

void write_classification(const std::vector<Document>& documents, const Destination& destination,
                          std::optional<ListFormat> format) {
  base::guarded([&] {
    const std::vector<Classified> all = classified_in(documents);
    io::write_listing(destination, format,
                      {.text = [&](base::Output& output) { write_classification_text(all, output); },
                       .json = [&](json::Writer& json) { write_classification_json(all, json); },
                       .csv = [&](io::CsvWriter& csv) { write_classification_csv(all, csv); }});
  });
}

}  // namespace stepgraph::toolbox
