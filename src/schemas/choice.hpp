#pragma once

#include "base/log.hpp"
#include "model/model.hpp"
#include "schemas/library.hpp"

namespace stepgraph::schemas {

/// What a library was asked. If it would answer the same again, the same schema would be chosen.
struct Questions {
  std::vector<Identified> names;
  /// All schemas of these families were candidates. `other` stands for every schema at hand.
  std::vector<Family> families;
};

struct Choice {
  LoadedSchema schema;
  /// What to do about entities that the schema lacks, as the end of a message.
  std::string cure;
  Questions questions;
};

/// The schema to read a model with: `requested` if there is one, and otherwise what FILE_SCHEMA names, unless another
/// at hand covers the content better. Logs every substitution. `keeps_protocol` allows only another edition.
Choice choose_schema(const model::Model& model, const std::string& requested, std::span<const std::string> extensions,
                     Library& library, base::Log& log, bool keeps_protocol);

}  // namespace stepgraph::schemas
