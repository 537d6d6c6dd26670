#pragma once

// How listings spell a dictionary's classes and properties.

#include "base/text.hpp"
#include "json/writer.hpp"
#include "toolbox/classification/plib.hpp"

namespace stepgraph::toolbox::listing {

void write_class(const Class& listed, json::Writer& json);
void write_class_property(const ClassProperty& property, json::Writer& json);

template <class Terms>
std::string labels_text(const Terms& terms) {
  std::vector<std::string> labels;
  labels.reserve(terms.size());
  for (const Term& term : terms) labels.push_back(detail::label_of(term));
  return base::join(labels, ", ");
}

}  // namespace stepgraph::toolbox::listing
