#include "change/diff/traits.hpp"

#include <charconv>

namespace stepgraph::comparing {
namespace {

/// A change of units rounds numbers by less than this share of them.
constexpr double conversion_noise = 1e-6;

bool is_same_number(double before, double after, double tolerance) {
  if (before == after) return true;
  return std::abs(before - after) <=
         std::max(tolerance, conversion_noise * std::min(std::abs(before), std::abs(after)));
}

// Takes the number off the start of a text that begins with a digit.
double take_number(std::string_view& text) {
  double number = 0;
  const char* end = std::from_chars(text.data(), text.data() + text.size(), number).ptr;
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  return number;
}

// The tolerance for places does not hold here, as a thousandth of a millimetre matters in a fit.
bool is_same_but_for_noise(std::string_view before, std::string_view after) {
  constexpr double sixth_place_of_an_inch = 2.54e-5;
  while (!before.empty() && !after.empty()) {
    if (base::is_digit(before.front()) && base::is_digit(after.front())) {
      if (!is_same_number(take_number(before), take_number(after), sixth_place_of_an_inch)) return false;
      continue;
    }
    if (before.front() != after.front()) return false;
    before.remove_prefix(1);
    after.remove_prefix(1);
  }
  return before.empty() && after.empty();
}

bool has_same_value(const Trait& before, const Trait& after, const Tolerances& tolerances) {
  if (!before.named_id.empty()) return before.named_id == after.named_id;
  if (before.unit != after.unit || before.value.index() != after.value.index()) return false;
  if (const auto* text = std::get_if<std::string>(&before.value)) {
    const auto& other = std::get<std::string>(after.value);
    return *text == other || (before.has_converted_numbers && is_same_but_for_noise(*text, other));
  }
  if (const auto* number = std::get_if<double>(&before.value)) {
    double tolerance = 0;
    if (before.unit == "mm") tolerance = tolerances.millimetres;
    if (before.unit == "deg") tolerance = tolerances.radians * degrees_in_a_radian;
    return is_same_number(*number, std::get<double>(after.value), tolerance);
  }
  if (const auto* point = std::get_if<Vector>(&before.value))
    return length_of(difference(*point, std::get<Vector>(after.value))) <= tolerances.millimetres;
  if (const auto* truth = std::get_if<bool>(&before.value)) return *truth == std::get<bool>(after.value);
  return true;
}

bool has_same_sites(const Trait& before, const Trait& after, const Tolerances& tolerances) {
  if (!before.sites || !after.sites) return before.sites == after.sites;
  return before.sites->is_same_as(*after.sites, tolerances);
}

Digest digest_of_subject(const Trait& trait) { return mix(digest_of(trait.kind), digest_of(trait.aspect)); }

Digest digest_of_trait(const Trait& trait) {
  Digest value = 0;
  if (const auto* text = std::get_if<std::string>(&trait.value)) value = digest_of(*text);
  if (const auto* number = std::get_if<double>(&trait.value)) value = digest_of(*number);
  if (const auto* truth = std::get_if<bool>(&trait.value)) value = *truth ? 1 : 0;
  if (const auto* point = std::get_if<Vector>(&trait.value)) value = digest_of_place(Placement::at(*point));
  const Digest content = mix(mix(trait.value.index(), value), mix(digest_of(trait.unit), digest_of(trait.named_id)));
  return mix(mix(digest_of_subject(trait), content), trait.sites ? trait.sites->digest() : 0);
}

/// The traits of one revision, of which some have been paired.
struct TraitPool {
  explicit TraitPool(const Traits& all) : traits(all), is_paired(all.size()) {}

  std::vector<Candidate> unpaired(Digest (*group_of)(const Trait&)) const {
    std::vector<Candidate> candidates;
    for (std::size_t index = 0; index < traits.size(); ++index) {
      if (!is_paired[index]) candidates.push_back({.group = group_of(traits[index]), .index = index});
    }
    return candidates;
  }

