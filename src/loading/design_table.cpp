#include "loading/design_table.hpp"

#include <algorithm>

#include "base/csv.hpp"
#include "base/text.hpp"
#include "rdf/iri.hpp"

namespace stepgraph::loading {
namespace {

/// The cells of one row that hold anything. A table may have several columns of one meaning.
struct DesignRow {
  using Cells = std::vector<std::string>;
  Cells parts, functions, requirements, parents, connected_parts, connections;
};

const std::map<std::string, DesignRow::Cells DesignRow::*> design_columns{{"part", &DesignRow::parts},
                                                                          {"artifact", &DesignRow::parts},
                                                                          {"component", &DesignRow::parts},
                                                                          {"name", &DesignRow::parts},
                                                                          {"function", &DesignRow::functions},
                                                                          {"functions", &DesignRow::functions},
                                                                          {"requirement", &DesignRow::requirements},
                                                                          {"requirements", &DesignRow::requirements},
                                                                          {"parent", &DesignRow::parents},
                                                                          {"assembly", &DesignRow::parents},
                                                                          {"connected_to", &DesignRow::connected_parts},
                                                                          {"connection", &DesignRow::connections},
                                                                          {"connection_type", &DesignRow::connections}};

DesignRow design_row_of(const base::Table& table, const base::Table::Row& row) {
  DesignRow design;
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    const auto column = design_columns.find(table.headings[i]);
    if (column != design_columns.end() && !row.cells[i].empty()) (design.*column->second).push_back(row.cells[i]);
  }
  return design;
}

void warn_of_unknown_columns(const base::Table& table, base::Log& log) {
  for (std::size_t i = 0; i < table.headings.size(); ++i) {
    const auto is_filled = [&](const base::Table::Row& row) { return !row.cells[i].empty(); };
    if (design_columns.contains(table.headings[i]) || std::ranges::none_of(table.rows, is_filled)) continue;
    log.warning(
        {}, table.headings[i],
        "the column '{}' is ignored; known are part, function, requirement, parent, connected_to and connection",
        table.headings[i]);
  }
}

std::string connection_class_of(const DesignRow& row) {
  static const std::map<std::string, std::string> classes{{"fixed", "FixedConnection"},
                                                          {"movable", "MovableConnection"},
                                                          {"moveable", "MovableConnection"},
                                                          {"intermittent", "IntermittentConnection"}};
  if (row.connections.empty()) return "Connection";
  const std::string kind = base::lower(row.connections.front());
  if (!classes.contains(kind))
    throw Error(fmt::format("the connection '{}' is not fixed, movable or intermittent", base::excerpt(kind)));
  if (row.connected_parts.empty()) throw Error("a connection needs a part under connected_to");
  return classes.at(kind);
}

class DesignWriter {
 public:
  explicit DesignWriter(rdf::Graph& graph) : graph_(graph) {}

  void add(const DesignRow& row) {
    if (row.parts.size() != 1) throw Error("a row needs the name of one part");
    const std::string& name = row.parts.front();
    const std::string part = named("Artifact", name);
    for (const std::string& function : row.functions) link(named("Function", function), "functionOfArtifact", part);
    for (const std::string& requirement : row.requirements) link(part, "satisfies", named("Requirement", requirement));
    for (const std::string& parent : row.parents) link(named("Artifact", parent), "subArtifacts", part);

    const std::string connection_class = connection_class_of(row);
    for (const std::string& other : row.connected_parts) {
      const std::string connection = individual(connection_class, std::min(name, other) + "|" + std::max(name, other));
      link(connection, "artifactAssociation2Artifact", part);
      link(connection, "artifactAssociation2Artifact", named("Artifact", other));
    }
  }

 private:
  static std::string cpm(std::string_view local) { return std::string(cpm_namespace).append(local); }

  void link(const std::string& subject, std::string_view property, const std::string& object) {
    graph_.add({rdf::iri(subject), rdf::iri(cpm(property)), rdf::iri(object)});
  }

  // The same key is the same thing, in every table.
  std::string individual(const std::string& type, const std::string& key) {
    std::string iri = fmt::format("urn:stepgraph:design:{}:{}", base::lower(type), rdf::percent_encoded(key));
    graph_.add({rdf::iri(iri), rdf::iri(rdf::rdf_type), rdf::iri(cpm(type))});
    return iri;
  }

  std::string named(const std::string& type, const std::string& name) {
    std::string iri = individual(type, name);
    graph_.add({rdf::iri(iri), rdf::iri(cpm("hasName")), rdf::literal(name)});
    return iri;
  }

  rdf::Graph& graph_;
};

}  // namespace

void read_design_table(std::string_view bytes, const std::string& encoding, rdf::Graph& graph, base::Log& log) {
  const base::Table table = base::read_csv(bytes, encoding, {"part", "artifact", "component", "name"}, log);
  warn_of_unknown_columns(table, log);
  DesignWriter writer(graph);
  table.for_each([&](const base::Table::Row& row) { writer.add(design_row_of(table, row)); });
}

}  // namespace stepgraph::loading
