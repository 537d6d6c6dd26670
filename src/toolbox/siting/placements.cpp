#include "toolbox/siting/placements.hpp"

#include <algorithm>

#include "base/cancellation.hpp"
#include "toolbox/siting/grid_placements.hpp"
#include "toolbox/siting/linear_placements.hpp"

namespace stepgraph::toolbox::detail {
namespace siting {

/// The placements of one file, as far as they have been asked for.
class KnownPlacements {
 public:
  // A chain of placements may be longer than the stack is deep, so it is walked up and then down again.
  std::optional<Placement> global_of(const Ref& placement) {
    Refs chain;
    std::set<Ref> seen;
    std::optional<Placement> global = Placement();
    try {
      for (Ref step = placement; step; step = anchor_of(step)) {
        base::stop_if_cancelled();
        if (const auto known = globals_.find(step); known != globals_.end()) {
          global = known->second;
          break;
        }
        if (!seen.insert(step).second) throw Unworkable(step, "is relative to itself");
        chain.push_back(step);
      }
    } catch (const Unworkable& reason) {
      warn_of(chain.back(), reason);
      global.reset();
    }
    for (auto step = chain.rbegin(); step != chain.rend(); ++step) {
      if (global) global = within(*global, *step);
      globals_.emplace(*step, global);
    }
    return global;
  }

 private:
  static void warn_of(const Ref& placement, const Unworkable& reason) {
    warn(placement, "cannot be worked out, as {}; what it places has no position", reason.what());
  }

  std::optional<Placement> within(const Placement& anchor, const Ref& placement) {
    base::stop_if_cancelled();
    try {
      const Placement global = anchor * local_of(placement);
      if (!std::ranges::all_of(global.matrix, [](double cell) { return std::isfinite(cell); }))
        throw Unworkable("its numbers are too large");
      return global;
    } catch (const Unworkable& reason) {
      warn_of(placement, reason);
      return std::nullopt;
    }
  }

  Placement local_of(const Ref& placement) {
    if (placement.is("ifclocalplacement")) return required_frame(placement, "relativeplacement");
    if (placement.is("ifcgridplacement")) return frame_on_grid(placement, routes_);
    if (placement.is("ifclinearplacement")) return frame_along_curve(placement, routes_);
    throw Unworkable(fmt::format("{} is no known kind of placement", placement.entity_name()));
  }

  // Returns the placement that this one is relative to, or nothing if that is the project's origin.
  Ref anchor_of(const Ref& placement) {
    const bool names_its_anchor = placement.value("placementrelto").is(model::Kind::reference);
    if (placement.is("ifcgridplacement")) {
      const Ref axis = first_of(placement["placementlocation"].all("intersectingaxes"));
      if (const Ref grid = owner_of(axis)) return placement_of_owner(grid);
      if (axis && !names_its_anchor) throw Unworkable(axis, "is in no grid");
    }
    if (names_its_anchor) return required(placement, "placementrelto");
    if (!placement.is("ifclinearplacement")) return {};
    // A product may be placed along a curve of its own, which then says nothing of where that curve lies.
    const Ref anchor = placement_of_owner(owner_of(placement["relativeplacement"]["location"]["basiscurve"]));
    return anchor == placement ? Ref() : anchor;
  }

  static Ref placement_of_owner(const Ref& product) {
    return product.value("objectplacement").is(model::Kind::reference) ? required(product, "objectplacement") : Ref();
  }

  // Returns the grid that has an axis, or the product whose shape has a curve. Thousands of points may use either.
  Ref owner_of(const Ref& item) {
    const auto [entry, is_new] = owners_.try_emplace(item);
    if (is_new) entry->second = item.is("ifcgridaxis") ? first_of(item.users("ifcgrid")) : product_with(item);
    return entry->second;
  }

  static Ref product_with(const Ref& curve) {
    for (const Ref& representation : curve.users("ifcshaperepresentation", "items")) {
      for (const Ref& shape : representation.users("ifcproductdefinitionshape")) {
        if (const Ref product = first_of(shape.users("ifcproduct", "representation"))) return product;
      }
    }
    return {};
  }

  std::map<Ref, std::optional<Placement>> globals_;
  std::map<Ref, Ref> owners_;
  Routes routes_;
};

}  // namespace siting

std::optional<Placement> ifc_placement_of(const Ref& product) {
  if (!product.value("objectplacement").is(model::Kind::reference)) return Placement();
  const Ref placement = product["objectplacement"];
  if (!placement) {
    warn(product, "names a placement that is not in the file, so it has no position");
    return std::nullopt;
  }
  std::shared_ptr<siting::KnownPlacements>& known = product.file().known_ifc_placements;
  if (!known) known = std::make_shared<siting::KnownPlacements>();
  return known->global_of(placement);
}

}  // namespace stepgraph::toolbox::detail
