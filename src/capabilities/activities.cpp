#include "capabilities/activities.hpp"

#include <algorithm>
#include <set>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "io/formats.hpp"
#include "io/toml_file.hpp"
#include "loading/recording.hpp"

namespace stepgraph::capability {
namespace {

class ActivityReader {
 public:
  ActivityReader(std::string_view text, const std::string& name, Diagnostics& diagnostics)
      : file_(text, name, diagnostics) {}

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
    for (const toml::node& name : *list) names.push_back(base::lower(name.value_or(std::string())));
    return names;
  }
  std::vector<const toml::table*> tables(const toml::table& table, std::string_view key) const {
    std::vector<const toml::table*> all;
    if (!table.contains(key)) return all;
    if (!table[key].is_array_of_tables())
      throw file_.fault(table[key].node()->source(), fmt::format("`{}` must be a list of tables", key));
    for (const toml::node& entry : *table[key].as_array()) all.push_back(entry.as_table());
    return all;
  }

  std::map<std::string, std::size_t> foundations_of(const toml::table& level) const {
    std::map<std::string, std::size_t> foundations;
    if (!level.contains("rests_on")) return foundations;
    const auto fault = [&] { return file_.fault(level.source(), "`rests_on` is like { design = 1 }"); };
    const toml::table* rests_on = level["rests_on"].as_table();
    if (rests_on == nullptr) throw fault();
    for (const auto& [activity, value] : *rests_on) {
      const std::optional<std::uint16_t> number = value.value<std::uint16_t>();
      if (!number) throw fault();
      foundations[base::lower(activity.str())] = *number;
    }
    return foundations;
  }

  NeedRule need_of(const toml::table& table) const {
    allow(table, {"name", "entities", "query", "missing", "hints"});
    NeedRule need{.name = text(table, "name"),
                  .entities = entities(table, "entities"),
                  .query = table.contains("query") ? text(table, "query") : "",
                  .missing = text(table, "missing")};
    for (const toml::table* hint : tables(table, "hints"))
      need.hints.push_back({entities(*hint, "when"), text(*hint, "say")});
    return need;
  }

  LevelRule level_of(const toml::table& table) const {
    allow(table, {"title", "rests_on", "needs"});
    LevelRule level{text(table, "title"), foundations_of(table)};
    for (const toml::table* need : tables(table, "needs")) level.needs.push_back(need_of(*need));
    return level;
  }

  io::TomlFile file_;
};

std::set<std::filesystem::path> activity_files_at(const std::filesystem::path& path) {
  if (!std::filesystem::is_directory(path)) return {path};
  loading::record_file(path);
  std::set<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(path)) {
    if (io::is_plain_file_of(FileFormat::toml, entry.path())) files.insert(entry.path());
  }
  if (files.empty()) throw Error({path.string()}, "this folder has no .toml file");
  return files;
}

void require_foundations(const std::string& activity, const LevelRule& level, const ActivityRules& rules) {
  for (const auto& [other, number] : level.rests_on) {
    if (rules.contains(other) && number < rules.at(other).size()) continue;
    throw Error(Error::Kind::input,
                fmt::format("the activity '{}' rests on {} {}, which is not defined", activity, other, number));
  }
}

}  // namespace

ActivityRules read_activities(const std::vector<std::filesystem::path>& paths, Diagnostics& diagnostics) {
  ActivityRules rules;
  for (const char* name : {"design.toml", "tolerancing.toml"})
    ActivityReader(embedded_file(name), name, diagnostics).add_to(rules);
  for (const std::filesystem::path& path : paths) {
    for (const std::filesystem::path& file : activity_files_at(path)) {
      loading::record_file(file);
      ActivityReader(base::Bytes::read(file).view(), file.string(), diagnostics).add_to(rules);
    }
  }
  for (const auto& [activity, levels] : rules) {
    for (const LevelRule& level : levels) require_foundations(activity, level, rules);
  }
  return rules;
}

}  // namespace stepgraph::capability
