// Finds the chain of dimensions between two faces. Planes and axes that lie square to the direction of the gap are the
// nodes of a graph, whose edges are dimensions, contacts and bolts in holes.

#include <algorithm>
#include <set>

#include "toolbox/core/edits.hpp"
#include "toolbox/gdt/gdt.hpp"
#include "toolbox/stackup/stackup.hpp"
#include "toolbox/core/vectors.hpp"

namespace stepgraph::toolbox::detail {
namespace {

/// In millimetres, and for directions.
constexpr double touching = 1e-3;
constexpr double aligned = 1e-6;

/// A plane or a cylinder in the root's frame.
struct Site {
  Component component;
  std::uint64_t instance = 0;
  Vector origin;
  /// A plane's points out of the material.
  Vector axis;
  /// Of a cylinder.
  std::optional<Contributor> diameter;
  bool is_hole = false;
  /// Supplemental geometry has no bounds.
  std::optional<Box> box;
  double position = 0;
  bool is_dimensioned = false;
};

Box box_of(const Face& face, const Placement& frame) {
  Box box;
  for (const Edge& edge : face.edges) {
    box.add(frame * edge.start);
    box.add(frame * edge.end);
    if (edge.curve.kind != "circle" || !edge.curve.placement || !edge.curve.parameters.contains("radius")) continue;
    const double radius = edge.curve.parameters.at("radius");
    for (const Vector& corner : {Vector{radius, radius, 0}, Vector{radius, -radius, 0}, Vector{-radius, radius, 0},
                                 Vector{-radius, -radius, 0}})
      box.add(frame * (*edge.curve.placement * corner));
  }
  return box;
}

bool overlap(const Site& a, const Site& b) {
  const auto reaches = [](const Box& one, const Box& other) {
    const Vector apart = difference(other.least, one.most);
    return std::max({apart.x, apart.y, apart.z}) < touching;
  };
  return !a.box || !b.box || (reaches(*a.box, *b.box) && reaches(*b.box, *a.box));
}

std::vector<Site> sites_of(Tree& tree, const Component& component) {
  std::vector<Site> sites;
  const Placement frame = component.global();
  const auto add = [&](const Geometry& surface, std::uint64_t instance, bool is_reversed,
                       const std::optional<Box>& box) {
    const bool is_round = surface.kind == "cylinder" && surface.parameters.contains("radius");
    if (!surface.placement || (surface.kind != "plane" && !is_round)) return;
    const Placement at = frame * *surface.placement;
    sites.push_back(
        {component, instance, at.origin(), scaled(at.z_axis(), is_reversed ? -1 : 1), {}, is_reversed, box});
    if (is_round) sites.back().diameter = Contributor{.nominal = 2 * surface.parameters.at("radius")};
  };
  for (const Face& face : tree.shapes().faces(component))
    add(face.surface, face.instance, face.is_reversed, box_of(face, frame));
  for (const Geometry& one : tree.shapes().supplemental(component))
    add(one, one.instance, one.kind == "cylinder" && base::lower(one.name).find("hole") != std::string::npos, {});
  return sites;
}

class LoopFinder {
 public:
  LoopFinder(Tree& tree, const FaceOf& from, const FaceOf& to) {
    const Site start = site_for(tree, from);
    const Site end = site_for(tree, to);
    choose_direction(tree, start, end);
    for (const Component& component : tree.assembly().components()) {
      for (Site& site : sites_of(tree, component)) {
        site.position = dot(site.origin, direction_);
        if (!lies_across(site)) continue;
        index_[{&Tree::node(component), site.instance}] = sites_.size();
        sites_.push_back(std::move(site));
      }
    }
    edges_at_.resize(sites_.size());
    require(lies_across(end), "the two faces are not parallel");
    from_ = index_.at({&Tree::node(from.component), from.instance});
    to_ = index_.at({&Tree::node(to.component), to.instance});
    sites_[from_].is_dimensioned = sites_[to_].is_dimensioned = true;
    for (const Component& component : tree.assembly().components()) {
      for (const Dimension& dimension : tree.gdt().dimensions(component)) add(dimension, component);
    }
    add_contacts();
  }

