#include "toolbox_io/listings/terms.hpp"

namespace stepgraph::toolbox::listing {
namespace {

void write_members_of(const Term& term, json::Writer& json) {
  json.member("code", term.code);
  json.member("name", term.name);
  json.member("supplier", term.supplier);
  json.member("version", term.version);
  json.member("definition", term.definition);
  json.member("iri", term.iri());
}

}  // namespace

void write_class(const Class& listed, json::Writer& json) {
  json.object([&] {
    write_members_of(listed, json);
    json.key("ancestors").array(listed.ancestors, [&](const Term& ancestor) { json.value(ancestor.code); });
    json.key("properties").array(listed.properties, [&](const ClassProperty& property) {
      write_class_property(property, json);
    });
  });
}

void write_class_property(const ClassProperty& property, json::Writer& json) {
  json.object([&] {
    write_members_of(property, json);
    json.member("scope", property.scope.code);
    json.member("unit", property.unit);
  });
}

}  // namespace stepgraph::toolbox::listing
