// Pairs the children of partners, from the roots down and from the surest evidence to the weakest. What is left may
// have gone to another parent.

#include "change/diff/matching.hpp"

#include <unordered_set>

namespace stepgraph::comparing {
namespace {

using Occurrences = std::vector<Occurrence*>;

/// What two occurrences must have in common.
enum class Evidence : std::uint8_t {
  everything,
  id_name_and_label,
  id_and_name,
  id,
  name,
  shape,
  contents,
  being_root
};

/// How those with the same evidence are paired.
enum class Pairing : std::uint8_t { same_place, same_global_place, nearest, alone };

struct Stage {
  Evidence evidence;
  Pairing pairing;
};

constexpr std::array sibling_stages{Stage{Evidence::everything, Pairing::same_place},
                                    Stage{Evidence::id_and_name, Pairing::same_place},
                                    Stage{Evidence::id, Pairing::same_place},
                                    Stage{Evidence::id_name_and_label, Pairing::nearest},
                                    Stage{Evidence::everything, Pairing::nearest},
                                    Stage{Evidence::id_and_name, Pairing::nearest},
                                    Stage{Evidence::id, Pairing::nearest},
                                    Stage{Evidence::name, Pairing::same_place},
                                    Stage{Evidence::shape, Pairing::same_place},
                                    Stage{Evidence::contents, Pairing::same_place},
                                    Stage{Evidence::name, Pairing::nearest},
                                    Stage{Evidence::contents, Pairing::nearest},
                                    Stage{Evidence::being_root, Pairing::alone}};

constexpr std::array stranger_stages{Stage{Evidence::id, Pairing::alone},
                                     Stage{Evidence::id, Pairing::same_global_place},
                                     Stage{Evidence::name, Pairing::same_global_place}};

/// Knows which ids tell products apart. Some exporters leave them blank, or give all products the same.
class Identities {
 public:
  Identities(const Revision& before, const Revision& after) : old_names_(read(before)), new_names_(read(after)) {}

  bool is_telling(const std::string& id) const { return !base::trim(id).empty() && !ambiguous_.contains(id); }
  bool is_in_both(const std::string& id) const {
    return is_telling(id) && old_names_.contains(id) && new_names_.contains(id);
  }

 private:
  using Names = std::unordered_map<std::string_view, std::string_view>;

  Names read(const Revision& revision) {
    Names names;
    for (const Occurrence& occurrence : revision.occurrences) {
      if (names.try_emplace(occurrence.id, occurrence.name).first->second != occurrence.name)
        ambiguous_.insert(occurrence.id);
    }
    return names;
  }

  std::unordered_set<std::string_view> ambiguous_;
  Names old_names_;
  Names new_names_;
};

class Matcher {
 public:
  Matcher(Revision& before, Revision& after, const Tolerances& tolerances)
      : before_(before), after_(after), tolerances_(tolerances), identities_(before, after) {}

  void run() {
    match_siblings(before_.roots, after_.roots);
    match_children();
    for (const Stage& stage : stranger_stages) {
      apply(stage, unmatched_in(before_), unmatched_in(after_));
      match_children();
    }
  }

 private:
  static Occurrences unmatched_in(Revision& revision) {
    Occurrences unmatched;
    for (Occurrence& occurrence : revision.occurrences) {
      if (occurrence.partner == nullptr) unmatched.push_back(&occurrence);
    }
    return unmatched;
  }

  void match_children() {
    while (!pending_.empty()) {
      const Occurrence* parent = pending_.back();
      pending_.pop_back();
      match_siblings(parent->children, parent->partner->children);
    }
  }

  void match_siblings(Occurrences olds, Occurrences news) {
    const auto is_matched = [](const Occurrence* occurrence) { return occurrence->partner != nullptr; };
    for (const Stage& stage : sibling_stages) {
      std::erase_if(olds, is_matched);
      std::erase_if(news, is_matched);
      if (olds.empty() || news.empty()) return;
      apply(stage, olds, news);
    }
  }

  // Returns nothing for an occurrence that has no such evidence.
  std::optional<Digest> group_of(const Occurrence& occurrence, Evidence evidence) const {
    const Digest id_and_name = mix(digest_of(occurrence.id), digest_of(occurrence.name));
    // What the other revision has by its id is never guessed to be something else.
    const bool may_be_guessed = !identities_.is_in_both(occurrence.id);
    const auto given_that = [](bool holds, Digest group) { return holds ? std::optional(group) : std::nullopt; };
    switch (evidence) {
      case Evidence::everything: return occurrence.fingerprint;
      case Evidence::id_name_and_label:
        return given_that(!occurrence.label.empty(), mix(id_and_name, digest_of(occurrence.label)));
      case Evidence::id_and_name: return id_and_name;
      case Evidence::id: return given_that(identities_.is_telling(occurrence.id), digest_of(occurrence.id));
      case Evidence::name: return given_that(may_be_guessed && !occurrence.name.empty(), digest_of(occurrence.name));
      case Evidence::shape:
        if (!may_be_guessed || occurrence.shape->items().empty()) return std::nullopt;
        return occurrence.shape->structure(tolerances_);
      case Evidence::contents: return given_that(may_be_guessed && !occurrence.children.empty(), occurrence.contents);
      case Evidence::being_root:
        return given_that(may_be_guessed && occurrence.parent == nullptr && occurrence.node != nullptr, 0);
    }
    throw Error(Error::Kind::internal, "there is no such evidence");
  }

