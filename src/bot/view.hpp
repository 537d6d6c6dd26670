#pragma once

// IFC models as graphs of Linked Building Data.

#include "loading/loaded.hpp"
#include "stepgraph/options.hpp"

namespace stepgraph::bot {

struct ModelView {
  /// It has the model's name and input, and declares the prefixes that it uses.
  loading::LoadedGraph content;
  /// The IRIs of its zones and elements start with this.
  std::string base;
  std::string_view ifc_namespace;
};

/// Throws if the flag is given, as the view cannot honour it.
void refuse_with_view(bool is_given, std::string_view flag);
/// Throws for those of all commands' options that the view cannot honour.
void require_options_for_view(const Options& options);
/// Throws unless it is an IFC model.
void require_ifc(const loading::LoadedModel& model);

/// Takes the IFC models out of `all`, those that `convert` wrote as RDF too, and returns their views. Any other model
/// stays with a warning. It throws if there are only such others.
std::vector<ModelView> take_views(std::vector<loading::Loaded>& all, const Options& options, Diagnostics& diagnostics);

}  // namespace stepgraph::bot
