#include <algorithm>

#include "toolbox_io/listings/listing.hpp"
#include "toolbox/classification/plib.hpp"

namespace stepgraph::toolbox {

using namespace listing;
using detail::label_of;

namespace {

std::string term_json(const Term& term, std::vector<std::pair<std::string, std::string>> more = {}) {
  more.insert(more.begin(), {{"code", json(term.code)},
                             {"name", json(term.name)},
                             {"supplier", json(term.supplier)},
                             {"version", json(term.version)},
                             {"definition", json(term.definition)},
                             {"iri", json(term.iri())}});
  return object(more);
}

std::string class_property_json(const ClassProperty& one) {
  return term_json(one, {{"scope", json(one.scope.code)}, {"unit", json(one.unit)}});
}

std::string class_json(const Class& one) {
  return term_json(one, {{"ancestors", json_list(one.ancestors, [](const Term& above) { return json(above.code); })},
                         {"properties", json_list(one.properties, class_property_json)}});
}

template <class Terms>
std::string labels_text(const Terms& terms) {
  Texts labels;
  std::ranges::transform(terms, std::back_inserter(labels), label_of);
  return base::join(labels, ", ");
}

/// A component, a feature or a dimension.
struct Classified {
  std::string kind, component, name, value;
  std::uint64_t instance = 0;
  std::vector<Class> classes;
  std::vector<ClassProperty> properties;
};

// Features without a name are listed only once they have a class, as exports have hundreds.
std::vector<Classified> classified_in(const std::vector<Document>& documents) {
  std::vector<Classified> all;
  for (const Document& document : documents) {
    const Classification classification = document.classification();
    for (const Component& one : products_of(document)) {
      const std::string path = one.path();
      all.push_back({"component", path, one.name(), "", one.instance(), classification.classes(one)});
      for (const Feature& feature : document.gdt().features(one)) {
        all.push_back({"feature", path, feature.name, "", feature.instance, classification.classes(one, feature)});
        if (base::trim(feature.name).empty() && all.back().classes.empty()) all.pop_back();
      }
      for (const Dimension& dimension : document.gdt().dimensions(one))
        all.push_back({"dimension",
                       path,
                       dimension.name,
                       to_string(dimension),
                       dimension.instance,
                       {},
                       classification.properties(one, dimension)});
    }
  }
  return all;
}

}  // namespace

void write_classes(const Dictionary& dictionary, const Destination& destination, std::optional<ListFormat> format) {
  format = format_for(destination, format);
  Texts lines;
  std::vector<const Class*> path;
  for (const Class& one : dictionary.classes()) {
    path.resize(one.ancestors.size());
    std::vector<ClassProperty> own = one.properties;
    std::erase_if(own, [&](const Term& property) {
      return !path.empty() && std::ranges::count(path.back()->properties, property.iri(), &Term::iri) > 0;
    });
    lines.push_back(format == ListFormat::json ? class_json(one)
                    : format == ListFormat::csv
                        ? row({cell(one.code), cell(one.name), cell(path.empty() ? "" : path.back()->code),
                               cell(labels_text(one.properties)), cell(one.iri())})
                        : std::string(2 * path.size(), ' ') +
                              printable(label_of(one) + (own.empty() ? "" : ": " + labels_text(own))) + "\n");
    path.push_back(&one);
  }
  write_text(destination,
             format == ListFormat::json
                 ? object({{"classes", json_lines(lines)}}) + "\n"
                 : (format == ListFormat::csv ? row({"code", "name", "superclass", "properties", "iri"}) : "") +
                       base::join(lines, ""));
}

void write_classification(const std::vector<Document>& documents, const Destination& destination,
                          std::optional<ListFormat> format) {
  format = format_for(destination, format);
  std::map<std::string, Texts> objects;
  std::string csv = row({"component", "feature", "dimension", "value", "class", "property"});
  std::vector<Texts> rows;
  for (const Classified& one : classified_in(documents)) {
    const std::string number = "#" + json(one.instance);
    objects[one.kind].push_back(
        object({{"component", json(one.component)},
                {"name", json(one.name)},
                {"instance", json(one.instance)},
                one.kind == "dimension" ? std::pair("properties", json_list(one.properties, class_property_json))
                                        : std::pair("classes", json_list(one.classes, class_json))}));
    rows.push_back({one.kind == "component" ? one.component : "  " + one.kind + " " + number,
                    one.kind == "component" ? "" : one.name + " " + one.value,
                    labels_text(one.classes) + labels_text(one.properties)});
    for (std::size_t i = 0; i < std::max<std::size_t>(1, one.classes.size() + one.properties.size()); ++i) {
      csv += row({cell(one.component), one.kind == "feature" ? number : "", one.kind == "dimension" ? number : "",
                  cell(one.kind == "component" ? "" : std::string(base::trim(one.name + " " + one.value))),
                  i < one.classes.size() ? cell(one.classes[i].code) : "",
                  i < one.properties.size() ? cell(one.properties[i].code) : ""});
    }
  }
  write_text(destination, format == ListFormat::csv    ? csv
                          : format == ListFormat::text ? aligned(rows, "")
                                                       : object({{"components", json_lines(objects["component"])},
                                                                 {"features", json_lines(objects["feature"])},
                                                                 {"dimensions", json_lines(objects["dimension"])}}) +
                                                             "\n");
}

}  // namespace stepgraph::toolbox
