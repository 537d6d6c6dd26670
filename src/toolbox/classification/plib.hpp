#pragma once

// PLib (ISO 13584) dictionaries, and the names of their terms.

#include "base/log.hpp"
#include "model/model.hpp"
#include "stepgraph/toolbox/classification.hpp"

namespace stepgraph::toolbox::detail {

inline constexpr std::string_view plib_namespace = "urn:stepgraph:plib:";

/// Returns the classes of a PLib file, depth first. The model needs no schema.
std::vector<Class> classes_of(const model::Model& model, base::Log& log);

/// Whether the term has that IRI, code or name.
bool goes_by(const Term& term, std::string_view name);
/// Returns a text such as `End mill (EM01)`.
std::string label_of(const Term& term);

}  // namespace stepgraph::toolbox::detail
