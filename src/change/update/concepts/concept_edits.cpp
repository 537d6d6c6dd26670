#include "change/update/concepts/concept_edits.hpp"

#include <algorithm>
#include <cmath>

#include "change/update/concepts/editors.hpp"
#include "change/update/concepts/other_things.hpp"

namespace stepgraph::change {
namespace {

using toolbox::Component;
using toolbox::Property;
using toolbox::detail::Ref;
using toolbox::detail::Tree;

std::string value_words(const Property& property) {
  const auto* number = std::get_if<double>(&property.value);
  const auto* text = std::get_if<std::string>(&property.value);
  return fmt::format("{} = {} {}", property.name, number != nullptr ? fmt::format("{}", *number) : "",
                     text != nullptr ? *text : "");
}

/// All occurrences of a product share what a wish changes, so their wishes for it must agree.
struct Claim {
  Ref holder;
  std::string topic;
  std::string outcome;
};

Claim claim_of(const Wish& wish) {
  const toolbox::detail::TreeLink& link = *wish.node->link;
  if (const auto* text = std::get_if<TextWish>(&wish.what)) {
    const bool is_of_the_usage = text->field == TextField::occurrence_name && link.usage && !is_ifc(link.usage);
    return {is_of_the_usage ? link.usage : link.definition, fmt::format("text {}", static_cast<int>(text->field)),
            text->text};
  }
  if (const auto* material = std::get_if<MaterialWish>(&wish.what)) return {link.content, "material", material->name};
  if (const auto* colour = std::get_if<toolbox::Colour>(&wish.what))
    return {link.content, "colour", fmt::format("{} {} {}", colour->red, colour->green, colour->blue)};
  const auto& [before, after, is_whole] = std::get<PropertyWish>(wish.what);
  const std::string topic =
      before ? fmt::format("{} {} {} {}", before->instance, before->name, before->role, before->position)
             : fmt::format("new {} {}", after->set, after->name);
  return {link.content, topic, after ? value_words(*after) : ""};
}

bool shows(Node& node, const TextWish& wish) {
  // A component without a name goes by its id, and most texts are shown without the spaces around them.
  const bool falls_back = wish.field == TextField::name || wish.field == TextField::occurrence_name;
  return (falls_back && wish.text.empty()) || base::trim(text_in(wish.field, node)) == base::trim(wish.text);
}

bool shows(Node& node, const MaterialWish& wish) { return Tree::component(&node).material() == wish.name; }

bool shows(Node& node, const toolbox::Colour& wish) { return Tree::component(&node).colour() == wish; }

bool shows(Node& node, const PropertyWish& wish) {
  const std::vector<Property> properties = Tree::component(&node).properties();
  if (!wish.after) {
    return std::ranges::none_of(properties, [&](const Property& property) {
      return property.instance == wish.before->instance && property.name == wish.before->name &&
             property.set == wish.before->set && have_same_value(property, *wish.before);
    });
  }
  return std::ranges::any_of(properties, [&](const Property& property) {
    return property.name == wish.after->name && (wish.after->set.empty() || property.set == wish.after->set) &&
           have_same_value(property, *wish.after) && (wish.after->unit.empty() || property.unit == wish.after->unit);
  });
}

void fulfil(const Wish& wish, ComponentEditor& editor, const Refuser& refuser) {
  try {
    std::visit([&](const auto& what) { editor.change(*wish.node, what); }, wish.what);
  } catch (const Error& error) {
    if (error.kind() == Error::Kind::cancelled) throw;
    refuser.refuse(*wish.edit, error.diagnostic().message);
  }
}

void remove_instances(const toolbox::detail::Refs& instances, model::Model& model) {
  if (instances.empty()) return;
  std::vector<bool> is_gone(model.instances().size());
  for (const Ref& instance : instances) {
    if (instance) is_gone[model.index_of(*instance.instance())] = true;
  }
  model.remove(is_gone);
}

}  // namespace

void edit_concepts(const Edits& edits, Tree& tree, const Refuser& refuser, Diagnostics& diagnostics) {
  const Wishes all = wishes_in(edits, tree, refuser);
  const std::vector<Wish>& wishes = all.for_components;
  toolbox::detail::File& file = tree.own();
  const std::unique_ptr<ComponentEditor> editor =
      is_ifc(file) ? ifc_editor(file, wishes) : step_editor(tree, diagnostics);
  std::map<std::pair<Ref, std::string>, std::string> outcomes;
  toolbox::detail::Refs leftovers;
  tree.edit([&] {
    for (const Wish& wish : wishes) {
      const Claim claim = claim_of(wish);
      const auto [known, is_first] = outcomes.try_emplace({claim.holder, claim.topic}, claim.outcome);
      if (is_first) {
        fulfil(wish, *editor, refuser);
      } else if (known->second != claim.outcome) {
        refuser.refuse(*wish.edit, "all occurrences of a product share this, and another is to get something else");
      }
    }
    rename_other_things(all.others, file);
    leftovers = editor->leftovers();
  });
  file.building_facts.reset();
  for (const Wish& wish : wishes) {
    if (!std::visit([&](const auto& what) { return shows(*wish.node, what); }, wish.what))
      refuser.refuse(*wish.edit,
                     "something else in the file decides this, such as a type, a style of the occurrence or a raw "
                     "material, so the change would be lost");
  }
  require_to_hold(all.others, tree, refuser);
  remove_instances(leftovers, *file.model);
}

}  // namespace stepgraph::change
