#include "mapping/shacl.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "rdf/syntax.hpp"
#include "schemas/dictionary.hpp"

namespace stepgraph::mapping {
namespace {

using namespace express;
using Entities = std::vector<const Entity*>;

std::vector<rdf::Prefix> prefixes_of_shapes(const Vocabulary& vocabulary, const std::string& space) {
  std::vector<rdf::Prefix> prefixes{
      {"sh", "http://www.w3.org/ns/shacl#"}, {"rdf", std::string(rdf::ns::rdf)}, {"xsd", std::string(rdf::ns::xsd)}};
  prefixes.insert(prefixes.end(), vocabulary.prefixes().begin(), vocabulary.prefixes().end());
  prefixes.push_back({"", space});
  return prefixes;
}

class ShapeWriter {
 public:
  explicit ShapeWriter(const Vocabulary& vocabulary)
      : vocabulary_(vocabulary),
        space_(vocabulary.space_beside("shapes")),
        syntax_(rdf::turtle_syntax(prefixes_of_shapes(vocabulary, space_), false)),
        text_(syntax_->prologue()) {
    for (const Entity* entity : vocabulary.schema().entities()) {
      for (const Entity* ancestor : entity->lineage) descendants_[ancestor].push_back(entity);
    }
    for (const Entity* entity : vocabulary.schema().entities()) add_entity(*entity);
  }

  std::string take() { return std::move(text_); }

 private:
  std::string term(std::string_view iri) const { return syntax_->text_of(rdf::iri(iri)); }
  std::string name(std::string_view local) const { return term(vocabulary_.iri(local)); }
  std::string shape(std::string_view local) const { return term(space_ + std::string(local)); }
  std::string shape_of_values(const Entity& entity) { return values(type_naming(entity)); }

  static std::string counts(std::int64_t least, std::optional<std::int64_t> most) {
    return (least > 0 ? fmt::format(" ; sh:minCount {}", least) : "") +
           (most ? fmt::format(" ; sh:maxCount {}", *most) : "");
  }
  static std::string counts(const Type& aggregate, std::int64_t more) {
    const auto [least, most] = sizes_of(aggregate);
    return counts(least + more, most ? std::optional(*most + more) : std::nullopt);
  }

  static std::string has_a_class_among(const std::set<std::string>& classes) {
    if (classes.size() < 2) return classes.empty() ? "sh:in ()" : "sh:class " + *classes.begin();
    return fmt::format("sh:or ( [ sh:class {} ] )", base::join(classes, " ] [ sh:class "));
  }
  std::set<std::string> classes_below(const Entities& entities) {
    std::set<std::string> classes;
    for (const Entity* entity : entities) {
      for (const Entity* below : descendants_[entity]) classes.insert(name(vocabulary_.class_of(*below)));
    }
    return classes;
  }

  std::string literal(const Type& declared, Scalar scalar) const {
    const Type& type = underlying(declared);
    std::string datatype = "sh:datatype " + term(vocabulary_.datatype(scalar));
    if (type.kind == TypeKind::number) return fmt::format("sh:or ( [ {} ] [ sh:datatype xsd:integer ] )", datatype);
    const auto width = type.kind == TypeKind::string ? literal_integer(type.width) : std::nullopt;
    if (!width) return datatype;
    return fmt::format("{} ; sh:maxLength {}{}", datatype, *width,
                       type.fixed ? fmt::format(" ; sh:minLength {}", *width) : "");
  }

  std::string holder_of_literal(const Type& type, Scalar scalar) const {
    const std::string property = name(vocabulary_.scalar_property(scalar));
    return fmt::format("sh:property [ sh:path {}{} ; {} ]",
                       underlying(type).kind == TypeKind::number
                           ? fmt::format("[ sh:alternativePath ( {} {} ) ]", property,
                                         name(vocabulary_.scalar_property(Scalar::integer)))
                           : property,
                       counts(1, 1), literal(type, scalar));
  }

