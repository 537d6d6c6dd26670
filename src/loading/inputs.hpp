#pragma once

#include "base/parallel.hpp"
#include "loading/input.hpp"
#include "loading/loaded.hpp"
#include "mapping/rebuild.hpp"
#include "model/model.hpp"
#include "rdf/graph.hpp"
#include "schemas/library.hpp"
#include "stepgraph/options.hpp"

namespace stepgraph::loading {

/// A pattern for bases that gives each model its own.
std::string with_digest(const std::string& pattern);

/// With the options' extensions.
schemas::LoadedSchema open_schema(const std::string& name_or_file, const Options& options, Diagnostics& diagnostics);
void report_conflicts(const schemas::LoadedSchema& schema, const Options& options, Diagnostics& diagnostics);

/// The mapping that the options name, or the default one.
mapping::Settings settings_of(const std::string& mapping);
mapping::Settings settings_of(const Options& options);

/// Adds the derived and inverse attributes, if the options ask for them.
void derive(LoadedModel& loaded, const Options& options, Diagnostics& diagnostics);

/// Every file in the inputs and in their archives. Each model comes once, with a base of its own.
std::vector<Loaded> load(std::span<const Input> inputs, const Options& options, const mapping::Settings& settings,
                         Diagnostics& diagnostics, const Purpose& purpose = {});

/// The schema and the mapping that an ABox was written with, where the options name no other. Both throw if it is not
/// at hand.
schemas::LoadedSchema schema_of(const mapping::Origin& origin, const Options& options, base::Log& log);
mapping::Settings written_with(const mapping::Origin& origin, const Options& options, const base::Log& log);

/// The model that a graph was converted from.
LoadedModel rebuild(const LoadedGraph& loaded, const Options& options, Diagnostics& diagnostics,
                    const Purpose& purpose = {});

/// The one model of an input, rebuilt if that is RDF. Throws if it has none or several.
LoadedModel read_model(const Input& input, const Options& options, Diagnostics& diagnostics);

/// Copies all triples but imports, keeping its blank nodes apart from those that are there.
void merge_into(rdf::Graph& merged, const rdf::Graph& graph);

/// `activity` is a literal.
base::Progress progress_of(const Options& options, std::string_view activity);

}  // namespace stepgraph::loading
