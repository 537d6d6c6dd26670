#include "change/update/soundness.hpp"

#include <algorithm>

#include "validate/check.hpp"

namespace stepgraph::change {
namespace {

using exchange::Revision;

bool differ_only_in_numbers(model::Value before, model::Value after) {
  if (before.kind() != after.kind()) return false;
  switch (after.kind()) {
    case model::Kind::real:
    case model::Kind::integer: return true;
    case model::Kind::list: return std::ranges::equal(before.elements(), after.elements(), differ_only_in_numbers);
    case model::Kind::typed:
      return &before.symbol() == &after.symbol() && differ_only_in_numbers(before.inner(), after.inner());
    default: return model::compare(before, after) == 0;
  }
}

// Another number, or a text where any text fits, cannot be a fault that the file did not have.
bool may_be_a_new_fault(const model::Slot& slot, model::Value before, model::Value after) {
  if (differ_only_in_numbers(before, after)) return false;
  if (slot.attribute == nullptr || slot.derived || !after.is(model::Kind::string)) return true;
  const express::Type& type = express::underlying(*slot.attribute->type);
  return type.kind != express::TypeKind::string || type.width != nullptr;
}

class SoundnessCheck {
 public:
  SoundnessCheck(const model::Model& model, const Causes& causes, const Refuser& refuser)
      : model_(model), causes_(causes), refuser_(refuser) {}

  void run(std::span<const Revision> revisions) {
    for (const Revision& revision : revisions) take(revision);
    if (!deleted_or_retyped_.empty()) find_users();
    if (suspects_.empty()) return;
    std::vector<const model::Instance*> instances;
    instances.reserve(suspects_.size());
    for (const auto& [id, suspect] : suspects_) instances.push_back(model_.find(id));
    for (const validate::Finding& finding : validate::check_instances(model_, instances).all) judge(finding);
  }

 private:
  struct Suspect {
    bool is_new = false;
    /// These are the attributes whose values may have become wrong, each with the instance that has changed.
    std::map<std::string_view, std::uint64_t> attributes;
  };

  void take(const Revision& revision) {
    const model::Instance* before = revision.old_instance;
    const model::Instance* after = revision.new_instance;
    const bool keeps_entities = before != nullptr && after != nullptr && exchange::have_same_entities(*before, *after);
    if (before != nullptr && !keeps_entities) deleted_or_retyped_.insert(before->id);
    if (after == nullptr) return;
    if (!keeps_entities) {
      suspects_[after->id].is_new = true;
      return;
    }
    for (std::size_t i = 0; i < after->values().size(); ++i) {
      if (may_be_a_new_fault(after->layout->slots[i], before->values()[i], after->values()[i]))
        suspects_[after->id].attributes[attribute_at(*after, i)] = after->id;
    }
  }

  static std::string_view attribute_at(const model::Instance& instance, std::size_t slot) {
    const express::Attribute* attribute = instance.layout->slots[slot].attribute;
    return attribute != nullptr ? attribute->name : "";
  }

  void find_users() {
    for (const model::Instance& user : model_.instances()) {
      for (std::size_t i = 0; i < user.values().size(); ++i) {
        model::for_each_reference(user.values()[i], [&](std::uint64_t id) {
          if (!deleted_or_retyped_.contains(id)) return;
          if (model_.find(id) == nullptr)
            refuse(id, "", fmt::format("#{} ({}) would refer to #{}, which is gone", user.id, user.layout->name(), id));
          suspects_[user.id].attributes.try_emplace(attribute_at(user, i), id);
        });
      }
    }
    for (const model::Anchor& anchor : model_.interface.anchors) {
      model::for_each_reference(anchor.value, [&](std::uint64_t id) {
        if (deleted_or_retyped_.contains(id) && model_.find(id) == nullptr)
          refuse(id, "", fmt::format("the anchor <{}> would refer to #{}, which is gone", anchor.name, id));
      });
    }
  }

  // Rules are left to `check`, as nearly every real file breaks some.
  void judge(const validate::Finding& finding) const {
    const bool is_of_a_rule = finding.kind == "where" || finding.kind == "inverse";
    if (is_of_a_rule || finding.instance == nullptr) return;
    const std::uint64_t id = finding.instance->id;
    const Suspect& suspect = suspects_.at(id);
    const std::size_t point = finding.rule.find('.');
    const std::string attribute = point != std::string::npos ? finding.rule.substr(point + 1) : "";
    const auto changed = suspect.attributes.find(attribute);
    const bool is_caused = changed != suspect.attributes.end() && (!attribute.empty() || finding.kind == "reference");
    if (suspect.is_new || is_caused)
      refuse(is_caused ? changed->second : id, attribute,
             fmt::format("in #{} ({}), {}", id, finding.instance->layout->name(), finding.message));
  }

  [[noreturn]] void refuse(std::uint64_t changed_id, const std::string& attribute, const std::string& reason) const {
    const auto causes = causes_.find(changed_id);
    if (causes == causes_.end()) refuser_.refuse(base::Position(), reason);
    const auto named = std::ranges::find_if(causes->second, [&](const Edit& edit) {
      if (attribute.empty()) return edit.predicate.value == rdf::rdf_type;
      const std::string names = base::lower(edit.predicate.value) + base::lower(edit.subject.value);
      return names.find(attribute) != std::string::npos;
    });
    refuser_.refuse(named != causes->second.end() ? *named : causes->second.front(), reason);
  }

  const model::Model& model_;
  const Causes& causes_;
  const Refuser& refuser_;
  std::set<std::uint64_t> deleted_or_retyped_;
  std::map<std::uint64_t, Suspect> suspects_;
};

}  // namespace

void require_soundness(const model::Model& model, std::span<const Revision> revisions, const Causes& causes,
                       const Refuser& refuser) {
  SoundnessCheck(model, causes, refuser).run(revisions);
}

}  // namespace stepgraph::change
