// Classes and properties that are assigned by name.

#include "base/boundary.hpp"
#include "base/cancellation.hpp"
#include "documents/documents.hpp"
#include "stepgraph/toolbox/listings.hpp"
#include "toolbox_io/listings/products.hpp"
#include "toolbox_io/tables/naming.hpp"
#include "toolbox_io/tables/table_input.hpp"

namespace stepgraph::toolbox {
namespace {

// A row may give a class to its component or feature, and a property to its dimension.
void add_assignments_in(const base::Table& table, const base::Table::Row& row, std::vector<Assignment>& assignments) {
  const auto text = [&](const char* column) { return table.text(row, column); };
  Assignment assignment{.component = text("component"), .feature = text("feature"), .location = table.place_of(row)};
  if (!text("class").empty()) {
    assignment.term = text("class");
    assignments.push_back(assignment);
  }
  if (!text("property").empty()) {
    if (text("dimension").empty()) throw Error("a property needs a dimension");
    assignment.dimension = text("dimension");
    assignment.term = text("property");
    assignments.push_back(assignment);
  }
}

std::vector<Component> candidates_for(const Assignment& assignment, const Document& document) {
  if (assignment.component.empty()) return listing::products_of(document);
  return {document.assembly().find(assignment.component)};
}

void carry_out(const Assignment& assignment, const Document& document, const Dictionary& dictionary) {
  const std::vector<Component> candidates = candidates_for(assignment, document);
  Classification classification = document.classification();
  if (!assignment.dimension.empty()) {
    const auto [component, dimension] =
        listing::dimension_called(document, candidates, assignment.dimension, assignment.feature);
    classification.assign(component, dimension, dictionary, assignment.term);
  } else if (!assignment.feature.empty()) {
    const auto [component, feature] = listing::feature_called(document, candidates, assignment.feature);
    classification.assign(component, feature, dictionary.find(assignment.term));
  } else if (candidates.size() == 1) {
    classification.assign(candidates.front(), dictionary.find(assignment.term));
  } else {
    throw Error(fmt::format("name the component that is to be a '{}'", assignment.term));
  }
}

void carry_out_at_its_place(const Assignment& assignment, const Document& document, const Dictionary& dictionary) {
  base::stop_if_cancelled();
  try {
    carry_out(assignment, document, dictionary);
  } catch (const Error& error) {
    // What would be a caller's bad argument is a fault of the table, if the assignment came from one.
    const bool is_fault_of_table = error.kind() == Error::Kind::argument && !assignment.location.file.empty();
    throw Error(is_fault_of_table ? Error::Kind::input : error.kind(), assignment.location, error.diagnostic().message);
  }
}

}  // namespace

std::vector<Assignment> read_assignments(const Input& table, const Options& options, Diagnostics& diagnostics) {
  return base::guarded([&] {
    const listing::TableForm form{.keys = {{"class"}, {"property"}},
                                  .others = {{"component", "part"}, {"feature"}, {"dimension"}, {"value"}}};
    std::vector<Assignment> assignments;
    listing::with_table(table, form, options, diagnostics, [&](const base::Table& rows) {
      rows.for_each([&](const base::Table::Row& row) { add_assignments_in(rows, row, assignments); });
    });
    return assignments;
  });
}

void assign_all(const Document& document, const Dictionary& dictionary, const std::vector<Assignment>& assignments) {
  base::guarded([&] {
    documents::tree_of(document).edit([&] {
      // A dimension can have only a property of a class that is assigned already.
      for (const Assignment& assignment : assignments) {
        if (assignment.dimension.empty()) carry_out_at_its_place(assignment, document, dictionary);
      }
      for (const Assignment& assignment : assignments) {
        if (!assignment.dimension.empty()) carry_out_at_its_place(assignment, document, dictionary);
      }
    });
  });
}

}  // namespace stepgraph::toolbox
