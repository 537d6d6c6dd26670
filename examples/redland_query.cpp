// Hands a STEP file to Redland, and has Redland's own SPARQL engine list the products' names.

#include <redland.h>

#include <iostream>
#include <stepgraph/redland.hpp>

template <class T>
auto owned(T* pointer, void (*free)(T*)) {
  if (pointer == nullptr) throw stepgraph::Error("a call to librdf failed");
  return std::unique_ptr<T, void (*)(T*)>(pointer, free);
}

int main(int argc, char** argv) try {
  if (argc != 2) throw stepgraph::Error("usage: redland_query FILE");
  stepgraph::Diagnostics diagnostics;
  const auto dataset = stepgraph::Dataset::load({stepgraph::Input::file(argv[1])}, {}, diagnostics);

  const auto world = owned(librdf_new_world(), librdf_free_world);
  librdf_world_open(world.get());
  const auto storage = owned(librdf_new_storage(world.get(), "trees", nullptr, nullptr), librdf_free_storage);
  const auto model = owned(librdf_new_model(world.get(), storage.get(), nullptr), librdf_free_model);
  stepgraph::add_to_librdf(dataset, world.get(), model.get());

  const unsigned char text[] =
      "PREFIX step: <urn:stepgraph:step#> "
      "SELECT ?name { ?product step:product_has_name ?label . ?label step:toString ?name } ORDER BY ?name";
  const auto query = owned(librdf_new_query(world.get(), "sparql", nullptr, text, nullptr), librdf_free_query);
  const auto results = owned(librdf_model_query_execute(model.get(), query.get()), librdf_free_query_results);
  for (; librdf_query_results_finished(results.get()) == 0; librdf_query_results_next(results.get())) {
    const auto name = owned(librdf_query_results_get_binding_value(results.get(), 0), librdf_free_node);
    std::cout << librdf_node_get_literal_value(name.get()) << '\n';
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