  Chain chain(Diagnostics& diagnostics) const {
    const std::optional<Path> path = path_without(edges_.size());
    if (!path) throw Error("no chain of dimensions leads from the one face to the other");
    Chain found = chain_of(*path);
    if (found.empty()) throw Error("the two faces touch, so no dimension lies between them");
    const auto names = [](const Chain& one) {
      std::vector<std::string> all;
      for (const Contributor& link : one)
        all.push_back(link.instance == 0 ? link.name : fmt::format("#{}", link.instance));
      return base::join(all, ", ");
    };
    for (const auto& step : *path) {
      const std::optional<Path> other = path_without(step.first);
      const auto is_alike = [](const Contributor& a, const Contributor& b) {
        return a.instance == b.instance && a.plus == b.plus;
      };
      if (other && !std::ranges::equal(chain_of(*other), found, is_alike))
        throw Error(fmt::format("the gap is over-dimensioned, as more than one chain leads across it: {}; and {}",
                                names(found), names(chain_of(*other))));
    }
    for (const Contributor& one : found) {
      if (one.instance != 0 && one.plus == 0 && one.minus == 0)
        diagnostics.add(
            {Severity::warning,
             {},
             fmt::format("the dimension #{} has no tolerance of its own, and counts as exact", one.instance)});
    }
    return found;
  }

 private:
  struct Tie {
    std::size_t first, second;
    /// One of these, or neither for a contact.
    std::optional<Dimension> dimension;
    bool is_shift = false;
  };
  /// Each edge, and the site that it is left from.
  using Path = std::vector<std::pair<std::size_t, std::size_t>>;

  static Site site_for(Tree& tree, const FaceOf& face) {
    for (const Site& site : sites_of(tree, face.component)) {
      if (site.instance == face.instance) return site;
    }
    throw Error(fmt::format("#{} is no plane or cylinder of '{}'", face.instance, face.component.name()));
  }

  // Whether another face of the part lies beyond a point, seen from a plane's outside.
  static bool is_inside(Tree& tree, const Site& plane, const Vector& point) {
    return std::ranges::any_of(sites_of(tree, plane.component), [&](const Site& site) {
      return dot(difference(site.origin, point), plane.axis) < -touching;
    });
  }

  // Opposed faces that each lie inside the other's part have a negative gap. Any others have a distance.
  void choose_direction(Tree& tree, const Site& start, const Site& end) {
    const Vector apart = difference(end.origin, start.origin);
    direction_ = !start.diameter ? start.axis : !end.diameter ? end.axis : cross(start.axis, cross(apart, start.axis));
    require(length_of(direction_) > aligned, "the two cylinders have one axis");
    const bool is_a_gap = !start.diameter && !end.diameter && start.component != end.component &&
                          dot(start.axis, end.axis) < 0 && is_inside(tree, start, end.origin) &&
                          is_inside(tree, end, start.origin);
    direction_ = scaled(direction_, (is_a_gap || dot(apart, direction_) >= 0 ? 1 : -1) / length_of(direction_));
    require(lies_across(start), "the two faces are not parallel");
  }

  bool lies_across(const Site& site) const {
    return (site.diameter ? std::abs(dot(site.axis, direction_)) : length_of(cross(site.axis, direction_))) < aligned;
  }

  void tie(Tie edge) {
    edges_at_[edge.first].push_back(edges_.size());
    edges_at_[edge.second].push_back(edges_.size());
    edges_.push_back(std::move(edge));
  }

  /// One site for each position that the feature has. Its faces at one position count as one.
  std::vector<std::size_t> places_of(const Feature& feature, const Component& component) {
    std::vector<std::size_t> places;
    for (const auto* items : {&feature.faces, &feature.other_items}) {
      for (const std::uint64_t item : *items) {
        const auto found = index_.find({&Tree::node(component), item});
        if (found == index_.end()) continue;
        sites_[found->second].is_dimensioned = true;
        const auto same = std::ranges::find_if(places, [&](std::size_t other) {
          return std::abs(sites_[other].position - sites_[found->second].position) < touching;
        });
        same != places.end() ? tie({*same, found->second}) : places.push_back(found->second);
      }
    }
    return places;
  }

  void add(const Dimension& dimension, const Component& component) {
    if (dimension.type.starts_with("angular") || std::ranges::count(dimension.modifiers, "auxiliary") > 0 ||
        (!dimension.value && !dimension.lower_limit))
      return;
    const std::vector<std::size_t> firsts = places_of(dimension.features.front(), component);
    for (const auto* items : {&dimension.features.front().faces, &dimension.features.front().other_items}) {
      for (const std::uint64_t item :
           dimension.name == "diameter" && dimension.fit.empty() ? *items : std::vector<std::uint64_t>()) {
        const auto found = index_.find({&Tree::node(component), item});
        if (found != index_.end() && sites_[found->second].diameter)
          sites_[found->second].diameter = contributor_of(dimension, "", 1);
      }
    }
    if (dimension.name == "diameter" || dimension.name == "radius") return;
    // It lies along the gap if the model's own distance is within its limits.
    const double least = dimension.lower_limit.value_or(dimension.value.value_or(0) +
                                                        std::min(0.0, dimension.lower_deviation.value_or(0)));
    const double most = dimension.upper_limit.value_or(dimension.value.value_or(0) +
                                                       std::max(0.0, dimension.upper_deviation.value_or(0)));
    constexpr double rounding = 0.02;
    for (const std::size_t first : firsts) {
      for (const std::size_t second :
           dimension.features.size() > 1 ? places_of(dimension.features.back(), component) : firsts) {
        const double distance = std::abs(sites_[second].position - sites_[first].position);
        if ((dimension.features.size() > 1 || first < second) && distance > touching && distance > least - rounding &&
            distance < most + rounding)
          tie({first, second, dimension});
      }
    }
  }

