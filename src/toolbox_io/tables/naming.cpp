#include "toolbox_io/tables/naming.hpp"

#include <algorithm>

#include "base/log.hpp"
#include "base/numbers.hpp"
#include "base/text.hpp"

namespace stepgraph::toolbox::listing {
namespace {

bool is_called(const Feature& feature, const std::string& name) {
  return feature.instance == number_in(name) || base::equal_ignoring_case(feature.name, name);
}
bool is_called(const Dimension& dimension, const std::string& name) {
  return dimension.instance == number_in(name) || base::equal_ignoring_case(dimension.name, name) ||
         (dimension.features.size() == 1 && base::equal_ignoring_case(dimension.features.front().name, name));
}

template <class List>
auto one_called(const std::vector<Component>& components, const std::string& name, std::string_view kind,
                const List& list) {
  std::vector<std::pair<Component, typename std::invoke_result_t<List, Component>::value_type>> found;
  for (const Component& component : components) {
    for (const auto& one : list(component)) {
      if (is_called(one, name)) found.emplace_back(component, one);
    }
  }
  if (found.empty()) throw Error(fmt::format("no {} is called '{}'; `stepgraph classify` lists them", kind, name));
  if (found.size() > 1)
    throw Error(fmt::format("{} {}s are called '{}'; give a number, such as '#{}'", found.size(), kind, name,
                            found.front().second.instance));
  return found.front();
}

}  // namespace

std::uint64_t number_in(const std::string& name) {
  return name.starts_with('#') ? static_cast<std::uint64_t>(base::parse_integer(name.substr(1)).value_or(0)) : 0;
}

std::pair<Component, Feature> feature_called(const Document& document, const std::vector<Component>& components,
                                             const std::string& name) {
  return one_called(components, name, "feature", [&](const Component& one) { return document.gdt().features(one); });
}

std::pair<Component, Dimension> dimension_called(const Document& document, const std::vector<Component>& components,
                                                 const std::string& name, const std::string& of_feature) {
  return one_called(components, name, "dimension", [&](const Component& one) {
    std::vector<Dimension> all = document.gdt().dimensions(one);
    std::erase_if(all, [&](const Dimension& its) {
      return !of_feature.empty() &&
             std::ranges::none_of(its.features, [&](const Feature& feature) { return is_called(feature, of_feature); });
    });
    return all;
  });
}

}  // namespace stepgraph::toolbox::listing
