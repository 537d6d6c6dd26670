#include "change/update/concepts/wishes.hpp"

#include <algorithm>
#include <cmath>

#include "base/numbers.hpp"
#include "toolbox/concepts/concepts.hpp"

namespace stepgraph::change {
namespace {

using toolbox::Component;
using toolbox::Property;
using toolbox::detail::Tree;
using Plain = std::variant<std::string, double, bool>;

constexpr std::array<std::pair<std::string_view, TextField>, 7> text_fields{
    {{"name", TextField::name},
     {"product_id", TextField::product_id},
     {"global_id", TextField::product_id},
     {"revision", TextField::revision},
     {"description", TextField::description},
     {"occurrence_name", TextField::occurrence_name},
     {"long_name", TextField::long_name}}};

std::optional<Plain> plain_value_of(const rdf::Term& term) {
  if (!term.is_literal() || !term.language.empty()) return std::nullopt;
  if (term.datatype.empty()) return std::string(term.value);
  if (term.datatype == rdf::xsd_boolean) return term.value == "true" || term.value == "1";
  constexpr std::array numeric{rdf::xsd_integer, rdf::xsd_decimal, rdf::xsd_double, rdf::xsd_float};
  const std::optional<double> number = base::parse_double(term.value);
  if (std::ranges::count(numeric, term.datatype) > 0 && number && std::isfinite(*number)) return *number;
  return std::nullopt;
}

std::vector<Plain> unless_empty(const std::string& text) {
  return text.empty() ? std::vector<Plain>() : std::vector<Plain>{text};
}

std::vector<Plain> values_of(const Property& property) {
  if (property.truth) return {*property.truth};
  if (const auto* number = std::get_if<double>(&property.value)) return {*number};
  const auto* text = std::get_if<std::string>(&property.value);
  return text != nullptr ? unless_empty(*text) : std::vector<Plain>();
}

class WishReader {
 public:
  WishReader(const Edits& edits, const Refuser& refuser) : edits_(edits), refuser_(refuser) {
    for (const Edit& edit : edits) {
      const std::string_view predicate = edit.predicate.value;
      by_subject_[edit.subject.value][predicate.substr(predicate.rfind('#') + 1)].push_back(&edit);
    }
  }

  Wishes read(Tree& tree) {
    for (Node* node : with_descendants(tree.roots())) {
      node_ = node;
      const std::string iri = toolbox::detail::component_iri(*node);
      // The nodes of its values have its IRI and a word.
      const auto part = by_subject_.lower_bound(iri + "-a");
      if (by_subject_.contains(iri) || (part != by_subject_.end() && part->first.starts_with(iri + "-")))
        read_component(iri);
    }
    Wishes all{std::move(wishes_)};
    for (const Edit& edit : edits_) {
      if (!understood_.contains(&edit)) all.others.push_back(&edit);
    }
    return all;
  }

 private:
  using EditList = std::vector<const Edit*>;

  /// Returns the edits of one property of a node, which then count as understood.
  EditList take(std::string_view subject, std::string_view property) {
    const auto of_subject = by_subject_.find(subject);
    if (of_subject == by_subject_.end() || !of_subject->second.contains(property)) return {};
    const EditList& found = of_subject->second.at(property);
    understood_.insert(found.begin(), found.end());
    last_ = found.back();
    return found;
  }

  // An update may delete all that a node has, along with the link to it.
  void take_deletions(std::string_view subject) {
    const auto of_subject = by_subject_.find(subject);
    if (of_subject == by_subject_.end()) return;
    for (const auto& [property, edits] : of_subject->second) {
      for (const Edit* edit : edits) {
        if (!edit->is_insertion) understood_.insert(edit);
      }
    }
  }

  std::vector<Plain> values_after(std::string_view subject, std::string_view property, std::vector<Plain> values) {
    for (const Edit* edit : take(subject, property)) {
      const std::optional<Plain> value = plain_value_of(edit->object);
      if (!value && edit->is_insertion) refuser_.refuse(*edit, "this takes a plain text, a finite number or a boolean");
      if (!value) continue;
      std::erase(values, *value);
      if (edit->is_insertion) values.push_back(*value);
    }
    return values;
  }

  std::optional<Plain> value_after(std::string_view subject, std::string_view property, std::vector<Plain> before) {
    const std::vector<Plain> values = values_after(subject, property, std::move(before));
    if (values.size() > 1)
      refuser_.refuse(*last_, "there is room for one value, so delete the old one and insert just one");
    return values.empty() ? std::nullopt : std::optional(values.front());
  }

