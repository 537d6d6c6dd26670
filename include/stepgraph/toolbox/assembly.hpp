#pragma once

/// \file
/// The components of a document: what they are, where they lie, and how to change them.

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "stepgraph/toolbox/placement.hpp"

namespace stepgraph::toolbox {

/// \cond
namespace detail {
class Tree;
struct Node;

// A share of a document. Moving one copies it, so that no handle is ever empty.
template <class Target>
class Share {
 public:
  explicit Share(std::shared_ptr<Target> target) : target_(std::move(target)) {}
  Share(const Share&) = default;
  Share& operator=(const Share&) = default;
  ~Share() = default;

  Target& operator*() const { return *target_; }
  Target* operator->() const { return target_.get(); }
  bool operator==(const Share&) const = default;

 private:
  std::shared_ptr<Target> target_;
};
}  // namespace detail
/// \endcond

/// A colour, as a mix of three lights.
struct Colour {
  double red = 0;    ///< The share of red is from 0 to 1.
  double green = 0;  ///< The share of green is from 0 to 1.
  double blue = 0;   ///< The share of blue is from 0 to 1.

  /// Compares the shares exactly.
  bool operator==(const Colour&) const = default;
};

/// A named value that a file states of a component.
struct Property {
  std::string name;                                 ///< This is what the file calls it.
  std::variant<std::string, double, Vector> value;  ///< The value is a text, a number or a point.
  std::string unit;            ///< The unit is one such as `mm^3` or `kg mm^-3`. Texts and plain numbers have none.
  bool is_validation = false;  ///< If set, the exporter computed it, so that an importer can check its own result.
  std::uint64_t instance = 0;  ///< This is the number of the instance that holds the value.
  /// This names the group that it is in, such as `geometric validation property`. It is empty if there is none.
  std::string set;
  /// It is stated of the `product`, the `occurrence`, the raw `material`, a `body`, a `face` or another `feature`, or
  /// in IFC of the `type`.
  std::string owner = "product";
  /// This is the number of that body, face or feature. It is zero for the other owners.
  std::uint64_t owner_instance = 0;
  /// If this is not set, the file names the property and leaves its value open, and `value` is an empty text.
  bool has_value = true;
  /// IFC's booleans have this, beside the text `true` or `false`.
  std::optional<bool> truth;
  /// In IFC this is the value's type, such as `IfcLabel`.
  std::string data_type;
  /// A property with several values is given once for each. This is `lower`, `upper` or `set point` for the values of a
  /// range, and `defining` or `defined` for those of a table.
  std::string role;
  /// In a list or a table of IFC this counts from 1. Otherwise it is zero.
  std::uint32_t position = 0;
};

/// Says how much is used of a product that is measured and not counted, such as cable or glue.
struct Amount {
  double value = 0;  ///< The value is in the unit below.
  std::string unit;  ///< The unit is one such as `mm`, `mm^3` or `kg`.

  /// Compares both fields exactly.
  bool operator==(const Amount&) const = default;
};

/// Says that a product model joins a component to another artifact.
struct Connection {
  std::string type;          ///< The type is `fixed`, `movable`, `intermittent` or `unspecified`.
  std::string to;            ///< This is the name of the other artifact.
  bool is_inferred = false;  ///< If set, a rule has made it of a contact between their shapes.

  /// Compares all fields.
  bool operator==(const Connection&) const = default;
};

/// One occurrence of a product. It keeps its document open, and its functions throw once it has been removed.
///
/// \code
/// for (const auto& component : document.assembly().components())
///   std::cout << component.path() << " is at z = " << component.global().origin().z << '\n';
/// \endcode
class STEPGRAPH_API Component {
 public:
  /// Returns its product's name, or the product's id if the name is blank.
  std::string name() const;
  /// Returns its product's id, or in IFC its GlobalId.
  std::string product_id() const;
  /// Returns its product's description, which is empty if none is stated.
  std::string description() const;
  /// Returns the id of its product's version, which is empty if none is stated.
  std::string revision() const;
  /// Returns what the assembly calls this occurrence: its name, or else its reference designator, description or id.
  std::string occurrence_name() const;
  /// Returns `part` or `assembly`, or in IFC the entity, such as `IfcWall`.
  std::string kind() const;
  /// Returns the names from the root, with `/` between. Siblings that share one are `bolt[1]`, `bolt[2]` and so on.
  std::string path() const;

  /// Returns the assembly that holds it, or nothing for a root.
  std::optional<Component> parent() const;
  /// Returns the components directly within it, in the order of the file.
  std::vector<Component> children() const;
  /// Returns where it lies in its parent.
  Placement local() const;
  /// Returns where it lies in its root.
  Placement global() const;
  /// Tells whether its placement could be worked out, which in IFC may fail. If not, global() is its root's frame, and
  /// local() says nothing, nor does that of its children.
  bool is_placed() const;

