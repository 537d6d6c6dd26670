#include "loading/design_table.hpp"

#include <algorithm>

#include "base/csv.hpp"
#include "base/text.hpp"
#include "rdf/iri.hpp"

namespace stepgraph::loading {
namespace {

const std::map<std::string, std::string> columns{{"part", "part"},
                                                 {"artifact", "part"},
                                                 {"component", "part"},
                                                 {"name", "part"},
                                                 {"function", "function"},
                                                 {"functions", "function"},
                                                 {"requirement", "requirement"},
                                                 {"requirements", "requirement"},
                                                 {"parent", "parent"},
                                                 {"assembly", "parent"},
                                                 {"connected_to", "connected_to"},
                                                 {"connection", "connection"},
                                                 {"connection_type", "connection"}};

class TableWriter {
 public:
  explicit TableWriter(rdf::Graph& graph) : graph_(graph) {}

  void link(const std::string& subject, std::string_view property, const std::string& object) {
    graph_.add({rdf::iri(subject), rdf::iri(cpm(property)), rdf::iri(object)});
  }
  /// The same name is the same thing, in every table.
  std::string thing(const std::string& type, const std::string& name, bool is_named = true) {
    std::string iri = fmt::format("urn:stepgraph:design:{}:{}", base::lower(type), rdf::percent_encoded(name));
    graph_.add({rdf::iri(iri), rdf::iri(rdf::rdf_type), rdf::iri(cpm(type))});
    if (is_named) graph_.add({rdf::iri(iri), rdf::iri(cpm("hasName")), rdf::literal(name)});
    return iri;
  }

 private:
  static std::string cpm(std::string_view local) { return std::string(cpm_namespace).append(local); }
  rdf::Graph& graph_;
};

}  // namespace

void read_design_table(std::string_view bytes, const std::string& encoding, rdf::Graph& graph, base::Log& log) {
  const base::Table table = base::read_csv(bytes, encoding, {"part", "artifact", "component", "name"}, log);
  for (std::size_t i = 0; i < table.headings.size(); ++i) {
    const bool is_used =
        std::ranges::any_of(table.rows, [&](const base::Table::Row& row) { return !row.cells[i].empty(); });
    if (is_used && !columns.contains(table.headings[i]))
      log.warning(
          {}, table.headings[i],
          "the column '{}' is ignored; known are part, function, requirement, parent, connected_to and connection",
          table.headings[i]);
  }
  TableWriter writer(graph);
  for (const base::Table::Row& row : table.rows) {
    std::map<std::string, std::vector<std::string>> cells;
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      if (!row.cells[i].empty() && columns.contains(table.headings[i]))
        cells[columns.at(table.headings[i])].push_back(row.cells[i]);
    }
    const auto fail = [&](const std::string& message) { throw Error(log.locate({row.line, 1}), message); };
    if (cells["part"].size() != 1) fail("a row needs the name of one part");
    const std::string& name = cells["part"].front();
    const std::string part = writer.thing("Artifact", name);
    for (const std::string& one : cells["function"])
      writer.link(writer.thing("Function", one), "functionOfArtifact", part);
    for (const std::string& one : cells["requirement"])
      writer.link(part, "satisfies", writer.thing("Requirement", one));
    for (const std::string& one : cells["parent"]) writer.link(writer.thing("Artifact", one), "subArtifacts", part);

    static const std::map<std::string, std::string> kinds{{"", "Connection"},
                                                          {"fixed", "FixedConnection"},
                                                          {"movable", "MovableConnection"},
                                                          {"moveable", "MovableConnection"},
                                                          {"intermittent", "IntermittentConnection"}};
    const std::string kind = cells["connection"].empty() ? "" : base::lower(cells["connection"].front());
    if (!kinds.contains(kind))
      fail(fmt::format("the connection '{}' is not fixed, movable or intermittent", base::excerpt(kind)));
    if (!kind.empty() && cells["connected_to"].empty()) fail("a connection needs a part under connected_to");
    for (const std::string& other : cells["connected_to"]) {
      const std::string connection =
          writer.thing(kinds.at(kind), std::min(name, other) + "|" + std::max(name, other), false);
      for (const std::string& end : {part, writer.thing("Artifact", other)})
        writer.link(connection, "artifactAssociation2Artifact", end);
    }
  }
}

}  // namespace stepgraph::loading
