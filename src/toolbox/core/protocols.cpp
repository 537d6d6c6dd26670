#include "toolbox/core/protocols.hpp"

#include <algorithm>

#include "toolbox/core/edits.hpp"

namespace stepgraph::toolbox::detail {
namespace {

struct ProtocolName {
  /// The end of the object identifier in FILE_SCHEMA.
  std::string_view object;
  const char* name;
  int year;
};

const ProtocolName& protocol_name_of(const File& file) {
  static const std::map<std::string, ProtocolName> names{
      {"ap214", {"214 3 1 1", "automotive_design", 2010}},
      {"ap242e1", {"442 1 1 4", "ap242_managed_model_based_3d_engineering", 2014}},
      {"ap242e2", {"442 3 1 4", "ap242_managed_model_based_3d_engineering_mim_lf", 2020}},
      {"ap242e3", {"442 4 1 4", "ap242_managed_model_based_3d_engineering_mim_lf", 2022}},
      {"ap242e4", {"442 7 1 4", "ap242_managed_model_based_3d_engineering_mim_lf", 2025}}};
  const auto found = names.find(file.schema.entry.id);
  if (found == names.end()) {
    throw Error(Error::Kind::argument, {file.name},
                fmt::format("the toolbox writes AP214 and AP242, and not {}", file.schema.entry.id));
  }
  return found->second;
}

}  // namespace

void declare_protocol(File& file) {
  const ProtocolName& protocol = protocol_name_of(file);
  // The names that are no published protocol's are those of extensions, and stay.
  std::vector<std::string> names = file.schema_names();
  std::erase_if(names, [](const std::string& name) {
    return base::trim(name).empty() || schemas::identify(name).publication != nullptr;
  });
  names.insert(names.begin(),
               fmt::format("{} {{ 1 0 10303 {} }}", base::upper(file.schema.entry.schema_name), protocol.object));
  file.set_schema_names(names);

  const Refs definitions = file.all("application_protocol_definition");
  if (definitions.empty()) {
    file.add("application_protocol_definition",
             {"international standard", protocol.name, protocol.year, application_context(file)});
  }
  for (const Ref& definition : definitions) {
    file.set(definition, "application_interpreted_model_schema_name", protocol.name);
    file.set(definition, "application_protocol_year", protocol.year);
  }
}

void declare_extensions(File& file) {
  std::vector<std::string> names = file.schema_names();
  for (const schemas::Entry& extension : file.schema.extensions) {
    const bool is_named = std::ranges::any_of(
        names, [&](const std::string& name) { return schemas::identify(name).name == extension.schema_name; });
    if (!is_named) names.push_back(base::upper(extension.schema_name));
  }
  file.set_schema_names(names);
}

}  // namespace stepgraph::toolbox::detail
