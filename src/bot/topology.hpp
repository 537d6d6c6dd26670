#pragma once

// Which zone holds which zones and elements, and which element is part of which.

#include "bot/things.hpp"

namespace stepgraph::bot {

class Topology {
 public:
  explicit Topology(const Things& things);

  /// States the links that lead to it, or from it to the elements that bound it.
  void write_links_of(const Thing& thing, rdf::TripleSink& sink) const;

  /// Tells whether it is in the building only as a part of an element that has a class of its own, such as a stair.
  bool is_only_a_part(const Thing& element) const;

 private:
  using List = std::vector<const Thing*>;

  List things_among(const std::vector<Ref>& instances) const;
  const Thing* placer_of(const Thing& thing) const;
  List zones_around(const Thing& thing) const;
  List wholes_of(const Thing& element) const;
  List hosts_of(const Thing& element) const;
  void write_zone_links(const Thing& zone, rdf::TripleSink& sink) const;
  void write_element_links(const Thing& element, rdf::TripleSink& sink) const;

  const Things& things_;
  /// These are the storeys and the openings, by the number of their placement.
  std::unordered_map<std::uint64_t, const Thing*> placers_;
};

}  // namespace stepgraph::bot
