#pragma once

// The operators of ISO 10303-11, clause 12. An indeterminate operand gives an indeterminate or UNKNOWN result.

#include "validate/runtime.hpp"

namespace stepgraph::validate {

/// Arithmetic, concatenation, and the union, difference and intersection of aggregates. `left` is changed in place if
/// nothing shares it. `is_member` says that an aggregate on the right is one member of the left.
Datum calculate(Runtime& runtime, express::Operator op, Datum left, const Datum& right, bool is_member = false);

/// Comparisons, IN and LIKE.
Logic relate(Runtime& runtime, express::Operator op, const Datum& left, const Datum& right);
Logic are_equal(Runtime& runtime, const Datum& left, const Datum& right);

/// An aggregate's member, or a character or bit.
Datum element(const Datum& whole, const Datum& index);
Datum substring(const Datum& text, const Datum& first, const Datum& last);
std::int64_t first_index(const Datum& aggregate);
/// Throws for what is not a whole number.
std::int64_t whole_number(const Datum& number);

/// The `||` of two entity values. A part that both have is the right one's.
Datum combine(Runtime& runtime, const Datum& left, const Datum& right);
/// A made value with some of the parts of another value, or with all of them.
Datum copy_of(Runtime& runtime, const Datum& entity, const std::vector<const express::Entity*>& parts);
Datum copy_of(Runtime& runtime, const Datum& entity);

// text.cpp
std::size_t character_count(std::string_view text);
bool is_like(Runtime& runtime, std::string_view text, std::string_view pattern);
std::string formatted(const Datum& number, std::string_view format);

}  // namespace stepgraph::validate
