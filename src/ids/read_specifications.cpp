// Reads the XML of an IDS. Nothing in it is passed over, as a demand that is not read would seem to be met.

#include <algorithm>
#include <map>
#include <set>

#include "base/numbers.hpp"
#include "base/text.hpp"
#include "base/xml_tree.hpp"
#include "ids/specification.hpp"

namespace stepgraph::ids {
namespace {

using Element = const xmlNode*;
using Names = std::initializer_list<std::string_view>;
using toolbox::detail::Relation;

std::string_view name_of(Element element) { return base::view_of(element->name); }
std::uint32_t line_of(Element element) { return static_cast<std::uint32_t>(std::max(xmlGetLineNo(element), 0L)); }
std::string attribute_or_empty(Element element, const char* name) {
  return base::attribute_named(element, name).value_or("");
}

class SpecificationReader {
 public:
  explicit SpecificationReader(base::Log& log) : log_(log) {}

  std::vector<Specification> read_ids(Element root) {
    if (name_of(root) != "ids") fail(root, fmt::format("this is no IDS, as its root is <{}>", name_of(root)));
    children_of(root, {"info", "specifications"});
    const Element list = required_child(root, "specifications");
    std::vector<Specification> specifications;
    for (const Element element : children_of(list, {"specification"}))
      specifications.push_back(read_specification(element));
    if (specifications.empty()) fail(list, "there is no specification");
    return specifications;
  }

 private:
  [[noreturn]] void fail(Element element, const std::string& message) const {
    throw Error(log_.locate({line_of(element), 0}), message);
  }

  std::vector<Element> children_of(Element parent, Names allowed) const {
    std::vector<Element> children;
    for (Element child = parent->children; child != nullptr; child = child->next) {
      if (child->type == XML_ENTITY_REF_NODE) fail(parent, "an entity reference cannot stand for elements here");
      if (child->type != XML_ELEMENT_NODE) continue;
      if (std::ranges::count(allowed, name_of(child)) == 0) {
        fail(child, fmt::format("IDS 1.0 has no <{}> in <{}>, only {}", name_of(child), name_of(parent),
                                base::join(allowed, ", ")));
      }
      children.push_back(child);
    }
    return children;
  }

  Element child_named(Element parent, std::string_view name) const {
    Element found = nullptr;
    for (Element child = parent->children; child != nullptr; child = child->next) {
      if (child->type != XML_ELEMENT_NODE || name_of(child) != name) continue;
      if (found != nullptr) fail(child, fmt::format("<{}> has a second <{}>", name_of(parent), name));
      found = child;
    }
    return found;
  }

  Element required_child(Element parent, std::string_view name) const {
    const Element child = child_named(parent, name);
    if (child == nullptr) fail(parent, fmt::format("<{}> needs <{}>", name_of(parent), name));
    return child;
  }

  // Those of other namespaces are an editor's own.
  void require_known_attributes(Element element, Names allowed) const {
    for (const xmlAttr* attribute = element->properties; attribute != nullptr; attribute = attribute->next) {
      const std::string_view name = base::view_of(attribute->name);
      if (attribute->ns != nullptr || std::ranges::count(allowed, name) > 0) continue;
      const bool is_of_a_draft = name == "minOccurs" || name == "maxOccurs" || name == "datatype" || name == "measure";
      fail(element, fmt::format("IDS 1.0 has no attribute {} on <{}>{}", name, name_of(element),
                                is_of_a_draft ? "; this is a draft of IDS, so save it as version 1.0" : ""));
    }
  }

  std::uint64_t count_in(Element element, const std::string& text) const {
    const std::optional<std::int64_t> count = base::parse_integer(base::trim(text));
    if (!count || *count < 0)
      fail(element, fmt::format("'{}' is no whole number of zero or more", base::excerpt(text)));
    return static_cast<std::uint64_t>(*count);
  }

  Bound read_bound(Element element, const std::string& text, std::string_view base_type) const {
    Bound bound{Literal(text), name_of(element).ends_with("Inclusive")};
    const bool is_of_time =
        base_type.ends_with("date") || base_type.ends_with("dateTime") || base_type.ends_with("time");
    if (!bound.limit.real && !is_of_time)
      fail(element, fmt::format("the bound '{}' is no number, date or time", base::excerpt(text)));
    return bound;
  }

