// The manager: it finds the measured definitions of a component, and adds or removes one.

#include "stepgraph/toolbox/points.hpp"

#include <algorithm>

#include "base/boundary.hpp"
#include "toolbox/assembly/tree.hpp"
#include "toolbox/points/stored_clouds.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

// Other programs put points on the designed definition itself, so that comes first.
Refs definitions_with_clouds(const Ref& designed) {
  Refs definitions{designed};
  for (const Ref& relationship : designed.users("product_definition_relationship")) {
    if (relationship.is("product_definition_usage")) continue;
    for (const Ref& other : {relationship["relating_product_definition"], relationship["related_product_definition"]}) {
      if (designed_definition_of(other) == designed) definitions.push_back(other);
    }
  }
  return definitions;
}

}  // namespace

std::vector<PointCloud> PointClouds::clouds(const Component& component) const {
  return base::guarded([&] {
    std::vector<PointCloud> all;
    for (const Ref& definition : definitions_with_clouds(tree_->own_node(component).link->content))
      std::ranges::move(clouds_of_definition(definition), std::back_inserter(all));
    return all;
  });
}

std::uint64_t PointClouds::add(const Component& component, const PointCloud& cloud, PointForm form) {
  return tree_->edit([&] {
    const Ref designed = tree_->own_node(component).link->content;
    check_cloud(cloud, form);
    tree_->prepare_to_edit(designed, form == PointForm::dataset ? Need::scans : Need::ap242);
    return add_cloud(designed, cloud, form).id();
  });
}

void PointClouds::remove(const Component& component, const PointCloud& cloud) {
  tree_->edit([&] {
    const Ref designed = tree_->own_node(component).link->content;
    tree_->prepare_to_edit(designed);
    for (const Ref& definition : definitions_with_clouds(designed)) {
      const std::vector<PointCloud> stored = clouds_of_definition(definition);
      if (std::ranges::count(stored, cloud.instance, &PointCloud::instance) == 0) continue;
      Refs doomed{Ref(tree_->own(), cloud.instance)};
      // A measured definition goes with its last cloud.
      if (stored.size() == 1 && definition != designed) doomed.push_back(definition);
      tree_->own().remove(doomed);
      return;
    }
    throw Error(fmt::format("#{} is no cloud of '{}'", cloud.instance, component.name()));
  });
}

}  // namespace stepgraph::toolbox
