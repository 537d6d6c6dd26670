#include "bot/vocabulary.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"

namespace stepgraph::bot {
namespace {

bool is_among(std::span<const char* const> names_in_bot, std::string_view iri) {
  return iri.starts_with(bot_namespace) && std::ranges::count(names_in_bot, iri.substr(bot_namespace.size())) > 0;
}

}  // namespace

std::vector<rdf::Prefix> vocabulary_prefixes() {
  return {{"bot", std::string(bot_namespace)},
          {"beo", std::string(beo_namespace)},
          {"mep", std::string(mep_namespace)},
          {"furn", std::string(furn_namespace)},
          {"props", std::string(props_namespace)}};
}

std::vector<rdf::Prefix> geometry_prefixes() {
  return {{"omg", "https://w3id.org/omg#"},
          {"fog", "https://w3id.org/fog#"},
          {"geo", "http://www.opengis.net/ont/geosparql#"},
          {"lbd", std::string(lbd_namespace)}};
}

bool is_written_term_of_bot(std::string_view iri) {
  static constexpr std::array written{"Site",         "Building",     "Storey",          "Space",
                                      "Zone",         "Element",      "hasBuilding",     "hasStorey",
                                      "hasSpace",     "containsZone", "containsElement", "adjacentElement",
                                      "hasSubElement"};
  return is_among(written, iri);
}

bool is_term_of_geometry(std::string_view iri) {
  static constexpr std::array from_shapes{"Interface", "interfaceOf", "has3DModel", "hasSimple3DModel", "hasZeroPoint"};
  // Some releases of IFCtoLBD spell GeoSPARQL's namespace with https.
  if (is_among(from_shapes, iri) || iri.starts_with("https://www.opengis.net/ont/geosparql#")) return true;
  return std::ranges::any_of(geometry_prefixes(),
                             [&](const rdf::Prefix& prefix) { return iri.starts_with(prefix.iri); });
}

bool is_ifc2x3(const schemas::LoadedSchema& schema) { return base::lower(schema.entry.id).starts_with("ifc2x"); }

std::string_view ifc_namespace_of(const schemas::LoadedSchema& schema) {
  if (is_ifc2x3(schema)) return "https://standards.buildingsmart.org/IFC/DEV/IFC2x3/TC1/OWL#";
  if (base::lower(schema.entry.id).starts_with("ifc4x"))
    return "https://standards.buildingsmart.org/IFC/DEV/IFC4_3/RC1/OWL#";
  return "https://standards.buildingsmart.org/IFC/DEV/IFC4/ADD2/OWL#";
}

}  // namespace stepgraph::bot