  const Traits& traits;
  std::vector<bool> is_paired;
};

}  // namespace

void add_text(std::string_view kind, std::string aspect, std::string_view text, Traits& traits) {
  if (!base::trim(text).empty()) traits.push_back({kind, std::move(aspect), std::string(text)});
}

Trait trait_of(const Property& property) {
  Trait trait{.kind = "property", .aspect = property.name, .unit = property.unit};
  if (!property.set.empty() && property.set != property.name) trait.aspect = property.set + "." + property.name;
  if (!property.role.empty()) trait.aspect += " " + property.role;
  if (property.position != 0) trait.aspect += fmt::format("[{}]", property.position);
  if (property.truth) {
    trait.value = *property.truth;
  } else if (property.has_value) {
    std::visit([&](const auto& value) { trait.value = value; }, property.value);
  }
  return trait;
}

std::string colour_text(const Colour& colour) {
  // A half lies between two steps, and noise must not decide which it gets.
  const auto step_of = [](double share) { return std::lround(std::clamp(share, 0.0, 1.0) * 255 + 0.01); };
  return fmt::format("#{:02x}{:02x}{:02x}", step_of(colour.red), step_of(colour.green), step_of(colour.blue));
}

std::string list_text(std::vector<std::string> texts) {
  std::ranges::sort(texts);
  texts.erase(std::unique(texts.begin(), texts.end()), texts.end());
  return base::join(texts, ", ");
}

Digest digest_of_traits(const Traits& traits) {
  Digest total = 0;
  for (const Trait& trait : traits) total += digest_of_trait(trait);
  return total;
}

std::vector<TraitChange> changes_between(const Traits& before, const Traits& after, bool has_same_shape,
                                         const Tolerances& tolerances) {
  TraitPool olds(before);
  TraitPool news(after);
  const auto pair_where = [&](Digest (*group_of)(const Trait&), const auto& belong_together) {
    pair_close(olds.unpaired(group_of), news.unpaired(group_of), 0, [&](std::size_t old_index, std::size_t new_index) {
      if (!belong_together(before[old_index], after[new_index])) return false;
      olds.is_paired[old_index] = true;
      news.is_paired[new_index] = true;
      return true;
    });
  };
  pair_where(digest_of_trait, [](const Trait&, const Trait&) { return true; });
  pair_where(digest_of_subject, [&](const Trait& old_trait, const Trait& new_trait) {
    return has_same_value(old_trait, new_trait, tolerances) && has_same_sites(old_trait, new_trait, tolerances);
  });

  std::vector<TraitChange> changes;
  pair_where(digest_of_subject, [&](const Trait& old_trait, const Trait& new_trait) {
    if (!has_same_sites(old_trait, new_trait, tolerances)) return false;
    changes.push_back({&old_trait, &new_trait});
    return true;
  });
  pair_where(digest_of_subject, [&](const Trait& old_trait, const Trait& new_trait) {
    if (!has_same_value(old_trait, new_trait, tolerances)) return false;
    if (has_same_shape) changes.push_back({&old_trait, &new_trait, true});
    return true;
  });

  // Of what is left, two belong together only if nothing else could.
  std::map<Digest, std::pair<std::vector<const Trait*>, std::vector<const Trait*>>> rest;
  for (const Candidate& left : olds.unpaired(digest_of_subject)) rest[left.group].first.push_back(&before[left.index]);
  for (const Candidate& left : news.unpaired(digest_of_subject)) rest[left.group].second.push_back(&after[left.index]);
  for (const auto& [subject, traits] : rest) {
    if (traits.first.size() == 1 && traits.second.size() == 1) {
      changes.push_back({traits.first.front(), traits.second.front()});
      continue;
    }
    for (const Trait* trait : traits.first) changes.push_back({.before = trait});
    for (const Trait* trait : traits.second) changes.push_back({.after = trait});
  }
  return changes;
}

}  // namespace stepgraph::comparing
