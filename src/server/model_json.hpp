#pragma once

// A model as the workbench's pages take it. Each function writes one JSON value.

#include "json/writer.hpp"
#include "stepgraph/stepgraph.hpp"

namespace stepgraph::server {

/// Writes each component depth first, and each shape once. A shape that cannot be drawn is empty, with a message.
void write_assembly(json::Writer& writer, const toolbox::Document& document, Diagnostics& diagnostics);

/// `stated` is the same component without a product model, which tells what was inferred.
void write_component(json::Writer& writer, const toolbox::Document& document, const toolbox::Component& component,
                     const toolbox::Component& stated);

/// Writes an instance with its values, and with links to the instances that refer to it.
void write_instance(json::Writer& writer, const Model& model, const Instance& instance);

}  // namespace stepgraph::server
