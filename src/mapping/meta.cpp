#include "mapping/meta.hpp"

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace stepgraph::mapping {
namespace {

using namespace express;

std::string meta(std::string_view local) { return std::string(meta_namespace).append(local); }

class MetaWriter {
 public:
  MetaWriter(const Vocabulary& vocabulary, rdf::TripleSink& sink)
      : vocabulary_(vocabulary), sink_(sink), base_(vocabulary.space_beside("meta")) {}

  void write() {
    sink_.declare_prefix("", base_);
    sink_.declare_prefix("meta", meta_namespace);
    const std::string schema = node("SCHEMA", "Schema");
    text(schema, "name", vocabulary_.schema().name());
    text(schema, "namespace", vocabulary_.space());
    link(schema, "ontology", vocabulary_.ontology_iri());
    for (const Declaration* declaration : vocabulary_.schema().declarations()) {
      const std::string name = node(declaration->name, class_of(*declaration));
      link(schema, "declares", name);
      text(name, "name", declaration->name);
      if (const auto* entity = as<Entity>(declaration)) write_entity(*entity, name);
      if (const auto* type = as<DefinedType>(declaration)) write_defined_type(*type, name);
      if (const auto* constant = as<Constant>(declaration))
        link(name, "type", write_type(*constant->type, name + "-type"));
      if (const auto* constraint = as<SubtypeConstraint>(declaration))
        link(name, "constrains", iri_of(*constraint->entity.target));
      if (const auto* algorithm = as<Algorithm>(declaration)) {
        text(name, "text", algorithm->text);
        for (const Reference& population : algorithm->populations) link(name, "constrains", iri_of(*population.target));
      }
    }
  }

 private:
  static std::string_view class_of(const Declaration& declaration) {
    static constexpr std::array<std::string_view, 7> classes{
        "EntityType", "DefinedType", "Constant", "Function", "Procedure", "GlobalRule", "SubtypeConstraint"};
    const auto* type = as<DefinedType>(&declaration);
    const TypeKind kind = type != nullptr ? type->underlying->kind : TypeKind::named;
    return kind == TypeKind::select        ? "SelectType"
           : kind == TypeKind::enumeration ? "EnumerationType"
                                           : classes[static_cast<std::size_t>(declaration.kind)];
  }

  std::string iri_of(const Named& named) const {
    const auto* attribute = as<Attribute>(&named);
    return attribute != nullptr ? fmt::format("{}.{}", iri_of(*attribute->owner), named.name)
                                : base_ + std::string(named.name);
  }

  void add(const std::string& subject, std::string_view property, const rdf::Term& object) {
    sink_.add({rdf::iri(subject), rdf::iri(meta(property)), object});
  }
  void link(const std::string& subject, std::string_view property, const std::string& object) {
    add(subject, property, rdf::iri(object));
  }
  void text(const std::string& subject, std::string_view property, std::string_view value) {
    add(subject, property, rdf::literal(base::as_utf8(value)));
  }
  void flag(const std::string& subject, std::string_view property, bool value) {
    add(subject, property, rdf::literal(value ? "true" : "false", rdf::xsd_boolean));
  }
  void number(const std::string& subject, std::string_view property, std::optional<std::int64_t> value) {
    if (value) add(subject, property, rdf::literal(std::to_string(*value), rdf::xsd_integer));
  }
  std::string typed(std::string iri, std::string_view type) {
    sink_.add({rdf::iri(iri), rdf::iri(rdf::rdf_type), rdf::iri(meta(type))});
    return iri;
  }
  std::string node(std::string_view local, std::string_view type) { return typed(base_ + std::string(local), type); }

  // `name` is for a type that has none of its own.
  std::string write_type(const Type& type, const std::string& name) {
    if (type.kind == TypeKind::named) return iri_of(*type.named.target);
    typed(name, type.is_aggregate() ? "AggregationType" : type.is_simple() ? "SimpleType" : "GenericType");
    text(name, "keyword", keyword(type.kind));
    number(name, "width", literal_integer(type.width));
    if (type.width != nullptr) flag(name, "isFixed", type.fixed);
    if (!type.is_aggregate()) return name;
    number(name, "lowerBound", literal_integer(type.lower));
    number(name, "upperBound", literal_integer(type.upper));
    flag(name, "isOptional", type.optional_elements);
    flag(name, "isUnique", type.unique_elements);
    link(name, "elementType", write_type(*type.element, name + "-element"));
    return name;
  }

  void write_where(const std::vector<DomainRule>& rules, const std::string& owner) {
    for (const DomainRule& rule : rules) {
      const std::string name = typed(fmt::format("{}-where{}", owner, &rule - rules.data() + 1), "DomainRule");
      link(owner, "rule", name);
      if (!rule.label.empty()) text(name, "name", rule.label);
      text(name, "text", rule.text);
    }
  }

  void write_defined_type(const DefinedType& type, const std::string& name) {
    if (type.underlying->kind < TypeKind::enumeration)
      link(name, "underlyingType", write_type(*type.underlying, name + "-type"));
    if (type.based_on.target != nullptr) link(name, "basedOn", iri_of(*type.based_on.target));
    for (const Declaration* member : type.members) link(name, "member", iri_of(*member));
    for (const DefinedType::Item& item : type.items) text(name, "item", item.name);
    write_where(type.where, name);
  }

  void write_attribute(const Attribute& attribute) {
    static constexpr std::array<std::string_view, 3> classes{"ExplicitAttribute", "DerivedAttribute",
                                                             "InverseAttribute"};
    const std::string name = typed(iri_of(attribute), classes[static_cast<std::size_t>(attribute.role)]);
    link(iri_of(*attribute.owner), "attribute", name);
    text(name, "name", attribute.name);
    number(name, "position", &attribute - attribute.owner->attributes.data() + 1);
    flag(name, "isOptional", attribute.optional);
    link(name, "type", write_type(*attribute.type, name + "-type"));
    if (attribute.is_redeclaration()) link(name, "redeclares", iri_of(attribute.original()));
    if (attribute.inverts.attribute.target != nullptr)
      link(name, "inverts", iri_of(*attribute.inverts.attribute.target));
    if (attribute.derivation != nullptr) text(name, "text", attribute.derivation_text);
  }

  std::string write_combination(const SupertypeExpression& expression, const std::string& name) {
    static constexpr std::array<std::string_view, 4> classes{"", "OneOf", "And", "AndOr"};
    if (expression.kind == SupertypeExpression::Kind::entity) return iri_of(*expression.entity.target);
    typed(name, classes[static_cast<std::size_t>(expression.kind)]);
    for (std::size_t i = 0; i < expression.operands.size(); ++i)
      link(name, "operand", write_combination(*expression.operands[i], fmt::format("{}.{}", name, i + 1)));
    return name;
  }

  void write_entity(const Entity& entity, const std::string& name) {
    flag(name, "isAbstract", entity.abstract);
    for (const Reference& supertype : entity.supertypes) link(name, "subtypeOf", iri_of(*supertype.target));
    for (std::size_t i = 0; i < entity.supertype_expressions.size(); ++i) {
      link(name, "supertypeOf",
           write_combination(*entity.supertype_expressions[i], fmt::format("{}-subtypes{}", name, i + 1)));
    }
    for (const Attribute& attribute : entity.attributes) write_attribute(attribute);
    for (const UniqueRule& rule : entity.unique) {
      const std::string key = typed(fmt::format("{}-unique{}", name, &rule - entity.unique.data() + 1), "UniqueRule");
      link(name, "rule", key);
      if (!rule.label.empty()) text(key, "name", rule.label);
      for (const AttributeReference& part : rule.attributes) link(key, "keyAttribute", iri_of(*part.attribute.target));
    }
    write_where(entity.where, name);
  }

  const Vocabulary& vocabulary_;
  rdf::TripleSink& sink_;
  std::string base_;
};

}  // namespace

void write_meta(const Vocabulary& vocabulary, rdf::TripleSink& sink) { MetaWriter(vocabulary, sink).write(); }

}  // namespace stepgraph::mapping
