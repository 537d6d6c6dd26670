// File::remove: what goes with an instance, and what stays.

#include <algorithm>
#include <set>

#include "base/cancellation.hpp"
#include "toolbox/core/file.hpp"

namespace stepgraph::toolbox::detail {

class File::Removal {
 public:
  explicit Removal(File& file) : file_(file), is_doomed_(file.model->instances().size()) {}

  /// Has a mark for each instance, by its index.
  const std::vector<bool>& marks() const { return is_doomed_; }

  void doom(const Ref& instance) {
    if (!instance || is_gone(instance.id())) return;
    is_doomed_[file_.model->index_of(*instance.instance())] = true;
    pending_.push_back(instance);
  }

  /// Dooms in turn what cannot do without the doomed, and what only they used, until nothing more goes.
  void spread() {
    while (!pending_.empty()) {
      for (const Ref& target : doom_dependants()) {
        base::stop_if_cancelled();
        if (target && !stands_alone(target) && !is_needed(target)) doom(target);
      }
    }
  }

  /// Takes the doomed out of the aggregates of the instances that stay.
  void unlink() {
    for (const Ref& user : users_) {
      if (is_gone(user.id())) continue;
      const std::span<const model::Value> values = user.instance()->values();
      for (std::size_t slot = 0; slot < values.size(); ++slot) {
        const std::span<const model::Value> members = elements_of(values[slot]);
        std::vector<model::Value> kept(members.begin(), members.end());
        std::erase_if(kept, [&](model::Value member) { return holds_gone(member); });
        if (kept.size() < members.size()) file_.set_slot(user, slot, model::Value::list(kept, file_.model->arena));
      }
    }
  }

 private:
  // Returns what the doomed refer to.
  std::set<Ref> doom_dependants() {
    std::set<Ref> used;
    while (!pending_.empty()) {
      base::stop_if_cancelled();
      const Ref gone = pending_.back();
      pending_.pop_back();
      for (const Ref& user : gone.users()) {
        if (!is_gone(user.id()) && !survives(user)) doom(user);
        users_.insert(user);
      }
      for (const Ref& target : gone.targets()) used.insert(target);
    }
    return used;
  }

  bool is_gone(std::uint64_t id) const {
    const model::Instance* instance = file_.model->find(id);
    return instance != nullptr && is_doomed_[file_.model->index_of(*instance)];
  }

  bool holds_gone(model::Value value) const {
    bool found = false;
    model::for_each_reference(value, [&](std::uint64_t id) { found = found || is_gone(id); });
    return found;
  }

  // An instance survives if it loses only members of aggregates, and none of those becomes empty.
  bool survives(const Ref& user) const {
    return std::ranges::all_of(user.instance()->values(), [&](model::Value value) {
      if (elements_of(value).empty()) return !holds_gone(value);
      return !std::ranges::all_of(value.elements(), [&](model::Value member) { return holds_gone(member); });
    });
  }

  // These go only when they are named, or with what they refer to.
  static bool stands_alone(const Ref& instance) {
    if (instance.is_any_of({"general_datum_reference", "datum_system"})) return false;
    return instance.is_any_of({"product_definition", "product_definition_usage", "application_context",
                               "application_context_element", "shape_aspect", "shape_aspect_relationship",
                               "dimensional_size", "geometric_tolerance"});
  }

  bool is_needed(const Ref& target) const {
    return std::ranges::any_of(target.users(),
                               [&](const Ref& user) { return !is_gone(user.id()) && keeps_alive(user, target); });
  }

  // Relationships, styles and assignments only say something about their target, so they keep nothing alive.
  bool keeps_alive(const Ref& user, const Ref& target) const {
    if (target.is("representation") && user.is("representation_relationship")) return leads_to_a_product(target);
    if (target.is("representation_item")) return !user.is_any_of({"styled_item", "presentation_layer_assignment"});
    if (target.is("product")) return user.is("product_definition_formation");
    if (target.is("product_definition_formation")) return user.is("product_definition");
    return true;
  }

  bool leads_to_a_product(const Ref& representation) const {
    std::set<Ref> seen{representation};
    Refs pending{representation};
    while (!pending.empty()) {
      const Refs users = pending.back().users();
      pending.pop_back();
      for (const Ref& user : users) {
        if (is_gone(user.id())) continue;
        if (!user.is("representation_relationship") || user.is("representation_relationship_with_transformation"))
          return true;
        for (const Ref& other : {user["rep_1"], user["rep_2"]}) {
          if (seen.insert(other).second) pending.push_back(other);
        }
      }
    }
    return false;
  }

  File& file_;
  std::vector<bool> is_doomed_;
  /// These are doomed, and their users are yet to be looked at.
  Refs pending_;
  /// These refer to something that is doomed.
  std::set<Ref> users_;
};

void File::remove(const Refs& instances) {
  // The highest number is found while all are still there, so that none is given out twice.
  highest_original_id();
  Removal removal(*this);
  for (const Ref& instance : instances) removal.doom(instance);
  removal.spread();
  removal.unlink();
  journal.on_undo([this, removed = model->excerpt(removal.marks())] { model->put_back(removed); });
  model->remove(removal.marks());
  referrers_.reset();
}

}  // namespace stepgraph::toolbox::detail
