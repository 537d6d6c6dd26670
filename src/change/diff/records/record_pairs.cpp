#include "change/diff/records/record_pairs.hpp"

#include <algorithm>

#include "base/cancellation.hpp"

namespace stepgraph::comparing {
namespace {

using Indexes = std::vector<std::uint32_t>;

/// What two records have in common, from the most to the least. `values` leaves out where references lead.
enum class Likeness : std::uint8_t { surroundings, partners, referrers, content, values, entity };

Digest key_of(const RecordSide& side, std::uint32_t index, Likeness likeness) {
  switch (likeness) {
    case Likeness::surroundings: return side.surroundings[index];
    case Likeness::partners: return side.with_partners[index];
    case Likeness::referrers: return side.with_referrers[index];
    case Likeness::content: return side.digests.of(index);
    case Likeness::values: return side.digests.of_values(index);
    case Likeness::entity: return side.digests.of_entity(side.record(index));
  }
  throw Error(Error::Kind::internal, "there is no such likeness");
}

Indexes targets_in(const RecordSide& side, model::Value value) {
  const model::Model& model = side.digests.model();
  Indexes targets;
  model::for_each_reference(value, [&](std::uint64_t id) {
    if (const model::Instance* target = model.find(id))
      targets.push_back(static_cast<std::uint32_t>(model.index_of(*target)));
  });
  return targets;
}

Indexes referrers_of(const RecordSide& side, std::uint32_t index) {
  const std::span<const std::uint32_t> referrers = side.digests.model().referrers(side.record(index));
  return {referrers.begin(), referrers.end()};
}

Indexes unpaired_in(const RecordSide& side) {
  Indexes indexes;
  for (std::uint32_t index = 0; index < side.partners.size(); ++index) {
    if (side.partners[index] == RecordSide::unpaired) indexes.push_back(index);
  }
  return indexes;
}

// Returns the unpaired records that only paired ones refer to, and gives them their digests `with_partners`.
Indexes highest_unpaired_in(RecordSide& side, bool is_old) {
  std::vector<Digest> of_pairs(side.partners.size());
  for (std::uint32_t index = 0; index < of_pairs.size(); ++index) {
    if (side.partners[index] != RecordSide::unpaired)
      of_pairs[index] = Digest{is_old ? index : side.partners[index]} + 1;
  }
  side.with_partners = side.digests.completed(of_pairs);
  Indexes highest;
  for (const std::uint32_t index : unpaired_in(side)) {
    const Indexes referrers = referrers_of(side, index);
    if (std::ranges::any_of(referrers, [&](std::uint32_t referrer) { return of_pairs[referrer] == 0; })) continue;
    for (const std::uint32_t referrer : referrers) side.with_partners[index] += mix(of_pairs[referrer], 0);
    highest.push_back(index);
  }
  return highest;
}

class RecordPairer {
 public:
  RecordPairer(RecordSide& before, RecordSide& after) : before_(before), after_(after) {}

  void run() {
    // An edit changes the surroundings of all that it is connected with, so this takes the parts that are untouched.
    pair_twins(unpaired_in(before_), unpaired_in(after_), Likeness::surroundings);
    const Indexes olds = unpaired_in(before_);
    const Indexes news = unpaired_in(after_);
    for (const Likeness likeness : {Likeness::referrers, Likeness::content, Likeness::values})
      pair_unique(olds, news, likeness);
    follow_pairs();

    // Each round settles one more level of twins within twins.
    constexpr int most_rounds = 8;
    for (int round = 0; round < most_rounds; ++round) {
      const std::size_t earlier_pairs = pairs_;
      pair_twins(highest_unpaired_in(before_, true), highest_unpaired_in(after_, false), Likeness::partners);
      if (pairs_ == earlier_pairs) break;
    }
    for (const Likeness likeness : {Likeness::referrers, Likeness::content})
      pair_twins(unpaired_in(before_), unpaired_in(after_), likeness);
  }

 private:
  using Keyed = std::vector<std::pair<Digest, std::uint32_t>>;

  static Keyed unpaired_by_key(const RecordSide& side, const Indexes& indexes, Likeness likeness) {
    Keyed keyed;
    for (const std::uint32_t index : indexes) {
      if (side.partners[index] == RecordSide::unpaired) keyed.emplace_back(key_of(side, index, likeness), index);
    }
    std::ranges::sort(keyed);
    keyed.erase(std::unique(keyed.begin(), keyed.end()), keyed.end());
    return keyed;
  }