  Pattern read_pattern(Element element, const std::string& text) {
    if (text.starts_with('^') || (text.ends_with('$') && !text.ends_with("\\$"))) {
      log_.warning({line_of(element), 0}, "",
                   "in a pattern, ^ and $ are plain characters; the whole text must fit anyway");
    }
    try {
      return Pattern(text);
    } catch (const Error& error) {
      fail(element, fmt::format("the pattern '{}' is malformed: {}", base::excerpt(text), error.diagnostic().message));
    }
  }

  void add_constraint(Element element, std::string_view base_type, Restriction& restriction) {
    const std::string_view kind = name_of(element);
    const std::optional<std::string> text = base::attribute_named(element, "value");
    if (!text) fail(element, fmt::format("<{}> needs a value", kind));
    if (kind == "enumeration") {
      restriction.choices.emplace_back(*text);
    } else if (kind == "pattern") {
      restriction.patterns.push_back(read_pattern(element, *text));
    } else if (kind.ends_with("clusive")) {
      std::optional<Bound>& bound = kind.starts_with("min") ? restriction.lower : restriction.upper;
      if (bound) fail(element, "a restriction can have only one bound on each side");
      bound = read_bound(element, *text, base_type);
    } else if (kind == "totalDigits") {
      restriction.total_digits = count_in(element, *text);
    } else if (kind == "fractionDigits") {
      restriction.fraction_digits = count_in(element, *text);
    } else {
      if (kind != "maxLength") restriction.least_length = count_in(element, *text);
      if (kind != "minLength") restriction.most_length = count_in(element, *text);
    }
  }

  Restriction read_value(Element holder) {
    const std::vector<Element> forms = children_of(holder, {"simpleValue", "restriction"});
    if (forms.size() != 1)
      fail(holder, fmt::format("<{}> needs one <simpleValue> or <xs:restriction>", name_of(holder)));
    Restriction restriction;
    if (name_of(forms.front()) == "simpleValue") {
      const Literal& only =
          restriction.choices.emplace_back(base::taken(xmlNodeGetContent(forms.front())).value_or(""));
      if (base::trim(only.text) != only.text)
        log_.warning({line_of(forms.front()), 0}, "", "the spaces around '{}' count as part of it",
                     base::excerpt(base::trim(only.text)));
      return restriction;
    }
    const std::string base_type = attribute_or_empty(forms.front(), "base");
    for (const Element constraint : children_of(
             forms.front(), {"annotation", "enumeration", "pattern", "minInclusive", "minExclusive", "maxInclusive",
                             "maxExclusive", "length", "minLength", "maxLength", "totalDigits", "fractionDigits"})) {
      if (name_of(constraint) != "annotation") add_constraint(constraint, base_type, restriction);
    }
    return restriction;
  }

  Restriction required_value(Element facet, std::string_view name) { return read_value(required_child(facet, name)); }

  std::optional<Restriction> optional_value(Element facet, std::string_view name) {
    const Element holder = child_named(facet, name);
    if (holder == nullptr) return std::nullopt;
    return read_value(holder);
  }

  EntityFacet read_entity(Element element) {
    children_of(element, {"name", "predefinedType"});
    return {required_value(element, "name"), optional_value(element, "predefinedType")};
  }

  PartOfFacet read_part_of(Element element) {
    static const std::map<std::string_view, Relation> relations{
        {"IFCRELAGGREGATES", Relation::aggregated}, {"IFCRELASSIGNSTOGROUP", Relation::grouped},
        {"IFCRELNESTS", Relation::nested},          {"IFCRELCONTAINEDINSPATIALSTRUCTURE", Relation::contained},
        {"IFCRELVOIDSELEMENT", Relation::voiding},  {"IFCRELFILLSELEMENT", Relation::filling}};
    children_of(element, {"entity"});
    PartOfFacet facet{read_entity(required_child(element, "entity")), attribute_or_empty(element, "relation")};
    for (const std::string_view name : base::split(facet.relation_name, ' ')) {
      const auto known = relations.find(name);
      if (known == relations.end()) fail(element, fmt::format("IDS 1.0 has no relation {}", base::excerpt(name)));
      facet.relations.push_back(known->second);
    }
    if (facet.relations.empty()) {
      for (const auto& [name, relation] : relations) facet.relations.push_back(relation);
    }
    return facet;
  }

