#pragma once

#include <list>
#include <typeindex>

#include "base/boundary.hpp"
#include "base/bytes.hpp"
#include "stepgraph/options.hpp"
#include "stepgraph/toolbox/building.hpp"
#include "stepgraph/toolbox/classification.hpp"
#include "stepgraph/toolbox/kinematics.hpp"
#include "stepgraph/toolbox/points.hpp"
#include "stepgraph/toolbox/shape.hpp"
#include "toolbox/assembly/external_files.hpp"
#include "toolbox/assembly/node.hpp"
#include "toolbox/assembly/paths.hpp"

namespace stepgraph::exchange {
class Original;
}
namespace stepgraph::geometry {
class Kernel;
}

namespace stepgraph::toolbox::detail {

/// Says what an edit writes, and so which protocols can hold it.
enum class Need : std::uint8_t { nothing, products, ap242, scans };

/// The files of one document, and its components. Every public handle has a share of it, so it holds no handle itself.
class Tree : public std::enable_shared_from_this<Tree> {
 public:
  explicit Tree(LinkedFiles linked)
      : files(std::move(linked.files)),
        lacking_files(std::move(linked.lacking)),
        contents_(std::move(linked.contents)) {}
  Tree(const Tree&) = delete;
  Tree& operator=(const Tree&) = delete;
  ~Tree() = default;

  /// The document's own file comes first, and is always there.
  std::vector<std::unique_ptr<File>> files;
  File& own() const { return *files.front(); }

  void flush_notes(Diagnostics& diagnostics, bool strict) const {
    for (const std::unique_ptr<File>& file : files) file->notes.flush(diagnostics, strict);
  }

  /// Gives the schema that edits are written in where the file's own lacks what they need.
  std::function<schemas::LoadedSchema()> open_ap242;
  /// Takes the mechanisms that AP242 has another form for out of the file, and returns them to be stored again.
  std::function<std::vector<Mechanism>(Tree&)> take_old_mechanisms;
  /// Says whether an edit has bound the file to that schema.
  bool is_upgraded = false;

  /// Reads the text of its own file again. It gives nothing if that is not to be had.
  std::function<std::optional<base::Bytes>()> read_text_again;
  /// Returns its own file as it was before any edit, or null if its text is not to be had.
  const exchange::Original* original();

  GeometryOptions geometry_options;
  unsigned threads = 0;
  /// It is null until `kernel_of` is called.
  std::shared_ptr<geometry::Kernel> kernel;
  /// These definitions have their shape in a file that could not be used.
  std::set<Ref> lacking_files;

  Assembly assembly() { return Assembly(shared_from_this()); }
  Shapes shapes() { return Shapes(shared_from_this()); }
  Gdt gdt() { return Gdt(shared_from_this()); }
  Kinematics kinematics() { return Kinematics(shared_from_this()); }
  Classification classification() { return Classification(shared_from_this()); }
  PointClouds point_clouds() { return PointClouds(shared_from_this()); }
  Building building() { return Building(shared_from_this()); }

  /// The first call makes all nodes, or throws.
  const std::vector<Node*>& roots();
  static Component component(Node* node);
  /// Throws if the component has been removed.
  static Node& node(const Component& component);
  /// Also throws unless it is one of this tree's.
  Node& own_node(const Component& component);
  Paths& paths() { return paths_; }

  /// Returns the `Facts` that `read` gives about an instance, which are kept until the next edit.
  template <class Facts, class Read>
  std::shared_ptr<Facts> remembered(const Ref& instance, const Read& read) {
    if (own().journal.is_recording()) return std::make_shared<Facts>(read());
    std::shared_ptr<void>& kept = remembered_[{instance, typeid(Facts)}];
    if (!kept) kept = std::make_shared<Facts>(read());
    return std::static_pointer_cast<Facts>(kept);
  }

  /// Runs the body of a public edit, within `base::guarded`, and returns its result. If it throws, the file and the
  /// components are put back as they were. Edits may nest, and an outer one that fails undoes the inner ones too.
  template <class Work>
  decltype(auto) edit(const Work& work) {
    return base::guarded([&]() -> decltype(auto) {
      // The nodes must show the file as it is before the edit.
      roots();
      original();
      remembered_.clear();
      return own().undo_on_failure(work);
    });
  }

  /// Moves the file to a protocol that has what the edit needs. Throws if the instance is of another file, or of IFC.
  void prepare_to_edit(const Ref& instance, Need need = Need::nothing);

  /// Adds a root, or adds the link below every occurrence of `parent`'s product. Returns the new node below `parent`.
  Node* attach(const TreeLink& link, Node* parent);
  /// Removes every node of the link, with all below it.
  void detach(const TreeLink* link);
  void set_local(TreeLink& link, const Placement& local);
  void rename(const Ref& product, const std::string& name);

  /// Tells whether `inner` is `outer`, or is used somewhere within it.
  bool is_within(const Ref& inner, const Ref& outer);
  /// Takes the definitions that have a component out of the set.
  void erase_used(std::set<Ref>& definitions) const;

 private:
  TreeLink resolved(TreeLink link) const;
  std::list<TreeLink>& links_of(const Ref& content);
  std::list<TreeLink>& links_within(const Node* parent);
  std::vector<Node*>& children_of(Node* parent);
  std::uint64_t count(const Ref& content, std::map<Ref, std::uint64_t>& counts, Refs& path);
  Node* expand(TreeLink& link, Node* parent, std::size_t depth);
  Node* add_child(TreeLink& link, Node* parent);
  void remove_child(Node& child);
  void upgrade(Need need);

  /// For a definition that names an external file, this has the definition in that file.
  std::map<Ref, Ref> contents_;
  /// All occurrences of a content share the links below it.
  std::map<Ref, std::list<TreeLink>> links_;
  std::list<TreeLink> root_links_;
  /// A removed node stays here, as a Component may still point to it.
  std::deque<Node> nodes_;
  std::optional<std::vector<Node*>> roots_;
  Paths paths_;
  std::shared_ptr<const exchange::Original> original_;
  std::map<std::pair<Ref, std::type_index>, std::shared_ptr<void>> remembered_;
};

/// Returns the nodes with all below them, depth first.
std::vector<Node*> with_descendants(const std::vector<Node*>& nodes);

}  // namespace stepgraph::toolbox::detail