  static const Placement& place_for(const Occurrence& occurrence, Pairing pairing) {
    return pairing == Pairing::same_global_place ? occurrence.global : occurrence.local;
  }

  std::vector<Candidate> candidates_among(const Occurrences& occurrences, const Stage& stage) const {
    std::vector<Candidate> candidates;
    for (std::size_t index = 0; index < occurrences.size(); ++index) {
      const Occurrence& occurrence = *occurrences[index];
      if (const std::optional<Digest> group = group_of(occurrence, stage.evidence))
        candidates.push_back({*group, position_of(place_for(occurrence, stage.pairing).origin()), index});
    }
    std::sort(candidates.begin(), candidates.end());
    return candidates;
  }

  void apply(const Stage& stage, const Occurrences& olds, const Occurrences& news) {
    if (olds.empty() || news.empty()) return;
    if (stage.pairing == Pairing::same_place || stage.pairing == Pairing::same_global_place) {
      pair_in_place(stage, olds, news);
      return;
    }
    std::map<Digest, std::pair<Occurrences, Occurrences>> groups;
    for (const Candidate& found : candidates_among(olds, stage)) groups[found.group].first.push_back(olds[found.index]);
    for (const Candidate& found : candidates_among(news, stage))
      groups[found.group].second.push_back(news[found.index]);
    for (const auto& [group, members] : groups) {
      if (members.first.size() == 1 && members.second.size() == 1) {
        join(*members.first.front(), *members.second.front(), stage.evidence);
      } else if (stage.pairing == Pairing::nearest) {
        pair_nearest(members.first, members.second);
      }
    }
  }

  void pair_in_place(const Stage& stage, const Occurrences& olds, const Occurrences& news) {
    const auto take = [&](std::size_t old_index, std::size_t new_index) {
      Occurrence& before = *olds[old_index];
      Occurrence& after = *news[new_index];
      if (!is_same_place(place_for(before, stage.pairing), place_for(after, stage.pairing), tolerances_)) return false;
      if (stage.evidence == Evidence::shape && !before.shape->is_same_as(*after.shape, tolerances_)) return false;
      join(before, after, stage.evidence);
      return true;
    };
    pair_close(candidates_among(olds, stage), candidates_among(news, stage), tolerances_.millimetres, take);
  }

  // The closest two go first. Both lists are in the order of their positions, and in long ones only neighbours in that
  // order are tried.
  void pair_nearest(const Occurrences& olds, const Occurrences& news) {
    constexpr std::size_t neighbours = 128;
    std::vector<std::tuple<double, double, std::size_t, std::size_t>> distances;
    for (std::size_t old_index = 0; old_index < olds.size(); ++old_index) {
      base::stop_if_cancelled();
      const Placement& place = olds[old_index]->local;
      const std::size_t middle = old_index * news.size() / olds.size();
      const std::size_t end = std::min(news.size(), middle + neighbours);
      for (std::size_t new_index = middle - std::min(middle, neighbours); new_index < end; ++new_index) {
        // A distance that is no number would upset the sorting.
        distances.emplace_back(std::fmin(tidy(shift_between(place, news[new_index]->local)), HUGE_VAL),
                               std::fmin(turn_between(place, news[new_index]->local), HUGE_VAL), old_index, new_index);
      }
    }
    std::ranges::sort(distances);
    for (const auto& [shift, turn, old_index, new_index] : distances) {
      if (olds[old_index]->partner == nullptr && news[new_index]->partner == nullptr)
        join(*olds[old_index], *news[new_index], "place", true);
    }
  }

  void join(Occurrence& before, Occurrence& after, Evidence evidence) {
    if (evidence == Evidence::shape) {
      join(before, after, "shape", true);
    } else if (evidence == Evidence::contents) {
      join(before, after, "contents", true);
    } else if (evidence == Evidence::being_root) {
      join(before, after, "place", true);
    } else if (before.id == after.id && !base::trim(before.id).empty()) {
      join(before, after, "id", false);
    } else {
      join(before, after, "name", true);
    }
  }

  void join(Occurrence& before, Occurrence& after, std::string_view matched_by, bool is_guess) {
    before.partner = &after;
    after.partner = &before;
    after.matched_by = matched_by;
    after.is_guess = is_guess;
    if (!before.children.empty()) pending_.push_back(&before);
  }

  Revision& before_;
  Revision& after_;
  Tolerances tolerances_;
  Identities identities_;
  /// These are of the old revision, and their children are yet to be matched.
  Occurrences pending_;
};

}  // namespace

void match_occurrences(Revision& before, Revision& after, const Tolerances& tolerances) {
  Matcher(before, after, tolerances).run();
}

}  // namespace stepgraph::comparing
