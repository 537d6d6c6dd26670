// The manager: it finds the instances of a document or of a component, and runs each edit as a transaction.

#include "toolbox/gdt/gdt.hpp"

#include <algorithm>
#include <set>

#include "base/boundary.hpp"
#include "base/cancellation.hpp"
#include "toolbox/assembly/tree.hpp"
#include "toolbox/gdt/gdt_writer.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

using EntityNames = std::vector<std::string_view>;

// Returns the product shape that an annotation is about. A tolerance of a dimension takes two rounds to get there.
Ref annotated_shape_of(Ref annotation) {
  for (int round = 0; round < 2; ++round) {
    for (const char* attribute : {"toleranced_shape_aspect", "applies_to", "relating_shape_aspect", "of_shape"}) {
      if (const Ref next = annotation[attribute]) annotation = next;
    }
  }
  return annotation;
}

Refs annotations_in_files(const Tree& tree, const EntityNames& entities) {
  Refs found;
  for (const auto& file : tree.files) {
    Refs in_file;
    for (const std::string_view entity : entities) std::ranges::copy(file->all(entity), std::back_inserter(in_file));
    std::ranges::sort(in_file, {}, &Ref::id);
    std::ranges::copy(in_file, std::back_inserter(found));
  }
  return found;
}

// The search leads from a shape to its aspects, to their dimensions, and to those dimensions' tolerances.
Refs annotations_of_definition(const Ref& definition, const EntityNames& entities) {
  const Refs shapes = product_shapes_of(definition);
  Refs found;
  Refs queue = shapes;
  std::set<Ref> seen;
  for (std::size_t i = 0; i < queue.size(); ++i) {
    base::stop_if_cancelled();
    for (const Ref& user : queue[i].users()) {
      if (std::ranges::count(shapes, annotated_shape_of(user)) == 0) continue;
      if (!seen.insert(user).second) continue;
      queue.push_back(user);
      const auto is_instance_of = [&](std::string_view entity) { return user.is(entity); };
      if (std::ranges::any_of(entities, is_instance_of)) found.push_back(user);
    }
  }
  std::ranges::sort(found, {}, &Ref::id);
  return found;
}

Refs find_annotations(Tree& tree, const std::optional<Component>& component, const EntityNames& entities) {
  if (!component) return annotations_in_files(tree, entities);
  return annotations_of_definition(tree.own_node(*component).link->content, entities);
}

template <class Annotation>
std::vector<Annotation> read_annotations(const Refs& instances, Annotation (*read)(const Ref&)) {
  std::vector<Annotation> annotations;
  for (const Ref& instance : instances) {
    base::stop_if_cancelled();
    annotations.push_back(read(instance));
  }
  return annotations;
}

// These are shape aspects too, but are no part of a product.
bool is_abstract_aspect(const Ref& aspect) {
  return aspect.is("datum") || aspect.is("datum_system") || aspect.is("general_datum_reference") ||
         aspect.is("tolerance_zone");
}

}  // namespace

std::vector<Dimension> Gdt::dimensions(const std::optional<Component>& of) const {
  return base::guarded([&] {
    return read_annotations(find_annotations(*tree_, of, {"dimensional_size", "dimensional_location"}), dimension_of);
  });
}

std::vector<Tolerance> Gdt::tolerances(const std::optional<Component>& of) const {
  return base::guarded(
      [&] { return read_annotations(find_annotations(*tree_, of, {"geometric_tolerance"}), tolerance_of); });
}

std::vector<Datum> Gdt::datums(const std::optional<Component>& of) const {
  return base::guarded([&] { return read_annotations(find_annotations(*tree_, of, {"datum"}), datum_of); });
}

std::vector<Feature> Gdt::features(const std::optional<Component>& of) const {
  return base::guarded([&] {
    Refs aspects = find_annotations(*tree_, of, {"shape_aspect"});
    std::erase_if(aspects, is_abstract_aspect);
    return read_annotations(aspects, feature_of);
  });
}

Feature Gdt::add(const Component& component, const Feature& feature) {
  return tree_->edit([&] {
    const GdtWriter writer(*tree_, component);
    writer.check_feature(feature);
    return feature_of(writer.add_feature(feature));
  });
}

Dimension Gdt::add(const Component& component, const Dimension& dimension) {
  return tree_->edit([&] { return dimension_of(add_dimension(GdtWriter(*tree_, component), dimension)); });
}

Tolerance Gdt::add(const Component& component, const Tolerance& tolerance) {
  return tree_->edit([&] { return tolerance_of(add_tolerance(GdtWriter(*tree_, component), tolerance)); });
}

Datum Gdt::add(const Component& component, const Datum& datum) {
  return tree_->edit([&] { return datum_of(add_datum(GdtWriter(*tree_, component), datum)); });
}

}  // namespace stepgraph::toolbox
