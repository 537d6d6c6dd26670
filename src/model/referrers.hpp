#pragma once

#include "model/model.hpp"

namespace stepgraph::model {

/// Who refers to each instance, in two flat arrays.
class Referrers {
 public:
  explicit Referrers(const Model& model);

  std::span<const std::uint32_t> of(std::size_t index) const {
    return {referrers_.data() + starts_[index], referrers_.data() + starts_[index + 1]};
  }

 private:
  base::LargeVector<std::size_t> starts_;
  base::LargeVector<std::uint32_t> referrers_;
};

}  // namespace stepgraph::model
