#pragma once

// The namespaces of Linked Building Data, as IFCtoLBD uses them.

#include "rdf/graph.hpp"
#include "schemas/library.hpp"

namespace stepgraph::bot {

inline constexpr std::string_view bot_namespace = "https://w3id.org/bot#";
inline constexpr std::string_view beo_namespace = "https://pi.pauwel.be/voc/buildingelement#";
inline constexpr std::string_view mep_namespace = "https://pi.pauwel.be/voc/distributionelement#";
inline constexpr std::string_view furn_namespace = "http://pi.pauwel.be/voc/furniture#";
inline constexpr std::string_view props_namespace = "http://lbd.arch.rwth-aachen.de/props#";
inline constexpr std::string_view lbd_namespace = "https://linkedbuildingdata.org/LBD#";
inline constexpr std::string_view logical_namespace = "https://w3id.org/express#";

inline std::string term_in(std::string_view space, std::string_view name) { return std::string(space).append(name); }

/// Returns the prefixes of the vocabularies that the view is written in, whatever the release of IFC.
std::vector<rdf::Prefix> vocabulary_prefixes();
/// Returns the prefixes of the vocabularies for shapes, which the view has nothing in.
std::vector<rdf::Prefix> geometry_prefixes();

/// Tells whether the view may state this class or property of BOT.
bool is_written_term_of_bot(std::string_view iri);
/// Tells whether IFCtoLBD states this term only from the shapes of elements.
bool is_term_of_geometry(std::string_view iri);

bool is_ifc2x3(const schemas::LoadedSchema& schema);
/// Returns the namespace of ifcOWL that IFCtoLBD uses for this release.
std::string_view ifc_namespace_of(const schemas::LoadedSchema& schema);

}  // namespace stepgraph::bot
