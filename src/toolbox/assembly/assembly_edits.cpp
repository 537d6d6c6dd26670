#include <algorithm>
#include <cmath>

#include "toolbox/core/edits.hpp"
#include "toolbox/assembly/tree.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

// AP214 demands a category and an owner of each product.
Ref add_product(File& file, const std::string& name, const std::string& id) {
  const Ref application = application_context(file);
  const Ref product = file.add(
      "product", {id, name, "", Item::list({shared(file, "product_context", {"", application, "mechanical"})})});
  file.add("product_related_product_category", {"part", {}, Item::list({product})});
  file.add("applied_organization_assignment", {shared(file, "organization", {{}, "unspecified", {}}),
                                               shared(file, "organization_role", {"id owner"}), Item::list({product})});
  const Ref definition = file.add(
      "product_definition", {"design", "", file.add("product_definition_formation", {"", "", product}),
                             shared(file, "product_definition_context", {"part definition", application, "design"})});
  main_representation(definition);
  return definition;
}

// By a relationship with a transformation, which every importer reads.
void place(const Ref& usage, const Ref& parent, const Ref& child, const Placement& local) {
  File& file = usage.file();
  const Ref inner = main_representation(child);
  const Ref outer = main_representation(parent);
  const Refs items = inner.all("items");
  const auto known = std::ranges::find_if(items, [](const Ref& item) {
    return item.is("axis2_placement_3d") && placement_of(item, 1).matrix == Placement().matrix &&
           item.users("item_defined_transformation", "transform_item_2").empty();
  });
  const Ref origin = known != items.end() ? *known : add_placement(file, {}, 1);
  if (known == items.end()) file.append(inner, "items", origin);
  const Ref target = add_placement(file, local, scale_of(outer).length);
  file.append(outer, "items", target);
  file.add("context_dependent_shape_representation",
           {add_transformation(inner, outer, origin, target), product_shape(usage)});
}

Component use(Tree& tree, const TreeLink& used, Node& parent, const Placement& local) {
  const Ref assembly = parent.link->content;
  const Refs others = assembly.users("assembly_component_usage", "relating_product_definition");
  std::size_t number = others.size() + 1;
  while (std::ranges::any_of(others, [&](const Ref& other) { return other.text("id") == std::to_string(number); }))
    ++number;
  const Ref usage =
      tree.own().add("next_assembly_usage_occurrence", {std::to_string(number), "", "", assembly, used.definition, {}});
  place(usage, assembly, used.definition, local);
  return Tree::component(tree.attach({usage, used.definition, local, used.content}, &parent));
}

// An outer item that nothing but its representation and this placer use.
bool is_private(const Placer& placer) {
  return placer.outer_item != placer.inner_item &&
         std::ranges::count_if(placer.outer_item.users(), [](const Ref& user) { return !user.is("representation"); }) ==
             1;
}

}  // namespace

Component Assembly::add(const std::string& name, const std::string& product_id) {
  tree_->roots();
  require_text({name, product_id});
  tree_->prepare_to_edit({}, Need::products);
  return Tree::component(tree_->attach({{}, add_product(tree_->own(), name, product_id)}, nullptr));
}

Component Assembly::add(const std::string& name, const std::string& product_id, const Component& parent,
                        const Placement& local) {
  Node& above = tree_->own_node(parent);
  require_rigid(local);
  require_text({name, product_id});
  tree_->prepare_to_edit(above.link->content, Need::products);
  return use(*tree_, {{}, add_product(tree_->own(), name, product_id)}, above, local);
}

Component Assembly::add_occurrence(const Component& same, const Component& parent, const Placement& local) {
  const TreeLink& used = *tree_->own_node(same).link;
  Node& above = tree_->own_node(parent);
  require_rigid(local);
  if (tree_->is_within(above.link->content, used.content)) throw Error("an assembly cannot hold itself");
  if (!used.usage) throw Error("a root cannot also be a component");
  tree_->prepare_to_edit(used.definition);
  tree_->prepare_to_edit(above.link->content, Need::products);
  return use(*tree_, used, above, local);
}

