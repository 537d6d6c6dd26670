#pragma once

#include "toolbox_io/tables/table_input.hpp"

namespace stepgraph::toolbox::listing {

/// Reads an XML file as a table, and hands that to `use`. `xpaths` is a TOML file with a section for each kind of row,
/// which has an XPath expression for `rows` and one for each column.
void with_xml_table(const Input& input, const Input& xpaths, const TableForm& form, const Options& options,
                    Diagnostics& diagnostics, const std::function<void(const base::Table&)>& use);

}  // namespace stepgraph::toolbox::listing
