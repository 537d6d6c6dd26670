#pragma once

#include <string>
#include <vector>

#include "model/model.hpp"

namespace stepgraph::model {

/// Entity names, in any case. Each stands for its subtypes too.
struct Filter {
  /// If not empty, all else is dropped.
  std::vector<std::string> keep;
  std::vector<std::string> drop;
  bool drop_geometry = false;

  bool is_empty() const { return keep.empty() && drop.empty() && !drop_geometry; }
};

/// Whether a name means anything in a model: an entity of its schema, or an unknown one that it has instances of.
bool knows_entity(const Model& model, std::string_view name);

/// Whether instances of a layout are of an entity, which the schema need not know.
bool is_of(const Model& model, const Layout& layout, std::string_view name);

/// Removes instances, and the references to them: an attribute becomes unset, and an aggregate loses the member.
void apply(const Filter& filter, Model& model);

}  // namespace stepgraph::model
