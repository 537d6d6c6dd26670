#pragma once

// Digests of records that do not depend on instance numbers or on the order of a file.

#include <bit>
#include <vector>

#include "base/function_ref.hpp"
#include "model/model.hpp"

namespace stepgraph::comparing {

using Digest = std::uint64_t;

/// The order matters. To combine digests in no order, add them up.
inline Digest mix(Digest first, Digest second) {
  Digest bits = (std::rotl(first, 23) + 0x9E3779B97F4A7C15) * 0xD6E8FEB86659FD93 + second;
  bits = (bits ^ bits >> 32) * 0xD6E8FEB86659FD93;
  bits = (bits ^ bits >> 29) * 0x9E3779B97F4A7C15;
  return bits ^ bits >> 32;
}
inline Digest digest_of(std::string_view text) { return std::hash<std::string_view>{}(text); }
/// Adding zero turns -0 into 0.
inline Digest digest_of(double number) { return std::bit_cast<Digest>(number + 0.0); }

enum class Texts : std::uint8_t { count, are_ignored };

/// Has a digest for each record of a model, with all that it refers to. The members of a set count in any order.
/// Records go by their indexes.
class RecordDigests {
 public:
  /// Gives what stands for a reference to a record.
  using OfTarget = base::FunctionRef<Digest(std::size_t)>;

  RecordDigests(const model::Model& model, Texts texts);

  const model::Model& model() const { return model_; }
  Digest of(std::size_t index) const { return digests_[index]; }
  /// This leaves out where its references lead.
  Digest of_values(std::size_t index) const { return own_values_[index]; }
  Digest of_entity(const model::Instance& record) const { return layouts_[record.layout->index].name; }
  bool is_unordered(const model::Instance& record, std::size_t slot) const {
    return layouts_[record.layout->index].unordered_slots[slot];
  }

  Digest of_slot(const model::Instance& record, std::size_t slot, OfTarget of_target) const;
  template <class Target>
  Digest of_record(std::size_t index, const Target& of_target) const {
    return mix(own_values_[index], of_links(links_of(index), of_target));
  }

  /// Returns digests that tell equal records apart by what refers to them directly.
  std::vector<Digest> with_referrers() const;
  /// Returns digests that take in what a record is connected with, in either direction.
  std::vector<Digest> with_surroundings() const;
  /// Keeps those of the given digests that are not zero, and works out the others from them.
  std::vector<Digest> completed(std::vector<Digest> digests) const;

 private:
  struct KnownLayout {
    Digest name = 0;
    std::vector<bool> unordered_slots;
  };
  struct Link {
    std::uint32_t target = 0;
    /// This stands for where in its record the reference is. The members of a set share it.
    std::uint32_t place = 0;
  };

  template <class Target>
  static Digest of_links(std::span<const Link> links, const Target& of_target) {
    Digest total = 0;
    for (const Link& link : links) total += mix(of_target(link.target), link.place);
    return total;
  }
  std::span<const Link> links_of(std::size_t index) const {
    return std::span(links_).subspan(first_links_[index], first_links_[index + 1] - first_links_[index]);
  }
  /// Returns the digest of the value without its targets, which it adds to `links`.
  Digest read_value(model::Value value, bool is_a_set, Digest place, std::vector<Link>& links) const;
  void sort_records();
  void pass_to_targets(std::size_t index, Digest digest, std::vector<Digest>& received) const;

  const model::Model& model_;
  Texts texts_;
  std::vector<KnownLayout> layouts_;
  std::vector<Digest> symbols_;
  /// The records are read once, in the order of the file, and all later passes need only these three.
  std::vector<Digest> own_values_;
  std::vector<Link> links_;
  std::vector<std::size_t> first_links_{0};
  /// Each of these comes after all that it refers to.
  std::vector<std::uint32_t> targets_first_;
  /// These are in a cycle of references or lead to one, and so have no such order.
  std::vector<std::uint32_t> cyclic_;
  std::vector<Digest> digests_;
};

}  // namespace stepgraph::comparing
