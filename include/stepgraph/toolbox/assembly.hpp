#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "stepgraph/toolbox/placement.hpp"

namespace stepgraph::toolbox {

namespace detail {
class Tree;
struct Node;
}  // namespace detail

/// Each from 0 to 1.
struct Colour {
  double red = 0;
  double green = 0;
  double blue = 0;

  bool operator==(const Colour&) const = default;
};

struct Property {
  std::string name;
  std::variant<std::string, double, Vector> value;
  /// Such as `mm^3` or `kg mm^-3`. Empty for text and plain numbers.
  std::string unit;
  /// Whether the exporter computed it, so that an importer can check its own result.
  bool is_validation = false;
  std::uint64_t instance = 0;
};

struct Connection {
  /// `fixed`, `movable`, `intermittent` or `unspecified`.
  std::string type;
  /// The name of the other artifact.
  std::string to;

  bool operator==(const Connection&) const = default;
};

/// One occurrence of a product. It is valid as long as its Document is, and throws once it has been removed.
class STEPGRAPH_API Component {
 public:
  /// The product's, or else its id.
  std::string name() const;
  std::string product_id() const;
  /// What the assembly calls this occurrence.
  std::string occurrence_name() const;
  /// `part` or `assembly`; in IFC the entity, such as `IfcWall`.
  std::string kind() const;
  /// The names from the root, with `/` between. Where siblings share one, they are `bolt[1]`, `bolt[2]` and so on.
  std::string path() const;

  std::optional<Component> parent() const;
  std::vector<Component> children() const;
  /// In its parent, and in its root.
  Placement local() const;
  Placement global() const;

  /// Empty if none is stated.
  std::string material() const;
  std::optional<Colour> colour() const;
  std::vector<Property> properties() const;

  /// By name, from a product model that is attached or was stored in the file. Inferred ones count too.
  std::vector<std::string> functions() const;
  std::vector<std::string> requirements() const;
  std::vector<Connection> connections() const;

  /// The file that holds its shape and children, and the number of its definition there.
  std::string file() const;
  std::uint64_t instance() const;

  bool operator==(const Component&) const = default;

 private:
  friend detail::Tree;
  explicit Component(detail::Node* node) : node_(node) {}
  detail::Node* node_;
};

/// The components of a Document. Occurrences of one product share all but their own placement, so a change inside a
/// subassembly shows wherever that is used. What an external file holds cannot be changed from here.
class STEPGRAPH_API Assembly {
 public:
  /// These throw if the assembly holds itself, or has more components than the limit.
  std::vector<Component> roots() const;
  /// Depth first.
  std::vector<Component> components() const;
  /// By path, or by a name, occurrence name or product id that only one has. Throws otherwise.
  Component find(std::string_view name) const;

  /// A new product, as a root or in a parent.
  Component add(const std::string& name, const std::string& product_id);
  Component add(const std::string& name, const std::string& product_id, const Component& parent,
                const Placement& local = {});
  /// One more occurrence of the same product. `same` must not be a root.
  Component add_occurrence(const Component& same, const Component& parent, const Placement& local);

  /// A placement must be a rotation and a shift.
  void move(const Component& component, const Placement& local);
  void rename(const Component& component, const std::string& name);
  /// With its last occurrence goes the product, and all that only it used.
  void remove(const Component& component);

  void set_material(const Component& component, const std::string& material);
  void set_property(const Component& component, const std::string& name, const std::string& text);
  /// Writes functions, requirements and connections into the file as properties, so that it has them alone.
  void store_design();

 private:
  friend detail::Tree;
  explicit Assembly(detail::Tree* tree) : tree_(tree) {}
  detail::Tree* tree_;
};

}  // namespace stepgraph::toolbox
