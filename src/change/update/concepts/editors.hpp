#pragma once

// How each family of schemas makes a change to a component.

#include "change/update/concepts/wishes.hpp"
#include "toolbox/core/item.hpp"

namespace stepgraph::change {

/// A function throws an Error with the reason if the file has no place for the change.
class ComponentEditor {
 public:
  virtual ~ComponentEditor() = default;

  virtual void change(Node& node, const TextWish& wish) = 0;
  virtual void change(Node& node, const MaterialWish& wish) = 0;
  virtual void change(Node& node, const toolbox::Colour& colour) = 0;
  virtual void change(Node& node, const PropertyWish& wish) = 0;
  /// Returns the instances that the changes have left without a use. They are still in the file.
  virtual toolbox::detail::Refs leftovers() = 0;
};

std::unique_ptr<ComponentEditor> step_editor(toolbox::detail::Tree& tree, Diagnostics& diagnostics);
/// It needs all wishes, as what several elements share is changed in place only if they all wish the same.
std::unique_ptr<ComponentEditor> ifc_editor(toolbox::detail::File& file, const std::vector<Wish>& wishes);

/// Returns a value as one to write.
toolbox::detail::Item item_for(model::Value value);
/// Adds an instance with the same values.
toolbox::detail::Ref add_copy_of(const toolbox::detail::Ref& instance);
/// Puts another instance in the place of a member of a list, or takes the member out if that is nothing.
void replace_member(const toolbox::detail::Ref& holder, std::string_view attribute, const toolbox::detail::Ref& member,
                    const toolbox::detail::Ref& replacement);

}  // namespace stepgraph::change
