#pragma once

#include "change/update/edits.hpp"
#include "model/model.hpp"

namespace stepgraph::change {

/// Takes edits whose subject is the model's ontology.
void edit_header(const Edits& edits, model::Model& model, const Refuser& refuser);

}  // namespace stepgraph::change
