// Changes the components of an IFC file. Exporters let many elements share one property or one set, so those are copied
// for an element that is to differ.

#include <algorithm>

#include "base/digest.hpp"
#include "change/update/concepts/editors.hpp"
#include "change/update/concepts/ifc_values.hpp"
#include "toolbox/building/facts.hpp"
#include "toolbox/building/global_ids.hpp"
#include "toolbox/building/object_properties.hpp"

namespace stepgraph::change {
namespace {

using namespace toolbox::detail;
using toolbox::Property;

std::string_view members_attribute(const Ref& set) { return set.slot("quantities") ? "quantities" : "hasproperties"; }

bool wish_the_same(const PropertyWish& first, const PropertyWish& second) {
  if (first.before->name != second.before->name || first.before->role != second.before->role ||
      first.before->position != second.before->position || first.after.has_value() != second.after.has_value())
    return false;
  return !first.after ||
         (first.after->name == second.after->name && first.after->data_type == second.after->data_type &&
          have_same_value(*first.after, *second.after));
}

class IfcEditor final : public ComponentEditor {
 public:
  IfcEditor(File& file, const std::vector<Wish>& wishes) : file_(file) { find_unanimous(wishes); }

  void change(Node& node, const TextWish& wish) override {
    static const std::map<TextField, std::string_view> attributes{{TextField::name, "name"},
                                                                  {TextField::product_id, "globalid"},
                                                                  {TextField::description, "description"},
                                                                  {TextField::occurrence_name, "tag"},
                                                                  {TextField::long_name, "longname"}};
    const Ref object = node.link->definition;
    const auto attribute = attributes.find(wish.field);
    if (attribute == attributes.end() || !object.slot(attribute->second))
      throw Error(fmt::format("an {} has no place for this", object.entity_name()));
    if (wish.field == TextField::product_id && !is_a_global_id(wish.text))
      throw Error("in IFC this is the GlobalId, which has 22 characters; tb:occurrence_name is the element's tag");
    file_.set(object, attribute->second, wish.text.empty() ? Item() : Item(wish.text));
  }

  void change(Node& node, const MaterialWish& wish) override {
    const Ref object = node.link->definition;
    for (const Tie& tie : relations_of(object).above(Relation::made_of, object)) {
      leave(tie.relationship, object);
      // A usage is of its elements alone, and may not be without one.
      if (tie.other.either({"forlayerset", "forprofileset"})) released_.push_back(tie.other);
    }
    if (wish.name.empty()) return;
    Ref& relationship = material_ties_[wish.name];
    if (relationship) return file_.append(relationship, "relatedobjects", object);
    relationship = add_relationship("ifcrelassociatesmaterial", object, "relatingmaterial", material_named(wish.name));
  }

  void change(Node& /*node*/, const toolbox::Colour& /*colour*/) override {
    throw Error("an IFC element has no tb:colour; change its IfcSurfaceStyle in the schema's terms");
  }

  void change(Node& node, const PropertyWish& wish) override {
    const Ref object = node.link->definition;
    if (wish.before) {
      change_stated(object, wish);
      return;
    }
    if (wish.after->set.empty()) throw Error("a property of an IFC file needs a tb:set");
    const Ref set = own_set_named(object, wish.after->set);
    file_.append(set, members_attribute(set), add_ifc_property(file_, wish, set.is("ifcelementquantity")));
  }

  Refs leftovers() override {
    std::set<Ref> gone;
    for (const Ref& set : thinned_sets_) {
      if (read_property_set(set).properties.empty()) drop_set(set, gone);
    }
    for (const Ref& relationship : left_ties_) {
      if (relationship.all("relatedobjects").empty()) gone.insert(relationship);
    }
    // Sets come before the properties that they hold.
    std::stable_partition(released_.begin(), released_.end(),
                          [](const Ref& instance) { return instance.is("ifcroot"); });
    for (const Ref& instance : released_) {
      if (std::ranges::all_of(instance.users(), [&](const Ref& user) { return gone.contains(user); }))
        gone.insert(instance);
    }
    return {gone.begin(), gone.end()};
  }