  std::string text_after(std::string_view subject, std::string_view property, const std::string& before) {
    const Plain value = value_after(subject, property, unless_empty(before)).value_or(std::string());
    if (!std::holds_alternative<std::string>(value))
      refuser_.refuse(*last_, "this takes a text; STR makes one of a number");
    return std::get<std::string>(value);
  }

  /// Returns the nodes that a property leads to after the edits.
  std::vector<std::string> nodes_after(std::string_view subject, std::string_view property,
                                       std::vector<std::string> nodes) {
    for (const Edit* edit : take(subject, property)) {
      if (edit->object.is_literal())
        refuser_.refuse(*edit, "this takes a node, such as [ tb:name ... ] or [ tb:red ... ]");
      if (!edit->is_insertion) {
        std::erase(nodes, edit->object.value);
        take_deletions(edit->object.value);
      } else if (std::ranges::count(nodes, edit->object.value) == 0) {
        nodes.emplace_back(edit->object.value);
      }
    }
    return nodes;
  }

  void read_component(const std::string& iri) {
    for (const auto& [property, field] : text_fields) {
      if (take(iri, property).empty()) continue;
      const std::string before = text_in(field, *node_);
      std::string after = text_after(iri, property, before);
      if (after != before) wishes_.push_back({node_, last_, TextWish{field, std::move(after)}});
    }
    const Component component = Tree::component(node_);
    if (!take(iri, "material").empty()) read_material(iri, component);
    if (!take(iri, "colour").empty() || by_subject_.contains(iri + "-colour")) read_colour(iri, component);
    const auto part = by_subject_.lower_bound(iri + "-property");
    if (!take(iri, "property").empty() || (part != by_subject_.end() && part->first.starts_with(iri + "-property")))
      read_properties(iri, component);
  }

  void read_material(const std::string& iri, const Component& component) {
    const std::vector<std::string> names = component.materials();
    const std::vector<Plain> before(names.begin(), names.end());
    if (std::ranges::is_permutation(values_after(iri, "material", before), before)) return;
    const Plain after = value_after(iri, "material", before).value_or(std::string());
    if (!std::holds_alternative<std::string>(after)) refuser_.refuse(*last_, "a material is named by a text");
    wishes_.push_back({node_, last_, MaterialWish{std::get<std::string>(after)}});
  }

  void read_colour(const std::string& iri, const Component& component) {
    const std::optional<toolbox::Colour> before = component.colour();
    const std::string own = iri + "-colour";
    const std::vector<std::string> nodes =
        nodes_after(iri, "colour", before ? std::vector{own} : std::vector<std::string>());
    if (nodes.empty() && !before) return;
    if (nodes.size() != 1) refuser_.refuse(*last_, "a component's colour can be replaced by exactly one other");
    const std::string& node = nodes.front();
    take(node, "type");
    const auto share_after = [&](std::string_view channel, double old_share) {
      const bool is_old = before && node == own;
      const std::optional<Plain> share =
          value_after(node, channel, is_old ? std::vector<Plain>{old_share} : std::vector<Plain>());
      const double* number = share ? std::get_if<double>(&*share) : nullptr;
      if (number == nullptr || *number < 0 || *number > 1)
        refuser_.refuse(*last_, "a colour needs tb:red, tb:green and tb:blue, each from 0 to 1");
      return *number;
    };
    const toolbox::Colour old = before.value_or(toolbox::Colour());
    const toolbox::Colour after{share_after("red", old.red), share_after("green", old.green),
                                share_after("blue", old.blue)};
    if (after != before) wishes_.push_back({node_, last_, after});
  }

  PropertyWish property_after(const std::string& node, const Property& before) {
    take(node, "type");
    Property after = before;
    after.name = text_after(node, "name", before.name);
    after.set = text_after(node, "set", before.set);
    after.unit = text_after(node, "unit", before.unit);
    after.data_type = text_after(node, "data_type", before.data_type);
    if (after.name.empty() && (before.instance == 0 || !before.name.empty()))
      refuser_.refuse(*last_, "a property needs a tb:name");
    const EditList edits = take(node, "value");
    if (edits.empty()) return {before, after};
    const std::optional<Plain> value = value_after(node, "value", values_of(before));
    after.has_value = value.has_value();
    after.truth.reset();
    after.value = std::string();
    if (const bool* truth = value ? std::get_if<bool>(&*value) : nullptr) {
      after.truth = *truth;
      after.value = *truth ? "true" : "false";
    } else if (const double* number = value ? std::get_if<double>(&*value) : nullptr) {
      after.value = *number;
    } else if (value) {
      after.value = std::get<std::string>(*value);
    }
    return {before, after, edits.back()->object.datatype == rdf::xsd_integer};
  }

