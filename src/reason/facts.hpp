#pragma once

#include <array>
#include <boost/container_hash/hash.hpp>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "store/term_id.hpp"

namespace stepgraph::reason {

using store::TermId;
using store::unbound;
using Triple = std::array<TermId, 3>;

struct Fact {
  Triple triple;
  /// The rule that gave it, or the file that states it.
  std::string_view source;
  std::vector<Triple> premises;
  /// False once a term of it has given way to a representative.
  bool is_current = true;
  bool is_derived = !premises.empty();
};

/// Triples with their derivations. Of terms that are the same, only one representative stands in current facts.
class Facts {
 public:
  using Ids = std::vector<std::uint32_t>;

  std::size_t size() const { return facts_.size(); }
  const Fact& operator[](std::size_t id) const { return facts_[id]; }
  const Fact* find(const Triple& triple) const;
  /// A superset of the facts that fit, where `unbound` is any term.
  std::span<const std::uint32_t> candidates(const Triple& pattern) const;
  /// Does nothing if it is known.
  void add(Fact fact);

  TermId representative(TermId term) const {
    const auto found = representatives_.find(term);
    return found == representatives_.end() ? term : found->second;
  }
  Triple represented(const Triple& triple) const {
    return {representative(triple[0]), representative(triple[1]), representative(triple[2])};
  }
  /// All names of a representative, itself too. `term` must outlive the result.
  std::span<const TermId> aliases(const TermId& term) const;
  /// By representative, those with more than one name.
  const std::unordered_map<TermId, std::vector<TermId>>& classes() const { return classes_; }

  /// `because` is a fact that two terms are the same, of which `kept` represents one and `dropped` the other.
  void merge(TermId kept, TermId dropped, const Triple& because);
  /// The facts that make two terms the same.
  std::vector<Triple> links_between(TermId a, TermId b) const;

 private:
  template <class Key, class Value>
  using Map = std::unordered_map<Key, Value, boost::hash<Key>>;

  std::vector<Fact> facts_;
  Ids all_;
  Map<Triple, std::uint32_t> ids_;
  /// By patterns with one or two places bound.
  Map<Triple, Ids> index_;
  std::unordered_map<TermId, TermId> representatives_;
  std::unordered_map<TermId, std::vector<TermId>> classes_;
  std::unordered_map<TermId, std::vector<Triple>> links_;
};

}  // namespace stepgraph::reason
