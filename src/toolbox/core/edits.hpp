#pragma once

// What the modules' edits share.

#include "toolbox/assembly/products.hpp"

namespace stepgraph::toolbox::detail {

/// These throw, so that an edit can be refused before it has changed anything.
void require(bool holds, const std::string& complaint);
void require_finite(std::initializer_list<std::optional<double>> numbers);
void require_rigid(const Placement& placement);
void require_text(const std::vector<std::string>& texts);

/// Lays `origin` of one representation on `target` of the other.
Ref add_transformation(const Ref& inner, const Ref& outer, const Ref& origin, const Ref& target);

/// These return the file's own, or add one.
Ref application_context(File& file);
Ref product_shape(const Ref& definition);
Ref main_representation(const Ref& definition);

/// The one instance of that entity which all edits use.
Ref shared(File& file, const std::string& entity, const std::vector<Item>& values);
/// A property with one text. `heading` is its name and its description.
void add_text(const Ref& definition, const std::vector<Item>& heading, const std::string& name,
              const std::string& text);
/// That text's item, or nothing for another kind of property.
Ref text_item(const Ref& property);

/// Names the file's schema in its header and its data.
void declare_protocol(File& file);
/// Adds the extensions' names to FILE_SCHEMA.
void declare_extensions(File& file);
/// Rewrites AP242's datum systems and modifiers in AP214's terms, where it has any.
void lower_tolerances(File& file);

}  // namespace stepgraph::toolbox::detail
