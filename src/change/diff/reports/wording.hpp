#pragma once

// How changes are put to people.

#include "stepgraph/diff.hpp"

namespace stepgraph::comparing {

/// It is empty for no value.
std::string value_text(const Change::Value& value, const std::string& unit = {});
/// Returns both values of a change, such as `Steel → Brass`, or what they differ by.
std::string difference_text(const Change& change);
/// Returns its remark, how many occurrences it is about, and whether it rests on a guess.
std::string remarks_text(const Change& change);
/// Returns a text such as `3 changes: 1 moved, 2 property`.
std::string summary_text(const Comparison& comparison);
/// Returns the sentences that say how far the comparison goes.
std::vector<std::string> scope_sentences(const Comparison& comparison);

}  // namespace stepgraph::comparing
