#include "io/listing.hpp"

namespace stepgraph::io {

void write_listing(const Destination& destination, std::optional<toolbox::ListFormat> chosen, const Listing& listing) {
  switch (list_format_for(destination, chosen)) {
    case toolbox::ListFormat::text: write_with(destination, listing.text); return;
    case toolbox::ListFormat::json: write_json(destination, listing.json); return;
    case toolbox::ListFormat::csv:
      write_with(destination, [&](base::Output& output) {
        CsvWriter csv(output);
        listing.csv(csv);
      });
      return;
  }
  throw Error("there is no such format for a listing");
}

}  // namespace stepgraph::io
