#pragma once

// All that a walk over a model needs to know about names and types, looked up once for each layout.

#include <atomic>

#include "mapping/instance_names.hpp"
#include "mapping/vocabulary.hpp"
#include "model/model.hpp"
#include "rdf/bulk_writer.hpp"
#include "rdf/owl.hpp"

namespace stepgraph::mapping {

/// What the TBox cannot have declared, as it comes from the file. The ABox declares those that a walk used.
struct Declarable {
  bool is_extra = false;
  mutable std::atomic<bool> used = false;

  void note_use() const {
    if (is_extra) used.store(true, std::memory_order_relaxed);
  }
};

/// A class or an individual in one of the vocabulary's namespaces.
struct Name : Declarable {
  /// Whether it is an item that needs a node of its type around it in a select.
  bool is_boxed = false;
  std::uint32_t index = 0;
  /// An index of the vocabulary's prefixes.
  std::uint32_t space = 0;
  rdf::Fragment local;
};

struct Property : Declarable {
  std::uint32_t index = 0;
  std::string iri;
  rdf::Assertion kind = rdf::Assertion::object;
};

/// How the values of one type become nodes.
struct Shape {
  /// The class of the defined or simple type, or of a keyword that the schema lacks. Null if it has none to give.
  const Name* name = nullptr;
  /// Whether Part 21 puts the type's name around a value here: for a select, and where the type is not known.
  bool expects_typed = false;
  std::optional<Scalar> scalar;
  bool is_number = false;
  /// Whether a value is a node that leads to its item.
  bool wraps_items = false;
  /// By symbol: the individuals of an enumeration, null for what is no item of it. Empty for other types.
  std::vector<const Name*> items;

  /// The rest is for aggregates.
  const Shape* element = nullptr;
  Structure structure = Structure::cells;
  const Name* aggregate = nullptr;
  const Name* empty = nullptr;
  const Property* content = nullptr;
  const Property* next = nullptr;
  /// Set if the elements are points, which go on their cells as numbers.
  std::array<const Property*, 3> axes{};
};

struct SlotPlan {
  const Property* property = nullptr;
  const Shape* shape = nullptr;
  /// What the names of the value's nodes add to the instance's: `_name`.
  rdf::Fragment suffix;
  Structure structure = Structure::cells;
  bool derived = false;
  /// Whether the attribute gives its objects a form that not every value fits: literals, or a set's members.
  bool is_demanding = false;
  bool is_data = false;
  /// Takes what does not fit.
  const Property* numbered = nullptr;
  /// Set if the value is a point, which goes on the instance as numbers.
  std::array<const Property*, 3> axes{};
};

struct LayoutPlan {
  std::vector<const Name*> classes;
  std::vector<SlotPlan> slots;
  bool needs_outline = false;
  /// What an instance's name has before the number.
  rdf::Fragment stem;
};

class Plan {
 public:
  /// The model must not gain symbols or layouts while the plan is in use.
  Plan(const model::Model& model, const Vocabulary& vocabulary);
  Plan(const Plan&) = delete;

  const model::Model& model;
  const Vocabulary& vocabulary;

  bool has_all_different() const { return vocabulary.settings().all_different && model.instances().size() > 1; }
  std::string iri_of(const Name& name) const {
    return vocabulary.prefixes()[name.space].iri + std::string(name.local.view());
  }
  const rdf::Fragment& stem_of(const model::Instance& instance) const { return layouts[instance.layout->index].stem; }

  const InstanceNaming naming;
  std::deque<Name> names;
  std::deque<Property> properties;

  /// By layout.
  std::vector<LayoutPlan> layouts;
  /// By symbol: the shape of a typed value, and the individual of an item whose type is not known.
  std::vector<const Shape*> typed;
  std::vector<const Name*> unscoped_items;

  const Shape* anything = nullptr;
  const Shape* any_list = nullptr;
  /// By Scalar.
  std::array<const Name*, scalar_count> scalar_classes{};
  std::array<const Property*, scalar_count> scalar_properties{};
  const Name* unset_member = nullptr;
  const Name* derived_member = nullptr;
  const Property* type = nullptr;
  const Property* outline = nullptr;
  const Property* order = nullptr;
  const Property* section = nullptr;
  const Property* redundant_type = nullptr;
  /// These are null unless the mapping has a use for them.
  const Property* logical = nullptr;
  const Property* written_integer = nullptr;
  const Name* box = nullptr;

 private:
  const Name* name(std::string_view text, bool is_extra = false);
  const Property* property(std::string iri, rdf::Assertion kind, bool is_extra = false);
  const Shape* shape(const express::Type& type);
  const Shape* keyword_shape(const model::Symbol& symbol);
  LayoutPlan plan_layout(const model::Layout& layout);
  void plan_attribute(const express::Attribute& attribute, SlotPlan& slot);

  std::deque<Shape> shapes_;
  base::StringMap<const Name*> names_by_local_;
  base::StringMap<const Property*> properties_by_iri_;
  base::StringMap<const Shape*> shapes_by_class_;
};

/// Of the classes and properties that walks have used so far and that the TBox lacks.
rdf::Ontology extra_declarations(const Plan& plan);

}  // namespace stepgraph::mapping
