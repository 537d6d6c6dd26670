#pragma once

// One revision of a model, as the things that are compared.

#include <deque>

#include "change/diff/trait_readers.hpp"
#include "toolbox/assembly/tree.hpp"
#include "toolbox/assembly/usages.hpp"

namespace stepgraph::comparing {

/// A component, or an object of an IFC file that is outside the tree.
struct Occurrence {
  /// It is null outside the tree.
  Node* node = nullptr;
  Occurrence* parent = nullptr;
  std::vector<Occurrence*> children;
  /// The occurrences of a product share the first, and those of one use in a subassembly share the second.
  Ref definition;
  Ref usage;

  std::string name;
  std::string id;
  /// Its assembly calls it by the first. The second is the same, unless the exporter has made that up.
  std::string stated_label;
  std::string label;
  Placement local;
  Placement global;
  /// Where a placement cannot be worked out, this is the digest of its records.
  std::optional<Digest> unknown_place;
  Quantity quantity;
  std::shared_ptr<const ItemSet> shape;
  /// If set, its shape and its children are in a file that cannot be read.
  bool lacks_its_file = false;
  /// A building has too many traits to keep, so they are read again where their digests differ.
  Digest traits = 0;

  /// This is a digest of all but its own place. Occurrences with equal ones are interchangeable.
  Digest fingerprint = 0;
  /// This is a digest of the names of the parts within it, at any depth.
  Digest contents = 0;

  /// Matching sets these. The partner is the same thing in the other revision.
  Occurrence* partner = nullptr;
  std::string_view matched_by;
  bool is_guess = false;
};

class Revision {
 public:
  /// Makes one that has nothing in it.
  Revision() = default;
  explicit Revision(std::shared_ptr<Tree> tree);
  Revision(const Revision&) = delete;
  Revision& operator=(const Revision&) = delete;
  ~Revision() = default;

  Traits traits_of(const Occurrence& occurrence);

  /// Each comes after its parent.
  std::deque<Occurrence> occurrences;
  std::vector<Occurrence*> roots;

 private:
  void add_component(Node& node, Occurrence* parent);
  void add_loose_objects(File& file);

  std::shared_ptr<Tree> tree_;
  ShapeReader shapes_;
  StepTraits step_traits_{shapes_};
  std::optional<BuildingTraits> building_traits_;
};

Change::Subject subject_for(const Occurrence& occurrence);

}  // namespace stepgraph::comparing
