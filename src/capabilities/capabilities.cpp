#include "stepgraph/capabilities.hpp"

#include <algorithm>
#include <set>

#include "loading/handles.hpp"
#include "capabilities/activities.hpp"
#include "dataset/knowledge.hpp"
#include "toolbox_io/listings/listing.hpp"

namespace stepgraph {
namespace {

using capability::ActivityRules;
using capability::NeedRule;

/// What some files hold, or what a schema has.
struct Holdings {
  /// With their subtypes' instances.
  std::map<std::string, std::uint64_t> entities;
  std::set<const NeedRule*> met;

  void add(const Holdings& other) {
    for (const auto& [entity, count] : other.entities) entities[entity] += count;
    met.insert(other.met.begin(), other.met.end());
  }
  bool has_any(const std::vector<std::string>& names) const {
    return std::ranges::any_of(names, [&](const std::string& name) { return entities.contains(name); });
  }
  void settle(const ActivityRules& rules, const std::function<bool(const std::string&)>& has_rows) {
    for (const auto& activity : rules) {
      for (const capability::LevelRule& level : activity.second) {
        for (const NeedRule& need : level.needs) {
          if (has_any(need.entities) && (need.query.empty() || has_rows(need.query))) met.insert(&need);
        }
      }
    }
  }
};

Holdings holdings_of(const loading::LoadedModel& loaded, const ActivityRules& rules, const Options& options,
                     Diagnostics& diagnostics) {
  if (loaded.schema.is_empty()) throw Error({loaded.name}, "its schema is not at hand; " + loaded.cure);
  std::vector<std::uint64_t> uses(loaded.model->names.layouts().size());
  for (const model::Instance& instance : loaded.model->instances()) ++uses[instance.layout->index];
  Holdings holdings;
  for (const model::Layout& layout : loaded.model->names.layouts()) {
    for (const express::Entity* entity : loaded.schema.schema->entities()) {
      if (uses[layout.index] > 0 && layout.is_a(*entity))
        holdings.entities[std::string(entity->name)] += uses[layout.index];
    }
  }
  std::optional<dataset::Knowledge> knowledge;
  holdings.settle(rules, [&](const std::string& query) {
    DatasetOptions plain{options};
    plain.mapping.clear();
    if (!knowledge) knowledge.emplace(std::vector<loading::Loaded>{loaded}, plain, diagnostics);
    return !knowledge->rows_of(query).empty();
  });
  return holdings;
}

class Judge {
 public:
  Judge(const ActivityRules& rules, const Holdings& holdings, bool of_a_schema)
      : rules_(rules), holdings_(holdings), of_a_schema_(of_a_schema) {}

  std::map<std::string, Activity> activities() {
    std::map<std::string, Activity> all;
    for (const auto& [name, levels] : rules_) {
      for (std::size_t i = 0; i < levels.size(); ++i) {
        if (all[name].levels.emplace_back(level_of(name, i)).is_reached) all[name].level = i;
      }
    }
    return all;
  }

 private:
  const Level& level_of(const std::string& activity, std::size_t number) {
    const auto [entry, is_new] = levels_.try_emplace({activity, number});
    if (!is_new && !entry->second) throw Error(fmt::format("{} {} rests on itself", activity, number));
    if (!is_new) return *entry->second;
    const capability::LevelRule& rule = rules_.at(activity)[number];
    Level level{rule.title};
    for (const NeedRule& need : rule.needs) {
      LevelNeed& own = level.needs.emplace_back(LevelNeed{need.name, holdings_.met.contains(&need)});
      for (const std::string& entity : own.is_met ? need.entities : std::vector<std::string>()) {
        if (holdings_.entities.contains(entity)) own.evidence.push_back({entity, holdings_.entities.at(entity)});
      }
      const auto hint = std::ranges::find_if(need.hints, [&](const auto& one) { return holdings_.has_any(one.first); });
      if (!own.is_met)
        level.missing.push_back(of_a_schema_               ? "the schema cannot hold " + need.name
                                : hint != need.hints.end() ? hint->second
                                                           : need.missing);
    }
    for (const auto& [other, wanted] : rule.rests_on) {
      for (std::size_t i = 0; i <= wanted; ++i) {
        const std::vector<std::string>& reasons = level_of(other, i).missing;
        level.missing.insert(level.missing.end(), reasons.begin(), reasons.end());
      }
    }
    level.is_reached = level.missing.empty() && (number == 0 || level_of(activity, number - 1).is_reached);
    return entry->second.emplace(std::move(level));
  }

  const ActivityRules& rules_;
  const Holdings& holdings_;
  bool of_a_schema_;
  std::map<std::pair<std::string, std::size_t>, std::optional<Level>> levels_;
};

bool names_a_schema(const Input& input) {
  const std::filesystem::path& path = loading::path_of(input);
  return loading::is_a_file(input) &&
         (base::equal_ignoring_case(path.extension().string(), ".exp") ||
          (path != "-" && !path.has_extension() && !path.has_parent_path() && !std::filesystem::exists(path)));
}

}  // namespace

Capabilities capabilities(const std::vector<Input>& inputs, const std::vector<std::filesystem::path>& activities,
                          const Options& options, Diagnostics& diagnostics) {
  const ActivityRules rules = capability::read_activities(activities);
  Capabilities result;
  Holdings all;
  for (const Input& input : inputs) {
    const std::string name = base::display_name(loading::path_of(input));
    Holdings own;
    if (names_a_schema(input)) {
      const schemas::LoadedSchema schema = loading::open_schema(name, options, diagnostics);
      if (schema.entry.is_built_in())
        diagnostics.add(
            {Severity::warning,
             {name},
             "this is the built-in dictionary's part of it; " + schemas::cure_for(schemas::identify(name))});
      for (const express::Entity* entity : schema.schema->entities()) own.entities[std::string(entity->name)] = 0;
      own.settle(rules, [](const std::string&) { return true; });
    }
    const std::vector<Input> files = names_a_schema(input) ? std::vector<Input>() : loading::files_in({input}, diagnostics);
    for (const Input& file : files) {
      try {
        for (const loading::Loaded& loaded : loading::load({&file, 1}, options, loading::settings_of(options), diagnostics)) {
          const auto* graph = std::get_if<loading::LoadedGraph>(&loaded);
          const loading::LoadedModel model =
              graph != nullptr ? loading::rebuild(*graph, options, diagnostics) : std::get<loading::LoadedModel>(loaded);
          const Holdings its = holdings_of(model, rules, options, diagnostics);
          result.files.push_back({model.name, Judge(rules, its, false).activities()});
          own.add(its);
        }
      } catch (const Error& error) {
        if (files.size() == 1) throw;
        diagnostics.add(error.diagnostic());
      }
    }
    result.inputs.push_back({name, Judge(rules, own, names_a_schema(input)).activities()});
    all.add(own);
  }
  result.activities = Judge(rules, all, std::ranges::all_of(inputs, names_a_schema)).activities();
  return result;
}

std::vector<Diagnostic> Capabilities::shortfalls(const std::string& activity, std::size_t level) const {
  if (!activities.contains(activity) || level >= activities.at(activity).levels.size())
    throw Error(fmt::format("there is no level {} of an activity '{}'", level, activity));
  std::vector<Diagnostic> all;
  for (const Subject& input : inputs) {
    const Activity& own = input.activities.at(activity);
    if (own.level >= level) continue;
    all.push_back({Severity::error,
                   {input.name},
                   fmt::format("{} {} is not reached: {}", activity, level,
                               base::join(own.levels[own.level ? *own.level + 1 : 0].missing, "; "))});
  }
  return all;
}

}  // namespace stepgraph
