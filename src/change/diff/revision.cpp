#include "change/diff/revision.hpp"

#include "model/iris.hpp"
#include "toolbox/building/facts.hpp"
#include "toolbox/building/objects.hpp"
#include "toolbox/siting/placements.hpp"

namespace stepgraph::comparing {
namespace {

std::string letters_of(std::string_view text) {
  std::string letters = base::lower(text);
  std::erase_if(letters, [](char c) { return base::is_ascii(c) && !base::is_letter(c); });
  return letters;
}

// Exporters number occurrences anew each time, as in `bolt_3`, `BOLT::1` and `NAUO12`.
bool is_made_up(std::string_view label, const Occurrence& occurrence) {
  const std::string letters = letters_of(label);
  constexpr std::array stock_names{"", "nauo", "nextassemblyrelationship", "nextassemblyusageoccurrence", "none"};
  return std::ranges::count(stock_names, letters) > 0 || letters == letters_of(occurrence.name) ||
         letters == letters_of(occurrence.id);
}

void sum_up(Occurrence& occurrence) {
  const Quantity& quantity = occurrence.quantity;
  Digest digest = mix(digest_of(occurrence.name), digest_of(occurrence.id));
  digest = mix(digest, digest_of(occurrence.label));
  digest = mix(digest, digest_of(quantity.amount ? quantity.amount->value : quantity.pieces.value_or(-1)));
  digest = mix(digest, mix(occurrence.shape->digest(), occurrence.traits));
  for (const Occurrence* child : occurrence.children) {
    digest += mix(child->fingerprint, digest_of_place(child->local));
    occurrence.contents += child->children.empty() ? digest_of(child->name) : child->contents;
  }
  occurrence.fingerprint = digest;
}

}  // namespace

Revision::Revision(std::shared_ptr<Tree> tree) : tree_(std::move(tree)) {
  for (Node* root : tree_->roots()) add_component(*root, nullptr);
  File& file = tree_->own();
  if (is_ifc(file)) {
    add_loose_objects(file);
    building_traits_.emplace(file, shapes_);
  }
  for (Occurrence& occurrence : occurrences) {
    base::stop_if_cancelled();
    const Ref content = occurrence.node != nullptr ? occurrence.node->link->content : occurrence.definition;
    occurrence.shape = shapes_.shape_of(content);
    occurrence.traits = digest_of_traits(traits_of(occurrence));
    if (is_ifc(content) && !ifc_placement_of(content))
      occurrence.unknown_place = shapes_.digest_of_records(content["objectplacement"]);
  }
  for (auto occurrence = occurrences.rbegin(); occurrence != occurrences.rend(); ++occurrence) sum_up(*occurrence);
}

Traits Revision::traits_of(const Occurrence& occurrence) {
  return building_traits_ ? building_traits_->of(occurrence.definition) : step_traits_.of(*occurrence.node);
}

void Revision::add_component(Node& node, Occurrence* parent) {
  base::stop_if_cancelled();
  const TreeLink& link = *node.link;
  const bool has_own_usage = link.usage && !is_ifc(link.usage);
  Occurrence& added = occurrences.emplace_back(
      Occurrence{.node = &node,
                 .parent = parent,
                 .definition = link.definition,
                 .usage = has_own_usage ? link.usage : link.definition,
                 .name = is_ifc(link.definition) ? link.definition.text("name") : product_name_of(link.definition),
                 .id = product_id_of(link.definition),
                 .local = link.local,
                 .global = parent != nullptr ? parent->global * link.local : link.local,
                 .quantity = quantity_of(link.usage),
                 .lacks_its_file = tree_->lacking_files.contains(link.content)});
  if (has_own_usage) {
    added.stated_label = Tree::component(&node).occurrence_name();
    if (!is_made_up(added.stated_label, added)) added.label = added.stated_label;
  }
  (parent != nullptr ? parent->children : roots).push_back(&added);
  for (Node* child : node.children) add_component(*child, &added);
}

// An opening counts as part of its element's shape. A port would repeat each move of its element.
void Revision::add_loose_objects(File& file) {
  std::set<Ref> in_tree;
  for (const Occurrence& occurrence : occurrences) in_tree.insert(occurrence.definition);
  for (const Ref& object : file.all("ifcobject")) {
    base::stop_if_cancelled();
    if (in_tree.contains(object) || object.is("ifcport")) continue;
    if (relations_of(object).first_above(Relation::voiding, object)) continue;
    const Placement place = ifc_placement_of(object).value_or(Placement());
    roots.push_back(&occurrences.emplace_back(Occurrence{.definition = object,
                                                         .usage = object,
                                                         .name = object.text("name"),
                                                         .id = product_id_of(object),
                                                         .local = place,
                                                         .global = place}));
  }
}

Change::Subject subject_for(const Occurrence& occurrence) {
  const auto iri_of = [](const Ref& instance) { return model::instance_iri(instance.file().base, instance.id()); };
  const Node* node = occurrence.node;
  const Ref product = product_of(occurrence.definition);
  const std::string name = product_name_of(occurrence.definition);
  return {.path = node != nullptr ? node->tree->paths().path_of(*node) : name,
          .name = name,
          .product_id = occurrence.id,
          .instance_iri = iri_of(node != nullptr ? node->link->content : occurrence.definition),
          .product_iri = iri_of(product ? product : occurrence.definition)};
}

}  // namespace stepgraph::comparing
