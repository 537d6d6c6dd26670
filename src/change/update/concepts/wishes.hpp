#pragma once

// What edits in the terms of `tb:` mean for the components.

#include "change/update/edits.hpp"
#include "toolbox/assembly/tree.hpp"

namespace stepgraph::change {

using toolbox::detail::Node;

enum class TextField : std::uint8_t { name, product_id, revision, description, occurrence_name, long_name };

struct TextWish {
  TextField field;
  std::string text;
};

struct MaterialWish {
  /// It is empty for none.
  std::string name;
};

struct PropertyWish {
  /// A new property has none before, and one that is removed has none after. The set stays the same.
  std::optional<toolbox::Property> before;
  std::optional<toolbox::Property> after;
  /// If this is set, a new number was given without a point.
  bool is_whole = false;
};

struct Wish {
  Node* node = nullptr;
  /// A refusal names this.
  const Edit* edit = nullptr;
  std::variant<TextWish, MaterialWish, toolbox::Colour, PropertyWish> what;
};

struct Wishes {
  std::vector<Wish> for_components;
  /// These edits are about anything else.
  std::vector<const Edit*> others;
};

Wishes wishes_in(const Edits& edits, toolbox::detail::Tree& tree, const Refuser& refuser);

std::string text_in(TextField field, Node& node);
/// Numbers may differ by the rounding of a conversion.
bool have_same_value(const toolbox::Property& first, const toolbox::Property& second);

}  // namespace stepgraph::change
