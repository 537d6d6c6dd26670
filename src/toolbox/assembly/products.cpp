#include "toolbox/assembly/products.hpp"

#include <algorithm>
#include <set>

namespace stepgraph::toolbox::detail {
namespace {

bool has(const Refs& refs, const Ref& one) { return std::ranges::find(refs, one) != refs.end(); }

Refs usages_below(const Ref& definition) {
  Refs usages = definition.users("assembly_component_usage", "relating_product_definition");
  std::erase_if(usages, [](const Ref& usage) {
    return usage.is("specified_higher_usage_occurrence") || usage.is("promissory_usage_occurrence");
  });
  return usages;
}

Ref child_of(const Ref& usage) {
  const Ref related = usage["related_product_definition"];
  return related.is("product_definition_occurrence") ? related["definition"] : related;
}

Refs named_representations(const Ref& definition) {
  Refs found;
  for (const Ref& shape : product_shapes_of(definition)) {
    for (const Ref& link : shape.users("property_definition_representation", "definition")) {
      if (link["used_representation"]) found.push_back(link["used_representation"]);
    }
  }
  return found;
}

Placer placer_from(const Ref& relationship, const Ref& parent, const Ref& child) {
  const Ref operation = relationship["transformation_operator"];
  Placer placer{relationship, relationship["rep_1"], relationship["rep_2"], operation["transform_item_1"],
                operation["transform_item_2"]};
  const auto holds = [](const Ref& representation, const Ref& item) {
    return has(item.users("representation", "items"), representation);
  };
  // Some exporters swap the items, and others the representations.
  if (!(holds(placer.inner, placer.inner_item) && holds(placer.outer, placer.outer_item)) &&
      holds(placer.outer, placer.inner_item) && holds(placer.inner, placer.outer_item))
    std::swap(placer.inner_item, placer.outer_item);
  const Refs inside = representations_of(child);
  placer.is_reversed =
      !has(inside, placer.inner) && (has(inside, placer.outer) || has(representations_of(parent), placer.inner));
  if (placer.is_reversed) {
    std::swap(placer.inner, placer.outer);
    std::swap(placer.inner_item, placer.outer_item);
  }
  return placer;
}

Placer placer_from_item(const Ref& item, const Ref& holder) {
  return {item, item["mapping_source"]["mapped_representation"], holder, item["mapping_source"]["mapping_origin"],
          item["mapping_target"]};
}

Placement ifc_global(const Ref& object) {
  const double scale = ifc_scale(object.file()).length;
  Placement global;
  std::set<Ref> seen;
  for (Ref at = object["objectplacement"]; at; at = at["placementrelto"]) {
    if (!seen.insert(at).second)
      throw Error({object.file().name, at.instance()->at.line},
                  fmt::format("the placement #{} is relative to itself", at.id()));
    global = placement_of(at["cartesianposition"] ? at["cartesianposition"] : at["relativeplacement"], scale) * global;
  }
  return global;
}

std::vector<TreeLink> ifc_links_below(const Ref& object) {
  std::vector<TreeLink> links;
  std::set<Ref> seen;
  const auto add = [&](std::string_view entity, std::string_view above, std::string_view below) {
    for (const Ref& relationship : object.users(entity, above)) {
      const Placement back = ifc_global(object).inverse();
      for (const Ref& child : relationship.all(below)) {
        // An element that is both contained and part of a whole counts with the whole.
        if (below == "relatedelements" && !child.users("ifcrelaggregates", "relatedobjects").empty()) continue;
        if (seen.insert(child).second)
          links.push_back({relationship, child, child["objectplacement"] ? back * ifc_global(child) : back});
      }
    }
  };
  add("ifcrelaggregates", "relatingobject", "relatedobjects");
  add("ifcrelcontainedinspatialstructure", "relatingstructure", "relatedelements");
  return links;
}

}  // namespace

Ref designed_definition_of(const Ref& definition) {
  if (!base::lower(definition["frame_of_reference"].text("life_cycle_stage")).starts_with("measure")) return {};
  for (const Ref& tie : definition.users("product_definition_relationship")) {
    const Ref other = tie[tie["related_product_definition"] == definition ? "relating_product_definition"
                                                                          : "related_product_definition"];
    if (!tie.is("product_definition_usage") && other != definition && product_of(other) == product_of(definition))
      return other;
  }
  return {};
}

Refs product_shapes_of(const Ref& definition) { return definition.users("product_definition_shape", "definition"); }

Refs representations_of(const Ref& definition) {
  Refs found = named_representations(definition);
  const auto is_of_a_product = [](const Ref& representation) {
    return std::ranges::any_of(representation.users("shape_definition_representation"),
                               [](const Ref& link) { return link["definition"].is("product_definition_shape"); });
  };
  std::set<Ref> seen(found.begin(), found.end());
  for (std::size_t i = 0; i < found.size(); ++i) {
    for (const Ref& tie : found[i].users("shape_representation_relationship")) {
      const Ref other = tie[tie["rep_1"] == found[i] ? "rep_2" : "rep_1"];
      if (other && !tie.slot("transformation_operator") && seen.insert(other).second && !is_of_a_product(other))
        found.push_back(other);
    }
  }
  return found;
}

Placement Placer::placement() const {
  if (const Ref operation = instance["transformation_operator"]; operation.is("cartesian_transformation_operator")) {
    const Placement given = placement_of(operation, scale_of(instance["rep_2"]).length);
    return is_reversed ? given.inverse() : given;
  }
  return placement_of(outer_item, scale_of(outer).length) * placement_of(inner_item, scale_of(inner).length).inverse();
}

Placer placer_of(const Ref& usage, const Ref& parent, const Ref& child) {
  for (const Ref& shape : product_shapes_of(usage)) {
    for (const Ref& link : shape.users("context_dependent_shape_representation")) {
      const Ref relationship = link["representation_relation"];
      if (relationship["transformation_operator"]) return placer_from(relationship, parent, child);
    }
  }
  for (const Ref& representation : named_representations(usage)) {
    for (const Ref& item : representation.all("items")) {
      if (item.is("mapped_item")) return placer_from_item(item, representation);
    }
  }
  // With nothing to tie them, the usages of a product take the assembly's items for it in order.
  const Refs inside = representations_of(child);
  std::vector<Placer> candidates;
  for (const Ref& representation : representations_of(parent)) {
    for (const Ref& item : representation.all("items")) {
      if (has(inside, item["mapping_source"]["mapped_representation"]))
        candidates.push_back(placer_from_item(item, representation));
    }
  }
  std::size_t earlier = 0;
  for (const Ref& other : candidates.empty() ? Refs() : usages_below(parent)) {
    if (other == usage) break;
    earlier += child_of(other) == child ? 1 : 0;
  }
  return earlier < candidates.size() ? candidates[earlier] : Placer();
}

std::vector<TreeLink> roots_of(File& file) {
  std::vector<TreeLink> roots;
  for (const Ref& project : file.all("ifcproject")) roots.push_back({{}, project});
  std::set<Ref> used;
  for (const Ref& usage : file.all("product_definition_usage")) used.insert(child_of(usage));
  for (const Ref& definition : file.all("product_definition")) {
    const bool is_document = definition["frame_of_reference"].text("name").find("document") != std::string::npos;
    if (!used.contains(definition) && !is_document && !designed_definition_of(definition))
      roots.push_back({{}, definition});
  }
  return roots;
}

std::vector<TreeLink> links_below(const Ref& definition) {
  if (is_ifc(definition)) return ifc_links_below(definition);
  std::vector<TreeLink> links;
  for (const Ref& usage : usages_below(definition)) {
    if (const Ref child = child_of(usage))
      links.push_back({usage, child, placer_of(usage, definition, child).placement()});
  }
  return links;
}

std::vector<std::pair<Ref, std::string>> files_named_by(const Ref& definition) {
  Refs documents = definition.all("documentation_ids");
  for (const Ref& reference : definition.users("applied_document_reference", "items"))
    documents.push_back(reference["assigned_document"]);
  std::vector<std::pair<Ref, std::string>> files;
  for (const Ref& document : documents) {
    const Ref location = first_of(document.users("applied_external_identification_assignment", "items"));
    const std::string source(base::trim(location["source"].text("source_id")));
    const std::string id(base::trim(location.text("assigned_id")));
    const auto is_step = [](const std::string& name) {
      const std::string ending = base::lower(name.substr(std::min(name.rfind('.'), name.size())));
      return ending == ".stp" || ending == ".step" || ending == ".p21" || ending == ".stpz";
    };
    const std::string name = is_step(source) ? source
                             : is_step(id)   ? (source.empty() ? id : source + "/" + id)
                                             : document.text("id");
    if (is_step(name)) files.emplace_back(document, name);
  }
  return files;
}

}  // namespace stepgraph::toolbox::detail
