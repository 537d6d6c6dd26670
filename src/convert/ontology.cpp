#include "convert/ontology.hpp"

#include "check/own_rules.hpp"
#include "dataset/knowledge.hpp"
#include "loading/handles.hpp"
#include "mapping/meta.hpp"
#include "mapping/shacl.hpp"
#include "mapping/tbox.hpp"
#include "stepgraph/convert.hpp"

namespace stepgraph {
namespace {

namespace fs = std::filesystem;

std::vector<Query> rules_in(const fs::path& folder) {
  std::vector<Query> rules;
  for (const fs::path& file : checking::queries_in(folder)) {
    if (rules.emplace_back(Query::file(file)).form() != Query::Form::construct)
      throw Error({file.string()}, "a rule must be a CONSTRUCT query");
  }
  return rules;
}

// Each rule sees the schema and what the rules before it made.
void transform(const rdf::Graph& schema, const fs::path& folder, rdf::Graph& result, Diagnostics& diagnostics) {
  store::Store store(1);
  dataset::add_graph(store, schema);
  for (const Query& rule : rules_in(folder)) {
    const sparql::Query query = api::Access<Query>::parse(rule, dataset::standard_prefixes());
    base::Log log(api::Access<Query>::name_of(rule));
    const std::string mark = fmt::format("r{}", store.graphs().size());
    rdf::Graph made;
    sparql::Execution(query, store, {}, {}, log).run([&](std::span<const rdf::Term> triple) {
      const std::string subject = mark + std::string(triple[0].value);
      const std::string object = mark + std::string(triple[2].value);
      const rdf::Quad quad{triple[0].is_blank() ? rdf::blank(subject) : triple[0], triple[1],
                           triple[2].is_blank() ? rdf::blank(object) : triple[2]};
      made.add(quad);
      result.add(quad);
      return true;
    });
    log.flush(diagnostics, false);
    dataset::add_graph(store, made);
  }
}

}  // namespace

void converting::write_tbox(const mapping::Vocabulary& vocabulary, Format format, io::Target& target) {
  const rdf::Ontology tbox = mapping::make_tbox(vocabulary);
  rdf::Document document(format, mapping::tbox_prefixes(vocabulary), target.output());
  document.switch_graph(rdf::iri(tbox.iri));
  rdf::write_ontologies({&tbox, 1}, document);
  document.finish();
  target.commit();
}

void write_ontology(const Schema& schema, const Destination& destination, const OntologyOptions& options,
                    Diagnostics& diagnostics) {
  const Format format = io::format_for(destination, options.format);
  if (io::holds_instances(format)) throw Error("an ontology cannot be written as Part 21 or 28");
  const mapping::Vocabulary vocabulary(loading::inside(schema), loading::settings_of(options.mapping), options.profile);
  io::Target target(destination);
  if (options.shacl) {
    if (format != Format::turtle || options.meta || !options.transform.empty())
      throw Error("SHACL shapes are written as Turtle, and from the schema alone");
    target.output().write(mapping::make_shapes(vocabulary));
    return target.commit();
  }
  if (!options.meta && options.transform.empty()) return converting::write_tbox(vocabulary, format, target);
  if (format == Format::owl_functional)
    throw Error("the meta-model and what rules make of it are triples; choose a format other than ofn");

  rdf::Graph meta;
  rdf::Graph transformed;
  mapping::write_meta(vocabulary, meta);
  if (!options.transform.empty()) transform(meta, options.transform, transformed, diagnostics);
  rdf::Graph& graph = options.transform.empty() ? meta : transformed;
  graph.finish();
  rdf::Document document(format, options.transform.empty() ? meta.prefixes() : std::vector{vocabulary.prefix()},
                         target.output());
  rdf::write_graph(graph, document);
  document.finish();
  target.commit();
}

}  // namespace stepgraph
