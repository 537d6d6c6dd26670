#pragma once

#include <list>

#include "stepgraph/toolbox/classification.hpp"
#include "stepgraph/toolbox/kinematics.hpp"
#include "stepgraph/toolbox/points.hpp"
#include "stepgraph/toolbox/shape.hpp"
#include "toolbox/assembly/products.hpp"

namespace stepgraph::toolbox::detail {

struct Node {
  TreeLink* link = nullptr;
  Node* parent = nullptr;
  std::vector<Node*> children;
  bool is_removed = false;
};

/// What an edit writes, and so which protocols can hold it.
enum class Need : std::uint8_t { nothing, products, ap242, scans };

/// The files of one document, and its components.
class Tree {
 public:
  /// Reads another file, or throws.
  using Reader = std::function<std::unique_ptr<File>(const std::filesystem::path&)>;

  /// Without a reader, each reference to another file is a warning.
  Tree(std::unique_ptr<File> own, const Reader& read, Diagnostics& diagnostics);

  /// Its own comes first.
  std::vector<std::unique_ptr<File>> files;
  File& own() const { return *files.front(); }
  /// Gives the schema that edits are written in where the file's own lacks what they need.
  std::function<schemas::LoadedSchema()> open_ap242;
  /// Whether the file was bound to that.
  bool is_upgraded = false;

  Assembly assembly() { return Assembly(this); }
  Shapes shapes() { return Shapes(this); }
  Gdt gdt() { return Gdt(this); }
  Kinematics kinematics() { return Kinematics(this); }
  Classification classification() { return Classification(this); }
  PointClouds point_clouds() { return PointClouds(this); }

  const std::vector<Node*>& roots();
  static Component component(Node* node) { return Component(node); }
  static Node& node(const Component& component);
  /// Throws unless it is one of this tree's.
  Node& own_node(const Component& component);

  /// Throws if an instance of another file, or of IFC, is to be changed.
  void prepare_to_edit(const Ref& instance, Need need = Need::nothing);
  /// Adds a root, or adds the link below every occurrence of `parent`'s product. Returns the new node below `parent`.
  Node* attach(const TreeLink& link, Node* parent);
  void detach(const TreeLink* link);
  /// Whether `inner` is `outer`, or is used somewhere within it.
  bool is_within(const Ref& inner, const Ref& outer);
  bool is_used(const Ref& definition) const;

 private:
  void follow_references(File& file, const Reader& read, Diagnostics& diagnostics);
  std::list<TreeLink>& links_of(const Ref& content);
  void resolve(TreeLink& link) const;
  std::uint64_t count(const Ref& content, std::map<Ref, std::uint64_t>& counts, Refs& path);
  Node* expand(TreeLink& link, Node* parent, std::size_t depth);

  std::map<std::filesystem::path, File*> files_by_path_;
  std::map<Ref, Ref> contents_;
  std::map<Ref, std::list<TreeLink>> links_;
  std::list<TreeLink> root_links_;
  std::deque<Node> nodes_;
  std::optional<std::vector<Node*>> roots_;
};

}  // namespace stepgraph::toolbox::detail
