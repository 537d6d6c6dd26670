// PLib dictionaries in and out, and assignments by name.

#include <algorithm>

#include "loading/input.hpp"
#include "loading/side_files.hpp"
#include "toolbox_io/listings/listing.hpp"
#include "toolbox_io/tables/naming.hpp"
#include "base/encoding.hpp"

#include "exchange/part21.hpp"
#include "rdf/document.hpp"
#include "toolbox/core/edits.hpp"
#include "toolbox/classification/plib.hpp"

namespace stepgraph::toolbox {
namespace {

void carry_out(const Document& document, const Dictionary& dictionary, const Assignment& wanted) {
  const std::vector<Component> components = wanted.component.empty()
                                                ? listing::products_of(document)
                                                : std::vector{document.assembly().find(wanted.component)};
  if (!wanted.dimension.empty()) {
    const auto [component, dimension] =
        listing::dimension_called(document, components, wanted.dimension, wanted.feature);

    document.classification().assign(component, dimension, dictionary, wanted.term);
  } else if (!wanted.feature.empty()) {
    const auto [component, feature] = listing::feature_called(document, components, wanted.feature);
    document.classification().assign(component, feature, dictionary.find(wanted.term));
  } else {
    detail::require(components.size() == 1, fmt::format("name the component that is to be a '{}'", wanted.term));
    document.classification().assign(components.front(), dictionary.find(wanted.term));
  }
}

}  // namespace

Dictionary Dictionary::open(const Input& input, const Options& options, Diagnostics& diagnostics) {
  std::vector<Class> classes;
  const std::string name = base::display_name(loading::path_of(input));
  for (const exchange::Member& member : exchange::unpack({name, loading::bytes_of(input)}, diagnostics)) {
    const base::Bytes text = base::narrowed(member.bytes);
    if (!exchange::looks_like_part21(text.view())) continue;
    base::Log log(member.name);
    const auto model = exchange::read_part21(text, {options.encoding, options.threads}, log);
    log.flush(diagnostics, options.strict);
    std::ranges::move(detail::classes_of(*model, log), std::back_inserter(classes));
  }
  if (classes.empty()) throw Error({name}, "this is no PLib dictionary, as it is not Part 21 with a CLASS_BSU");
  return Dictionary(std::move(classes));
}

bool Dictionary::is_one(const std::filesystem::path& path) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return false;
  const base::Bytes text = base::narrowed(base::Bytes::read(path));
  return text.view().find("CLASS_BSU") != std::string_view::npos &&
         text.view().find("SUPPLIER_BSU") != std::string_view::npos;
}

void Dictionary::write_taxonomy(const Destination& destination, std::optional<Format> format) const {
  const Format chosen = io::format_for(destination, format);
  if (io::holds_instances(chosen) || chosen == Format::owl_functional)
    throw Error("a taxonomy is triples; choose a format other than p21 or ofn");
  rdf::Graph graph;
  const auto add = [&](const std::string& subject, std::string_view space, std::string_view name,
                       const rdf::Term& object) {
    if (!object.value.empty()) graph.add({rdf::iri(subject), rdf::iri(std::string(space).append(name)), object});
  };
  const auto declare = [&](const std::string& subject, std::string_view type) {
    add(subject, rdf::ns::rdf, "type", rdf::iri(std::string(rdf::ns::owl).append(type)));
  };
  const auto describe = [&](const Term& term, std::string_view type) {
    declare(term.iri(), type);
    add(term.iri(), rdf::ns::rdfs, "label", rdf::literal(term.name.empty() ? term.code : term.name));
    add(term.iri(), rdf::ns::rdfs, "comment", rdf::literal(term.definition));
    add(term.iri(), rdf::ns::owl, "versionInfo", rdf::literal(term.version));
  };
  const std::string supplier = Term{classes().back().supplier}.iri();
  declare(supplier.substr(0, supplier.size() - 1), "Ontology");
  for (const Class& one : classes()) {
    describe(one, "Class");
    if (!one.ancestors.empty()) add(one.iri(), rdf::ns::rdfs, "subClassOf", rdf::iri(one.ancestors.front().iri()));
    for (const ClassProperty& property : one.properties) {
      describe(property, "DatatypeProperty");
      add(one.iri(), rdf::ns::rdfs, "seeAlso", rdf::iri(property.iri()));
    }
  }
  graph.finish();
  io::Target target(destination);
  rdf::Document document(chosen, {}, target.output());
  rdf::write_graph(graph, document);
  document.finish();
  target.commit();
}

std::vector<Assignment> read_assignments(const Input& table, const Options& options, Diagnostics& diagnostics) {
  std::vector<Assignment> all;
  const std::string name = base::display_name(loading::path_of(table));
  listing::with_table(
      table, {{"class"}, {"property"}, {"component", "part"}, {"feature"}, {"dimension"}, {"value"}}, 2, options,
      diagnostics, [&](const base::Table& rows) {
        rows.for_each([&](const base::Table::Row& row) {
          const auto text = [&](const char* column) { return rows.text(row, column); };
          detail::require(text("property").empty() || !text("dimension").empty(), "a property needs a dimension");
          if (!text("class").empty())
            all.push_back({text("component"), text("feature"), "", text("class"), {name, row.line, 1}});
          if (!text("property").empty())
            all.push_back(
                {text("component"), text("feature"), text("dimension"), text("property"), {name, row.line, 1}});
        });
      });
  return all;
}

void assign_all(const Document& document, const Dictionary& dictionary, const std::vector<Assignment>& assignments) {
  for (const bool takes_classes : {true, false}) {
    for (const Assignment& one : assignments) {
      try {
        if (one.dimension.empty() == takes_classes) carry_out(document, dictionary, one);
      } catch (const Error& error) {
        throw Error(one.location, error.diagnostic().message);
      }
    }
  }
}

}  // namespace stepgraph::toolbox
