#include "toolbox/building/relations.hpp"

#include <algorithm>

#include "base/cancellation.hpp"
#include "toolbox/core/file.hpp"

namespace stepgraph::toolbox::detail {
namespace {

struct RelationshipForm {
  Relation relation;
  std::string_view entity;
  std::string_view relating;
  std::string_view related;
};

constexpr std::array<RelationshipForm, 14> relationship_forms{{
    {Relation::aggregated, "ifcrelaggregates", "relatingobject", "relatedobjects"},
    {Relation::contained, "ifcrelcontainedinspatialstructure", "relatingstructure", "relatedelements"},
    {Relation::referenced, "ifcrelreferencedinspatialstructure", "relatingstructure", "relatedelements"},
    {Relation::nested, "ifcrelnests", "relatingobject", "relatedobjects"},
    {Relation::adhering, "ifcreladherestoelement", "relatingelement", "relatedsurfacefeatures"},
    {Relation::voiding, "ifcrelvoidselement", "relatingbuildingelement", "relatedopeningelement"},
    {Relation::filling, "ifcrelfillselement", "relatingopeningelement", "relatedbuildingelement"},
    {Relation::grouped, "ifcrelassignstogroup", "relatinggroup", "relatedobjects"},
    {Relation::served, "ifcrelservicesbuildings", "relatingsystem", "relatedbuildings"},
    {Relation::bounding, "ifcrelspaceboundary", "relatingspace", "relatedbuildingelement"},
    {Relation::typed, "ifcreldefinesbytype", "relatingtype", "relatedobjects"},
    {Relation::described, "ifcreldefinesbyproperties", "relatingpropertydefinition", "relatedobjects"},
    {Relation::made_of, "ifcrelassociatesmaterial", "relatingmaterial", "relatedobjects"},
    {Relation::classified, "ifcrelassociatesclassification", "relatingclassification", "relatedobjects"},
}};

std::span<const Tie> ties_from(const std::vector<Tie>& ties, const Ref& end) {
  if (!end) return {};
  return {std::ranges::lower_bound(ties, end.id(), {}, &Tie::from),
          std::ranges::upper_bound(ties, end.id(), {}, &Tie::from)};
}

}  // namespace

Refs other_ends(std::span<const Tie> ties) {
  Refs ends;
  std::set<Ref> seen;
  for (const Tie& tie : ties) {
    if (seen.insert(tie.other).second) ends.push_back(tie.other);
  }
  return ends;
}

Relations::Relations(File& file) : relationships_(file.all("ifcrelationship")) {}

const Relations::Index& Relations::index_of(Relation relation) const {
  std::optional<Index>& known = indexes_[static_cast<std::size_t>(relation)];
  if (known) return *known;
  const RelationshipForm& form = *std::ranges::find(relationship_forms, relation, &RelationshipForm::relation);
  const express::Entity* entity =
      relationships_.empty() ? nullptr : relationships_.front().file().model->schema().find_entity(form.entity);
  if (entity == nullptr) return known.emplace();

  Index index;
  for (const Ref& relationship : relationships_) {
    if (!relationship.instance()->layout->is_a(*entity)) continue;
    base::stop_if_cancelled();
    const Refs relating_ends = relationship.all(form.relating);
    if (relating_ends.empty()) warn(relationship, "{} relates to nothing", relationship.entity_name());
    for (const Ref& related : relationship.all(form.related)) {
      for (const Ref& relating : relating_ends) {
        index.upwards.push_back({related.id(), relationship, relating});
        index.downwards.push_back({relating.id(), relationship, related});
      }
    }
  }
  std::ranges::stable_sort(index.upwards, {}, &Tie::from);
  std::ranges::stable_sort(index.downwards, {}, &Tie::from);
  return known.emplace(std::move(index));
}

std::span<const Tie> Relations::above(Relation relation, const Ref& related) const {
  return ties_from(index_of(relation).upwards, related);
}

std::span<const Tie> Relations::below(Relation relation, const Ref& relating) const {
  return ties_from(index_of(relation).downwards, relating);
}

Ref Relations::first_above(Relation relation, const Ref& related) const {
  const std::span<const Tie> ties = above(relation, related);
  return ties.empty() ? Ref() : ties.front().other;
}

}  // namespace stepgraph::toolbox::detail
