#include "change/diff/records/record_changes.hpp"

#include <algorithm>
#include <numeric>

#include "base/cancellation.hpp"
#include "change/diff/records/record_pairs.hpp"
#include "exchange/part21.hpp"
#include "model/iris.hpp"

namespace stepgraph::comparing {
namespace {

/// Whether a reference has changed if it now leads to a twin of its target, with the same content and referrers.
enum class Twins : std::uint8_t { are_alike, differ };

constexpr auto own_index = [](std::size_t target) { return Digest{target}; };

class RecordComparer {
 public:
  RecordComparer(const loading::LoadedModel& old_file, const loading::LoadedModel& new_file, const RecordSide& before,
                 const RecordSide& after)
      : old_file_(old_file), new_file_(new_file), before_(before), after_(after) {}

  std::vector<Change> changes(Twins twins) const {
    const auto partner_index = [&](std::size_t target) { return Digest{before_.partners[target]}; };
    std::vector<Change> found;
    for (std::size_t index = 0; index < before_.partners.size(); ++index) {
      if (before_.partners[index] != RecordSide::unpaired) continue;
      const model::Instance& record = before_.record(index);
      found.push_back(
          {.kind = "removed", .old_value = text_of(old_file_, record), .subjects = {about(old_file_, record)}});
    }
    for (std::size_t index = 0; index < after_.partners.size(); ++index) {
      base::stop_if_cancelled();
      const model::Instance& record = after_.record(index);
      if (after_.partners[index] == RecordSide::unpaired) {
        found.push_back(
            {.kind = "added", .new_value = text_of(new_file_, record), .subjects = {about(new_file_, record)}});
        continue;
      }
      if (before_.digests.of_record(after_.partners[index], partner_index) ==
          after_.digests.of_record(index, own_index))
        continue;
      const model::Instance& old_record = before_.record(after_.partners[index]);
      const std::vector<std::string> attributes = changed_attributes(old_record, record, twins);
      if (attributes.empty()) continue;
      found.push_back({.kind = "changed",
                       .aspect = base::join(attributes, ", "),
                       .old_value = text_of(old_file_, old_record),
                       .new_value = text_of(new_file_, record),
                       .subjects = {about(new_file_, record)}});
    }
    return found;
  }

 private:
  static std::string text_of(const loading::LoadedModel& file, const model::Instance& record) {
    return fmt::format("#{}={}", record.id, exchange::part21_text(record, file.model->interface));
  }

  static Change::Subject about(const loading::LoadedModel& file, const model::Instance& record) {
    const std::string iri = model::instance_iri(file.base, record.id);
    return {
        .path = fmt::format("#{}", record.id), .name = record.layout->name(), .instance_iri = iri, .product_iri = iri};
  }

  std::vector<std::string> changed_attributes(const model::Instance& old_record, const model::Instance& new_record,
                                              Twins twins) const {
    std::vector<std::string> names;
    for (std::size_t slot = 0; slot < std::max(old_record.values().size(), new_record.values().size()); ++slot) {
      const bool is_in_both = slot < std::min(old_record.values().size(), new_record.values().size());
      if (is_in_both && is_same_slot(old_record, new_record, slot, twins)) continue;
      const model::Layout& layout = *(slot < new_record.values().size() ? new_record : old_record).layout;
      const express::Attribute* attribute = layout.slots[slot].attribute;
      names.push_back(attribute != nullptr ? std::string(attribute->name) : fmt::format("attribute {}", slot + 1));
    }
    return names;
  }

  bool is_same_slot(const model::Instance& old_record, const model::Instance& new_record, std::size_t slot,
                    Twins twins) const {
    const auto is_same_by = [&](const auto& of_old_target, const auto& of_new_target) {
      return before_.digests.of_slot(old_record, slot, of_old_target) ==
             after_.digests.of_slot(new_record, slot, of_new_target);
    };
    const auto partner_index = [&](std::size_t target) { return Digest{before_.partners[target]}; };
    if (is_same_by(partner_index, own_index)) return true;
    return twins == Twins::are_alike && is_same_by([&](std::size_t target) { return before_.with_referrers[target]; },
                                                   [&](std::size_t target) { return after_.with_referrers[target]; });
  }

  const loading::LoadedModel& old_file_;
  const loading::LoadedModel& new_file_;
  const RecordSide& before_;
  const RecordSide& after_;
};

Digest digest_of_all(const RecordSide& side) {
  return std::accumulate(side.surroundings.begin(), side.surroundings.end(), Digest{0});
}

}  // namespace

std::vector<Change> record_changes_between(const loading::LoadedModel& before, const loading::LoadedModel& after,
                                           unsigned threads) {
  std::array<std::optional<RecordSide>, 2> sides;
  base::parallel_for(sides.size(), threads,
                     [&](std::size_t side, unsigned) { sides[side].emplace(*(side == 0 ? before : after).model); });
  if (digest_of_all(*sides[0]) == digest_of_all(*sides[1])) return {};

  pair_records(*sides[0], *sides[1]);
  const RecordComparer comparer(before, after, *sides[0], *sides[1]);
  std::vector<Change> changes = comparer.changes(Twins::are_alike);
  // The files are known to differ, so then it is in which of some twins is referred to.
  if (changes.empty()) changes = comparer.changes(Twins::differ);
  return changes;
}

}  // namespace stepgraph::comparing
