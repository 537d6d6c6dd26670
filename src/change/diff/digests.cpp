#include "change/diff/digests.hpp"

#include "base/cancellation.hpp"

namespace stepgraph::comparing {
namespace {

bool is_set_or_bag(const express::Type* type) {
  if (type == nullptr) return false;
  const express::TypeKind kind = express::underlying(*type).kind;
  return kind == express::TypeKind::set || kind == express::TypeKind::bag;
}

}  // namespace

RecordDigests::RecordDigests(const model::Model& model, Texts texts)
    : model_(model), texts_(texts), digests_(model.instances().size()) {
  for (const model::Symbol& symbol : model.names.symbols()) symbols_.push_back(digest_of(symbol.name));
  for (const model::Layout& layout : model.names.layouts()) {
    KnownLayout& known = layouts_.emplace_back(KnownLayout{digest_of(layout.name())});
    for (const model::Slot& slot : layout.slots)
      known.unordered_slots.push_back(slot.attribute != nullptr && is_set_or_bag(slot.attribute->type));
  }
  own_values_.reserve(digests_.size());
  first_links_.reserve(digests_.size() + 1);
  for (const model::Instance& record : model.instances()) {
    base::stop_if_cancelled();
    Digest digest = of_entity(record);
    for (std::size_t slot = 0; slot < record.values().size(); ++slot)
      digest = mix(digest, read_value(record.values()[slot], is_unordered(record, slot), slot, links_));
    own_values_.push_back(digest);
    first_links_.push_back(links_.size());
  }
  sort_records();

  const auto known_digest = [&](std::size_t target) { return digests_[target]; };
  for (const std::uint32_t index : targets_first_) digests_[index] = of_record(index, known_digest);

  // A cycle has no first record, so its records all look one step further in each round.
  constexpr int rounds = 32;
  std::vector<Digest> next(cyclic_.size());
  for (int round = 0; round < rounds; ++round) {
    base::stop_if_cancelled();
    for (std::size_t i = 0; i < cyclic_.size(); ++i) next[i] = of_record(cyclic_[i], known_digest);
    for (std::size_t i = 0; i < cyclic_.size(); ++i) digests_[cyclic_[i]] = next[i];
  }
}

// The search keeps its own stack, as a chain of references may be as long as the file.
void RecordDigests::sort_records() {
  enum class State : std::uint8_t { unseen, open, sorted, cyclic };
  std::vector<State> states(digests_.size(), State::unseen);
  std::vector<std::uint32_t> pending;
  targets_first_.reserve(states.size());
  for (std::uint32_t start = 0; start < states.size(); ++start) {
    base::stop_if_cancelled();
    pending.push_back(start);
    while (!pending.empty()) {
      const std::uint32_t index = pending.back();
      if (states[index] == State::sorted || states[index] == State::cyclic) {
        pending.pop_back();
        continue;
      }
      states[index] = State::open;
      bool leads_to_a_cycle = false;
      for (const Link& link : links_of(index)) {
        const State state = states[link.target];
        if (state == State::unseen) pending.push_back(link.target);
        if (state == State::open || state == State::cyclic) leads_to_a_cycle = true;
      }
      if (pending.back() != index) continue;
      states[index] = leads_to_a_cycle ? State::cyclic : State::sorted;
      (leads_to_a_cycle ? cyclic_ : targets_first_).push_back(index);
    }
  }
}

Digest RecordDigests::read_value(model::Value value, bool is_a_set, Digest place, std::vector<Link>& links) const {
  using model::Kind;
  const auto kind = static_cast<Digest>(value.kind());
  switch (value.kind()) {
    case Kind::unset:
    case Kind::derived: return mix(kind, 0);
    case Kind::real: return mix(kind, digest_of(value.as_real()));
    case Kind::integer: return mix(kind, static_cast<Digest>(value.as_integer()));
    case Kind::string: return mix(kind, texts_ == Texts::count ? digest_of(value.text()) : 0);
    case Kind::binary: return mix(kind, digest_of(value.text()));
    case Kind::enumeration: return mix(kind, symbols_[value.symbol().index]);
    case Kind::typed: return mix(symbols_[value.symbol().index], read_value(value.inner(), false, place, links));
    case Kind::reference: {
      const model::Instance* target = model_.find(value.id());
      if (target == nullptr) return mix(kind, 0);
      links.push_back({static_cast<std::uint32_t>(model_.index_of(*target)), static_cast<std::uint32_t>(place)});
      return mix(kind, 1);
    }
    case Kind::list: {
      Digest members = 0;
      std::size_t position = 0;
      for (const model::Value element : value.elements()) {
        // The references within a member that is a list must stay together.
        const bool shares_its_place = is_a_set && !element.is(Kind::list);
        const Digest member = read_value(element, false, shares_its_place ? place : mix(place, ++position), links);
        members = is_a_set ? members + member : mix(members, member);
      }
      return mix(kind, members);
    }
  }
  throw Error(Error::Kind::internal, "there is no such kind of value");
}

Digest RecordDigests::of_slot(const model::Instance& record, std::size_t slot, OfTarget of_target) const {
  std::vector<Link> links;
  const Digest values = read_value(record.values()[slot], is_unordered(record, slot), slot, links);
  return mix(values, of_links(links, of_target));
}

void RecordDigests::pass_to_targets(std::size_t index, Digest digest, std::vector<Digest>& received) const {
  for (const Link& link : links_of(index)) received[link.target] += mix(digest, link.place);
}

std::vector<Digest> RecordDigests::completed(std::vector<Digest> digests) const {
  for (const std::uint32_t index : targets_first_) {
    if (digests[index] == 0) digests[index] = of_record(index, [&](std::size_t target) { return digests[target]; });
  }
  for (const std::uint32_t index : cyclic_) {
    if (digests[index] == 0) digests[index] = digests_[index];
  }
  return digests;
}

std::vector<Digest> RecordDigests::with_referrers() const {
  std::vector<Digest> digests = digests_;
  for (std::size_t index = 0; index < digests.size(); ++index) pass_to_targets(index, digests_[index], digests);
  return digests;
}

// A sweep from the referrers down and one back up carry a difference as far as many rounds between neighbours would.
std::vector<Digest> RecordDigests::with_surroundings() const {
  constexpr int sweeps = 3;
  std::vector<Digest> digests = digests_;
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    base::stop_if_cancelled();
    std::vector<Digest> from_above = digests;
    for (const std::uint32_t index : cyclic_) pass_to_targets(index, digests[index], from_above);
    for (auto index = targets_first_.rbegin(); index != targets_first_.rend(); ++index)
      pass_to_targets(*index, from_above[*index], from_above);

    digests = from_above;
    const auto with_targets = [&](std::uint32_t index, const std::vector<Digest>& targets) {
      const auto of_target = [&](std::size_t target) { return targets[target]; };
      return mix(from_above[index], of_record(index, of_target));
    };
    for (const std::uint32_t index : targets_first_) digests[index] = with_targets(index, digests);
    for (const std::uint32_t index : cyclic_) digests[index] = with_targets(index, from_above);
  }
  return digests;
}

}  // namespace stepgraph::comparing
