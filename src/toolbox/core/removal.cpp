#include <algorithm>
#include <set>

#include "toolbox/core/file.hpp"

namespace stepgraph::toolbox::detail {
namespace {

using model::Kind;
using model::Value;

class Removal {
 public:
  explicit Removal(File& file) : is_doomed(file.model->instances().size()), file_(file) {}

  /// By index.
  std::vector<bool> is_doomed;

  void doom(const Ref& instance) {
    if (!instance || is_gone(instance.id())) return;
    is_doomed[file_.model->index_of(*instance.instance())] = true;
    pending_.push_back(instance);
  }

  void spread() {
    while (!pending_.empty()) {
      std::set<Ref> used;
      while (!pending_.empty()) {
        const Ref gone = pending_.back();
        pending_.pop_back();
        for (const Ref& user : gone.users()) {
          if (!is_gone(user.id()) && !can_do_without(user)) doom(user);
          touched_.insert(user);
        }
        for (const Ref& target : gone.targets()) used.insert(target);
      }
      for (const Ref& target : used) {
        if (target && !stands_alone(target) && !is_needed(target)) doom(target);
      }
    }
  }

  void unlink() {
    for (const Ref& user : touched_) {
      for (std::size_t i = 0; !is_gone(user.id()) && i < user.instance()->values().size(); ++i) {
        const Value value = user.instance()->values()[i];
        if (!value.is(Kind::list)) continue;
        std::vector<Value> kept(value.elements().begin(), value.elements().end());
        if (std::erase_if(kept, [&](Value member) { return holds_gone(member); }) > 0)
          file_.model->set(*user.instance(), i, Value::list(kept, file_.model->arena));
      }
    }
  }

 private:
  bool is_gone(std::uint64_t id) const {
    const model::Instance* instance = file_.model->find(id);
    return instance != nullptr && is_doomed[file_.model->index_of(*instance)];
  }
  bool holds_gone(Value value) const {
    bool found = false;
    model::for_each_reference(value, [&](std::uint64_t id) { found = found || is_gone(id); });
    return found;
  }
  bool can_do_without(const Ref& user) const {
    return std::ranges::all_of(user.instance()->values(), [&](Value value) {
      if (!value.is(Kind::list) || value.elements().empty()) return !holds_gone(value);
      return !std::ranges::all_of(value.elements(), [&](Value member) { return holds_gone(member); });
    });
  }

  // These go only when they are named, or with what they refer to.
  static bool stands_alone(const Ref& instance) {
    if (instance.is("general_datum_reference") || instance.is("datum_system")) return false;
    return std::ranges::any_of(std::array{"product_definition", "product_definition_usage", "application_context",
                                          "application_context_element", "shape_aspect", "shape_aspect_relationship",
                                          "dimensional_size", "geometric_tolerance"},
                               [&](const char* entity) { return instance.is(entity); });
  }

  // Relationships, styles and assignments only say something about their target, so they keep nothing alive.
  bool is_needed(const Ref& target) const {
    return std::ranges::any_of(target.users(), [&](const Ref& user) {
      if (is_gone(user.id())) return false;
      if (target.is("representation") && user.is("representation_relationship")) return leads_to_a_product(target);
      if (target.is("representation_item")) return !user.is("styled_item") && !user.is("presentation_layer_assignment");
      if (target.is("product")) return user.is("product_definition_formation");
      return !target.is("product_definition_formation") || user.is("product_definition");
    });
  }

  bool leads_to_a_product(const Ref& representation) const {
    std::set<Ref> seen{representation};
    for (Refs pending{representation}; !pending.empty();) {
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
  Refs pending_;
  std::set<Ref> touched_;
};

}  // namespace

void File::remove(const Refs& instances) {
  // Numbers are never given out twice.
  if (last_id_ == 0) last_id_ = next_id() - 1;
  Removal removal(*this);
  for (const Ref& instance : instances) removal.doom(instance);
  removal.spread();
  removal.unlink();
  model->remove(removal.is_doomed);
  referrers_.reset();
}

}  // namespace stepgraph::toolbox::detail
