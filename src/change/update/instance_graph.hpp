#pragma once

#include <map>
#include <set>

#include "change/update/edits.hpp"
#include "mapping/instance_names.hpp"
#include "mapping/vocabulary.hpp"
#include "toolbox/core/file.hpp"

namespace stepgraph::change {

/// The triples of just those instances that some edits touch, with the edits made.
class InstanceGraph {
 public:
  /// It adds an instance without values to the file for each new one that has no number of its own, and refuses an edit
  /// that belongs to no instance.
  InstanceGraph(const Edits& edits, toolbox::detail::File& file, const mapping::Vocabulary& vocabulary,
                const Refuser& refuser);

  struct Touched {
    std::uint64_t id = 0;
    bool is_deleted = false;
    /// These have changed its triples.
    std::vector<const Edit*> edits;
  };
  /// They are in the order of their numbers.
  const std::vector<Touched>& touched() const { return touched_; }

  /// Returns the triples of these instances and of their values.
  rdf::Graph graph_of(std::span<const Touched> instances) const;

 private:
  using Id = rdf::Dictionary::Id;
  using Triple = std::array<Id, 3>;

  std::optional<mapping::InstanceName> name_within_model(const rdf::Term& term) const;
  Id id_of(const rdf::Term& term);
  void read_owners();
  void apply(const Edit& edit);
  const express::Entity* entity_named(Id type) const;
  const express::Entity* entity_of(Id node) const;
  void number_instances();
  void drop_outdated_outlines();
  /// Visits the triples of an instance, and of the nodes of its values.
  void walk_from(Id instance, const std::function<void(const Triple&)>& visit) const;
  void assign_edits();

  const Edits& edits_;
  toolbox::detail::File& file_;
  const mapping::Vocabulary& vocabulary_;
  const Refuser& refuser_;
  mapping::InstanceNaming naming_;
  rdf::Dictionary terms_;
  Id type_;
  std::set<Triple> triples_;
  /// These have the edits that made a difference.
  std::map<Triple, const Edit*> inserted_;
  std::map<Triple, const Edit*> deleted_;
  /// These deleted a class that the file does not state.
  std::vector<const Edit*> inferred_deletions_;
  /// These have the nodes that are instances, or were.
  std::map<Id, std::uint64_t> numbers_;
  std::map<std::uint64_t, Id> nodes_;
  std::vector<Touched> touched_;
};

}  // namespace stepgraph::change
