#include "capabilities/holdings.hpp"

#include <algorithm>

#include "dataset/knowledge.hpp"

namespace stepgraph::capability {
namespace {

std::vector<const NeedRule*> needs_in(const ActivityRules& rules) {
  std::vector<const NeedRule*> needs;
  for (const auto& [activity, levels] : rules) {
    for (const LevelRule& level : levels) {
      for (const NeedRule& need : level.needs) needs.push_back(&need);
    }
  }
  return needs;
}

std::map<std::string, std::uint64_t> count_entities(const model::Model& model) {
  std::vector<std::uint64_t> uses(model.names.layouts().size());
  for (const model::Instance& instance : model.instances()) ++uses[instance.layout->index];
  std::map<std::string, std::uint64_t> counts;
  for (const model::Layout& layout : model.names.layouts()) {
    if (uses[layout.index] == 0) continue;
    for (const express::Entity* entity : model.schema().entities()) {
      if (layout.is_a(*entity)) counts[std::string(entity->name)] += uses[layout.index];
    }
  }
  return counts;
}

}  // namespace

Holdings Holdings::of(const loading::LoadedModel& loaded, const ActivityRules& rules, const Options& options,
                      Diagnostics& diagnostics) {
  if (loaded.schema.is_empty())
    throw Error(Error::Kind::missing_schema, {loaded.name}, "its schema is not at hand; " + loaded.cure);
  // The needs' queries are written for the default mapping.
  DatasetOptions plain{options};
  plain.mapping.clear();
  std::optional<dataset::Knowledge> knowledge;
  const auto has_rows = [&](const std::string& query) {
    if (!knowledge) knowledge.emplace(dataset::Sources{.loaded = {loaded}}, plain, diagnostics);
    return !knowledge->rows_of(query).empty();
  };
  Holdings holdings{count_entities(*loaded.model)};
  for (const NeedRule* need : needs_in(rules)) {
    if (holdings.has_any(need->entities) && (need->query.empty() || has_rows(need->query)))
      holdings.met_needs.insert(need);
  }
  return holdings;
}

Holdings Holdings::of(const express::Schema& schema, const ActivityRules& rules) {
  Holdings holdings;
  for (const express::Entity* entity : schema.entities()) holdings.entities[std::string(entity->name)] = 0;
  for (const NeedRule* need : needs_in(rules)) {
    if (holdings.has_any(need->entities)) holdings.met_needs.insert(need);
  }
  return holdings;
}

void Holdings::add(const Holdings& other) {
  for (const auto& [entity, count] : other.entities) entities[entity] += count;
  met_needs.insert(other.met_needs.begin(), other.met_needs.end());
}

bool Holdings::has_any(const std::vector<std::string>& names) const {
  return std::ranges::any_of(names, [&](const std::string& name) { return entities.contains(name); });
}

}  // namespace stepgraph::capability
