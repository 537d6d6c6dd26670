#include "bot/view.hpp"

#include <algorithm>

#include "base/cancellation.hpp"
#include "bot/omissions.hpp"
#include "bot/properties.hpp"
#include "bot/topology.hpp"
#include "bot/vocabulary.hpp"
#include "loading/inputs.hpp"
#include "toolbox/building/object_properties.hpp"
#include "toolbox/core/file.hpp"

namespace stepgraph::bot {
namespace {

// IFCtoLBD declares these in every graph, with or without shapes.
void declare_terms_of_boxes(rdf::Graph& graph) {
  const auto declare = [&](std::string_view name, std::string_view kind) {
    graph.add({rdf::iri(term_in(lbd_namespace, name)), rdf::iri(rdf::rdf_type), rdf::iri(term_in(rdf::ns::owl, kind))});
  };
  declare("hasBoundingBox", "ObjectProperty");
  for (const char* bound : {"x-min", "x-max", "y-min", "y-max", "z-min", "z-max"}) declare(bound, "DatatypeProperty");
}

void write_things(const Things& things, rdf::Graph& graph) {
  const Topology topology(things);
  PropertyWriter properties(graph);
  for (const Thing& thing : things.all()) {
    base::stop_if_cancelled();
    write_identity(thing, graph);
    properties.write_attributes(thing);
    // Queries that were written for IFCtoLBD would get other rows if these parts had their properties.
    const bool keeps_its_sets = !is_ifc2x3(thing.instance.file().schema) || !topology.is_only_a_part(thing);
    if (keeps_its_sets) {
      properties.write_property_sets(thing);
    } else if (!toolbox::detail::property_sets_of(thing.instance).empty()) {
      note(thing.instance,
           "is only a part of another element, so the view leaves out its properties, as IFCtoLBD does in IFC2x3; "
           "`stepgraph properties` lists them");
    }
  }
  for (const Thing& thing : things.all()) {
    base::stop_if_cancelled();
    topology.write_links_of(thing, graph);
  }
}

// `number` counts the views from 1.
ModelView view_of(const loading::LoadedModel& model, std::size_t number, bool strict, Diagnostics& diagnostics) {
  ModelView view{{model.name, std::make_shared<rdf::Graph>(), model.input}, model.base, ifc_namespace_of(model.schema)};
  rdf::Graph& graph = *view.content.graph;
  graph.declare_prefix(number == 1 ? "inst" : fmt::format("inst{}", number), view.base);
  for (const rdf::Prefix& prefix : vocabulary_prefixes()) graph.declare_prefix(prefix.name, prefix.iri);
  graph.declare_prefix("ifc", view.ifc_namespace);
  graph.declare_prefix("lbd", lbd_namespace);
  graph.declare_prefix("express", logical_namespace);

  File file(model.name, model.model, model.schema, model.base);
  const Things things(file);
  if (things.all().empty()) {
    diagnostics.add({strict ? Severity::error : Severity::warning,
                     {model.name},
                     "this has no spatial structure and no element, so its view is empty"});
  }
  note_omissions(file, things, diagnostics);
  write_things(things, graph);
  declare_terms_of_boxes(graph);
  graph.finish();
  file.notes.flush(diagnostics, strict);
  return view;
}

bool holds_ifc(const loading::Loaded& loaded) {
  if (const auto* model = std::get_if<loading::LoadedModel>(&loaded))
    return model->schema.family == schemas::Family::ifc;
  return std::ranges::any_of(mapping::origins_of(*std::get<loading::LoadedGraph>(loaded).graph),
                             [](const mapping::Origin& origin) { return origin.schema.starts_with("ifc"); });
}

std::string why_no_view(const loading::LoadedModel& model) {
  return fmt::format("--view bot is for IFC, and this has the schema {}", model.schema.id());
}

void tell_of_others(const std::vector<loading::Loaded>& others, bool has_views, bool strict, Diagnostics& diagnostics) {
  for (const loading::Loaded& loaded : others) {
    const auto* model = std::get_if<loading::LoadedModel>(&loaded);
    if (model == nullptr) continue;
    if (!has_views) require_ifc(*model);
    diagnostics.add(
        {strict ? Severity::error : Severity::warning, {model->name}, why_no_view(*model) + ", so it stays as it is"});
  }
  if (!has_views && !others.empty())
    diagnostics.add({Severity::note, {}, "no input is an IFC model, so --view bot changes nothing"});
}

}  // namespace

void refuse_with_view(bool is_given, std::string_view flag) {
  if (is_given)
    throw Error(fmt::format(
        "--view bot has zones and elements in place of a model's instances, so it cannot go with {}", flag));
}

void require_options_for_view(const Options& options) {
  refuse_with_view(!options.mapping.empty(), "--mapping");
  refuse_with_view(options.derived, "--derived");
}

void require_ifc(const loading::LoadedModel& model) {
  if (model.schema.family != schemas::Family::ifc) throw Error(Error::Kind::argument, {model.name}, why_no_view(model));
}

std::vector<ModelView> take_views(std::vector<loading::Loaded>& all, const Options& options, Diagnostics& diagnostics) {
  std::vector<ModelView> views;
  std::vector<loading::Loaded> others;
  for (loading::Loaded& loaded : all) {
    if (!holds_ifc(loaded)) {
      others.push_back(std::move(loaded));
      continue;
    }
    const loading::LoadedModel model = loading::as_model(std::move(loaded), options, diagnostics);
    if (const auto twin = std::ranges::find(views, model.base, &ModelView::base); twin != views.end())
      throw Error({model.name}, fmt::format("this would get the same IRIs as {}", twin->content.name));
    views.push_back(view_of(model, views.size() + 1, options.strict, diagnostics));
  }
  tell_of_others(others, !views.empty(), options.strict, diagnostics);
  all = std::move(others);
  return views;
}

}  // namespace stepgraph::bot
