#include "mapping/abox_header.hpp"

#include <algorithm>
#include <set>

#include "base/encoding.hpp"

#include "exchange/part21.hpp"
#include "mapping/form.hpp"
#include "mapping/instance_names.hpp"
#include "mapping/literals.hpp"
#include "model/header.hpp"
#include "rdf/iri.hpp"

namespace stepgraph::mapping {
namespace {

using model::Kind;

// Whether the annotations for the fields, which have no order, are enough to rebuild the header and the sections.
bool is_plain(const model::Model& model) {
  std::size_t values = 0;
  for (const model::HeaderRecord& record : model.header) values += record.values.size();
  const auto is_string = [](model::Value value) { return value.is(Kind::string); };
  const auto is_plain_field = [&](const model::HeaderField& field) {
    const model::Value value = model::header_value(model, field);
    if (!field.is_list) return is_string(value);
    return value.is(Kind::list) && std::ranges::all_of(value.elements(), is_string) &&
           is_in_order(value.elements(), false);
  };
  return model.interface.anchors.empty() && model.interface.references.empty() &&
         model.header.size() == model::required_header_records && values == model::header_fields.size() &&
         std::ranges::all_of(model::header_fields, is_plain_field) &&
         (model.sections.empty() || (model.sections.size() == 1 && model.sections.front().parameters.empty()));
}

class InterfaceAxioms {
 public:
  InterfaceAxioms(const model::Model& model, InstanceNaming naming, std::string_view base, rdf::Ontology& ontology)
      : model_(model), interface_(model.interface), naming_(naming), base_(base), ontology_(ontology) {}

  void add() {
    for (const model::Anchor& anchor : interface_.anchors) {
      const std::string subject = iri_of(anchor.source, "#" + anchor.name);
      annotate(part21_term("anchor"), subject, Construct::literal(base::as_utf8(rdf::percent_decoded(anchor.name))));
      if (anchor.value.is(Kind::reference) || model::uri_of(anchor.value)) {
        identify(subject, object_for(anchor.value).text);
      } else {
        add_values(part21_term("value"), subject, anchor.value);
      }
      for (const model::Tag& tag : anchor.tags) add_values(std::string(tag_namespace) + tag.name, subject, tag.value);
    }
    for (const model::Reference& reference : interface_.references) {
      if (reference.is_constant)
        annotate(part21_term("constant"), instance(reference.id),
                 Construct::literal(interface_.spelling_of(reference)));
      const auto uri = model::uri_of(reference.value);
      if (!uri) continue;
      annotate(part21_term("reference"), instance(reference.id), Construct::literal(std::string(*uri)));
      identify(instance(reference.id), iri_of(0, *uri));
    }
    for (const auto& [id, name] : interface_.names)
      annotate(part21_term("instance_name"), instance(id), Construct::literal(name.substr(1)));
    for (const model::Signature& signature : interface_.signatures)
      annotate(part21_term("signature"), ontology_.iri, Construct::literal(base::as_utf8(signature.base64)));
  }

 private:
  using Construct = rdf::Construct;

  std::string instance(std::uint64_t id) const { return naming_.iri(model_, base_, id); }

  // That which the anchor has when its file is read.
  std::string iri_of(std::size_t source, std::string_view uri) const {
    const std::size_t mark = std::min(uri.find('#'), uri.size());
    const std::string_view file = uri.substr(0, mark);
    const std::string fragment =
        mark == uri.size() ? ""
                           : "#" + rdf::percent_encoded(rdf::percent_decoded(uri.substr(mark + 1)), "!$&'()*+,;=:@/?");
    if (file.empty())
      return (interface_.sources.empty() ? ontology_.iri.substr(0, ontology_.iri.find('#'))
                                         : interface_.sources[source].iri) +
             fragment;
    if (rdf::is_absolute_iri(file)) return std::string(file) + fragment;
    return model::file_namespace + rdf::percent_encoded(rdf::percent_decoded(file.substr(file.rfind('/') + 1))) +
           fragment;
  }

  Construct object_for(model::Value value) const {
    if (const auto uri = model::uri_of(value)) return iri_of(0, *uri);
    switch (value.kind()) {
      case Kind::reference: return instance(value.id());
      case Kind::real: return Construct::literal(real_literal(value.as_real(), rdf::xsd_double).text, rdf::xsd_double);
      case Kind::integer: return Construct::literal(std::to_string(value.as_integer()), rdf::xsd_integer);
      case Kind::string:
      case Kind::binary: return Construct::literal(std::string(value.text()));
      default: return Construct::literal(value.symbol().name);
    }
  }

  void annotate(const std::string& property, const std::string& subject, const Construct& object) {
    if (declared_.insert(property).second) ontology_.declare(rdf::Owl::AnnotationProperty, property);
    ontology_.add(rdf::Owl::AnnotationAssertion, property, subject, object);
  }

  void identify(const std::string& one, const std::string& other) {
    ontology_.add(rdf::Owl::SameIndividual, one, other);
  }

  void add_values(const std::string& property, const std::string& subject, model::Value value) {
    model::for_each_leaf(value, [&](model::Value leaf) {
      if (!leaf.is(Kind::unset) && !leaf.is(Kind::derived)) annotate(property, subject, object_for(leaf));
    });
  }

  const model::Model& model_;
  const model::Interface& interface_;
  InstanceNaming naming_;
  std::string_view base_;
  rdf::Ontology& ontology_;
  std::set<std::string> declared_;
};

}  // namespace

std::vector<std::string> part21_annotations(const Settings& settings) {
  std::vector<std::string> iris;
  iris.reserve(model::header_fields.size());
  for (const model::HeaderField& field : model::header_fields) iris.push_back(part21_term(field.name));
  for (const char* name : {"schema", "mapping", "header", "outline", "order", "section", "typed"})
    iris.push_back(part21_term(name));
  if (settings.integers_as_reals) iris.push_back(part21_term("integer"));
  if (!settings.chosen_namespace.empty()) iris.push_back(part21_term("namespace"));
  return iris;
}

std::string ontology_of_base(std::string_view base) {
  return std::string(base.substr(0, base.size() - (base.ends_with('#') ? 1 : 0)));
}

rdf::Ontology abox_header(const model::Model& model, const Vocabulary& vocabulary, std::string_view base,
                          bool imports) {
  rdf::Ontology ontology{ontology_of_base(base)};
  if (imports) ontology.imports.push_back(vocabulary.ontology_iri());
  const auto annotate = [&](std::string_view name, std::string_view text) {
    ontology.annotations.emplace_back(part21_term(name), rdf::Construct::literal(std::string(text)));
  };
  annotate("schema", vocabulary.loaded().id());
  annotate("mapping", vocabulary.settings().name);
  if (!vocabulary.settings().chosen_namespace.empty()) annotate("namespace", vocabulary.space());
  for (const model::HeaderField& field : model::header_fields) {
    for (const std::string_view text : model::header_strings(model, field)) annotate(field.name, text);
  }
  if (vocabulary.settings().round_trip && !is_plain(model)) annotate("header", exchange::part21_frame(model));
  InterfaceAxioms(model, InstanceNaming::of(vocabulary.settings()), base, ontology).add();
  return ontology;
}

}  // namespace stepgraph::mapping
