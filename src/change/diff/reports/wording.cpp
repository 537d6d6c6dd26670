#include "change/diff/reports/wording.hpp"

#include "change/diff/closeness.hpp"
#include "toolbox/core/number_text.hpp"

namespace stepgraph::comparing {
namespace {

std::string coordinates_text(const Vector& point, std::string_view separator = ", ") {
  const auto text_of = [](double coordinate) { return fmt::format("{:.13g}", tidy(coordinate)); };
  return base::join(std::array{text_of(point.x), text_of(point.y), text_of(point.z)}, separator);
}

std::string size_text(const Measures& measures) {
  if (!measures.box) return "?";
  const Vector size = difference(measures.box->max, measures.box->min);
  return fmt::format("{:.6g} × {:.6g} × {:.6g}", size.x, size.y, size.z);
}

std::string measures_text(const Measures& measures) {
  std::vector<std::string> parts;
  if (measures.volume) parts.push_back(fmt::format("volume {:.7g} mm³", *measures.volume));
  if (measures.box) parts.push_back(fmt::format("box {} mm", size_text(measures)));
  return parts.empty() ? "not measured" : base::join(parts, ", ");
}

std::string shape_difference_text(const Measures& before, const Measures& after) {
  if (!before.box || !after.box || before.volume.has_value() != after.volume.has_value()) {
    const bool is_measured = before.box || after.box;
    return is_measured ? measures_text(before) + " → " + measures_text(after) : "differs";
  }
  std::string text;
  if (before.volume) {
    text = fmt::format("volume {:.7g} → {:.7g} mm³ ({:+.3g}%), ", *before.volume, *after.volume,
                       tidy(100 * (*after.volume / *before.volume - 1)));
  }
  if (size_text(before) != size_text(after))
    return text + fmt::format("box {} → {} mm", size_text(before), size_text(after));
  const Vector shift = tidy(difference(after.box->min, before.box->min));
  if (shift == Vector()) return text + fmt::format("box still {} mm", size_text(after));
  return text + fmt::format("box of {} mm shifted by ({})", size_text(after), coordinates_text(shift));
}

std::string move_text(const Placement& before, const Placement& after) {
  std::vector<std::string> parts;
  const Vector shift = tidy(difference(after.origin(), before.origin()));
  if (shift != Vector())
    parts.push_back(fmt::format("by ({}) to ({}) mm", coordinates_text(shift), coordinates_text(after.origin())));
  if (is_a_mirror(before) != is_a_mirror(after)) {
    parts.emplace_back("mirrored");
  } else if (tidy(magnification_of(before)) != tidy(magnification_of(after))) {
    parts.push_back(fmt::format("scaled by {:.6g}", magnification_of(after) / magnification_of(before)));
  } else if (tidy(turn_between(before, after)) > 0) {
    const double trace = dot(before.x_axis(), after.x_axis()) + dot(before.y_axis(), after.y_axis()) +
                         dot(before.z_axis(), after.z_axis());
    const double cosine = (trace / std::pow(magnification_of(after), 2) - 1) / 2;
    parts.push_back(fmt::format("turned by {:.5g}°", std::acos(std::clamp(cosine, -1.0, 1.0)) * degrees_in_a_radian));
  }
  return parts.empty() ? "by less than 0.000001 mm" : base::join(parts, ", ");
}

}  // namespace

std::string value_text(const Change::Value& value, const std::string& unit) {
  const std::string suffix = unit.empty() ? "" : " " + unit;
  if (const auto* text = std::get_if<std::string>(&value)) return *text;
  if (const auto* number = std::get_if<double>(&value)) return number_text(*number) + suffix;
  if (const auto* truth = std::get_if<bool>(&value)) return *truth ? "true" : "false";
  if (const auto* point = std::get_if<Vector>(&value)) return fmt::format("({}){}", coordinates_text(*point), suffix);
  if (const auto* measures = std::get_if<Measures>(&value)) return measures_text(*measures);
  if (const auto* place = std::get_if<Placement>(&value)) {
    return fmt::format("at ({}), z ({}), x ({})", coordinates_text(place->origin()), coordinates_text(place->z_axis()),
                       coordinates_text(place->x_axis()));
  }
  return {};
}

std::string difference_text(const Change& change) {
  const Change::Value& before = change.old_value;
  const Change::Value& after = change.new_value;
  if (std::holds_alternative<Placement>(before) && std::holds_alternative<Placement>(after))
    return move_text(std::get<Placement>(before), std::get<Placement>(after));
  if (std::holds_alternative<Measures>(before) && std::holds_alternative<Measures>(after))
    return shape_difference_text(std::get<Measures>(before), std::get<Measures>(after));
  if (change.kind == "added") return value_text(after);
  if (change.kind == "removed") return value_text(before);
  const auto shown = [&](const Change::Value& value) -> std::string {
    if (std::holds_alternative<std::monostate>(value)) return "(none)";
    const std::string text = value_text(value, change.unit);
    return text.empty() ? "(empty)" : text;
  };
  return shown(before) + " → " + shown(after);
}

std::string remarks_text(const Change& change) {
  std::vector<std::string> remarks;
  if (!change.remark.empty()) remarks.push_back(change.remark);
  if (change.subjects.size() > 1) remarks.push_back(base::counted(change.subjects.size(), "occurrence"));
  if (!change.within.empty()) remarks.push_back(base::counted(change.within.size(), "component") + " within");
  if (change.is_guess) remarks.push_back("a guess, matched by " + change.matched_by);
  return base::join(remarks, "; ");
}

std::string summary_text(const Comparison& comparison) {
  if (comparison.changes.empty()) return "No changes";
  std::map<std::string, std::size_t> counts;
  for (const Change& change : comparison.changes) ++counts[change.kind];
  std::vector<std::string> parts;
  for (const auto& [kind, count] : counts) parts.push_back(fmt::format("{} {}", count, kind));
  return base::counted(comparison.changes.size(), "change") + ": " + base::join(parts, ", ");
}

std::vector<std::string> scope_sentences(const Comparison& comparison) {
  std::vector<std::string> sentences;
  for (const std::string& doubt : comparison.doubts) sentences.push_back("In doubt: " + doubt + ".");
  sentences.push_back("Compared: " + comparison.compared + ".");
  sentences.push_back("Not compared: " + comparison.not_compared +
                      (comparison.is_of_instances ? "." : ". --instances compares all records."));
  return sentences;
}

}  // namespace stepgraph::comparing