  decltype(Facet::demand) read_demand(Element element) {
    const std::string_view kind = name_of(element);
    if (kind == "entity") return read_entity(element);
    if (kind == "partOf") return read_part_of(element);
    if (kind == "attribute") {
      children_of(element, {"name", "value"});
      return AttributeFacet{required_value(element, "name"), optional_value(element, "value")};
    }
    if (kind == "property") {
      children_of(element, {"propertySet", "baseName", "value"});
      return PropertyFacet{required_value(element, "propertySet"), required_value(element, "baseName"),
                           attribute_or_empty(element, "dataType"), optional_value(element, "value")};
    }
    if (kind == "classification") {
      children_of(element, {"value", "system"});
      return ClassificationFacet{optional_value(element, "system"), optional_value(element, "value")};
    }
    children_of(element, {"value"});
    return MaterialFacet{optional_value(element, "value")};
  }

  Cardinality read_cardinality(Element element) const {
    const std::string word = base::attribute_named(element, "cardinality").value_or("required");
    if (word == "required") return Cardinality::required;
    if (word == "optional") return Cardinality::optional;
    if (word == "prohibited") return Cardinality::prohibited;
    fail(element,
         fmt::format("the cardinality is '{}', and must be required, optional or prohibited", base::excerpt(word)));
  }

  std::vector<Facet> read_facets(Element parent) {
    std::vector<Facet> facets;
    for (const Element element :
         children_of(parent, {"entity", "partOf", "classification", "attribute", "property", "material"})) {
      require_known_attributes(element, {"cardinality", "instructions", "uri", "dataType", "relation"});
      const Cardinality cardinality = read_cardinality(element);
      if (cardinality != Cardinality::required && name_of(parent) == "applicability")
        fail(element, "only a requirement can have a cardinality");
      facets.push_back(
          {read_demand(element), cardinality, attribute_or_empty(element, "instructions"), line_of(element)});
    }
    return facets;
  }

  // XML Schema's default for maxOccurs is 1, but editors leave it out to mean any number.
  void read_occurrences(Element applicability, Specification& specification) const {
    require_known_attributes(applicability, {"minOccurs", "maxOccurs"});
    const std::string most = base::attribute_named(applicability, "maxOccurs").value_or("unbounded");
    if (most != "unbounded") specification.most = count_in(applicability, most);
    const std::optional<std::string> least = base::attribute_named(applicability, "minOccurs");
    if (least) {
      specification.least = count_in(applicability, *least);
    } else if (specification.most == 0U) {
      specification.least = 0;
    }
    if (specification.least > specification.most.value_or(specification.least))
      fail(applicability, "minOccurs is above maxOccurs");
  }

  Specification read_specification(Element element) {
    require_known_attributes(element, {"name", "ifcVersion", "identifier", "description", "instructions"});
    children_of(element, {"applicability", "requirements"});
    Specification specification{.file = log_.file(), .line = line_of(element)};
    const std::string name = attribute_or_empty(element, "name");
    const std::string identifier = attribute_or_empty(element, "identifier");
    specification.rule = base::trim(identifier).empty() ? name : identifier;
    // A report has one text for each rule, so no two may share a name.
    if (base::trim(specification.rule).empty() || !rules_.insert(specification.rule).second)
      specification.rule = base::trim(fmt::format("{} (line {})", specification.rule, specification.line));
    std::vector<std::string> wording{specification.rule == name ? "" : name, attribute_or_empty(element, "description"),
                                     attribute_or_empty(element, "instructions")};
    std::erase(wording, "");
    specification.wording = base::join(wording, " - ");
    const std::string releases = attribute_or_empty(element, "ifcVersion");
    for (const std::string_view release : base::split(releases, ' ')) specification.releases.emplace_back(release);

    const Element applicability = required_child(element, "applicability");
    read_occurrences(applicability, specification);
    specification.applicability = read_facets(applicability);
    if (specification.applicability.empty()) fail(applicability, "<applicability> needs a facet");
    if (const Element requirements = child_named(element, "requirements"))
      specification.requirements = read_facets(requirements);
    return specification;
  }

  base::Log& log_;
  std::set<std::string> rules_;
};

}  // namespace

std::vector<Specification> read_specifications(std::string_view bytes, base::Log& log) {
  const base::XmlTree tree = base::parse_xml(bytes, log);
  return SpecificationReader(log).read_ids(xmlDocGetRootElement(tree.get()));
}

}  // namespace stepgraph::ids
