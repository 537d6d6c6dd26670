#include "change/diff/component_changes.hpp"

#include "change/diff/matching.hpp"
#include "change/diff/reports/wording.hpp"
#include "change/diff/shapes/shape_changes.hpp"
#include "toolbox/building/objects.hpp"

namespace stepgraph::comparing {
namespace {

Change::Value text_or_nothing(const std::string& text) {
  if (text.empty()) return {};
  return text;
}

std::string path_of_parent(const Occurrence& occurrence) {
  return occurrence.parent != nullptr ? subject_for(*occurrence.parent).path : "";
}

void add_unmatched_within(const Occurrence& occurrence, std::vector<Change::Subject>& within) {
  for (const Occurrence* child : occurrence.children) {
    if (child->partner != nullptr) continue;
    within.push_back(subject_for(*child));
    add_unmatched_within(*child, within);
  }
}

Trait trait_for(const Quantity& quantity) {
  if (quantity.amount) return {.kind = "quantity", .value = quantity.amount->value, .unit = quantity.amount->unit};
  if (quantity.pieces) return {.kind = "quantity", .value = *quantity.pieces};
  return {.kind = "quantity"};
}

Change change_for(const TraitChange& found) {
  const Trait& either = found.after != nullptr ? *found.after : *found.before;
  Change change{.kind = std::string(either.kind), .aspect = either.aspect, .unit = either.unit};
  if (found.before != nullptr) change.old_value = found.before->value;
  if (found.after != nullptr) change.new_value = found.after->value;
  if (found.is_only_elsewhere) change.remark = "on other faces or bodies";
  const bool lacks_a_value = std::holds_alternative<std::monostate>(either.value);
  if (found.before == nullptr && lacks_a_value) change.remark = "added without a value";
  if (found.after == nullptr && lacks_a_value) change.remark = "removed, and had no value";
  if (found.before != nullptr && found.after != nullptr && found.before->unit != found.after->unit) {
    change.old_value = text_or_nothing(value_text(change.old_value, found.before->unit));
    change.new_value = text_or_nothing(value_text(change.new_value, found.after->unit));
    change.unit.clear();
  }
  return change;
}

class ChangeFinder {
 public:
  ChangeFinder(Revision& before, Revision& after, const Tolerances& tolerances, Comparison& comparison)
      : old_revision_(before),
        new_revision_(after),
        tolerances_(tolerances),
        shapes_(after, tolerances),
        comparison_(comparison) {}

  void look_at(const Occurrence& occurrence, bool is_new) {
    base::stop_if_cancelled();
    repeats_.clear();
    if (occurrence.lacks_its_file)
      add_doubt(occurrence, "is in a file that cannot be read, and is not compared in full");
    if (occurrence.partner == nullptr) {
      add_unmatched(occurrence, is_new);
    } else if (is_new) {
      compare_names(*occurrence.partner, occurrence);
      compare_places(*occurrence.partner, occurrence);
      compare_content(*occurrence.partner, occurrence);
    }
  }

 private:
  /// Changes that read the same are one, if they have the same source in both revisions.
  using Sources = std::pair<Ref, Ref>;

  Change& add(Change change, const Sources& sources, const Occurrence& occurrence) {
    const std::string text = change.kind + '\n' + change.aspect + '\n' + difference_text(change);
    // One occurrence may have several that read the same, such as two new holes of one size.
    const std::size_t repeat = repeats_[text]++;
    const auto [known, is_new] = indexes_.try_emplace({sources, text, repeat}, comparison_.changes.size());
    if (is_new) comparison_.changes.push_back(std::move(change));
    Change& kept = comparison_.changes[known->second];
    if (is_new || occurrence.is_guess) {
      kept.matched_by = occurrence.matched_by;
      kept.is_guess = occurrence.is_guess;
    }
    kept.subjects.push_back(subject_for(occurrence));
    return kept;
  }

  void add_doubt(const Occurrence& occurrence, const std::string& doubt) {
    std::string text = fmt::format("'{}' {}", occurrence.name, doubt);
    if (doubts_.insert(text).second) comparison_.doubts.push_back(std::move(text));
  }

  void add_unmatched(const Occurrence& occurrence, bool is_new) {
    const Occurrence* parent = occurrence.parent;
    if (parent != nullptr && (parent->partner == nullptr || parent->partner->lacks_its_file)) return;
    Change change{.kind = is_new ? "added" : "removed"};
    (is_new ? change.new_value : change.old_value) = product_name_of(occurrence.definition);
    if (is_ifc(occurrence.definition)) change.remark = kind_of_object(occurrence.definition);
    add_unmatched_within(occurrence, add(std::move(change), {occurrence.usage, {}}, occurrence).within);
  }

