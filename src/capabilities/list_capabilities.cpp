// The levels that files reach, as a listing.

#include <fmt/core.h>

#include "base/boundary.hpp"
#include "base/text.hpp"
#include "io/listing.hpp"
#include "stepgraph/capabilities.hpp"

namespace stepgraph {
namespace {

std::string evidence_text(const Level& level) {
  std::vector<std::string> texts;
  for (const LevelNeed& need : level.needs) {
    for (const Evidence& evidence : need.evidence)
      texts.push_back(evidence.count == 0 ? evidence.entity : fmt::format("{} {}", evidence.count, evidence.entity));
  }
  return base::join(texts, ", ");
}

std::string reason_text(const Level& level) {
  if (!level.missing.empty()) return base::join(level.missing, "; ");
  if (level.is_reached) return evidence_text(level);
  return "only the levels below are missing";
}

std::string activity_text(const std::string& name, const Activity& activity) {
  std::vector<io::Row> rows;
  for (std::size_t number = 0; number < activity.levels.size(); ++number) {
    const Level& level = activity.levels[number];
    rows.push_back({std::to_string(number), level.is_reached ? "yes" : "no", level.title, reason_text(level)});
  }
  const std::string reached = activity.level ? fmt::format("level {}", *activity.level) : "no level";
  return fmt::format("{}: {}\n{}", base::printable(name), reached, io::aligned(rows));
}

io::Row row_of_levels(const Capabilities::Subject& file) {
  io::Row row{file.name};
  for (const auto& [name, activity] : file.activities)
    row.push_back(name + " " + (activity.level ? std::to_string(*activity.level) : "none"));
  return row;
}

void write_capabilities_text(const Capabilities& all, base::Output& output) {
  for (const auto& [name, activity] : all.activities) output.write(activity_text(name, activity));
  if (all.files.size() <= 1) return;
  std::vector<io::Row> rows;
  rows.reserve(all.files.size());
  for (const Capabilities::Subject& file : all.files) rows.push_back(row_of_levels(file));
  output.write("each file alone:\n" + io::aligned(rows));
}

void write_need(const LevelNeed& need, json::Writer& json) {
  json.object([&] {
    json.member("name", need.name);
    json.member("met", need.is_met);
    json.key("evidence").array(need.evidence, [&](const Evidence& evidence) {
      json.object([&] {
        json.member("entity", evidence.entity);
        json.member("count", evidence.count);
      });
    });
  });
}

void write_level(std::size_t number, const Level& level, json::Writer& json) {
  json.object([&] {
    json.member("level", number);
    json.member("title", level.title);
    json.member("reached", level.is_reached);
    json.key("needs").array(level.needs, [&](const LevelNeed& need) { write_need(need, json); });
    json.member("missing", level.missing);
  });
}

void write_activity(const Activity& activity, json::Writer& json) {
  const auto write_levels = [&] {
    for (std::size_t number = 0; number < activity.levels.size(); ++number)
      write_level(number, activity.levels[number], json);
  };
  json.object([&] {
    json.member("level", activity.level);
    json.key("levels").array(write_levels, json::Lines::one_each);
  });
}

void write_subject(const Capabilities::Subject& subject, json::Writer& json) {
  json.object([&] {
    json.member("name", subject.name);
    json.key("levels").object([&] {
      for (const auto& [name, activity] : subject.activities) json.member(name, activity.level);
    });
  });
}

void write_capabilities_json(const Capabilities& all, json::Writer& json) {
  json.object([&] {
    json.key("activities").object([&] {
      for (const auto& [name, activity] : all.activities) write_activity(activity, json.key(name));
    });
    json.key("inputs").array(all.inputs, [&](const Capabilities::Subject& input) { write_subject(input, json); });
    json.key("files").array(all.files, [&](const Capabilities::Subject& file) { write_subject(file, json); });
  });
}

void write_capabilities_csv(const Capabilities& all, io::CsvWriter& csv) {
  csv.row({"activity", "level", "title", "reached", "evidence", "missing"});
  for (const auto& [name, activity] : all.activities) {
    for (std::size_t number = 0; number < activity.levels.size(); ++number) {
      const Level& level = activity.levels[number];
      csv.row({name, number, level.title, level.is_reached ? "yes" : "no", evidence_text(level),
               base::join(level.missing, "; ")});
    }
  }
}

}  // namespace

void Capabilities::write(const Destination& destination, std::optional<toolbox::ListFormat> format) const {
  base::guarded([&] {
    io::write_listing(destination, format,
                      {.text = [&](base::Output& output) { write_capabilities_text(*this, output); },
                       .json = [&](json::Writer& json) { write_capabilities_json(*this, json); },
                       .csv = [&](io::CsvWriter& csv) { write_capabilities_csv(*this, csv); }});
  });
}

}  // namespace stepgraph