  void read_properties(const std::string& iri, const Component& component) {
    const std::vector<Property> old = component.properties();
    std::vector<std::string> old_nodes;
    // Connections and properties are numbered in one run.
    const std::size_t first_number = component.connections().size() + 1;
    for (std::size_t i = 0; i < old.size(); ++i)
      old_nodes.push_back(fmt::format("{}-property{}", iri, first_number + i));
    const std::vector<std::string> nodes = nodes_after(iri, "property", old_nodes);
    const Edit* link = last_;

    std::vector<Wish> removals;
    std::vector<Property> kept;
    std::vector<Wish> additions;
    for (std::size_t i = 0; i < old.size(); ++i) {
      if (std::ranges::count(nodes, old_nodes[i]) == 0) {
        removals.push_back({node_, link, PropertyWish{old[i], std::nullopt}});
        continue;
      }
      PropertyWish wish = property_after(old_nodes[i], old[i]);
      const Property& after = *wish.after;
      if (after.set != old[i].set) {
        removals.push_back({node_, last_, PropertyWish{old[i], std::nullopt}});
        additions.push_back({node_, last_, PropertyWish{std::nullopt, after, wish.is_whole}});
        continue;
      }
      kept.push_back(after);
      if (after.name != old[i].name || after.unit != old[i].unit || after.data_type != old[i].data_type ||
          !have_same_value(after, old[i]))
        wishes_.push_back({node_, last_, std::move(wish)});
    }
    for (const std::string& node : nodes) {
      if (std::ranges::count(old_nodes, node) > 0) continue;
      PropertyWish wish = property_after(node, Property{.has_value = false});
      wish.before.reset();
      additions.push_back({node_, last_, std::move(wish)});
    }
    for (Wish& addition : additions) add_new_property(std::move(addition), kept, removals);
    std::ranges::move(removals, std::back_inserter(wishes_));
  }

  // A new property changes one of its name that is deleted, has no value, or is inherited from the type.
  void add_new_property(Wish addition, const std::vector<Property>& kept, std::vector<Wish>& removals) {
    auto& wish = std::get<PropertyWish>(addition.what);
    Property& after = *wish.after;
    const auto is_namesake = [&](const Property& other) {
      return other.name == after.name && (after.set.empty() || other.set == after.set);
    };
    const auto removal = std::ranges::find_if(
        removals, [&](const Wish& other) { return is_namesake(*std::get<PropertyWish>(other.what).before); });
    if (removal != removals.end()) {
      wish.before = std::get<PropertyWish>(removal->what).before;
      removals.erase(removal);
    } else if (const auto namesake = std::ranges::find_if(kept, is_namesake); namesake != kept.end()) {
      if (!have_same_value(*namesake, after) && namesake->owner != "type" && !values_of(*namesake).empty())
        refuser_.refuse(
            *addition.edit,
            fmt::format("it has a property '{}' already, so delete that or change its tb:value", after.name));
      wish.before = *namesake;
    }
    if (wish.before) {
      if (have_same_value(*wish.before, after) && (after.unit.empty() || after.unit == wish.before->unit)) return;
      after.set = wish.before->set;
      if (after.unit.empty() && after.value.index() == wish.before->value.index()) after.unit = wish.before->unit;
      if (after.data_type.empty()) after.data_type = wish.before->data_type;
    }
    wishes_.push_back(std::move(addition));
  }

  const Edits& edits_;
  const Refuser& refuser_;
  /// These go by the subject, and then by the local name of the predicate.
  std::map<std::string_view, std::map<std::string_view, EditList>, std::less<>> by_subject_;
  std::set<const Edit*> understood_;
  /// This is the edit that was read last, which a refusal names.
  const Edit* last_ = nullptr;
  Node* node_ = nullptr;
  std::vector<Wish> wishes_;
};

}  // namespace

Wishes wishes_in(const Edits& edits, Tree& tree, const Refuser& refuser) {
  return WishReader(edits, refuser).read(tree);
}

std::string text_in(TextField field, Node& node) {
  const Component component = Tree::component(&node);
  switch (field) {
    case TextField::name: return component.name();
    case TextField::product_id: return component.product_id();
    case TextField::revision: return component.revision();
    case TextField::description: return component.description();
    case TextField::occurrence_name: return component.occurrence_name();
    case TextField::long_name: return node.link->definition.text("longname");
  }
  throw Error("there is no such field");
}

bool have_same_value(const Property& first, const Property& second) {
  constexpr double rounding = 1e-12;
  const auto* a = std::get_if<double>(&first.value);
  const auto* b = std::get_if<double>(&second.value);
  if (a != nullptr && b != nullptr) return std::abs(*a - *b) <= rounding * std::abs(*a);
  return first.value == second.value;
}

}  // namespace stepgraph::change
