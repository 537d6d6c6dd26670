// Reads IFC's spatial tree as products and their links.

#include <algorithm>
#include <set>

#include "base/cancellation.hpp"
#include "toolbox/assembly/products.hpp"
#include "toolbox/building/objects.hpp"

namespace stepgraph::toolbox::detail {
namespace {

Placement ifc_global(const Ref& object) {
  const double scale = ifc_scale(object.file()).length;
  Placement global;
  std::set<Ref> seen;
  for (Ref placement = object["objectplacement"]; placement; placement = placement["placementrelto"]) {
    if (!seen.insert(placement).second) {
      throw Error({object.file().name, placement.instance()->at.line},
                  fmt::format("the placement #{} is relative to itself", placement.id()));
    }
    const Ref frame = placement.either({"cartesianposition", "relativeplacement"});
    if (!frame) warn(placement, "{} is not worked out, so what it places stays at the origin", placement.entity_name());
    global = placement_of(frame, scale) * global;
  }
  return global;
}

// Returns each with the relationship that holds it, and without its placement.
std::vector<TreeLink> ifc_members_of(const Ref& object) {
  std::vector<TreeLink> members;
  for (const Tie& tie : tree_members_of(object))
    members.push_back({.usage = tie.relationship, .definition = tie.other});
  return members;
}

// Openings and the like are no components, and belong to the element that they change.
void warn_of_loose_elements(File& file) {
  for (const Ref& element : file.all("ifcelement")) {
    base::stop_if_cancelled();
    if (element.is_any_of({"ifcfeatureelement", "ifcvirtualelement"})) continue;
    if (!is_a_tree_member(element))
      warn(element, "is in no spatial structure and no aggregate, so the tree leaves it out");
  }
}

class IfcProductReader final : public ProductReader {
 public:
  std::vector<TreeLink> roots(File& file) const override {
    warn_of_loose_elements(file);
    std::vector<TreeLink> links;
    for (const Ref& project : file.all("ifcproject")) links.push_back({.definition = project});
    return links;
  }

  std::vector<TreeLink> links_below(const Ref& object) const override {
    const std::vector<TreeLink> members = ifc_members_of(object);
    if (members.empty()) return {};
    const Placement into_object = ifc_global(object).inverse();
    std::vector<TreeLink> links;
    std::set<Ref> seen;
    for (TreeLink link : members) {
      base::stop_if_cancelled();
      if (!seen.insert(link.definition).second) continue;
      link.local = link.definition["objectplacement"] ? into_object * ifc_global(link.definition) : into_object;
      links.push_back(link);
    }
    return links;
  }

  std::string name(const Ref& object) const override { return object.text("name"); }
  std::string product_id(const Ref& object) const override { return object.text("globalid"); }
  std::string description(const Ref& object) const override { return object.text("description"); }
  std::string revision(const Ref& /*object*/) const override { return {}; }
  std::string occurrence_name(const TreeLink& link) const override { return link.definition.text("tag"); }

  std::string kind(const Ref& object, bool /*has_children*/) const override { return kind_of_object(object); }
};

}  // namespace

const ProductReader& ifc_product_reader() {
  static const IfcProductReader reader;
  return reader;
}

}  // namespace stepgraph::toolbox::detail
