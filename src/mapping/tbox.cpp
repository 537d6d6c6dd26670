#include "base/encoding.hpp"
#include "base/text.hpp"
#include "mapping/abox_header.hpp"
#include "mapping/tbox_builder.hpp"

namespace stepgraph::mapping {

rdf::Ontology TBoxBuilder::build() {
  const express::Schema& schema = vocabulary_.schema();
  ontology_.iri = vocabulary_.ontology_iri();
  ontology_.annotations.emplace_back(rdf::rdfs_label, Construct::literal(std::string(schema.name())));
  if (vocabulary_.loaded().entry.is_built_in()) {
    ontology_.annotations.emplace_back(
        fmt::format("{}comment", rdf::ns::rdfs),
        Construct::literal("From stepgraph's built-in dictionary: a part of the schema, without its rules."));
  }
  add_annotation_properties();
  add_simple_types();
  for (const express::DefinedType* type : schema.types()) add_defined_type(*type);
  for (const Aggregate& aggregate : vocabulary_.aggregates()) add_aggregate(aggregate);
  for (const express::Entity* entity : schema.entities()) add_entity(*entity);
  for (const express::Declaration* declaration : schema.declarations()) {
    if (declaration->kind == express::NameKind::rule) add_rule(*express::as<express::Algorithm>(declaration));
  }
  ontology_.axioms = rdf::restrict_to(vocabulary_.profile(), std::move(ontology_.axioms));
  return std::move(ontology_);
}

std::string TBoxBuilder::declare(Owl kind, std::string_view local) {
  std::string name = iri(local);
  if (declared_.emplace(kind, local).second) ontology_.declare(kind, name);
  return name;
}

void TBoxBuilder::put_below(const std::string& sub, const std::string& superclass) {
  if (!superclass.empty()) subclass(sub, declare(Owl::Class, superclass));
}

void TBoxBuilder::label(const std::string& subject, std::string_view text) {
  ontology_.add(Owl::AnnotationAssertion, std::string(rdf::rdfs_label), subject, Construct::literal(std::string(text)));
}

void TBoxBuilder::annotate(const std::string& subject, std::string_view property, std::string_view text,
                           std::string_view datatype) {
  if (!settings_.annotations) return;
  std::string clean = base::as_utf8(text);
  std::erase_if(clean, [](char c) { return c >= 0 && c < ' ' && c != '\n' && c != '\t'; });
  ontology_.add(Owl::AnnotationAssertion, fmt::format("{}{}", express_namespace, property), subject,
                Construct::literal(std::move(clean), datatype));
}

void TBoxBuilder::add_annotation_properties() {
  for (const std::string& property : part21_annotations(settings_))
    ontology_.declare(Owl::AnnotationProperty, property);
  if (!settings_.annotations) return;
  for (const char* name : {"abstract", "derive", "inverse", "position", "rule", "type", "unique", "where"}) {
    ontology_.declare(Owl::AnnotationProperty, fmt::format("{}{}", express_namespace, name));
  }
}

void TBoxBuilder::add_class(const express::Declaration& declaration, const std::vector<express::DomainRule>& where) {
  const std::string name = declare(Owl::Class, vocabulary_.class_of(declaration));
  if (declaration.spelling != vocabulary_.class_of(declaration) &&
      declaration.spelling != base::upper(declaration.name))
    label(name, declaration.spelling);
  for (const express::DomainRule& rule : where) {
    annotate(name, "where", fmt::format("{}{}{}", rule.label, rule.label.empty() ? "" : ": ", rule.text));
  }
}

void TBoxBuilder::add_rule(const express::Algorithm& rule) {
  for (const express::Reference& population : rule.populations)
    annotate(iri(vocabulary_.class_of_keyword(population.target->name)), "rule", rule.text);
}

rdf::Construct TBoxBuilder::combined(Owl kind, std::vector<Construct>&& classes) {
  return classes.size() == 1 ? std::move(classes.front()) : Construct(kind, std::move(classes));
}

rdf::Construct TBoxBuilder::cardinality(Owl kind, std::int64_t count, const std::string& property) {
  return {kind, {Construct::count(count), property}};
}

rdf::Ontology make_tbox(const Vocabulary& vocabulary) { return TBoxBuilder(vocabulary).build(); }

std::vector<rdf::Prefix> tbox_prefixes(const Vocabulary& vocabulary) {
  std::vector<rdf::Prefix> prefixes = vocabulary.prefixes();
  prefixes.push_back({"express", std::string(express_namespace)});
  prefixes.push_back({"p21", std::string(part21_namespace)});
  return prefixes;
}

}  // namespace stepgraph::mapping
