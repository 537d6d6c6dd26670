#include "mapping/vocabulary.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "express/spelling.hpp"

namespace stepgraph::mapping {

using express::Attribute;
using express::TypeKind;

namespace {

constexpr std::string_view attribute_placeholder = "{attribute}";

// With its colon, or empty.
std::string_view prefix_of(std::string_view name) { return name.substr(0, name.find(':') + 1); }

// A name that is made from another goes into that one's namespace, unless it has a prefix of its own.
std::string under(std::string_view prefix, const std::string& name) {
  return prefix_of(name).empty() ? std::string(prefix).append(name) : name;
}

std::string namespace_for(const schemas::LoadedSchema& loaded, const Settings& settings) {
  if (!settings.chosen_namespace.empty()) return settings.chosen_namespace;
  if (const auto own = settings.releases.find(loaded.entry.id); own != settings.releases.end()) return own->second;
  const Settings::Namespaces& spaces = settings.namespaces;
  return fill(loaded.family == schemas::Family::step  ? spaces.step
              : loaded.family == schemas::Family::ifc ? spaces.ifc
                                                      : spaces.other,
              {{"schema", loaded.schema->name()}, {"id", loaded.entry.id}});
}

}  // namespace

std::pair<std::int64_t, std::optional<std::int64_t>> sizes_of(const express::Type& aggregate) {
  const auto lower = express::literal_integer(aggregate.lower);
  const auto upper = express::literal_integer(aggregate.upper);
  if (aggregate.kind != TypeKind::array) return {lower.value_or(0), upper};
  if (!lower || !upper) return {0, std::nullopt};
  return {*upper - *lower + 1, *upper - *lower + 1};
}

std::string part21_term(std::string_view local) { return std::string(part21_namespace).append(local); }

express::Type type_naming(const express::Declaration& declaration) {
  return {.kind = TypeKind::named, .named = {.target = &declaration}};
}

Vocabulary::Vocabulary(schemas::LoadedSchema schema, Settings settings, Profile profile)
    : loaded_(std::move(schema)),
      settings_(std::move(settings)),
      profile_(profile),
      space_(namespace_for(loaded_, settings_)) {
  const schemas::Family family = loaded_.family;
  prefixes_.push_back({family == schemas::Family::step  ? "step"
                       : family == schemas::Family::ifc ? "ifc"
                                                        : "schema",
                       space_});
  for (const auto& [name, iri] : settings_.prefixes) prefixes_.push_back({name, iri});

  for (const express::Entity* entity : loaded_.schema->entities()) claimed_.emplace(class_of(*entity));
  for (const express::DefinedType* type : loaded_.schema->types()) claimed_.emplace(class_of(*type));
  claimed_.insert(settings_.names.scalars.begin(), settings_.names.scalars.end());
  claimed_.insert({settings_.names.content, settings_.names.next});

  if (settings_.boxes_shared_items) find_shared_items();
  add_aggregate(any_list(), true);
  for (const express::DefinedType* type : loaded_.schema->types()) add_aggregate(*type->underlying, true);
  for (const express::Entity* entity : loaded_.schema->entities()) {
    for (const Attribute& attribute : entity->attributes) add_attribute(attribute);
  }
}

// No EXPRESS name has a hyphen, so the second claimant of a name gets one.
std::string Vocabulary::claim(std::string name) {
  const std::size_t size = name.size();
  for (int count = 2; !claimed_.insert(name).second; ++count)
    name.replace(size, name.size(), fmt::format("-{}", count));
  return name;
}

Aggregate Vocabulary::named_aggregate(TypeKind kind, const express::Type& element, std::string_view element_name) {
  const Settings::Names& names = settings_.names;
  const bool is_set = structure(kind, false) == Structure::node;
  const bool has_set_name = is_set && !names.set.empty();
  const std::string_view prefix = prefix_of(element_name);
  element_name.remove_prefix(prefix.size());
  const std::string name = claim(under(prefix, fill(has_set_name ? names.set : names.aggregate,
                                                    {{"kind", express::keyword(kind)}, {"element", element_name}})));
  const std::string_view local = std::string_view(name).substr(prefix.size());
  const auto related = [&](const std::string& pattern) {
    if (pattern.find('{') == std::string::npos) return pattern;
    return claim(under(prefix, fill(pattern, {{"aggregate", local}, {"element", element_name}})));
  };
  // A set has no empty cell, and must not take the name of a list's.
  return {kind,
          &element,
          name,
          has_set_name ? name : related(names.empty_aggregate),
          related(is_set && !names.member.empty() ? names.member : names.content),
          related(names.next)};
}

void Vocabulary::add_aggregate(const express::Type& type, bool is_inner) {
  if (!type.is_aggregate()) return;
  add_aggregate(*type.element, true);
  const bool is_list = type.kind == TypeKind::aggregate || (settings_.only_lists && type.kind != TypeKind::set);
  const TypeKind kind = is_list ? TypeKind::list : type.kind;
  std::string element = class_of(*type.element);
  if (element.empty()) element = "generic";

  Aggregate*& known = aggregates_by_element_[{kind, element}];
  if (known == nullptr) known = &aggregates_.emplace_back(named_aggregate(kind, *type.element, element));
  if (is_inner) known->is_inner = true;
  aggregates_by_type_[&type] = known;
}

void Vocabulary::find_shared_items() {
  std::unordered_set<std::string> seen;
  const auto add_items_of = [&](const express::Type& type) {
    for (const auto& [spelling, name] : items(type)) {
      if (!seen.insert(name).second) boxed_items_.insert(name);
    }
  };
  add_items_of({TypeKind::logical});
  for (const express::DefinedType* type : schema().types()) add_items_of(type_naming(*type));
}

std::string Vocabulary::property_name(std::string_view entity, std::string_view attribute) const {
  const std::string& pattern = settings_.names.attribute;
  std::string name = fill(pattern, {{"entity", entity}, {"attribute", attribute}});
  if (pattern.starts_with(attribute_placeholder)) name.front() = base::to_lower(name.front());
  return name;
}

void Vocabulary::add_attribute(const Attribute& attribute) {
  if (attribute.role == Attribute::Role::explicit_value || settings_.derived) add_aggregate(*attribute.type, false);
  if (attribute.is_redeclaration()) return;
  const auto property_named = [&](std::string_view name) {
    return claim(property_name(class_of(*attribute.owner), name));
  };
  properties_[&attribute] = property_named(settings_.keeps_case ? express::spelling_of(attribute) : attribute.name);

  const auto& listed = settings_.coordinates;
  if (!listed.empty() && attribute.role == Attribute::Role::explicit_value &&
      express::underlying(*attribute.type).is_aggregate() &&
      std::ranges::find(listed, fmt::format("{}.{}", attribute.owner->name, attribute.name)) != listed.end()) {
    axes_[&attribute] = {property_named("x"), property_named("y"), property_named("z")};
  }
}

std::pair<std::size_t, std::string_view> Vocabulary::split(std::string_view name) const {
  for (std::size_t i = 1; i < prefixes_.size(); ++i) {
    const std::string& prefix = prefixes_[i].name;
    if (name.starts_with(prefix) && name.substr(prefix.size()).starts_with(':'))
      return {i, name.substr(prefix.size() + 1)};
  }
  return {0, name};
}

std::string Vocabulary::iri(std::string_view name) const {
  const auto [index, local] = split(name);
  return prefixes_[index].iri + std::string(local);
}

std::optional<std::string> Vocabulary::name_of(std::string_view iri) const {
  if (iri.starts_with(space_)) return std::string(iri.substr(space_.size()));
  for (const auto& [prefix, space] : settings_.prefixes) {
    if (iri.starts_with(space)) return fmt::format("{}:{}", prefix, iri.substr(space.size()));
  }
  return std::nullopt;
}

std::string Vocabulary::prefixed(std::string_view name) const {
  const auto [index, local] = split(name);
  return fmt::format("{}:{}", prefixes_[index].name, local);
}

std::string Vocabulary::variant(char separator) const {
  static constexpr std::array<std::string_view, 4> profiles{"dl", "el", "ql", "rl"};
  std::string text = settings_.name == "ontostep" ? "" : separator + settings_.name;
  if (profile_ != Profile::dl) text.append(1, separator).append(profiles[static_cast<std::size_t>(profile_)]);
  return text;
}

std::string Vocabulary::ontology_iri() const {
  return fill(settings_.namespaces.ontology,
              {{"schema", schema().name()}, {"id", loaded_.id()}, {"variant", variant('/')}, {"namespace", space_}});
}

std::string Vocabulary::space_beside(std::string_view part) const {
  std::string ontology = ontology_iri();
  if (ontology.ends_with('#')) ontology.pop_back();
  return fmt::format("{}/{}#", ontology, part);
}

std::optional<std::string_view> Vocabulary::attribute_part(std::string_view name, const express::Entity& entity) const {
  const std::string_view pattern = settings_.names.attribute;
  const std::size_t gap = pattern.find(attribute_placeholder);
  const std::string before = fill(pattern.substr(0, gap), {{"entity", entity.name}});
  const std::string after = fill(pattern.substr(gap + attribute_placeholder.size()), {{"entity", entity.name}});
  if (name.size() < before.size() + after.size() || !base::equal_ignoring_case(name.substr(0, before.size()), before) ||
      !base::equal_ignoring_case(name.substr(name.size() - after.size()), after))
    return std::nullopt;
  return name.substr(before.size(), name.size() - before.size() - after.size());
}

std::string Vocabulary::numbered_property(std::string_view keyword, std::size_t position) const {
  std::string name = property_name(class_of_keyword(keyword), std::to_string(position + 1));
  return base::is_digit(name.front()) ? "_" + name : name;
}

const std::array<std::string, 3>* Vocabulary::axes(const Attribute& attribute) const {
  const auto found = axes_.find(&attribute);
  return found == axes_.end() ? nullptr : &found->second;
}

std::string Vocabulary::class_of(const express::Type& type) const {
  if (type.kind == TypeKind::named) {
    if (const auto* entity = express::as<express::Entity>(type.named.target)) return std::string(class_of(*entity));
    const auto* defined = express::as<express::DefinedType>(type.named.target);
    return std::string(defined != nullptr ? class_of(*defined) : type.named.target->name);
  }
  if (type.is_aggregate()) return aggregate(type).name;
  if (!type.is_simple()) return "";
  const std::string keyword(express::keyword(type.kind));
  return fill(settings_.names.simple_type, {{"type", settings_.keeps_case ? base::upper(keyword) : keyword}});
}

std::string Vocabulary::class_of_keyword(std::string_view keyword) const {
  if (keyword.starts_with('!')) return fmt::format("user-{}", keyword.substr(1));
  if (settings_.keeps_case) {
    if (const express::Entity* entity = schema().find_entity(keyword)) return std::string(entity->spelling);
    if (const express::DefinedType* type = schema().find_type(keyword)) return std::string(type->spelling);
  }
  // A keyword such as REAL must not pass for the simple type.
  return express::kind_of_keyword(keyword) ? fmt::format("{}-keyword", keyword) : std::string(keyword);
}

const express::Entity* Vocabulary::entity_of(std::string_view name) const {
  if (!settings_.keeps_case) return schema().find_entity(name);
  const express::Entity* entity = schema().find_entity(base::lower(name));
  return entity != nullptr && entity->spelling == name ? entity : nullptr;
}

bool Vocabulary::wraps_items(const express::Type& type) const {
  return !settings_.names.logical.empty() && express::underlying(type).kind == TypeKind::logical;
}

std::vector<std::pair<std::string_view, std::string>> Vocabulary::items(const express::Type& type) const {
  std::vector<std::pair<std::string_view, std::string>> found;
  const auto add = [&](std::string_view spelling, std::string_view item) {
    if (!prefix_of(item).empty()) {
      found.emplace_back(spelling, item);
      return;
    }
    const std::string owner = class_of(type);
    found.emplace_back(spelling, fill(settings_.names.item, {{"type", split(owner).second}, {"item", item}}));
  };
  const TypeKind kind = express::underlying(type).kind;
  if (kind == TypeKind::logical) {
    for (std::size_t i = 0; i < 3; ++i) add(std::string_view("tfu").substr(i, 1), settings_.names.logical_items[i]);
  } else if (kind == TypeKind::enumeration) {
    for (const auto& item : express::as<express::DefinedType>(type.named.target)->root().items)
      add(item.name, settings_.keeps_case ? base::upper(item.name) : std::string(item.name));
  }
  return found;
}

const express::Type& Vocabulary::any_list() {
  static express::Type anything{TypeKind::generic};
  static const express::Type list{.kind = TypeKind::list, .element = &anything};
  return list;
}

Structure Vocabulary::structure(TypeKind kind, bool is_attribute) const {
  if (kind == TypeKind::set) return is_attribute && settings_.repeated_sets ? Structure::repeated : Structure::node;
  if (kind != TypeKind::bag || settings_.only_lists) return Structure::cells;
  if (settings_.bags_as_sets) return Structure::node;
  return is_attribute ? Structure::occurrences : Structure::cells;
}

std::optional<Scalar> Vocabulary::scalar(const express::Type& type) {
  switch (express::underlying(type).kind) {
    case TypeKind::string: return Scalar::string;
    case TypeKind::number:
    case TypeKind::real: return Scalar::real;
    case TypeKind::integer: return Scalar::integer;
    case TypeKind::boolean: return Scalar::boolean;
    case TypeKind::binary: return Scalar::binary;
    default: return std::nullopt;
  }
}

bool Vocabulary::is_data_property(const Attribute& attribute) const {
  const express::Type& type = express::underlying(*attribute.original().type);
  const bool is_repeated = structure(type.kind, true) == Structure::repeated;
  return settings_.direct_literals && scalar(is_repeated ? *type.element : type).has_value();
}

std::string_view Vocabulary::datatype(Scalar scalar) const {
  const bool has_few_datatypes = profile_ == Profile::el || profile_ == Profile::ql;
  switch (scalar) {
    case Scalar::real: return settings_.decimal_reals || has_few_datatypes ? rdf::xsd_decimal : rdf::xsd_double;
    case Scalar::integer: return rdf::xsd_integer;
    case Scalar::boolean: return has_few_datatypes ? rdf::xsd_string : rdf::xsd_boolean;
    case Scalar::binary: return rdf::xsd_hex_binary;
    default: return rdf::xsd_string;
  }
}

}  // namespace stepgraph::mapping
