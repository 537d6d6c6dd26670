#include "bot/things.hpp"

#include "base/cancellation.hpp"
#include "bot/names.hpp"
#include "bot/vocabulary.hpp"
#include "rdf/iri.hpp"
#include "toolbox/building/objects.hpp"
#include "toolbox/core/file.hpp"

namespace stepgraph::bot {
namespace {

using toolbox::detail::kind_of_object;

// An entity such as IfcWallStandardCase takes the class of its direct supertype.
std::optional<Class> own_class_of(const Ref& instance) {
  if (std::optional<Class> exact = class_for_entity(kind_of_object(instance))) return exact;
  const express::Entity* entity = instance.instance()->layout->entities.back();
  if (entity == nullptr || entity->lineage.size() < 2) return std::nullopt;
  return class_for_entity(entity->lineage[entity->lineage.size() - 2]->spelling);
}

/// Returns the thing without its instance and its IRI, which is alike for all instances of one layout.
std::optional<Thing> pattern_for(const Ref& product) {
  const bool is_zone = product.is_any_of({"ifcspatialelement", "ifcspatialstructureelement"});
  if (!is_zone && !product.is("ifcelement")) return std::nullopt;
  const std::optional<Class> own = own_class_of(product);
  const Class in_ifcowl{ifc_namespace_of(product.file().schema), rdf::percent_encoded(kind_of_object(product))};
  return Thing{.kind = own.value_or(in_ifcowl), .has_own_class = own.has_value(), .is_zone = is_zone};
}

std::string name_in_ifcowl(const Ref& instance) {
  return fmt::format("{}_{}", rdf::percent_encoded(kind_of_object(instance)), instance.id());
}

// Two things under one IRI would become one, so a GlobalId that does not tell them apart gives way to the number.
std::string iri_for(const Thing& thing, base::StringMap<std::uint64_t>& owners) {
  const Ref& instance = thing.instance;
  const std::string stem =
      fmt::format("{}{}{}_", instance.file().base, thing.has_own_class ? "" : "ifcowl_", base::lower(thing.kind.name));
  const std::string global_id = instance.text("globalid");
  if (const std::optional<std::string> uuid = uuid_of(global_id)) {
    const auto [owner, is_first] = owners.emplace(stem + *uuid, instance.id());
    if (is_first) return owner->first;
    warn(instance, "has the GlobalId of #{}, so its IRI has its number instead", owner->second);
  } else {
    warn(instance, "has '{}', which is no GlobalId, so its IRI has its number instead", base::excerpt(global_id));
  }
  return stem + std::to_string(instance.id());
}

// An entity that has no such attribute gets none from its type, as IFCtoLBD would give it no such class.
std::string predefined_item_of(const Ref& element) {
  if (!element.slot("predefinedtype")) return {};
  const std::string own = element.text("predefinedtype");
  return own.empty() ? toolbox::detail::predefined_type_of(element).item : base::upper(own);
}

}  // namespace

Things::Things(File& file) {
  std::unordered_map<const model::Layout*, std::optional<Thing>> patterns;
  base::StringMap<std::uint64_t> owners;
  for (const Ref& product : file.all("ifcproduct")) {
    base::stop_if_cancelled();
    const auto [pattern, is_new] = patterns.try_emplace(product.instance()->layout);
    if (is_new) pattern->second = pattern_for(product);
    std::optional<Thing> thing = pattern->second;
    if (!thing) continue;
    thing->instance = product;
    thing->iri = iri_for(*thing, owners);
    places_.emplace(product.id(), all_.size());
    all_.push_back(std::move(*thing));
  }
}

const Thing* Things::find(const Ref& instance) const {
  const auto place = instance ? places_.find(instance.id()) : places_.end();
  return place != places_.end() ? &all_[place->second] : nullptr;
}

void write_identity(const Thing& thing, rdf::TripleSink& sink) {
  const auto state = [&](std::string_view predicate, const std::string& object) {
    sink.add({rdf::iri(thing.iri), rdf::iri(predicate), rdf::iri(object)});
  };
  state(rdf::rdf_type, thing.kind.iri());
  if (!thing.is_zone) state(rdf::rdf_type, term_in(bot_namespace, "Element"));
  if (thing.is_zone && !thing.has_own_class) state(rdf::rdf_type, term_in(bot_namespace, "Zone"));
  // BOT's own classes have no kinds.
  const std::string item = thing.kind.space == bot_namespace ? "" : predefined_item_of(thing.instance);
  if (!item.empty()) state(rdf::rdf_type, fmt::format("{}-{}", thing.kind.iri(), rdf::percent_encoded(item)));
  state(term_in(rdf::ns::owl, "sameAs"), thing.instance.file().base + name_in_ifcowl(thing.instance));
}

}  // namespace stepgraph::bot
