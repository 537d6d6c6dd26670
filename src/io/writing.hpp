#pragma once

// Whole documents to a destination. Each appears when its writer returns, and not at all if that throws.

#include <functional>
#include <string>
#include <vector>

#include "base/xml_writer.hpp"
#include "io/formats.hpp"
#include "json/writer.hpp"

namespace stepgraph::io {

using Row = std::vector<std::string>;

/// The output has a buffer, so it takes many short pieces.
void write_with(const Destination& destination, const std::function<void(base::Output&)>& write);
void write_text(const Destination& destination, std::string_view text);
void write_json(const Destination& destination, const std::function<void(json::Writer&)>& write);
void write_xml(const Destination& destination, const std::function<void(base::XmlWriter&)>& write);

/// Rows for a terminal, with their columns lined up.
std::string aligned(std::vector<Row> rows, std::string_view indent = "  ");

}  // namespace stepgraph::io
