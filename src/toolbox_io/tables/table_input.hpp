#pragma once

#include <functional>

#include "base/table.hpp"
#include "stepgraph/options.hpp"

namespace stepgraph::toolbox::listing {

/// The columns that a kind of table may have.
struct TableForm {
  /// The headings are the first row that has one of these.
  std::vector<base::Table::Column> keys;
  std::vector<base::Table::Column> others;

  std::vector<base::Table::Column> columns() const;
};

/// Reads a CSV file and hands it to `use`.
void with_table(const Input& input, const TableForm& form, const Options& options, Diagnostics& diagnostics,
                const std::function<void(const base::Table&)>& use);

}  // namespace stepgraph::toolbox::listing
