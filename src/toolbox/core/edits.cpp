#include "toolbox/core/edits.hpp"

#include <algorithm>
#include <cmath>

#include "model/header.hpp"

namespace stepgraph::toolbox::detail {

void require(bool holds, const std::string& complaint) {
  if (!holds) throw Error(complaint);
}

void require_finite(std::initializer_list<std::optional<double>> numbers) {
  require(std::ranges::all_of(numbers, [](const auto& one) { return !one || std::isfinite(*one); }),
          "a value is not a finite number");
}

void require_rigid(const Placement& placement) {
  constexpr double tolerance = 1e-6;
  const Placement rigid = Placement::at(placement.origin(), placement.z_axis(), placement.x_axis());
  if (!std::ranges::equal(placement.matrix, rigid.matrix,
                          [](double a, double b) { return std::abs(a - b) < tolerance; }))
    throw Error("a placement must be a rotation and a shift, of finite numbers");
}

void require_text(const std::vector<std::string>& texts) { std::ranges::for_each(texts, require_utf8); }

Ref add_transformation(const Ref& inner, const Ref& outer, const Ref& origin, const Ref& target) {
  File& file = inner.file();
  return file.add({{"representation_relationship", {"", "", inner, outer}},
                   {"representation_relationship_with_transformation",
                    {file.add("item_defined_transformation", {"", "", origin, target})}},
                   {"shape_representation_relationship", {}}});
}

Ref application_context(File& file) {
  Ref& known = file.shared["application"];
  if (!known) known = first_of(file.all("application_context"));
  return known ? known : known = file.add("application_context", {"mechanical design"});
}

Ref product_shape(const Ref& definition) {
  const Ref known = first_of(product_shapes_of(definition));
  return known ? known : definition.file().add("product_definition_shape", {"", "", definition});
}

Ref main_representation(const Ref& definition) {
  if (const Ref known = first_of(representations_of(definition))) return known;
  File& file = definition.file();
  const Ref added = file.add("shape_representation", {"", Item::list({add_placement(file, {}, 1)}), add_context(file)});
  file.add("shape_definition_representation", {product_shape(definition), added});
  return added;
}

Ref shared(File& file, const std::string& entity, const std::vector<Item>& values) {
  Ref& known = file.shared[entity];
  return known ? known : known = file.add(entity, values);
}

void add_text(const Ref& definition, const std::vector<Item>& heading, const std::string& name,
              const std::string& text) {
  File& file = definition.file();
  const Ref items =
      file.add("representation", {heading[1], Item::list({file.add("descriptive_representation_item", {name, text})}),
                                  shared(file, "representation_context", {"", ""})});
  file.add("property_definition_representation",
           {file.add("property_definition", {heading[0], heading[1], definition}), items});
}

Ref text_item(const Ref& property) {
  const Ref representation = first_of(property.users("property_definition_representation"))["used_representation"];
  const Ref item = first_of(representation.all("items"));
  return item.is("descriptive_representation_item") ? item : Ref();
}

namespace {

std::vector<std::string> schema_names_of(const File& file) {
  const auto names = model::header_strings(*file.model, model::header_fields.back());
  return {names.begin(), names.end()};
}

void name_schemas(File& file, const std::vector<std::string>& names) {
  std::vector<model::Value> values;
  for (const std::string& name : names) values.push_back(model::Value::string(name, file.model->arena));
  model::header_value(*file.model, model::header_fields.back()) = model::Value::list(values, file.model->arena);
}

}  // namespace

void declare_extensions(File& file) {
  std::vector<std::string> names = schema_names_of(file);
  for (const schemas::Entry& one : file.schema.extensions) {
    if (std::ranges::count(names, one.schema_name,
                           [](const std::string& name) { return schemas::identify(name).name; }) == 0)
      names.push_back(base::upper(one.schema_name));
  }
  name_schemas(file, names);
}

void declare_protocol(File& file) {
  struct Declaration {
    std::string_view object;
    const char* name;
    int year;
  };
  static const std::map<std::string, Declaration> declarations{
      {"ap214", {"214 3 1 1", "automotive_design", 2010}},
      {"ap242e1", {"442 1 1 4", "ap242_managed_model_based_3d_engineering", 2014}},
      {"ap242e2", {"442 3 1 4", "ap242_managed_model_based_3d_engineering_mim_lf", 2020}},
      {"ap242e3", {"442 4 1 4", "ap242_managed_model_based_3d_engineering_mim_lf", 2022}},
      {"ap242e4", {"442 7 1 4", "ap242_managed_model_based_3d_engineering_mim_lf", 2025}}};
  const Declaration& wanted = declarations.at(file.schema.entry.id);
  std::vector<std::string> names = schema_names_of(file);
  std::erase_if(names, [](const std::string& name) {
    return base::trim(name).empty() || schemas::identify(name).publication != nullptr;
  });
  names.insert(names.begin(),
               fmt::format("{} {{ 1 0 10303 {} }}", base::upper(file.schema.entry.schema_name), wanted.object));
  name_schemas(file, names);
  const Refs stated = file.all("application_protocol_definition");
  if (stated.empty())
    file.add("application_protocol_definition",
             {"international standard", wanted.name, wanted.year, application_context(file)});
  for (const Ref& one : stated) {
    file.set(one, "application_interpreted_model_schema_name", wanted.name);
    file.set(one, "application_protocol_year", wanted.year);
  }
}

}  // namespace stepgraph::toolbox::detail
