#include "loading/handles.hpp"

#include "base/boundary.hpp"

namespace stepgraph {

template <>
struct api::Access<Schema> {
  static Schema wrap(schemas::LoadedSchema schema) {
    return Schema(std::make_shared<Schema::Data>(Schema::Data{std::move(schema)}));
  }
  static const schemas::LoadedSchema& inside(const Schema& schema) { return *schema.data_; }
};

template <>
struct api::Access<Model> {
  static Model wrap(loading::LoadedModel model) {
    return Model(std::make_shared<Model::Data>(Model::Data{std::move(model)}));
  }
  static const loading::LoadedModel& inside(const Model& model) { return *model.data_; }
};

template <>
struct api::Access<SchemaLibrary> {
  static schemas::Library& inside(const SchemaLibrary& library) { return library.data_->library; }
};

// The constructors are here because every Options makes a library.
SchemaLibrary::SchemaLibrary() {
  base::guarded([&] { data_.reset(new Data{schemas::Library(schemas::Library::default_folders())}); });
}

SchemaLibrary::SchemaLibrary(std::vector<std::filesystem::path> folders) {
  const std::filesystem::path writable = folders.empty() ? "" : folders.front();
  data_.reset(new Data{schemas::Library(std::move(folders)), writable});
}

namespace loading {

Schema handle_for(schemas::LoadedSchema schema) { return api::Access<Schema>::wrap(std::move(schema)); }
Model handle_for(LoadedModel model) { return api::Access<Model>::wrap(std::move(model)); }

const schemas::LoadedSchema& inside(const Schema& schema) { return api::Access<Schema>::inside(schema); }
const LoadedModel& inside(const Model& model) { return api::Access<Model>::inside(model); }
schemas::Library& inside(const SchemaLibrary& library) { return api::Access<SchemaLibrary>::inside(library); }

}  // namespace loading
}  // namespace stepgraph