 private:
  void find_unanimous(const std::vector<Wish>& wishes) {
    struct Votes {
      const PropertyWish* first = nullptr;
      std::set<Ref> objects;
      bool agree = true;
    };
    std::map<std::uint64_t, Votes> by_instance;
    for (const Wish& wish : wishes) {
      const auto* property = std::get_if<PropertyWish>(&wish.what);
      if (property == nullptr || !property->before) continue;
      Votes& votes = by_instance[property->before->instance];
      if (votes.first == nullptr) votes.first = property;
      votes.objects.insert(wish.node->link->definition);
      votes.agree = votes.agree && (wish_the_same(*votes.first, *property) || votes.objects.size() == 1);
    }
    if (by_instance.empty()) return;
    for (const Ref& object : file_.all("ifcobjectdefinition")) {
      if (!relations_of(object).below(Relation::typed, object).empty()) continue;
      const std::vector<HeldSet> sets = property_sets_of(object);
      for (const HeldSet& held : sets) {
        for (const SetProperty& property : held.set->properties) {
          const auto votes = by_instance.find(property.instance.id());
          if (votes == by_instance.end() || votes->second.objects.contains(object)) continue;
          // An element that overrides its type's property does not mind if that goes.
          if (votes->second.first->after || !is_overridden(held, property, sets)) votes->second.agree = false;
        }
      }
    }
    for (const auto& [id, votes] : by_instance) {
      if (votes.agree) unanimous_.insert(id);
    }
  }

  void change_stated(const Ref& object, const PropertyWish& wish) {
    const auto is_it = [&](const SetProperty& property) {
      return property.instance.id() == wish.before->instance && property.name == wish.before->name;
    };
    for (const HeldSet& held : property_sets_of(object)) {
      const auto stated = std::ranges::find_if(held.set->properties, is_it);
      if (held.set->name != wish.before->set || stated == held.set->properties.end()) continue;
      if (wish.after) return change_value(object, held, *stated, wish);
      return remove_property(object, held, *stated);
    }
    throw Error("this is an attribute of an extension; change it in the schema's terms");
  }

  // The type's value changes only if all its occurrences are to change. Otherwise an occurrence overrides it.
  void change_value(const Ref& object, const HeldSet& held, const SetProperty& stated, const PropertyWish& wish) {
    if (unanimous_.contains(stated.instance.id())) return write_ifc_value(stated.instance, stated, wish);
    const bool is_an_attribute = stated.instance == held.set->instance;
    if (stated.is_part_of_complex || (held.is_inherited && (is_an_attribute || wish.after->name != stated.name)))
      throw Error("other elements share this property, and it can change only for all of them");
    Ref& own = own_copies_[{object, stated.instance}];
    if (is_an_attribute) {
      own = own_set(object, stated.instance);
    } else if (!own) {
      own = add_copy_of(stated.instance);
      const Ref set = held.is_inherited ? own_set_named(object, held.set->name) : own_set(object, held.set->instance);
      if (held.is_inherited) {
        file_.append(set, members_attribute(set), own);
      } else {
        replace_member(set, members_attribute(set), stated.instance, own);
        released_.push_back(stated.instance);
      }
    }
    write_ifc_value(own, stated, wish);
  }

  void remove_property(const Ref& object, const HeldSet& held, const SetProperty& stated) {
    if (stated.is_part_of_complex) throw Error("this is a part of a complex property; remove it in the schema's terms");
    const bool is_for_all = unanimous_.contains(stated.instance.id());
    if (held.is_inherited && !is_for_all)
      throw Error("it is the type's, and can be removed only from all its occurrences");
    if (stated.values.size() > 1 && !all_values_go(object, stated)) return;
    const Ref set = is_for_all && !own_copies_.contains({object, held.set->instance})
                        ? held.set->instance
                        : own_set(object, held.set->instance);
    if (stated.instance == held.set->instance) return remove_attribute(set, stated.name);
    replace_member(set, members_attribute(set), stated.instance, {});
    thinned_sets_.insert(set);
    released_.push_back(stated.instance);
  }

  // A predefined set has its properties as attributes.
  void remove_attribute(const Ref& set, const std::string& name) {
    file_.set(set, base::lower(name), {});
    thinned_sets_.insert(set);
  }

  // A property with several values goes with the last of them. If only some are deleted, that change does not show.
  bool all_values_go(const Ref& object, const SetProperty& stated) {
    return ++removed_values_[{object, stated.instance}] == stated.values.size();
  }

