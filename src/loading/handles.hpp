#pragma once

// What the public Model, Schema and SchemaLibrary hide.

#include "loading/loaded.hpp"
#include "stepgraph/model.hpp"

namespace stepgraph {

struct Schema::Data : schemas::LoadedSchema {};
struct Model::Data : loading::LoadedModel {};

struct SchemaLibrary::Data {
  schemas::Library library;
  /// Empty for the user's own.
  std::filesystem::path writable_folder;
};

namespace loading {

Schema handle_for(schemas::LoadedSchema schema);
Model handle_for(LoadedModel model);

const schemas::LoadedSchema& inside(const Schema& schema);
const LoadedModel& inside(const Model& model);
schemas::Library& inside(const SchemaLibrary& library);

}  // namespace loading
}  // namespace stepgraph
