#pragma once

// The forms that a comparison is written in.

#include "change/diff/reports/wording.hpp"
#include "io/listing.hpp"

namespace stepgraph::comparing {

void write_as_text(const Comparison& comparison, base::Output& output);
void write_as_html(const Comparison& comparison, base::Output& output);
void write_as_json(const Comparison& comparison, json::Writer& json);
void write_as_csv(const Comparison& comparison, base::Output& output);
void write_as_turtle(const Comparison& comparison, base::Output& output);

}  // namespace stepgraph::comparing
