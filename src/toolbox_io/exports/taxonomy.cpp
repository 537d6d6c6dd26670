// A dictionary's classes as an OWL ontology.

#include "base/boundary.hpp"
#include "io/writing.hpp"
#include "rdf/document.hpp"
#include "stepgraph/toolbox/classification.hpp"

namespace stepgraph::toolbox {
namespace {

Format taxonomy_format(const Destination& destination, std::optional<Format> chosen) {
  std::vector<io::Offer<Format>> offers;
  for (const Format format :
       {Format::turtle, Format::ntriples, Format::nquads, Format::trig, Format::rdf_xml, Format::json_ld})
    offers.push_back({file_format_of(format), format});
  const Format format = io::choose(destination, chosen, offers);
  if (io::holds_instances(format) || format == Format::owl_functional)
    throw Error("a taxonomy is triples; choose a format other than p21 or ofn");
  return format;
}

/// Collects the triples in a graph, as many classes share a property and each is to be described once.
class Taxonomy {
 public:
  explicit Taxonomy(const std::vector<Class>& classes) {
    if (!classes.empty()) add_ontology(classes.back().supplier);
    for (const Class& added : classes) add_class(added);
    graph_.finish();
  }

  const rdf::Graph& graph() const { return graph_; }

 private:
  // An empty text says nothing.
  void add(const std::string& subject, std::string_view space, std::string_view name, const rdf::Term& object) {
    if (object.value.empty()) return;
    graph_.add({rdf::iri(subject), rdf::iri(std::string(space).append(name)), object});
  }

  void declare(const std::string& subject, std::string_view type) {
    add(subject, rdf::ns::rdf, "type", rdf::iri(std::string(rdf::ns::owl).append(type)));
  }

  // Its IRI is what the IRIs of the supplier's terms start with, without the last colon.
  void add_ontology(const std::string& supplier) {
    const std::string start = Term{.supplier = supplier}.iri();
    declare(start.substr(0, start.size() - 1), "Ontology");
  }

  void add_term(const Term& term, std::string_view type) {
    declare(term.iri(), type);
    add(term.iri(), rdf::ns::rdfs, "label", rdf::literal(term.name.empty() ? term.code : term.name));
    add(term.iri(), rdf::ns::rdfs, "comment", rdf::literal(term.definition));
    add(term.iri(), rdf::ns::owl, "versionInfo", rdf::literal(term.version));
  }

  void add_class(const Class& added) {
    add_term(added, "Class");
    if (!added.ancestors.empty())
      add(added.iri(), rdf::ns::rdfs, "subClassOf", rdf::iri(added.ancestors.front().iri()));
    for (const ClassProperty& property : added.properties) {
      add_term(property, "DatatypeProperty");
      add(added.iri(), rdf::ns::rdfs, "seeAlso", rdf::iri(property.iri()));
    }
  }

  rdf::Graph graph_;
};

}  // namespace

void Dictionary::write_taxonomy(const Destination& destination, std::optional<Format> format) const {
  base::guarded([&] {
    const Format chosen = taxonomy_format(destination, format);
    const Taxonomy taxonomy(classes());
    io::write_with(destination, [&](base::Output& output) {
      rdf::Document document(chosen, {}, output);
      rdf::write_graph(taxonomy.graph(), document);
      document.finish();
    });
  });
}

}  // namespace stepgraph::toolbox
