#include "toolbox_io/listings/listing.hpp"
#include "stepgraph/capabilities.hpp"

namespace stepgraph {
namespace {

using namespace toolbox::listing;

std::string level_text(const Activity& activity, const std::string& otherwise) {
  return activity.level ? std::to_string(*activity.level) : otherwise;
}

std::string evidence_text(const Level& level) {
  Texts texts;
  for (const LevelNeed& need : level.needs) {
    for (const Evidence& one : need.evidence)
      texts.push_back(one.count == 0 ? one.entity : fmt::format("{} {}", one.count, one.entity));
  }
  return base::join(texts, ", ");
}

std::string activity_json(const Activity& activity) {
  const auto need_json = [](const LevelNeed& need) {
    return object({{"name", json(need.name)},
                   {"met", need.is_met ? "true" : "false"},
                   {"evidence", json_list(need.evidence, [](const Evidence& one) {
                      return object({{"entity", json(one.entity)}, {"count", json(one.count)}});
                    })}});
  };
  Texts levels;
  for (const Level& level : activity.levels) {
    levels.push_back(object({{"level", json(levels.size())},
                             {"title", json(level.title)},
                             {"reached", level.is_reached ? "true" : "false"},
                             {"needs", json_list(level.needs, need_json)},
                             {"missing", json_list(level.missing)}}));
  }
  return object({{"level", level_text(activity, "null")}, {"levels", json_lines(levels)}});
}

std::string capabilities_json(const Capabilities& all) {
  std::vector<std::pair<std::string, std::string>> members;
  for (const auto& [name, activity] : all.activities) members.emplace_back(name, activity_json(activity));
  const auto subject_json = [](const Capabilities::Subject& subject) {
    std::vector<std::pair<std::string, std::string>> levels;
    for (const auto& [name, activity] : subject.activities) levels.emplace_back(name, level_text(activity, "null"));
    return object({{"name", json(subject.name)}, {"levels", object(levels)}});
  };
  return object({{"activities", object(members)},
                 {"inputs", json_list(all.inputs, subject_json)},
                 {"files", json_list(all.files, subject_json)}}) +
         "\n";
}

}  // namespace

void Capabilities::write(const Destination& destination, std::optional<toolbox::ListFormat> format) const {
  format = format_for(destination, format);
  if (format == toolbox::ListFormat::json) return write_text(destination, capabilities_json(*this));
  std::string text;
  std::string csv = row({"activity", "level", "title", "reached", "evidence", "missing"});
  for (const auto& [name, activity] : activities) {
    std::vector<Texts> rows;
    for (const Level& level : activity.levels) {
      const std::string missing = base::join(level.missing, "; ");
      csv += row({cell(name), json(rows.size()), cell(level.title), level.is_reached ? "yes" : "no",
                  cell(evidence_text(level)), cell(missing)});
      rows.push_back({json(rows.size()), level.is_reached ? "yes" : "no", level.title,
                      !missing.empty()   ? missing
                      : level.is_reached ? evidence_text(level)
                                         : "only the levels below are missing"});
    }
    text += printable(name) + ": " + (activity.level ? "level " : "") + level_text(activity, "no level") + "\n" +
            aligned(rows);
  }
  std::vector<Texts> rows;
  for (const Subject& file : files) {
    rows.push_back({file.name});
    for (const auto& [name, activity] : file.activities)
      rows.back().push_back(name + " " + level_text(activity, "none"));
  }
  write_text(destination, format == toolbox::ListFormat::csv
                              ? csv
                              : text + (files.size() > 1 ? "each file alone:\n" + aligned(rows) : ""));
}

}  // namespace stepgraph