  void add_contacts() {
    std::multimap<double, std::size_t> by_position;
    for (std::size_t i = 0; i < sites_.size(); ++i) by_position.emplace(sites_[i].position, i);
    for (std::size_t i = 0; i < sites_.size(); ++i) {
      const Site& one = sites_[i];
      for (auto at = by_position.lower_bound(one.position - touching);
           one.is_dimensioned && at != by_position.end() && at->first < one.position + touching; ++at) {
        const Site& other = sites_[at->second];
        if ((other.is_dimensioned && at->second <= i) || one.diameter.has_value() != other.diameter.has_value() ||
            !overlap(one, other))
          continue;
        const bool is_same_part = one.component == other.component;
        if (!one.diameter) {
          if (!is_same_part && dot(one.axis, other.axis) < 0) tie({i, at->second});
        } else if (length_of(cross(one.axis, other.axis)) < aligned &&
                   length_of(cross(one.axis, difference(other.origin, one.origin))) < touching) {
          // Exporters cut a cylinder in halves, and a counterbore has its hole's axis.
          const Site& hole = one.is_hole ? one : other;
          const Site& bolt = one.is_hole ? other : one;
          if (is_same_part) tie({i, at->second});
          if (!is_same_part && hole.is_hole && !bolt.is_hole &&
              hole.diameter->nominal > bolt.diameter->nominal - touching)
            tie({i, at->second, {}, true});
        }
      }
    }
  }

  std::optional<Path> path_without(std::size_t left_out) const {
    std::map<std::size_t, std::pair<std::size_t, std::size_t>> reached{{from_, {}}};
    std::vector<std::size_t> queue{from_};
    for (std::size_t i = 0; i < queue.size(); ++i) {
      for (const std::size_t edge : edges_at_[queue[i]]) {
        const std::size_t next = edges_[edge].first == queue[i] ? edges_[edge].second : edges_[edge].first;
        if (edge != left_out && reached.try_emplace(next, edge, queue[i]).second) queue.push_back(next);
      }
    }
    if (!reached.contains(to_)) return std::nullopt;
    Path path;
    for (std::size_t at = to_; at != from_; at = reached.at(at).second) path.insert(path.begin(), reached.at(at));
    return path;
  }

  Chain chain_of(const Path& path) const {
    Chain all;
    for (const auto& [index, left] : path) {
      const Tie& edge = edges_[index];
      const Site& here = sites_[left];
      const Site& there = sites_[edge.first == left ? edge.second : edge.first];
      if (edge.dimension) {
        const std::string& first = edge.dimension->features.front().name;
        const std::string& second = edge.dimension->features.back().name;
        const std::string own = first.empty() || second.empty() ? edge.dimension->name
                                : first == second               ? first
                                                                : first + " to " + second;
        all.push_back(contributor_of(*edge.dimension, here.component.name() + ": " + own,
                                     there.position > here.position ? 1 : -1));
      } else if (edge.is_shift) {
        const Site& hole = here.is_hole ? here : there;
        const Site& bolt = here.is_hole ? there : here;
        Contributor fitting = *bolt.diameter;
        fitting.nominal = std::min(fitting.nominal, hole.diameter->nominal);
        all.push_back(shift_between(*hole.diameter, fitting,
                                    fmt::format("{} in {}", bolt.component.name(), hole.component.name())));
      }
    }
    return all;
  }

  Vector direction_;
  std::vector<Site> sites_;
  std::map<std::pair<const Node*, std::uint64_t>, std::size_t> index_;
  std::vector<Tie> edges_;
  std::vector<std::vector<std::size_t>> edges_at_;
  std::size_t from_ = 0, to_ = 0;
};

}  // namespace

Chain find_loop(Tree& tree, const FaceOf& from, const FaceOf& to, Diagnostics& diagnostics) {
  return LoopFinder(tree, from, to).chain(diagnostics);
}

}  // namespace stepgraph::toolbox::detail
