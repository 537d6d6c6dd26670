// A comparison as JSON and as CSV.

#include <fmt/core.h>

#include "change/diff/reports/reports.hpp"
#include "toolbox_io/listings/values.hpp"

namespace stepgraph::comparing {
namespace {

using toolbox::listing::coordinates_of;

void write_measures(const toolbox::Measures& measures, json::Writer& json) {
  json.object([&] {
    json.member("volume", measures.volume);
    json.member("area", measures.area);
    json.member("centroid", coordinates_of(measures.centroid));
    if (!measures.box) {
      json.key("box").null();
      return;
    }
    json.key("box").object([&] {
      json.member("min", coordinates_of(measures.box->min));
      json.member("max", coordinates_of(measures.box->max));
    });
  });
}

void write_value(const Change::Value& value, json::Writer& json) {
  if (const auto* text = std::get_if<std::string>(&value)) {
    json.value(*text);
  } else if (const auto* number = std::get_if<double>(&value)) {
    json.value(*number);
  } else if (const auto* truth = std::get_if<bool>(&value)) {
    json.value(*truth);
  } else if (const auto* point = std::get_if<toolbox::Vector>(&value)) {
    json.value(coordinates_of(*point));
  } else if (const auto* place = std::get_if<toolbox::Placement>(&value)) {
    json.value(place->matrix);
  } else if (const auto* measures = std::get_if<toolbox::Measures>(&value)) {
    write_measures(*measures, json);
  } else {
    json.null();
  }
}

void write_change(const Change& change, json::Writer& json) {
  const auto write_path = [&](const Change::Subject& subject) { json.value(subject.path); };
  const Change::Subject& first = change.subjects.front();
  json.object([&] {
    json.member("kind", change.kind);
    json.member("component", first.path);
    write_value(change.old_value, json.key("old"));
    write_value(change.new_value, json.key("new"));
    json.member("aspect", change.aspect);
    json.member("unit", change.unit);
    json.member("name", first.name);
    json.member("product_id", first.product_id);
    json.member("matched_by", change.matched_by);
    json.member("guess", change.is_guess);
    json.member("remark", change.remark);
    json.key("occurrences").array(change.subjects, write_path);
    json.key("within").array(change.within, write_path);
  });
}

io::CsvCell cell_for(const Change::Value& value) {
  if (const auto* number = std::get_if<double>(&value))
    return io::CsvCell::number_or_text(fmt::format("{:.15g}", *number + 0.0));
  return value_text(value);
}

}  // namespace

void write_as_json(const Comparison& comparison, json::Writer& json) {
  json.object(
      [&] {
        json.key("changes").array(
            comparison.changes, [&](const Change& change) { write_change(change, json); }, json::Lines::one_each);
        json.member("old_file", comparison.old_file);
        json.member("new_file", comparison.new_file);
        json.member("instances", comparison.is_of_instances);
        json.member("compared", comparison.compared);
        json.member("not_compared", comparison.not_compared);
        json.member("doubts", comparison.doubts);
      },
      json::Lines::one_each);
}

void write_as_csv(const Comparison& comparison, base::Output& output) {
  io::CsvWriter csv(output);
  csv.row({"kind", "component", "old", "new", "aspect", "unit", "name", "product_id", "matched_by", "guess", "remark",
           "occurrences"});
  for (const Change& change : comparison.changes) {
    const Change::Subject& first = change.subjects.front();
    csv.row({change.kind, first.path, cell_for(change.old_value), cell_for(change.new_value), change.aspect,
             change.unit, first.name, first.product_id, change.matched_by, change.is_guess ? "true" : "false",
             change.remark, change.subjects.size()});
  }
}

}  // namespace stepgraph::comparing
