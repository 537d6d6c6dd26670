// The functions of Building.

#include "toolbox/assembly/tree.hpp"
#include "toolbox/building/facts.hpp"
#include "toolbox/building/object_classes.hpp"
#include "toolbox/building/object_materials.hpp"
#include "toolbox/building/object_properties.hpp"
#include "toolbox/building/objects.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

Ref instance_of_object(const Tree& tree, const BuildingObject& object) {
  const Ref instance(tree.own(), object.instance);
  if (!instance || !is_ifc(instance) || instance.text("globalid") != object.global_id)
    throw Error(Error::Kind::argument, {tree.own().name}, "this object belongs to another document");
  return instance;
}

std::vector<BuildingObject> objects_for(const Refs& instances) {
  std::vector<BuildingObject> objects;
  objects.reserve(instances.size());
  for (const Ref& instance : instances) objects.push_back(building_object_for(instance));
  return objects;
}

std::optional<BuildingObject> object_if_any(const Ref& instance) {
  if (!instance) return std::nullopt;
  return building_object_for(instance);
}

std::vector<BuildingObject> objects_below(Relation relation, const Tree& tree, const BuildingObject& object) {
  return base::guarded([&] {
    const Ref instance = instance_of_object(tree, object);
    return objects_for(other_ends(relations_of(instance).below(relation, instance)));
  });
}

}  // namespace

std::vector<BuildingObject> Building::objects(std::string_view entity) const {
  return base::guarded([&] {
    File& file = tree_->own();
    const std::string name = base::lower(entity);
    if (is_ifc(file) && file.model->schema().find_entity(name) == nullptr) {
      throw Error(Error::Kind::argument, {file.name},
                  fmt::format("{} has no entity {}", file.schema.id(), base::excerpt(entity)));
    }
    return objects_for(is_ifc(file) ? file.all(name) : Refs());
  });
}

BuildingObject Building::object(const Component& component) const {
  return base::guarded([&] {
    const Ref definition = tree_->own_node(component).link->definition;
    if (!is_ifc(definition)) throw Error(Error::Kind::argument, {tree_->own().name}, "this is no IFC file");
    return building_object_for(definition);
  });
}

std::optional<BuildingObject> Building::type(const BuildingObject& object) const {
  return base::guarded([&] { return object_if_any(type_of_object(instance_of_object(*tree_, object))); });
}

std::vector<Property> Building::properties(const BuildingObject& object) const {
  return base::guarded([&] { return building_properties_of(instance_of_object(*tree_, object)); });
}

std::vector<MaterialPart> Building::material_parts(const BuildingObject& object) const {
  return base::guarded([&] { return material_parts_of(instance_of_object(*tree_, object)); });
}

std::vector<ClassificationCode> Building::classifications(const BuildingObject& object) const {
  return base::guarded([&] { return classification_codes_of(instance_of_object(*tree_, object)); });
}

std::vector<BuildingObject> Building::openings(const BuildingObject& element) const {
  return objects_below(Relation::voiding, *tree_, element);
}

std::vector<BuildingObject> Building::fillings(const BuildingObject& opening) const {
  return objects_below(Relation::filling, *tree_, opening);
}

std::optional<BuildingObject> Building::host(const BuildingObject& element) const {
  return base::guarded([&] { return object_if_any(host_of(instance_of_object(*tree_, element))); });
}

std::vector<BuildingObject> Building::boundaries(const BuildingObject& space) const {
  return objects_below(Relation::bounding, *tree_, space);
}

std::vector<BuildingObject> Building::groups(const BuildingObject& object) const {
  return base::guarded([&] {
    const Ref instance = instance_of_object(*tree_, object);
    return objects_for(other_ends(relations_of(instance).above(Relation::grouped, instance)));
  });
}

std::vector<BuildingObject> Building::members(const BuildingObject& group) const {
  return objects_below(Relation::grouped, *tree_, group);
}

}  // namespace stepgraph::toolbox
