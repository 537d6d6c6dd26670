#include "change/diff/reports/reports.hpp"

#include <algorithm>

#include "base/boundary.hpp"

namespace stepgraph {

void Comparison::write(const Destination& destination) const {
  using namespace comparing;
  base::guarded([&] {
    if (std::ranges::any_of(changes, [](const Change& change) { return change.subjects.empty(); }))
      throw Error("a change needs a subject");
    const auto write_by = [&](void (*writer)(const Comparison&, base::Output&)) {
      io::write_with(destination, [&](base::Output& output) { writer(*this, output); });
    };
    switch (destination.format_among(
        {FileFormat::text, FileFormat::json, FileFormat::csv, FileFormat::html, FileFormat::turtle})) {
      case FileFormat::text: write_by(write_as_text); return;
      case FileFormat::csv: write_by(write_as_csv); return;
      case FileFormat::html: write_by(write_as_html); return;
      case FileFormat::turtle: write_by(write_as_turtle); return;
      case FileFormat::json:
        io::write_json(destination, [&](json::Writer& json) { write_as_json(*this, json); });
        return;
      default: throw Error(Error::Kind::internal, "this is no format of a comparison");
    }
  });
}

}  // namespace stepgraph
