#pragma once

// What the modules' edits share.

#include "toolbox/core/measures.hpp"
#include "toolbox/core/protocols.hpp"

namespace stepgraph::toolbox::detail {

/// These refuse an edit, with an Error of the kind `argument`.
void require(bool holds, const std::string& complaint);
void require_finite(std::initializer_list<std::optional<double>> numbers);
void require_rigid(const Placement& placement);
void require_text(const std::vector<std::string>& texts);

/// Lays `origin` of one representation on `target` of the other.
Ref add_transformation(const Ref& inner, const Ref& outer, const Ref& origin, const Ref& target);

/// Returns the file's own, or adds one.
Ref application_context(File& file);
/// Returns the one instance of that entity which all edits use.
Ref shared(File& file, const std::string& entity, const std::vector<Item>& values);

/// Adds a property with one text. `heading` is the property's name and its description.
void add_text(const Ref& definition, const std::vector<Item>& heading, const std::string& name,
              const std::string& text);
/// Returns the item that holds such a property's text, or nothing for another kind of property.
Ref text_item(const Ref& property);

}  // namespace stepgraph::toolbox::detail