  std::string choices(const DefinedType& select) {
    if (select.partial) return "sh:nodeKind sh:IRI";
    std::set<std::string> classes;
    std::vector<std::string> options;
    std::set<const Declaration*> seen;
    for (std::vector pending(select.members); !pending.empty();) {
      const Declaration* member = pending.back();
      pending.pop_back();
      const auto* type = as<DefinedType>(member);
      if (!member->in_schema() || !seen.insert(member).second) continue;
      if (type == nullptr) {
        classes.merge(classes_below({as<Entity>(member)}));
      } else if (type->is_select()) {
        if (type->root().partial) return "sh:nodeKind sh:IRI";
        pending.insert(pending.end(), type->root().members.begin(), type->root().members.end());
      } else if (!vocabulary_.items(type_naming(*type)).empty()) {
        options.push_back(values(type_naming(*type)));
      } else {
        for (const DefinedType* other : vocabulary_.schema().types()) {
          const DefinedType* above = other;
          while (above != nullptr && above != type) above = above->renamed();
          if (above != nullptr) classes.insert(name(vocabulary_.class_of(*other)));
        }
      }
    }
    return options.empty() ? has_a_class_among(classes)
                           : fmt::format("sh:or ( [ {} ] {} )", has_a_class_among(classes), base::join(options, " "));
  }

  std::string members(const Type& type) {
    const Aggregate& aggregate = vocabulary_.aggregate(type);
    const std::string content = name(aggregate.content);
    const std::string element = values(*type.element);
    if (vocabulary_.structure(type.kind, false) == Structure::node)
      return fmt::format("sh:class {} ; sh:property [ sh:path {} ; sh:node {}{} ]", name(aggregate.name), content,
                         element, counts(type, 0));
    const std::string cells = fmt::format("[ sh:zeroOrMorePath {} ]", name(aggregate.next));
    const bool has_end = vocabulary_.settings().end_cell;
    // Without an end cell, an empty list has as many cells as one with a single member.
    const std::string not_empty =
        !has_end && sizes_of(type).first == 1 ? fmt::format("sh:not [ sh:class {} ] ; ", name(aggregate.empty)) : "";
    return fmt::format("{}sh:property [ sh:path {}{} ], [ sh:path ( {} {} ) ; sh:node {} ]", not_empty, cells,
                       counts(type, has_end ? 1 : 0), cells, content, element);
  }

  // The shape of a type's values, which is written when it is first needed.
  std::string values(const Type& declared) {
    const std::string label = base::replace_all(base::lower(describe(declared)), "?", "n");
    std::string local = "is";
    for (const char c : "-" + label) local += base::is_word(c) ? c : '-';
    if (!written_.insert(local).second) return shape(local);
    const Type& type = underlying(declared);
    std::string constraints = "sh:nodeKind sh:IRI";
    if (const auto items = vocabulary_.items(declared); !items.empty()) {
      constraints = "sh:in (";
      for (const auto& item : items) constraints += " " + name(item.second);
      constraints += " )";
      if (vocabulary_.wraps_items(declared)) {
        constraints = fmt::format("sh:property [ sh:path {}{} ; {} ]", name(vocabulary_.settings().names.logical),
                                  counts(1, 1), constraints);
      }
    } else if (const auto scalar = Vocabulary::scalar(type)) {
      constraints = holder_of_literal(type, *scalar);
    } else if (const auto* entity = as<Entity>(type.named.target)) {
      constraints = has_a_class_among(classes_below({entity}));
    } else if (type.kind == TypeKind::select) {
      constraints = choices(as<DefinedType>(declared.named.target)->root());
    } else if (type.is_aggregate()) {
      constraints = members(type);
    }
    text_ += fmt::format("{} a sh:NodeShape ; {} .\n", shape(local), constraints);
    return shape(local);
  }

  // Subtypes that derive an attribute have no value for it.
  std::string presence(const Attribute& attribute, const std::string& path, std::int64_t least) {
    Entities deriving;
    for (const Entity* other : descendants_[attribute.original().owner]) {
      for (const Attribute& version : other->attributes) {
        if (version.role == Attribute::Role::derived && &version.original() == &attribute.original())
          deriving.push_back(other);
      }
    }
    const std::string demand = fmt::format("[ sh:path {}{} ]", path, counts(least, std::nullopt));
    if (deriving.empty()) return "sh:property " + demand;
    return fmt::format("sh:node [ sh:or ( [ sh:property {} ] [ {} ] ) ]", demand,
                       has_a_class_among(classes_below(deriving)));
  }

