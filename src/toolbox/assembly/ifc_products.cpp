// Reads IFC's spatial tree as products and their links.

#include <algorithm>
#include <set>

#include "base/cancellation.hpp"
#include "toolbox/assembly/products.hpp"
#include "toolbox/building/objects.hpp"
#include "toolbox/siting/placements.hpp"

namespace stepgraph::toolbox::detail {
namespace {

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
    if (!is_in_the_tree(element))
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
    const Placement into_object = ifc_placement_of(object).value_or(Placement()).inverse();
    std::vector<TreeLink> links;
    std::set<Ref> seen;
    for (TreeLink link : members) {
      base::stop_if_cancelled();
      if (!seen.insert(link.definition).second) continue;
      const std::optional<Placement> global = ifc_placement_of(link.definition);
      link.is_placed = global.has_value();
      link.local = into_object * global.value_or(Placement());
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
