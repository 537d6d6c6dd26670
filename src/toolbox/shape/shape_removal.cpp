// Shapes::remove_all. What is kept is named, and all other geometry goes, so that no kind that was overlooked gives the
// shape away.

#include <algorithm>
#include <set>

#include "base/cancellation.hpp"
#include "toolbox/assembly/tree.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

void remove_measurements_and_validation(File& file) {
  Refs doomed;
  for (const Ref& definition : file.all("product_definition")) {
    if (designed_definition_of(definition)) doomed.push_back(definition);
  }
  for (const Ref& property : file.all("property_definition")) {
    if (base::lower(property.text("name")).find("validation") != std::string::npos) doomed.push_back(property);
  }
  file.remove(doomed);
}

// These hold values, or the geometry that is no part of a shape.
bool outlives_the_shape(const Ref& representation) {
  if (representation.is_any_of({"shape_dimension_representation", "shape_representation_with_parameters",
                                "constructive_geometry_representation"}))
    return true;
  return !representation.is_any_of({"shape_representation", "presentation_representation", "draughting_model",
                                    "definitional_representation",
                                    "mechanical_design_geometric_presentation_representation",
                                    "mechanical_design_shaded_presentation_representation"});
}

bool is_in_the_structure(const Ref& representation) {
  return std::ranges::any_of(representation.users(), [](const Ref& user) {
    return user["definition"].is("product_definition_shape") ||
           user.is("representation_relationship_with_transformation");
  });
}

// Makes it a plain representation that only places components, and returns the items that it then has.
Refs reduce_to_placements(const Ref& representation) {
  File& file = representation.file();
  Refs items = representation.all("items");
  std::erase_if(items, [](const Ref& item) {
    return !item.is("axis2_placement_3d") && !is_in_the_structure(item["mapping_source"]["mapped_representation"]);
  });
  if (items.empty()) items.push_back(add_placement(file, {}, 1));
  file.replace(representation,
               {{"shape_representation",
                 {representation.text("name"), Item::list_of(items), representation["context_of_items"]}}});
  return items;
}

// Other representations are not entered, as each is judged by itself.
void keep_with_its_parts(const Ref& item, std::set<Ref>& kept) {
  Refs pending{item};
  while (!pending.empty()) {
    const Ref next = pending.back();
    pending.pop_back();
    if (!next.is("representation") && kept.insert(next).second) append_to(pending, next.targets());
  }
}

void remove_geometry(File& file) {
  Refs doomed;
  std::set<Ref> kept;
  for (const Ref& representation : file.all("representation")) {
    base::stop_if_cancelled();
    if (outlives_the_shape(representation)) {
      for (const Ref& item : representation.all("items")) {
        if (!item.is_any_of({"solid_model", "face", "tessellated_item"})) keep_with_its_parts(item, kept);
      }
    } else if (representation.is("shape_representation") && !representation.is("draughting_model") &&
               is_in_the_structure(representation)) {
      for (const Ref& item : reduce_to_placements(representation)) keep_with_its_parts(item, kept);
    } else {
      doomed.push_back(representation);
    }
  }
  for (const char* entity :
       {"geometric_representation_item", "topological_representation_item", "styled_item", "mapped_item"}) {
    for (const Ref& item : file.all(entity)) {
      if (!kept.contains(item)) doomed.push_back(item);
    }
  }
  file.remove(doomed);
}

}  // namespace

void Shapes::remove_all() {
  tree_->edit([&] {
    tree_->prepare_to_edit({});
    File& file = tree_->own();
    if (tree_->files.size() > 1) {
      throw Error(Error::Kind::argument, {file.name},
                  "its shapes are in files of their own; pass on this file without those");
    }
    remove_measurements_and_validation(file);
    remove_geometry(file);
  });
}

}  // namespace stepgraph::toolbox
