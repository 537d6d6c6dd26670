#include "toolbox_io/tables/naming.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/cancellation.hpp"
#include "base/numbers.hpp"
#include "base/text.hpp"

namespace stepgraph::toolbox::listing {
namespace {

bool has_product_called(const Component& component, const std::string& name) {
  return component.name() == name || component.product_id() == name;
}

bool names_a_component(const Document& document, const std::string& name) {
  return std::ranges::any_of(document.assembly().components(), [&](const Component& component) {
    return has_product_called(component, name) || component.path() == name;
  });
}

bool is_called(const Feature& feature, const std::string& name) {
  return feature.instance == number_in(name) || base::equal_ignoring_case(feature.name, name);
}

bool is_called(const Dimension& dimension, const std::string& name) {
  if (dimension.instance == number_in(name) || base::equal_ignoring_case(dimension.name, name)) return true;
  return dimension.features.size() == 1 && base::equal_ignoring_case(dimension.features.front().name, name);
}

bool has_feature_called(const Dimension& dimension, const std::string& name) {
  return std::ranges::any_of(dimension.features, [&](const Feature& feature) { return is_called(feature, name); });
}

template <class Found>
std::pair<Component, Found> only_match(const std::vector<std::pair<Component, Found>>& matches, std::string_view kind,
                                       const std::string& name) {
  if (matches.empty()) throw Error(fmt::format("no {} is called '{}'; `stepgraph classify` lists them", kind, name));
  if (matches.size() > 1) {
    throw Error(fmt::format("{} {}s are called '{}'; give a number, such as '#{}'", matches.size(), kind, name,
                            matches.front().second.instance));
  }
  return matches.front();
}

}  // namespace

std::optional<std::uint64_t> number_in(const std::string& name) {
  if (!name.starts_with('#')) return std::nullopt;
  const std::optional<std::int64_t> number = base::parse_integer(name.substr(1));
  if (!number || *number <= 0) return std::nullopt;
  return static_cast<std::uint64_t>(*number);
}

std::string with_number_sign(const std::string& name) {
  return std::ranges::all_of(name, base::is_digit) ? "#" + name : name;
}

// A component's name may have a colon too, so each colon is tried.
ScopedName scoped_name(const Document& document, const std::string& text, std::vector<Component> candidates) {
  for (std::size_t colon = text.find(':'); colon != std::string::npos; colon = text.find(':', colon + 1)) {
    const std::string scope = text.substr(0, colon);
    if (!names_a_component(document, scope)) continue;
    std::erase_if(candidates, [&](const Component& candidate) { return !has_product_called(candidate, scope); });
    if (candidates.empty()) candidates.push_back(document.assembly().find(scope));
    return {std::move(candidates), std::string(base::trim(text.substr(colon + 1)))};
  }
  return {std::move(candidates), text};
}

std::pair<Component, Feature> feature_called(const Document& document, const std::vector<Component>& components,
                                             const std::string& name) {
  std::vector<std::pair<Component, Feature>> matches;
  for (const Component& component : components) {
    base::stop_if_cancelled();
    for (const Feature& feature : document.gdt().features(component)) {
      if (is_called(feature, name)) matches.emplace_back(component, feature);
    }
  }
  return only_match(matches, "feature", name);
}

std::pair<Component, Dimension> dimension_called(const Document& document, const std::vector<Component>& components,
                                                 const std::string& name, const std::string& of_feature) {
  std::vector<std::pair<Component, Dimension>> matches;
  for (const Component& component : components) {
    base::stop_if_cancelled();
    for (const Dimension& dimension : document.gdt().dimensions(component)) {
      if (!of_feature.empty() && !has_feature_called(dimension, of_feature)) continue;
      if (is_called(dimension, name)) matches.emplace_back(component, dimension);
    }
  }
  return only_match(matches, "dimension", name);
}

}  // namespace stepgraph::toolbox::listing
