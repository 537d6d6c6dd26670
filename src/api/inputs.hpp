#pragma once

#include <variant>

#include "base/parallel.hpp"
#include "mapping/rebuild.hpp"
#include "model/model.hpp"
#include "rdf/graph.hpp"
#include "schemas/library.hpp"
#include "stepgraph/options.hpp"

namespace stepgraph::api {

struct LoadedModel {
  std::string name;
  std::unique_ptr<model::Model> model;
  schemas::LoadedSchema schema;
  std::string base;
  /// Of the content. Empty for a model that was rebuilt from RDF, which keeps the base that it had.
  std::string digest;
  /// Which of the inputs it came from.
  std::size_t input = 0;
};

struct LoadedGraph {
  std::string name;
  std::unique_ptr<rdf::Graph> graph;
  std::size_t input = 0;
};

using Loaded = std::variant<LoadedModel, LoadedGraph>;

/// The mapping that the options name, or the default one.
mapping::Settings settings_of(const std::string& mapping);

/// Every file in the inputs and in their archives. Each model comes once, with a base of its own.
std::vector<Loaded> load(std::span<const Input> inputs, const Options& options, const mapping::Settings& settings,
                         Diagnostics& diagnostics);

/// The schema and the mapping that an ABox was written with, where the options name no other. Both throw if it is not
/// at hand.
schemas::LoadedSchema schema_of(const mapping::Origin& origin, const Options& options, base::Log& log);
mapping::Settings written_with(const mapping::Origin& origin, const Options& options, const base::Log& log);

/// The model that a graph was converted from.
LoadedModel rebuild(const LoadedGraph& loaded, const Options& options, Diagnostics& diagnostics);

/// `activity` is a literal.
base::Progress progress_of(const Options& options, std::string_view activity);

}  // namespace stepgraph::api