  void add_attribute(const Attribute& attribute, std::vector<std::string>& constraints) {
    const Type& first = underlying(*attribute.original().type);
    const Type& type = underlying(*attribute.type);
    if (attribute.original().role != Attribute::Role::explicit_value) return;
    if (const auto* axes = vocabulary_.axes(attribute.original())) {
      const std::int64_t count = Vocabulary::scalar(*first.element) ? literal_integer(first.lower).value_or(0) : 0;
      if (count > 0 && count <= 3 && !attribute.optional)
        constraints.push_back(presence(attribute, name((*axes)[count - 1]), 1));
      return;
    }
    const std::string path = name(vocabulary_.property(attribute));
    const Structure structure = vocabulary_.structure(first.kind, true);
    const bool is_single = structure == Structure::cells || structure == Structure::node;
    const std::int64_t least = is_single ? 1 : literal_integer(type.lower).value_or(0);
    if (!attribute.optional && least > 0) constraints.push_back(presence(attribute, path, least));
    // A value has the form of the first declaration, so a narrower type says something only of links to instances.
    const Type& member = type.is_aggregate() ? underlying(*type.element) : type;
    if (attribute.is_redeclaration() && (type.kind != first.kind && (type.is_aggregate() || first.is_aggregate())))
      return;
    if (attribute.is_redeclaration() && member.kind != TypeKind::named && member.kind != TypeKind::select) return;

    const Type& object = is_single ? *attribute.type : *type.element;
    const auto scalar = vocabulary_.is_data_property(attribute) ? Vocabulary::scalar(object) : std::nullopt;
    const std::string demand = scalar ? literal(object, *scalar) : "sh:node " + values(object);
    const std::string most = counts(0, is_single ? 1 : literal_integer(type.upper));
    constraints.push_back(structure == Structure::occurrences
                              ? fmt::format("sh:property [ sh:path {}{} ], [ sh:path ( {} {} ) ; {} ]", path, most,
                                            path, name(vocabulary_.aggregate(first).content), demand)
                              : fmt::format("sh:property [ sh:path {}{} ; {} ]", path, most, demand));
  }

  // Each logical constraint has a node shape to itself, as shacl-engine merges the lists of one shape.
  void add_entity(const Entity& entity) {
    std::vector<std::string> constraints;
    for (const Attribute& attribute : entity.attributes) {
      if (attribute.role == Attribute::Role::explicit_value) add_attribute(attribute, constraints);
    }
    if (entity.abstract && !schemas::is_partial(vocabulary_.loaded().entry))
      constraints.push_back("sh:node [ " + has_a_class_among(classes_below(entity.subtypes)) + " ]");
    for (const auto& exclusion : entity.exclusions()) {
      std::string operands;
      Entities all;
      for (const Entities& operand : exclusion) {
        operands += operand.size() == 1 ? shape_of_values(*operand.front()) + " "
                                        : "[ " + has_a_class_among(classes_below(operand)) + " ] ";
        all.insert(all.end(), operand.begin(), operand.end());
      }
      constraints.push_back(
          fmt::format("sh:node [ sh:xone ( {}[ sh:not [ {} ] ] ) ]", operands, has_a_class_among(classes_below(all))));
    }
    if (constraints.empty()) return;
    text_ += fmt::format("{} a sh:NodeShape ;\n  sh:targetClass {} ;\n  {} .\n", shape(entity.name),
                         base::join(classes_below({&entity}), ", "), base::join(constraints, " ;\n  "));
  }

  const Vocabulary& vocabulary_;
  std::string space_;
  std::unique_ptr<rdf::Syntax> syntax_;
  std::string text_;
  std::unordered_map<const Entity*, Entities> descendants_;
  std::set<std::string> written_;
};

}  // namespace

std::string make_shapes(const Vocabulary& vocabulary) { return ShapeWriter(vocabulary).take(); }

}  // namespace stepgraph::mapping