  // Calls `visit` with the old and the new records of each key that both have.
  template <class Visit>
  void for_each_group(const Indexes& olds, const Indexes& news, Likeness likeness, const Visit& visit) {
    const Keyed old_keys = unpaired_by_key(before_, olds, likeness);
    if (old_keys.empty()) return;
    const Keyed new_keys = unpaired_by_key(after_, news, likeness);
    auto old_end = old_keys.begin();
    auto new_end = new_keys.begin();
    while (old_end != old_keys.end()) {
      base::stop_if_cancelled();
      const Digest key = old_end->first;
      const auto old_start = old_end;
      while (old_end != old_keys.end() && old_end->first == key) ++old_end;
      while (new_end != new_keys.end() && new_end->first < key) ++new_end;
      const auto new_start = new_end;
      while (new_end != new_keys.end() && new_end->first == key) ++new_end;
      if (new_start != new_end) visit(std::span(old_start, old_end), std::span(new_start, new_end));
    }
  }

  void pair_unique(const Indexes& olds, const Indexes& news, Likeness likeness) {
    for_each_group(olds, news, likeness, [&](auto old_group, auto new_group) {
      if (old_group.size() == 1 && new_group.size() == 1) join(old_group.front().second, new_group.front().second);
    });
  }

  // Any two twins may be paired, but that choice settles their neighbours, which are followed before the next choice.
  void pair_twins(const Indexes& olds, const Indexes& news, Likeness likeness) {
    for_each_group(olds, news, likeness, [&](auto old_group, auto new_group) {
      auto next = new_group.begin();
      for (const auto& twin : old_group) {
        if (before_.partners[twin.second] != RecordSide::unpaired) continue;
        while (next != new_group.end() && after_.partners[next->second] != RecordSide::unpaired) ++next;
        if (next == new_group.end()) return;
        join(twin.second, next->second);
        follow_pairs();
      }
    });
  }

  void join(std::uint32_t old_index, std::uint32_t new_index) {
    before_.partners[old_index] = new_index;
    after_.partners[new_index] = old_index;
    ++pairs_;
    to_follow_down_.push_back(old_index);
    to_follow_up_.push_back(old_index);
  }

  // What a record refers to is surer than what refers to it, so all of that comes first.
  void follow_pairs() {
    while (!to_follow_down_.empty() || !to_follow_up_.empty()) {
      base::stop_if_cancelled();
      const bool goes_down = !to_follow_down_.empty();
      std::deque<std::uint32_t>& queue = goes_down ? to_follow_down_ : to_follow_up_;
      const std::uint32_t old_index = queue.front();
      queue.pop_front();
      if (goes_down) {
        pair_targets(old_index);
      } else if (pairs_ < before_.partners.size()) {
        pair_neighbours(referrers_of(before_, old_index), referrers_of(after_, before_.partners[old_index]));
      }
    }
  }

  void pair_targets(std::uint32_t old_index) {
    const model::Instance& old_record = before_.record(old_index);
    const model::Instance& new_record = after_.record(before_.partners[old_index]);
    for (std::size_t slot = 0; slot < std::min(old_record.values().size(), new_record.values().size()); ++slot) {
      const Indexes olds = targets_in(before_, old_record.values()[slot]);
      const Indexes news = targets_in(after_, new_record.values()[slot]);
      if (olds.size() != news.size() || before_.digests.is_unordered(old_record, slot)) {
        pair_neighbours(olds, news);
        continue;
      }
      for (std::size_t i = 0; i < olds.size(); ++i) {
        const bool are_free =
            before_.partners[olds[i]] == RecordSide::unpaired && after_.partners[news[i]] == RecordSide::unpaired;
        if (are_free && key_of(before_, olds[i], Likeness::entity) == key_of(after_, news[i], Likeness::entity))
          join(olds[i], news[i]);
      }
    }
  }

  void pair_neighbours(const Indexes& olds, const Indexes& news) {
    const auto is_free = [&](std::uint32_t index) { return before_.partners[index] == RecordSide::unpaired; };
    for (const Likeness likeness :
         {Likeness::surroundings, Likeness::referrers, Likeness::content, Likeness::values, Likeness::entity}) {
      if (std::ranges::none_of(olds, is_free)) return;
      pair_unique(olds, news, likeness);
    }
  }

  RecordSide& before_;
  RecordSide& after_;
  std::size_t pairs_ = 0;
  std::deque<std::uint32_t> to_follow_down_;
  std::deque<std::uint32_t> to_follow_up_;
};

}  // namespace

void pair_records(RecordSide& before, RecordSide& after) {
  before.with_referrers = before.digests.with_referrers();
  after.with_referrers = after.digests.with_referrers();
  RecordPairer(before, after).run();
}

}  // namespace stepgraph::comparing
