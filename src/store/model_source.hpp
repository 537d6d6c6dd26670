#pragma once

#include <mutex>

#include "mapping/plan.hpp"
#include "store/source.hpp"

namespace stepgraph::store {

/// A model as the graph that `convert` writes for it. Tables come from the same walk, without any text.
class ModelSource final : public Nodes {
 public:
  struct Content {
    std::shared_ptr<const model::Model> model;
    std::shared_ptr<const mapping::Vocabulary> vocabulary;
    std::string base;
    /// Whether the header imports the TBox.
    bool imports = true;
    /// Whether an instance also has the classes of its supertypes.
    bool with_supertypes = false;
  };

  ModelSource(Store& store, Content content, std::uint64_t first);

  const Content& content() const { return content_; }
  const mapping::Plan& plan() const { return plan_; }

  std::vector<TermId> predicates() override;
  std::vector<Pairs> pairs_of(std::span<const Key> keys) override;

  /// False for a name that the plan lacks, or that it only keeps ready and no walk has used.
  bool may_use(TermId name) const override;
  TermId find(std::string_view local, Cache& cache) const override;
  void append_name(TermId node, std::string& text, Cache& cache) const override;

  TermId id_of(const model::Instance& instance) const {
    const std::size_t index = content_.model->index_of(instance);
    return node_id(first_block + index / block_size, index % block_size);
  }

  /// The instance that a node is, or whose value it is.
  const model::Instance& owner_of(TermId node) const;

  /// The classes that instances have only as supertypes: all, or the one given.
  void add_supertypes(TermId only, Pairs& list);
  /// Gives each instance with what the names of its values' nodes add to its own, each after a space. Its stem comes
  /// before those, unless that is the plain one.
  void for_each_ending(const std::function<void(const model::Instance&, std::string_view)>& visit) const;

 private:
  class PairSink;
  struct NodeNames;

  std::shared_ptr<const NodeNames> names_of(const model::Instance& instance, Cache& cache) const;
  std::span<const model::Instance> instances_of(std::size_t block) const;
  /// For each instance of a block, the number of its first node.
  const std::vector<std::uint32_t>& first_numbers(std::size_t block) const;
  void intern_names();
  void add_walked(std::span<const Key> keys, std::vector<Pairs>& lists);
  void add_per_instance(const Key& key, Pairs& list);
  GraphSource header();

  Store& store_;
  Content content_;

  mapping::Plan plan_;
  /// By the plan's indexes.
  std::vector<TermId> name_ids_;
  std::vector<TermId> property_ids_;

  mutable std::mutex numbers_mutex_;
  mutable std::vector<std::vector<std::uint32_t>> first_numbers_;
};

}  // namespace stepgraph::store