  void compare_names(const Occurrence& before, const Occurrence& after) {
    const auto compare = [&](const char* aspect, std::string Occurrence::*text, Ref Occurrence::*source) {
      if (before.*text == after.*text) return;
      add({"renamed", aspect, text_or_nothing(before.*text), text_or_nothing(after.*text)},
          {before.*source, after.*source}, after);
    };
    compare("", &Occurrence::name, &Occurrence::definition);
    // Many exporters write a product's name as its id too.
    if (before.id != before.name || after.id != after.name)
      compare("product_id", &Occurrence::id, &Occurrence::definition);
    if (before.stated_label != after.stated_label) compare("occurrence_name", &Occurrence::label, &Occurrence::usage);
  }

  void compare_places(const Occurrence& before, const Occurrence& after) {
    const Sources usages{before.usage, after.usage};
    const bool has_same_parent = before.parent == nullptr
                                     ? after.parent == nullptr
                                     : after.parent != nullptr && before.parent->partner == after.parent;
    if (!has_same_parent)
      add({"moved", "parent", text_or_nothing(path_of_parent(before)), text_or_nothing(path_of_parent(after))}, usages,
          after);

    if (before.unknown_place || after.unknown_place) {
      if (before.unknown_place == after.unknown_place) return;
      Change change{.kind = "moved", .remark = "its placement differs, and cannot be worked out"};
      if (!before.unknown_place) change.old_value = before.global;
      if (!after.unknown_place) change.new_value = after.global;
      add(std::move(change), usages, after);
      return;
    }

    const bool has_frame_in_common =
        has_same_parent && (after.parent == nullptr || !(before.parent->unknown_place || after.parent->unknown_place));
    if (has_frame_in_common && is_same_place(before.local, after.local, tolerances_)) return;
    // An IFC element need not be placed relative to what holds it, and then stays when that moves.
    const bool may_stay_behind = is_ifc(after.definition) || !has_frame_in_common;
    if (may_stay_behind && is_same_place(before.global, after.global, tolerances_)) return;
    if (has_frame_in_common) {
      add({"moved", "", before.local, after.local}, usages, after);
    } else {
      add({"moved", "global", before.global, after.global}, usages, after);
    }
  }

  void compare_content(const Occurrence& before, const Occurrence& after) {
    const Traits old_quantity{trait_for(before.quantity)};
    const Traits new_quantity{trait_for(after.quantity)};
    if (digest_of_traits(old_quantity) != digest_of_traits(new_quantity)) {
      for (const TraitChange& found : changes_between(old_quantity, new_quantity, true, tolerances_))
        add(change_for(found), {before.usage, after.usage}, after);
    }
    if (before.fingerprint == after.fingerprint || before.lacks_its_file != after.lacks_its_file) return;

    const ShapeVerdict& verdict = shapes_.verdict_on(after);
    if (verdict.change) add(*verdict.change, {source_of_shape(before), source_of_shape(after)}, after);
    if (!verdict.doubt.empty()) add_doubt(after, verdict.doubt);

    if (before.traits == after.traits) return;
    const Traits old_traits = old_revision_.traits_of(before);
    const Traits new_traits = new_revision_.traits_of(after);
    const auto source_of = [](const Trait* trait, const Occurrence& occurrence) {
      if (trait == nullptr) return Ref();
      return trait->source ? trait->source : occurrence.definition;
    };
    for (const TraitChange& found : changes_between(old_traits, new_traits, verdict.has_same_faces, tolerances_))
      add(change_for(found), {source_of(found.before, before), source_of(found.after, after)}, after);
  }

  // The elements of an IFC type share its mapped shape.
  static Ref source_of_shape(const Occurrence& occurrence) {
    const Ref type = is_ifc(occurrence.definition) ? type_of_object(occurrence.definition) : Ref();
    return type.all("representationmaps").empty() ? occurrence.definition : type;
  }

  Revision& old_revision_;
  Revision& new_revision_;
  Tolerances tolerances_;
  ShapeJudge shapes_;
  Comparison& comparison_;
  std::map<std::tuple<Sources, std::string, std::size_t>, std::size_t> indexes_;
  /// This counts the changes of the occurrence at hand by their text.
  std::map<std::string, std::size_t> repeats_;
  std::set<std::string> doubts_;
};

}  // namespace

void compare_components(Revision& before, Revision& after, const Tolerances& tolerances, Comparison& comparison) {
  match_occurrences(before, after, tolerances);
  ChangeFinder finder(before, after, tolerances, comparison);
  for (const Occurrence& occurrence : before.occurrences) finder.look_at(occurrence, false);
  for (const Occurrence& occurrence : after.occurrences) finder.look_at(occurrence, true);
  std::ranges::stable_sort(comparison.changes, {}, [](const Change& change) {
    return std::tie(change.subjects.front().path, change.kind, change.aspect);
  });
}

}  // namespace stepgraph::comparing