  /// Returns a set with the same members that no other object has.
  Ref own_set(const Ref& object, const Ref& set) {
    Ref& own = own_copies_[{object, set}];
    if (own) return own;
    const std::span<const Tie> ties = relations_of(object).above(Relation::described, object);
    const Ref relationship = std::ranges::find(ties, set, &Tie::other)->relationship;
    if (relationship["relatingpropertydefinition"] != set || relationship.slot("overridingproperties"))
      throw Error(
          fmt::format("#{} relates more than one plain set; change this in the schema's terms", relationship.id()));
    if (set.users().size() == 1 && relationship.all("relatedobjects").size() == 1) return own = set;
    own = add_copy_of(set);
    file_.set(own, "globalid", new_global_id());
    add_relationship("ifcreldefinesbyproperties", object, "relatingpropertydefinition", own);
    leave(relationship, object);
    released_.push_back(set);
    return own;
  }

  Ref own_set_named(const Ref& object, const std::string& name) {
    Ref& known = new_sets_[{object, name}];
    if (known) return known;
    bool holds_quantities = name.starts_with("Qto_");
    for (const HeldSet& held : property_sets_of(object)) {
      if (held.set->name != name) continue;
      if (!held.set->instance.slot(members_attribute(held.set->instance)))
        throw Error("a predefined set cannot have more properties");
      if (!held.is_inherited) return own_set(object, held.set->instance);
      holds_quantities = held.set->instance.is("ifcelementquantity");
    }
    known = add_rooted(holds_quantities ? "ifcelementquantity" : "ifcpropertyset", object);
    file_.set(known, "name", name);
    add_relationship("ifcreldefinesbyproperties", object, "relatingpropertydefinition", known);
    return known;
  }

  // A set without members is not allowed, and neither is a relationship to nothing.
  void drop_set(const Ref& set, std::set<Ref>& gone) {
    gone.insert(set);
    for (const Ref& user : set.users()) {
      if (user["relatingpropertydefinition"] == set) gone.insert(user);
      if (!user.slot("haspropertysets")) continue;
      replace_member(user, "haspropertysets", set, {});
      if (user.all("haspropertysets").empty()) file_.set(user, "haspropertysets", {});
    }
  }

  void leave(const Ref& relationship, const Ref& object) {
    replace_member(relationship, "relatedobjects", object, {});
    left_ties_.insert(relationship);
  }

  Ref material_named(const std::string& name) {
    for (const Ref& material : file_.all("ifcmaterial")) {
      if (material.text("name") == name) return material;
    }
    const Ref added = file_.add_blank({"ifcmaterial"});
    file_.set(added, "name", name);
    return added;
  }

  // The same update of the same file gives the same ids, so its result can be compared.
  std::string new_global_id() {
    const std::string seed = fmt::format("{} {}", file_.base, file_.model->instances().back().id);
    std::string id;
    for (std::size_t i = 0; i < global_id_length; ++i)
      id += global_id_digits[base::hash(fmt::format("{} {}", seed, i)) % (i == 0 ? 4 : global_id_digits.size())];
    return id;
  }

  Ref add_rooted(std::string_view entity, const Ref& object) {
    const Ref added = file_.add_blank({entity});
    file_.set(added, "globalid", new_global_id());
    file_.set(added, "ownerhistory", object["ownerhistory"]);
    return added;
  }

  Ref add_relationship(std::string_view entity, const Ref& object, std::string_view attribute, const Ref& relating) {
    const Ref added = add_rooted(entity, object);
    file_.set(added, "relatedobjects", Item::list({object}));
    file_.set(added, attribute, relating);
    return added;
  }

  File& file_;
  /// All objects that show one of these properties wish the same of it.
  std::set<std::uint64_t> unanimous_;
  /// These go by the object, and by the set or the property that was copied for it.
  std::map<std::pair<Ref, Ref>, Ref> own_copies_;
  std::map<std::pair<Ref, Ref>, std::size_t> removed_values_;
  std::map<std::pair<Ref, std::string>, Ref> new_sets_;
  std::map<std::string, Ref> material_ties_;
  std::set<Ref> thinned_sets_;
  std::set<Ref> left_ties_;
  /// These sets, properties and usages have lost a user.
  Refs released_;
};

}  // namespace

std::unique_ptr<ComponentEditor> ifc_editor(File& file, const std::vector<Wish>& wishes) {
  return std::make_unique<IfcEditor>(file, wishes);
}

}  // namespace stepgraph::change
