#pragma once

// An Information Delivery Specification, as buildingSMART's IDS 1.0 defines it.

#include "base/log.hpp"
#include "ids/restriction.hpp"
#include "toolbox/building/relations.hpp"

namespace stepgraph::ids {

struct EntityFacet {
  Restriction name;
  std::optional<Restriction> predefined_type;
};

struct AttributeFacet {
  Restriction name;
  std::optional<Restriction> value;
};

struct PropertyFacet {
  Restriction set;
  Restriction name;
  /// It is in capitals, and empty for any.
  std::string data_type;
  std::optional<Restriction> value;
};

struct ClassificationFacet {
  std::optional<Restriction> system;
  std::optional<Restriction> value;
};

struct MaterialFacet {
  std::optional<Restriction> value;
};

struct PartOfFacet {
  EntityFacet whole;
  /// This is as it is written, and empty for any.
  std::string relation_name;
  std::vector<toolbox::detail::Relation> relations;
};

enum class Cardinality : std::uint8_t { required, optional, prohibited };

struct Facet {
  std::variant<EntityFacet, AttributeFacet, PropertyFacet, ClassificationFacet, MaterialFacet, PartOfFacet> demand;
  Cardinality cardinality = Cardinality::required;
  std::string instructions;
  std::uint32_t line = 0;
};

struct Specification {
  /// Findings have this as their rule. It is the identifier, or else the name.
  std::string rule;
  /// This has the name, the description and the instructions.
  std::string wording;
  /// These are the releases that it was written for, such as `IFC4`. They do not limit where it applies.
  std::vector<std::string> releases;
  /// It must apply to so many objects.
  std::uint64_t least = 1;
  std::optional<std::uint64_t> most;
  std::vector<Facet> applicability;
  std::vector<Facet> requirements;
  std::string file;
  std::uint32_t line = 0;
};

/// Throws a located Error for what is not IDS 1.0, and warns of what is seldom meant.
std::vector<Specification> read_specifications(std::string_view bytes, base::Log& log);

}  // namespace stepgraph::ids