  /// Returns how many pieces it stands for in its parent. That is one unless the file states a quantity, and nothing if
  /// that is no number.
  std::optional<double> quantity() const;
  /// Returns its quantity times those of all assemblies above it.
  std::optional<double> total_quantity() const;
  /// Returns how much of its product it is, if the file gives a measure in place of a count. It is then one piece.
  std::optional<Amount> amount() const;

  /// Returns the name of its material, which is empty if none is stated. Several are joined by commas.
  std::string material() const;
  /// Returns the name of its product's material, and then those that its bodies have, each once.
  std::vector<std::string> materials() const;
  /// Returns its density in kg/mm^3, or nothing if none is stated or its bodies differ.
  std::optional<double> density() const;
  /// Returns the properties of its product, its bodies and features, its raw material and this occurrence, and then
  /// those that schema extensions give. In IFC they are its own, and then those that it inherits from its type.
  std::vector<Property> properties() const;

  /// Returns the colour that all its visible faces have in this occurrence, or nothing where they differ.
  std::optional<Colour> colour() const;
  /// Returns the transparency that all its visible faces have, from 0 for opaque to 1. It gives nothing if none is
  /// stated or they differ.
  std::optional<double> transparency() const;
  /// Returns the names of the layers that it, its bodies or their faces are on, in alphabetical order.
  std::vector<std::string> layer_names() const;
  /// Tells whether the file hides it, an assembly above it, or all its bodies.
  bool is_hidden() const;

  /// Returns the names of its functions, from a product model that is attached or was stored in the file. Inferred
  /// ones count too.
  std::vector<std::string> functions() const;
  /// Returns the names of the requirements that it satisfies, from the same sources as functions().
  std::vector<std::string> requirements() const;
  /// Returns what it is connected to, from the same sources as functions().
  std::vector<Connection> connections() const;

  /// Returns the name of the file that holds its shape and its children.
  std::string file() const;
  /// Returns the number of its definition in that file.
  std::uint64_t instance() const;

  /// Tells whether both are the same occurrence in the same document.
  bool operator==(const Component&) const = default;

 private:
  friend detail::Tree;
  explicit Component(std::shared_ptr<detail::Node> node) : node_(std::move(node)) {}
  detail::Share<detail::Node> node_;
};

/// Lists and changes the components of a Document, which it keeps open. An edit that throws changes nothing.
///
/// Occurrences of one product share all but their own placement, so a change inside a subassembly shows wherever that
/// is used. What an external file holds cannot be changed from here.
///
/// \code
/// using namespace stepgraph::toolbox;
/// Assembly assembly = Document::create().assembly();
/// const Component frame = assembly.add("frame", "F-1");
/// const Component bolt = assembly.add("bolt", "M8", frame, Placement::at({20, 0, 0}));
/// assembly.add_occurrence(bolt, frame, Placement::at({-20, 0, 0}));
/// assembly.set_material(assembly.find("frame/bolt[2]"), "steel");
/// \endcode
class STEPGRAPH_API Assembly {
 public:
  /// Returns the components that nothing holds. Throws if the assembly holds itself, or passes a limit.
  std::vector<Component> roots() const;
  /// Returns all components, depth first. Throws as roots() does.
  std::vector<Component> components() const;
  /// Finds a component by its path, or by a name, occurrence name or product id that no other has. Throws otherwise.
  Component find(std::string_view name) const;

  /// Adds a new product as a root.
  Component add(const std::string& name, const std::string& product_id);
  /// Adds a new product to a parent.
  Component add(const std::string& name, const std::string& product_id, const Component& parent,
                const Placement& local = {});
  /// Adds one more occurrence of the product of `same`, which must not be a root.
  Component add_occurrence(const Component& same, const Component& parent, const Placement& local);

  /// Gives a component another place in its parent. A placement must be a rotation and a shift.
  void move(const Component& component, const Placement& local);
  /// Renames a component's product, and so all its occurrences.
  void rename(const Component& component, const std::string& name);
  /// Removes a component. With its last occurrence goes the product, and all that only it used.
  void remove(const Component& component);

  /// States the material of a component's product, in place of the one that it had.
  void set_material(const Component& component, const std::string& material);
  /// Gives a component's product a text property, in place of one of that name.
  void set_property(const Component& component, const std::string& name, const std::string& text);
  /// Writes functions, requirements and connections into the file as properties, so that it needs no product model.
  void store_design();

 private:
  friend detail::Tree;
  explicit Assembly(std::shared_ptr<detail::Tree> tree) : tree_(std::move(tree)) {}
  detail::Share<detail::Tree> tree_;
};

}  // namespace stepgraph::toolbox
