#include "design/matcher.hpp"

#include <algorithm>
#include <functional>

#include "base/cancellation.hpp"
#include "base/text.hpp"

namespace stepgraph::design {
namespace {

constexpr double name_weight = 0.7;
constexpr double least_score = 0.28;
/// Scores that are closer than this are equally good.
constexpr double margin = 0.03;

// Case and punctuation play no part.
Side::Trigrams trigrams_of(const std::string& name) {
  std::string plain = base::lower(name);
  std::erase_if(plain, [](char c) { return base::is_ascii(c) && !base::is_letter(c) && !base::is_digit(c); });
  if (plain.empty()) return {};
  const std::string padded = "  " + plain + " ";
  Side::Trigrams trigrams;
  for (std::size_t i = 0; i + 3 <= padded.size(); ++i) trigrams.push_back(padded.substr(i, 3));
  std::ranges::sort(trigrams);
  return trigrams;
}

// Dice's coefficient, of the two names that are most alike.
double likeness_of(const Side::Item& artifact, const Side::Item& product) {
  double best = 0;
  Side::Trigrams shared;
  for (const Side::Trigrams& ours : artifact.trigrams) {
    for (const Side::Trigrams& theirs : product.trigrams) {
      shared.clear();
      std::ranges::set_intersection(ours, theirs, std::back_inserter(shared));
      if (shared.empty()) continue;
      best = std::max(best, 2 * static_cast<double>(shared.size()) / static_cast<double>(ours.size() + theirs.size()));
    }
  }
  return best;
}

std::vector<std::size_t> best_unmatched(const Side& side, const std::function<double(std::size_t)>& score_of) {
  std::vector<std::pair<double, std::size_t>> ranked;
  for (std::size_t index = 0; index < side.items.size(); ++index) {
    if (side.items[index].partner) continue;
    const double score = score_of(index);
    if (score >= least_score) ranked.emplace_back(score, index);
  }
  std::ranges::sort(ranked, std::greater());
  std::vector<std::size_t> best;
  for (const auto& [score, index] : ranked) {
    if (score >= ranked.front().first - margin) best.push_back(index);
  }
  return best;
}

}  // namespace

Side::Side(const std::vector<std::vector<std::string>>& named, const std::vector<std::vector<std::string>>& links) {
  std::map<std::string, std::size_t> indexes;
  for (const std::vector<std::string>& row : named) {
    const auto [entry, is_new] = indexes.emplace(row[0], items.size());
    if (is_new) items.push_back({row[0], base::trim(row[1]).empty() ? row.back() : row[1]});
    for (std::size_t i = 1; i < row.size(); ++i) items[entry->second].trigrams.push_back(trigrams_of(row[i]));
  }
  for (const std::vector<std::string>& link : links) {
    const auto parent = indexes.find(link[0]);
    const auto child = indexes.find(link[1]);
    if (parent == indexes.end() || child == indexes.end()) continue;
    items[parent->second].children.insert(child->second);
    items[child->second].parents.insert(parent->second);
  }
}

// Each round takes the pairs that are clearly each other's best, and those then speak for their neighbours.
Matcher::Matcher(Side& artifacts, Side& products) : artifacts_(artifacts), products_(products) {
  for (const Side::Item& artifact : artifacts.items) {
    base::stop_if_cancelled();
    std::vector<float>& row = likeness_.emplace_back();
    for (const Side::Item& product : products.items) row.push_back(static_cast<float>(likeness_of(artifact, product)));
  }
  bool has_grown = true;
  while (has_grown) {
    has_grown = false;
    for (std::size_t artifact = 0; artifact < artifacts.items.size(); ++artifact) {
      base::stop_if_cancelled();
      if (match_if_clear(artifact)) has_grown = true;
    }
  }
}

bool Matcher::match_if_clear(std::size_t artifact) {
  if (artifacts_.items[artifact].partner) return false;
  const std::vector<std::size_t> candidates = candidates_for(artifact);
  if (candidates.size() != 1) return false;
  const std::size_t product = candidates.front();
  const std::vector<std::size_t> rivals =
      best_unmatched(artifacts_, [&](std::size_t other) { return score(other, product); });
  if (rivals != std::vector{artifact}) return false;
  artifacts_.items[artifact].partner = product;
  products_.items[product].partner = artifact;
  return true;
}

std::vector<std::size_t> Matcher::candidates_for(std::size_t artifact) const {
  return best_unmatched(products_, [&](std::size_t product) { return score(artifact, product); });
}

double Matcher::confidence(std::size_t artifact, std::size_t product) const {
  const Side::Item& item = artifacts_.items[artifact];
  if (item.parents.empty() && item.children.empty()) return likeness_[artifact][product];
  return score(artifact, product);
}

double Matcher::score(std::size_t artifact, std::size_t product) const {
  return name_weight * likeness_[artifact][product] +
         (1 - name_weight) * kinship(artifacts_.items[artifact], products_.items[product]);
}

// The share of their parents and children that are matched with each other.
double Matcher::kinship(const Side::Item& artifact, const Side::Item& product) const {
  const auto count_pairs = [&](const std::set<std::size_t>& ours, const std::set<std::size_t>& theirs) {
    return std::ranges::count_if(ours, [&](std::size_t relative) {
      const std::optional<std::size_t> partner = artifacts_.items[relative].partner;
      return partner && theirs.contains(*partner);
    });
  };
  const auto pairs = count_pairs(artifact.parents, product.parents) + count_pairs(artifact.children, product.children);
  const std::size_t relatives =
      artifact.parents.size() + artifact.children.size() + product.parents.size() + product.children.size();
  return relatives == 0 ? 0 : 2 * static_cast<double>(pairs) / static_cast<double>(relatives);
}

}  // namespace stepgraph::design
