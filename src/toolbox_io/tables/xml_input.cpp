#include "toolbox_io/tables/xml_input.hpp"

#include "base/xml_table.hpp"
#include "io/toml_file.hpp"
#include "loading/input.hpp"
#include "loading/side_files.hpp"

namespace stepgraph::toolbox::listing {
namespace {

struct XPaths {
  std::vector<base::XmlRows> kinds_of_rows;
  std::map<std::string, std::string> namespaces;
};

std::map<std::string, std::string> texts_in(const toml::table& section, const io::TomlFile& file) {
  std::map<std::string, std::string> texts;
  for (const auto& [key, value] : section) {
    if (!value.is_string()) throw file.fault(value.source(), "an expression is a text in quotes");
    texts[std::string(key.str())] = value.value_or(std::string());
  }
  return texts;
}

XPaths read_xpaths(const Input& input, Diagnostics& diagnostics) {
  const io::TomlFile file(loading::bytes_of(input).view(), loading::name_of(input), diagnostics);
  XPaths xpaths;
  for (const auto& [heading, section] : file.table) {
    if (!section.is_table())
      throw file.fault(section.source(),
                       fmt::format("'{}' must stand under a heading, such as [errors]", heading.str()));
    std::map<std::string, std::string> texts = texts_in(*section.as_table(), file);
    if (heading == "namespaces") {
      xpaths.namespaces = std::move(texts);
      continue;
    }
    const auto rows = texts.extract("rows");
    if (!rows) throw file.fault(section.source(), fmt::format("[{}] needs `rows`", heading.str()));
    xpaths.kinds_of_rows.push_back({rows.mapped(), texts});
  }
  if (xpaths.kinds_of_rows.empty()) throw Error({file.name}, "this has no section with `rows`");
  return xpaths;
}

}  // namespace

void with_xml_table(const Input& input, const Input& xpaths, const TableForm& form, const Options& options,
                    Diagnostics& diagnostics, const std::function<void(const base::Table&)>& use) {
  loading::with_log(input, options, diagnostics, [&](std::string_view xml, base::Log& log) {
    const XPaths expressions = read_xpaths(xpaths, diagnostics);
    base::Table table =
        base::read_xml_table(xml, expressions.kinds_of_rows, expressions.namespaces, loading::name_of(xpaths), log);
    table.expect(form.columns(), log);
    use(table);
  });
}

}  // namespace stepgraph::toolbox::listing