void Assembly::move(const Component& component, const Placement& local) {
  const Node& node = tree_->own_node(component);
  TreeLink& link = *node.link;
  require_rigid(local);
  if (node.parent == nullptr) throw Error("a root has no placement; move its children");
  tree_->prepare_to_edit(link.usage);
  File& file = tree_->own();
  const Ref parent = node.parent->link->content;
  const Placer placer = placer_of(link.usage, parent, link.definition);
  link.local = local;
  if (!placer.instance) return place(link.usage, parent, link.definition, local);

  // New instances, as the old ones may be shared.
  const Ref origin = placer.inner_item ? placer.inner_item : add_placement(file, {}, 1);
  if (!placer.inner_item) file.append(placer.inner, "items", origin);
  const Ref target =
      add_placement(file, local * placement_of(origin, scale_of(placer.inner).length), scale_of(placer.outer).length);
  const Ref operation = placer.instance["transformation_operator"];
  Refs unused = is_private(placer) && operation.users().size() <= 1 ? Refs{placer.outer_item} : Refs();
  if (placer.instance.is("mapped_item")) {
    file.set(placer.instance, "mapping_target", target);
  } else {
    file.append(placer.outer, "items", target);
    file.set(placer.instance, "transformation_operator",
             file.add("item_defined_transformation",
                      {"", "", placer.is_reversed ? target : origin, placer.is_reversed ? origin : target}));
    if (operation.users().empty()) unused.push_back(operation);
  }
  file.remove(unused);
}

void Assembly::rename(const Component& component, const std::string& name) {
  const Ref definition = tree_->own_node(component).link->definition;
  tree_->prepare_to_edit(definition);
  tree_->own().set(product_of(definition), "name", name);
}

void Assembly::remove(const Component& component) {
  const Node& node = tree_->own_node(component);
  const TreeLink link = *node.link;
  tree_->prepare_to_edit(link.usage ? link.usage : link.definition);
  std::vector<std::pair<TreeLink, Ref>> below;
  for (std::vector pending{&node}; !pending.empty();) {
    const Node* next = pending.back();
    pending.pop_back();
    if (&next->link->definition.file() != &tree_->own()) continue;
    below.emplace_back(*next->link, next->parent != nullptr ? next->parent->link->content : Ref());
    pending.insert(pending.end(), next->children.begin(), next->children.end());
  }
  for (const Mechanism& mechanism : tree_->kinematics().mechanisms()) {
    for (const Link& one : mechanism.assembly == component ? std::vector<Link>() : mechanism.links) {
      for (std::optional<Component> at = one.component; at && at != mechanism.assembly; at = at->parent())
        require(Tree::node(*at).link != node.link,
                fmt::format("the mechanism has '{}' as a link; take it out of that first", one.name));
    }
  }
  tree_->detach(node.link);

  Refs doomed;
  for (const auto& [one, parent] : below) {
    if (!tree_->is_used(one.definition)) {
      doomed.push_back(one.definition);
      for (const Ref& other : one.definition["formation"].users("product_definition")) {
        if (designed_definition_of(other) == one.definition) doomed.push_back(other);
      }
    }
    if (!one.usage || (one.usage != link.usage && tree_->is_used(parent))) continue;
    const Placer placer = placer_of(one.usage, parent, one.definition);
    doomed.insert(doomed.end(), {one.usage, placer.instance});
    if (is_private(placer) && placer.instance["transformation_operator"].users().size() <= 1 &&
        placer.outer.all("items").size() > 1)
      doomed.push_back(placer.outer_item);
  }
  tree_->own().remove(doomed);
}

void Assembly::set_material(const Component& component, const std::string& material) {
  const Ref definition = tree_->own_node(component).link->content;
  require_text({material});
  tree_->prepare_to_edit(definition, Need::products);
  Refs old = definition.users("property_definition", "definition");
  std::erase_if(old, [](const Ref& one) {
    return !base::equal_ignoring_case(one.text("name"), "material property") || !text_item(one);
  });
  if (!old.empty()) tree_->own().remove(old);
  add_text(definition, {"material property", "material name"}, material, material);
}

void Assembly::set_property(const Component& component, const std::string& name, const std::string& text) {
  const Ref definition = tree_->own_node(component).link->content;
  require_text({name, text});
  tree_->prepare_to_edit(definition, Need::products);
  Refs old = definition.users("property_definition", "definition");
  std::erase_if(old, [&](const Ref& one) { return one.text("name") != name || !text_item(one); });
  if (!old.empty()) tree_->own().remove(old);
  add_text(definition, {name, "user defined attribute"}, name, text);
}

}  // namespace stepgraph::toolbox
