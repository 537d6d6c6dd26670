#include "capabilities/levels.hpp"

#include <algorithm>

namespace stepgraph::capability {
namespace {

class LevelJudge {
 public:
  LevelJudge(const ActivityRules& rules, const Holdings& holdings, bool are_of_a_schema)
      : rules_(rules), holdings_(holdings), are_of_a_schema_(are_of_a_schema) {}

  const Level& level_of(const std::string& activity, std::size_t number) {
    const auto [entry, is_new] = levels_.try_emplace({activity, number});
    std::optional<Level>& known = entry->second;
    if (is_new) known = judge(activity, number);
    if (!known) throw Error(Error::Kind::input, fmt::format("{} {} rests on itself", activity, number));
    return *known;
  }

 private:
  Level judge(const std::string& activity, std::size_t number) {
    const LevelRule& rule = rules_.at(activity)[number];
    Level level{rule.title};
    for (const NeedRule& need : rule.needs) {
      if (holdings_.met_needs.contains(&need)) {
        level.needs.push_back({need.name, true, evidence_for(need)});
      } else {
        level.needs.push_back({need.name, false});
        level.missing.push_back(why_unmet(need));
      }
    }
    for (const auto& [other_activity, highest] : rule.rests_on) {
      for (std::size_t below = 0; below <= highest; ++below)
        std::ranges::copy(level_of(other_activity, below).missing, std::back_inserter(level.missing));
    }
    level.is_reached = level.missing.empty() && (number == 0 || level_of(activity, number - 1).is_reached);
    return level;
  }

  std::vector<Evidence> evidence_for(const NeedRule& need) const {
    std::vector<Evidence> evidence;
    for (const std::string& entity : need.entities) {
      const auto held = holdings_.entities.find(entity);
      if (held != holdings_.entities.end()) evidence.push_back({entity, held->second});
    }
    return evidence;
  }

  std::string why_unmet(const NeedRule& need) const {
    if (are_of_a_schema_) return "the schema cannot hold " + need.name;
    for (const NeedRule::Hint& hint : need.hints) {
      if (holdings_.has_any(hint.entities)) return hint.text;
    }
    return need.missing;
  }

  const ActivityRules& rules_;
  const Holdings& holdings_;
  bool are_of_a_schema_;
  /// A level that is being judged has an empty entry.
  std::map<std::pair<std::string, std::size_t>, std::optional<Level>> levels_;
};

}  // namespace

std::map<std::string, Activity> judge_levels(const ActivityRules& rules, const Holdings& holdings,
                                             bool are_of_a_schema) {
  LevelJudge judge(rules, holdings, are_of_a_schema);
  std::map<std::string, Activity> activities;
  for (const auto& [name, level_rules] : rules) {
    Activity& activity = activities[name];
    for (std::size_t number = 0; number < level_rules.size(); ++number) {
      activity.levels.push_back(judge.level_of(name, number));
      if (activity.levels.back().is_reached) activity.level = number;
    }
  }
  return activities;
}

}  // namespace stepgraph::capability
