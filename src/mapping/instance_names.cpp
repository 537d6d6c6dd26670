#include "mapping/instance_names.hpp"

#include <algorithm>
#include <charconv>

#include "base/text.hpp"
#include "mapping/settings.hpp"

namespace stepgraph::mapping {
namespace {

bool starts_plainly(std::string_view name) {
  return name.size() > 1 && name.starts_with(plain_stem) && base::is_digit(name[1]);
}

// A stem ends at the first underscore that a digit follows. Returns 0 if there is none.
std::size_t size_of_stem(std::string_view name) {
  for (std::size_t i = 1; i + 1 < name.size(); ++i) {
    if (name[i] == '_' && base::is_digit(name[i + 1])) return i + 1;
    if (!base::is_word(name[i]) && name[i] != '-') break;
  }
  return 0;
}

}  // namespace

InstanceNaming InstanceNaming::of(const Settings& settings) {
  return {settings.instances_by_entity, settings.keeps_case};
}

std::string InstanceNaming::stem(const model::Layout* layout) const {
  if (!is_by_entity) return std::string(plain_stem);
  if (layout == nullptr) return "Instance_";
  if (layout->complex) return "Complex_";
  const express::Entity* entity = layout->entities.front();
  std::string name(entity != nullptr && keeps_case ? entity->spelling : layout->parts.front().name->name);
  if (name.starts_with('!')) name.replace(0, 1, "user-");
  // No part of the entity's name may pass for the number.
  if (starts_plainly(name)) name.insert(1, "-");
  while (const std::size_t size = size_of_stem(name)) name[size - 1] = '-';
  return name + "_";
}

std::string InstanceNaming::iri(const model::Model& model, std::string_view base, std::uint64_t id) const {
  const model::Instance* instance = is_by_entity ? model.find(id) : nullptr;
  return std::string(base).append(stem(instance != nullptr ? instance->layout : nullptr)).append(std::to_string(id));
}

std::optional<InstanceName> InstanceName::parse(std::string_view local) {
  const std::size_t size = starts_plainly(local) ? plain_stem.size() : size_of_stem(local);
  if (size == 0) return std::nullopt;
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(local.begin() + size, local.end(), number);
  const bool has_leading_zero = local[size] == '0' && end != local.begin() + size + 1;
  if (error != std::errc{} || has_leading_zero) return std::nullopt;
  return InstanceName{local.substr(0, size), number, std::string_view(end, local.end())};
}

void RenamingSink::add(const rdf::Quad& quad) {
  if (!naming_.is_by_entity || !quad.object.is_iri() || !quad.object.value.starts_with(base_)) return next_.add(quad);
  const auto name = InstanceName::parse(quad.object.value.substr(base_.size()));
  if (!name || name->stem != plain_stem || !name->ending.empty()) return next_.add(quad);
  const std::string iri = naming_.iri(model_, base_, name->number);
  rdf::Quad renamed = quad;
  renamed.object = rdf::iri(iri);
  next_.add(renamed);
}

}  // namespace stepgraph::mapping
