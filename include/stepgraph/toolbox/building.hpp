#pragma once

/// \file
/// What an IFC file says of a building beside its tree: types, materials, classifications, openings and groups.

#include "stepgraph/toolbox/assembly.hpp"

namespace stepgraph::toolbox {

/// One material of an object, with the layer, the profile or the constituent that it makes.
struct MaterialPart {
  std::string kind;                  ///< The kind is `material`, `layer`, `profile` or `constituent`.
  std::string material;              ///< This is the material's name. It is empty for a gap of air.
  std::string label;                 ///< This is what the layer, the profile or the constituent is called.
  std::string category;              ///< This is its own category, or else its material's.
  std::string set;                   ///< This is the name of the set that it is in.
  std::optional<double> thickness;   ///< A layer's thickness is in millimetres.
  std::optional<double> fraction;    ///< A constituent's share is from 0 to 1.
  std::string profile;               ///< This is the name of a profile's section, such as `IPE200`.
  std::vector<Property> properties;  ///< These are the material's.
  std::uint64_t instance = 0;        ///< This is the number of the layer, the profile, the constituent or the material.
};

/// The place of an object in a system of classification, such as Uniclass.
struct ClassificationCode {
  std::string system;                      ///< This is the system's name. It is empty if none is stated.
  std::string edition;                     ///< This is the system's edition.
  std::string code;                        ///< The code is one such as `EF_25_10`. It is empty for a system alone.
  std::string name;                        ///< This is what the class is called.
  std::string location;                    ///< This is the address of the class's description.
  std::vector<std::string> broader_codes;  ///< The file has these codes above it, from the nearest.
  std::uint64_t instance = 0;              ///< This is the number of the instance that has the code.
};

/// An element, a space, a type, an opening, a group or any other object of an IFC file.
struct BuildingObject {
  std::string kind;             ///< This is its entity, such as `IfcWall`.
  std::string global_id;        ///< This is its GlobalId, in 22 characters.
  std::string name;             ///< The name may be empty.
  std::string long_name;        ///< A space or a storey may have one, beside a number as its name.
  std::string description;      ///< The description may be empty.
  std::string predefined_type;  ///< This is one such as `FLOOR`, or the user's own word. It may come from its type.
  std::uint64_t instance = 0;   ///< This is the number of its instance.
};

/// Answers questions about the objects of an IFC file, which it keeps open. A STEP file has no such objects.
///
/// \code
/// const stepgraph::toolbox::Building building = document.building();
/// for (const auto& wall : building.objects("IfcWall")) {
///   for (const auto& layer : building.material_parts(wall)) std::cout << wall.name << ": " << layer.material << '\n';
/// }
/// \endcode
class STEPGRAPH_API Building {
 public:
  /// Returns the objects of an entity and its subtypes, in the order of the file. Throws if the file is IFC and its
  /// release has no such entity.
  std::vector<BuildingObject> objects(std::string_view entity = "IfcObjectDefinition") const;
  /// Returns the object that a component stands for. Throws if the component is not of this IFC file.
  BuildingObject object(const Component& component) const;

  /// Returns its type, if it has one.
  std::optional<BuildingObject> type(const BuildingObject& object) const;
  /// Returns its own properties and quantities, and then those of its type that it does not override.
  std::vector<Property> properties(const BuildingObject& object) const;
  /// Returns its materials, or else its type's. Layers are in their order.
  std::vector<MaterialPart> material_parts(const BuildingObject& object) const;
  /// Returns its own codes, and then those that its type has in other systems.
  std::vector<ClassificationCode> classifications(const BuildingObject& object) const;

  /// Returns the openings in an element.
  std::vector<BuildingObject> openings(const BuildingObject& element) const;
  /// Returns the doors, windows and other elements in an opening.
  std::vector<BuildingObject> fillings(const BuildingObject& opening) const;
  /// Returns the element that it is nested in or adheres to, or whose opening it fills.
  std::optional<BuildingObject> host(const BuildingObject& element) const;
  /// Returns the elements that bound a space.
  std::vector<BuildingObject> boundaries(const BuildingObject& space) const;
  /// Returns the systems, zones and other groups that it is directly in.
  std::vector<BuildingObject> groups(const BuildingObject& object) const;
  /// Returns what is directly in a group.
  std::vector<BuildingObject> members(const BuildingObject& group) const;

 private:
  friend detail::Tree;
  explicit Building(std::shared_ptr<detail::Tree> tree) : tree_(std::move(tree)) {}
  detail::Share<detail::Tree> tree_;
};

}  // namespace stepgraph::toolbox
