#pragma once

#include "io/csv_writer.hpp"
#include "io/writing.hpp"

namespace stepgraph::io {

/// The three ways to write one listing.
struct Listing {
  std::function<void(base::Output&)> text;
  std::function<void(json::Writer&)> json;
  std::function<void(CsvWriter&)> csv;
};

/// Writes it as `chosen`, or else as the destination's ending says, or else as text. Throws for any other ending.
void write_listing(const Destination& destination, std::optional<toolbox::ListFormat> chosen, const Listing& listing);

}  // namespace stepgraph::io
