#include "dataset/view_doubts.hpp"

#include <algorithm>

#include "bot/classes.hpp"
#include "bot/vocabulary.hpp"
#include "dataset/concept_selection.hpp"
#include "dataset/own_terms.hpp"
#include "mapping/suggestions.hpp"

namespace stepgraph::dataset {
namespace {

// The views declare the terms of boxes, and never use them.
bool is_used_by_an_input(std::string_view iri, const Contents& contents) {
  const bool has_only_views = contents.stated.size() == contents.views.count;
  if (has_only_views && iri.starts_with(bot::lbd_namespace)) return false;
  const store::TermId id = contents.store.find(rdf::iri(iri));
  return id != store::unbound && id < contents.loaded_terms;
}

std::optional<std::string> lack_without_view(std::string_view iri, const Contents& contents) {
  if (!contents.has_ifc_schema()) return std::nullopt;
  for (const rdf::Prefix& prefix : bot::vocabulary_prefixes()) {
    if (iri.starts_with(prefix.iri))
      return fmt::format("an IFC model has {}: terms only in its BOT view; query it with --view bot", prefix.name);
  }
  return std::nullopt;
}

std::string lack_of_property(std::string_view iri, const Contents& contents) {
  const std::string_view name = iri.substr(bot::props_namespace.size());
  std::vector<std::string> near = mapping::nearest(name, contents.views.properties);
  for (std::string& other : near) other.insert(0, "props:");
  return fmt::format("nothing in the BOT view has props:{}{}", name, did_you_mean(near));
}

// An entity without a class of its own may just have no instance in these models.
std::optional<std::string> lack_of_ifcowl_name(std::string_view name, const Contents& contents) {
  if (const std::optional<bot::Class> own = bot::class_for_entity(name))
    return fmt::format("the BOT view has {} for {}", contents.name_of(rdf::iri(own->iri())), name);
  if (name.starts_with("Ifc")) return std::nullopt;
  return "the BOT view has none of IFC's instances or their attributes; query those without --view";
}

std::optional<std::string> lack_in_view(std::string_view iri, const Contents& contents) {
  if (bot::is_term_of_geometry(iri))
    return fmt::format("the BOT view has no geometry, so nothing has {}", contents.name_of(rdf::iri(iri)));
  if (iri.starts_with(bot::bot_namespace) && !bot::is_written_term_of_bot(iri))
    return fmt::format("the BOT view never states {}", contents.name_of(rdf::iri(iri)));
  if (iri.starts_with(bot::props_namespace)) return lack_of_property(iri, contents);
  // IFCtoLBD declares its prefix like this, and then writes the classes with https.
  if (iri.starts_with("http://pi.pauwel.be/voc/distributionelement#"))
    return fmt::format("the BOT view has the classes of mep: in <{}>", bot::mep_namespace);
  if (is_a_term_of_concepts(iri) && contents.models.empty())
    return "the BOT view has no concepts; query tb: without --view";
  for (const std::string_view space : contents.views.ifc_namespaces) {
    if (iri.starts_with(space)) return lack_of_ifcowl_name(iri.substr(space.size()), contents);
  }
  if (iri.find("://standards.buildingsmart.org/IFC/") != std::string_view::npos ||
      iri.starts_with("urn:stepgraph:ifc#"))
    return fmt::format("the BOT view has IFC's classes in <{}>", base::join(contents.views.ifc_namespaces, "> and <"));
  return std::nullopt;
}

}  // namespace

std::vector<Doubt> doubts_of_views(const sparql::Query& query, const Contents& contents) {
  std::vector<Doubt> doubts;
  for (const sparql::Query::Mention& mention : query.mentions) {
    // A namespace alone is what a filter compares the start of an IRI with.
    if (mention.role == sparql::Query::Mention::Role::function || mention.iri.ends_with('#')) continue;
    std::optional<std::string> lack =
        contents.views.count == 0 ? lack_without_view(mention.iri, contents) : lack_in_view(mention.iri, contents);
    if (!lack || is_used_by_an_input(mention.iri, contents)) continue;
    if (std::ranges::count(doubts, *lack, &Doubt::message) > 0) continue;
    doubts.push_back({.kind = Doubt::Kind::foreign_name, .at = mention.at, .message = std::move(*lack)});
  }
  return doubts;
}

}  // namespace stepgraph::dataset
