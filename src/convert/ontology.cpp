#include "convert/ontology.hpp"

#include "base/boundary.hpp"
#include "dataset/graphs.hpp"
#include "dataset/prefixes.hpp"
#include "dataset/query.hpp"
#include "io/writing.hpp"
#include "loading/handles.hpp"
#include "loading/mappings.hpp"
#include "mapping/meta.hpp"
#include "mapping/shacl.hpp"
#include "mapping/tbox.hpp"
#include "sparql/execute.hpp"
#include "stepgraph/convert.hpp"

namespace stepgraph {
namespace converting {
namespace {

// Each rule sees the schema and what the rules before it made.
rdf::Graph transformed(const rdf::Graph& schema, const std::filesystem::path& folder, Diagnostics& diagnostics) {
  const std::vector<Query> rules = dataset::queries_in(folder);
  for (const Query& rule : rules) {
    if (rule.form() != Query::Form::construct)
      throw Error({dataset::name_of(rule)}, "a rule must be a CONSTRUCT query");
  }
  store::Store store(1);
  dataset::add_graph(store, schema);
  rdf::Graph result;
  for (const Query& rule : rules) {
    const sparql::Query query = dataset::parse(rule, dataset::standard_prefixes());
    base::Log log(dataset::name_of(rule));
    // Every query numbers its blank nodes from the start, so each rule's get a mark of their own.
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
  return result;
}

void write_triples(rdf::Graph& graph, std::vector<rdf::Prefix> prefixes, Format format, base::Output& output) {
  graph.finish();
  rdf::Document document(format, std::move(prefixes), output);
  rdf::write_graph(graph, document);
  document.finish();
}

void write_meta_model(const mapping::Vocabulary& vocabulary, const std::filesystem::path& transform, Format format,
                      base::Output& output, Diagnostics& diagnostics) {
  rdf::Graph meta;
  mapping::write_meta(vocabulary, meta);
  if (transform.empty()) {
    write_triples(meta, meta.prefixes(), format, output);
  } else {
    rdf::Graph result = transformed(meta, transform, diagnostics);
    write_triples(result, {vocabulary.prefix()}, format, output);
  }
}

void write_as_asked(const Schema& schema, const Destination& destination, const OntologyOptions& options,
                    Diagnostics& diagnostics) {
  const Format format = io::format_for(destination, options.format);
  const bool is_of_meta_model = options.meta || !options.transform.empty();
  if (io::holds_instances(format)) throw Error("an ontology cannot be written as Part 21 or 28");
  if (options.shacl && (format != Format::turtle || is_of_meta_model))
    throw Error("SHACL shapes are written as Turtle, and from the schema alone");
  if (is_of_meta_model && format == Format::owl_functional)
    throw Error("the meta-model and what rules make of it are triples; choose a format other than ofn");

  const mapping::Vocabulary vocabulary(loading::inside(schema), loading::settings_of(options.mapping), options.profile);
  io::Target target(destination);
  if (options.shacl) {
    target.output().write(mapping::make_shapes(vocabulary));
  } else if (is_of_meta_model) {
    write_meta_model(vocabulary, options.transform, format, target.output(), diagnostics);
  } else {
    write_tbox(vocabulary, format, target.output());
  }
  target.commit();
}

}  // namespace

void write_tbox(const mapping::Vocabulary& vocabulary, Format format, base::Output& output) {
  const rdf::Ontology tbox = mapping::make_tbox(vocabulary);
  rdf::Document document(format, mapping::tbox_prefixes(vocabulary), output);
  document.switch_graph(rdf::iri(tbox.iri));
  rdf::write_ontologies({&tbox, 1}, document);
  document.finish();
}

}  // namespace converting

void write_ontology(const Schema& schema, const Destination& destination, const OntologyOptions& options,
                    Diagnostics& diagnostics) {
  base::guarded([&] { converting::write_as_asked(schema, destination, options, diagnostics); });
}

void write_schema(const Schema& schema, const SchemaLibrary& library, const Destination& destination) {
  base::guarded([&] {
    io::require_format(destination, FileFormat::express);
    io::write_text(destination, loading::inside(library).text_of(loading::inside(schema)));
  });
}

}  // namespace stepgraph
