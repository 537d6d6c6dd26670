#pragma once

// Private to the rebuild*.cpp files: the reverse of walk.hpp, for one attribute at a time.

#include "mapping/rebuild.hpp"

namespace stepgraph::mapping {

class ValueReader {
 public:
  using Id = rdf::Graph::Id;
  using Statement = rdf::Graph::Statement;

  ValueReader(const rdf::Graph& graph, const Vocabulary& vocabulary, model::Model& model, base::Log& log);

  /// The instance number of each individual that is an instance, or is named like one.
  std::unordered_map<Id, std::uint64_t> numbers;
  /// By statement.
  std::vector<bool> used;

  Id id_of(std::string_view iri) const { return graph_.terms().find(rdf::iri(iri)); }
  /// Marks them as used.
  std::span<const Statement> take(Id subject, Id predicate);
  std::optional<std::string_view> take_text(Id subject, Id predicate);
  /// The name of a term in the vocabulary's namespace, or nothing.
  std::string_view local_name(Id term) const;
  /// Whether it is a wrapper, a box or an aggregate, whose class may have the name of an entity.
  bool holds_value(Id node) const;

  /// `mark` is the outline's, if the instance has one.
  model::Value read_slot(Id instance, const model::Layout& layout, const model::Slot& slot,
                         std::optional<std::string_view> mark);

 private:
  using Value = model::Value;
  using Axes = std::array<Id, 3>;
  struct AggregateIds {
    const Aggregate* aggregate;
    Id content, next;
    bool is_empty;
  };
  struct SlotIds {
    Id property = 0, numbered = 0;
    Axes axes{};
  };
  struct Item {
    const express::DefinedType* type;
    std::string_view spelling;
  };
  struct Classes {
    const AggregateIds* aggregate = nullptr;
    /// The most specific defined type, or a keyword that the schema lacks.
    const model::Symbol* keyword = nullptr;
    bool is_box = false;
  };

  const SlotIds& ids_of(const model::Layout& layout, const model::Slot& slot);
  Classes classes_of(Id node);
  bool has_scalar(Id node) const;
  /// Null unless the node is a cell whose only class is a defined type.
  const AggregateIds* named_list(Id node, const Classes& classes);
  std::string keyword_of_class(std::string_view local) const;
  Value fault(Id node, std::string_view what);

  std::optional<Value> read_one(Id subject, Id predicate, const express::Type* type, int depth, const Axes& axes = {});
  Value read(Id object, const express::Type* type, int depth, const Axes& axes = {});
  Value read_literal(Id literal, std::optional<Scalar> expected);
  std::optional<Value> read_individual(Id individual, const express::Type* type);
  std::optional<Value> read_scalar(Id node);
  std::optional<Value> read_wrapper(Id node);
  std::optional<Value> read_point(Id node, const Axes& axes);
  Value read_cell(Id cell, const AggregateIds& ids, int depth, const Axes& axes);
  bool ends_list(Id cell);
  Value read_aggregate(Id node, const AggregateIds& ids, int depth, const Axes& axes);
  Value read_members(std::span<const Statement> links, const express::Type* element,
                     std::optional<std::string_view> ranks, int depth);
  std::optional<Value> read_occurrences(Id instance, Id property, std::optional<std::string_view> ranks);

  const rdf::Graph& graph_;
  const Vocabulary& vocabulary_;
  model::Model& model_;
  base::Log& log_;
  Id type_, order_, redundant_type_, any_content_, written_integer_, logical_, box_;
  std::array<Id, scalar_count> scalars_{};
  std::unordered_map<Id, AggregateIds> aggregates_;
  std::unordered_map<const Aggregate*, AggregateIds> by_aggregate_;
  std::unordered_map<Id, Item> items_;
  std::unordered_map<const model::Slot*, SlotIds> slots_;
  /// Nodes that several values share are read for each, which a hostile graph could make exponential.
  std::size_t budget_;
};

}  // namespace stepgraph::mapping
