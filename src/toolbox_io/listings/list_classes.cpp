// The classes of a dictionary.

#include <algorithm>

#include "base/boundary.hpp"
#include "base/cancellation.hpp"
#include "io/listing.hpp"
#include "stepgraph/toolbox/listings.hpp"
#include "toolbox_io/listings/terms.hpp"

namespace stepgraph::toolbox {
namespace {

// Each class is indented under its superclass, and shows only the properties that it adds.
void write_classes_text(const std::vector<Class>& classes, base::Output& output) {
  std::map<std::string, const Class*> written;
  for (const Class& listed : classes) {
    base::stop_if_cancelled();
    const Class* superclass = listed.ancestors.empty() ? nullptr : written[listed.ancestors.front().iri()];
    const auto is_inherited = [&](const Term& property) {
      return superclass != nullptr && std::ranges::count(superclass->properties, property.iri(), &Term::iri) > 0;
    };
    std::vector<ClassProperty> added = listed.properties;
    std::erase_if(added, is_inherited);

    std::string line = detail::label_of(listed);
    if (!added.empty()) line += ": " + listing::labels_text(added);
    output.write(std::string(2 * listed.ancestors.size(), ' ') + base::printable(line) + "\n");
    written[listed.iri()] = &listed;
  }
}

void write_classes_json(const std::vector<Class>& classes, json::Writer& json) {
  json.object([&] {
    json.key("classes").array(
        classes, [&](const Class& listed) { listing::write_class(listed, json); }, json::Lines::one_each);
  });
}

void write_classes_csv(const std::vector<Class>& classes, io::CsvWriter& csv) {
  csv.row({"code", "name", "superclass", "properties", "iri"});
  for (const Class& listed : classes) {
    const std::string superclass = listed.ancestors.empty() ? "" : listed.ancestors.front().code;
    csv.row({listed.code, listed.name, superclass, listing::labels_text(listed.properties), listed.iri()});
  }
}

}  // namespace

void write_classes(const Dictionary& dictionary, const Destination& destination, std::optional<ListFormat> format) {
  base::guarded([&] {
    const std::vector<Class>& classes = dictionary.classes();
    io::write_listing(destination, format,
                      {.text = [&](base::Output& output) { write_classes_text(classes, output); },
                       .json = [&](json::Writer& json) { write_classes_json(classes, json); },
                       .csv = [&](io::CsvWriter& csv) { write_classes_csv(classes, csv); }});
  });
}

}  // namespace stepgraph::toolbox
