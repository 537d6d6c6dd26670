#include "toolbox_io/tables/table_input.hpp"

#include "base/csv.hpp"
#include "loading/side_files.hpp"

namespace stepgraph::toolbox::listing {

std::vector<base::Table::Column> TableForm::columns() const {
  std::vector<base::Table::Column> all = keys;
  all.insert(all.end(), others.begin(), others.end());
  return all;
}

void with_table(const Input& input, const TableForm& form, const Options& options, Diagnostics& diagnostics,
                const std::function<void(const base::Table&)>& use) {
  std::vector<std::string_view> key_names;
  for (const base::Table::Column& key : form.keys) key_names.insert(key_names.end(), key.begin(), key.end());
  loading::with_log(input, options, diagnostics, [&](std::string_view bytes, base::Log& log) {
    base::Table table = base::read_csv(bytes, options.encoding, key_names, log);
    table.expect(form.columns(), log);
    use(table);
  });
}

}  // namespace stepgraph::toolbox::listing
