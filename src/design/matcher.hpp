#pragma once

// Pairs the artifacts of a product model with the products of CAD files, by their names and their two trees.

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace stepgraph::design {

/// The artifacts, or the products.
class Side {
 public:
  /// The sorted runs of three characters in a name.
  using Trigrams = std::vector<std::string>;

  struct Item {
    std::string iri;
    std::string name;
    /// One for each name that it has.
    std::vector<Trigrams> trigrams;
    std::set<std::size_t> parents;
    std::set<std::size_t> children;
    /// Its index on the other side, once it is matched.
    std::optional<std::size_t> partner;
  };

  /// A row of `named` has an IRI and its names, and a row of `links` has a parent and a child.
  Side(const std::vector<std::vector<std::string>>& named, const std::vector<std::vector<std::string>>& links);

  std::vector<Item> items;
};

class Matcher {
 public:
  /// Gives each item that has a clear match its partner.
  Matcher(Side& artifacts, Side& products);

  /// The products without a partner that fit an artifact best, and equally well.
  std::vector<std::size_t> candidates_for(std::size_t artifact) const;
  /// How well a pair fits, from 0 to 1. An artifact outside any tree goes by its name alone.
  double confidence(std::size_t artifact, std::size_t product) const;

 private:
  double score(std::size_t artifact, std::size_t product) const;
  double kinship(const Side::Item& artifact, const Side::Item& product) const;
  bool match_if_clear(std::size_t artifact);

  Side& artifacts_;
  Side& products_;
  /// By artifact, and then by product.
  std::vector<std::vector<float>> likeness_;
};

}  // namespace stepgraph::design
