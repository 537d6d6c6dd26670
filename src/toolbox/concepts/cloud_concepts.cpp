// Writes point clouds as concepts. The points themselves are in the STEP graph, under each layer's instance.

#include "toolbox/concepts/module_concepts.hpp"
#include "toolbox/points/point_files.hpp"

namespace stepgraph::toolbox::detail {

void write_clouds(Tree& tree, const Component& component, FileConcepts& file, ProductLinks& links) {
  for (const PointCloud& cloud : tree.point_clouds().clouds(component)) {
    const Concept subject = file.start("PointCloud", cloud.instance);
    subject.say("name", cloud.name)
        .say("unit", cloud.unit)
        .say("uncertainty", cloud.uncertainty)
        .place("placement", cloud.placement);
    for (const PointSet& layer : cloud.layers) {
      const Box extent = extent_of(layer);
      subject.part("layer", "PointSet", std::to_string(layer.instance))
          .say("name", layer.name)
          .count("count", layer.points.size())
          .say("least", extent.least)
          .say("most", extent.most)
          .link("instance", file.instance_iri(layer.instance));
    }
    links.push_back({"cloud", subject.iri});
  }
}

}  // namespace stepgraph::toolbox::detail
