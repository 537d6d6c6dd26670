#include "capabilities/activities.hpp"

#include <algorithm>
#include <set>

#include "base/bytes.hpp"
#include "io/toml_file.hpp"
#include "base/text.hpp"

namespace stepgraph::capability {
namespace {

class ActivityReader {
 public:
  ActivityReader(std::string_view text, const std::string& name) : file_(text, name) {}

  void add_to(ActivityRules& rules) const {
    allow(file_.table, {"activity", "levels"});
    std::vector<LevelRule> levels;
    for (const toml::table* level : tables(file_.table, "levels")) levels.push_back(level_of(*level));
    if (levels.empty()) throw Error({file_.name}, "an activity needs [[levels]]");
    rules[base::lower(text(file_.table, "activity"))] = std::move(levels);
  }

 private:
  void allow(const toml::table& table, const std::vector<std::string_view>& keys) const {
    for (const auto& [key, value] : table) {
      if (std::ranges::count(keys, key.str()) == 0)
        throw file_.fault(value.source(), fmt::format("'{}' is not one of {}", key.str(), base::join(keys, ", ")));
    }
  }
  std::string text(const toml::table& table, std::string_view key) const {
    if (!table[key].is_string())
      throw file_.fault(table.source(), fmt::format("this needs `{}`, as a text in quotes", key));
    return table[key].value_or(std::string());
  }
  std::vector<std::string> entities(const toml::table& table, std::string_view key) const {
    const toml::array* list = table[key].as_array();
    if (list == nullptr || !list->is_homogeneous(toml::node_type::string))
      throw file_.fault(table.source(), fmt::format("this needs `{}`, as a list of entities in quotes", key));
    std::vector<std::string> names;
    for (const toml::node& one : *list) names.push_back(base::lower(one.value_or(std::string())));
    return names;
  }
  std::vector<const toml::table*> tables(const toml::table& table, std::string_view key) const {
    std::vector<const toml::table*> all;
    if (!table.contains(key)) return all;
    if (!table[key].is_array_of_tables())
      throw file_.fault(table[key].node()->source(), fmt::format("`{}` must be a list of tables", key));
    for (const toml::node& one : *table[key].as_array()) all.push_back(one.as_table());
    return all;
  }

  LevelRule level_of(const toml::table& table) const {
    allow(table, {"title", "rests_on", "needs"});
    LevelRule level{text(table, "title")};
    if (table.contains("rests_on") && !table["rests_on"].is_table())
      throw file_.fault(table.source(), "`rests_on` is like { design = 1 }");
    for (const auto& [activity, number] : table.contains("rests_on") ? *table["rests_on"].as_table() : toml::table()) {
      if (!number.value<std::uint16_t>()) throw file_.fault(table.source(), "`rests_on` is like { design = 1 }");
      level.rests_on[base::lower(activity.str())] = *number.value<std::uint16_t>();
    }
    for (const toml::table* need : tables(table, "needs")) {
      allow(*need, {"name", "entities", "query", "missing", "hints"});
      level.needs.push_back({text(*need, "name"), entities(*need, "entities"),
                             need->contains("query") ? text(*need, "query") : "", text(*need, "missing")});
      for (const toml::table* hint : tables(*need, "hints"))
        level.needs.back().hints.emplace_back(entities(*hint, "when"), text(*hint, "say"));
    }
    return level;
  }

  io::TomlFile file_;
};

}  // namespace

ActivityRules read_activities(const std::vector<std::filesystem::path>& paths) {
  ActivityRules rules;
  for (const char* name : {"design.toml", "tolerancing.toml"}) ActivityReader(embedded_file(name), name).add_to(rules);
  for (const std::filesystem::path& path : paths) {
    std::set<std::filesystem::path> files;
    if (!std::filesystem::is_directory(path)) files.insert(path);
    for (const auto& entry :
         files.empty() ? std::filesystem::directory_iterator(path) : std::filesystem::directory_iterator()) {
      if (entry.path().extension() == ".toml") files.insert(entry.path());
    }
    if (files.empty()) throw Error({path.string()}, "this folder has no .toml file");
    for (const std::filesystem::path& file : files)
      ActivityReader(base::Bytes::read(file).view(), file.string()).add_to(rules);
  }
  for (const auto& [name, levels] : rules) {
    for (const LevelRule& level : levels) {
      for (const auto& [other, number] : level.rests_on) {
        if (!rules.contains(other) || number >= rules.at(other).size())
          throw Error(fmt::format("the activity '{}' rests on {} {}, which is not defined", name, other, number));
      }
    }
  }
  return rules;
}

}  // namespace stepgraph::capability
