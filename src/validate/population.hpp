#pragma once

#include "model/model.hpp"

namespace stepgraph::validate {

/// The indexes of a model that rules need. Threads share one.
class Population {
 public:
  /// One attribute of one instance, which refers to another once or more.
  struct Use {
    std::uint32_t user;
    std::uint32_t slot;
  };

  explicit Population(const model::Model& indexed);

  const model::Model& model;

  std::span<const Use> uses_of(const model::Instance& instance) const {
    const std::size_t index = model.index_of(instance);
    return {uses_.data() + starts_[index], uses_.data() + starts_[index + 1]};
  }
  const model::Instance& user(const Use& use) const { return model.instances()[use.user]; }

  /// The indexes of an entity's instances, those of subtypes too, in the order of the file.
  std::vector<std::uint32_t> extent(const express::Entity& entity) const;

 private:
  base::LargeVector<std::size_t> starts_;
  base::LargeVector<Use> uses_;
  std::vector<std::vector<std::uint32_t>> by_layout_;
};

}  // namespace stepgraph::validate
