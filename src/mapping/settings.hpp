#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace stepgraph::mapping {

/// The kinds of literal, each with a property that leads from a wrapper to it.
enum class Scalar : std::uint8_t { string, real, integer, boolean, binary };
inline constexpr std::size_t scalar_count = 5;

/// A mapping file. mappings/ontostep.toml explains each field.
struct Settings {
  /// `name_or_file` is a mapping that ships with the program, or a path. The first may go on with `=` and a
  /// namespace. Throws a located Error if it is not valid.
  static Settings load(const std::string& name_or_file);
  static bool is_built_in(std::string_view name);

  /// For a model that has its derived and inverse attributes too. Its name gets `derived_mark` at the end.
  Settings with_derived() const;
  static constexpr std::string_view derived_mark = "-derived";

  std::string name;
  bool derived = false;
  /// If not empty, it is the namespace of every schema, whatever the file says.
  std::string chosen_namespace;

  struct Namespaces {
    std::string step, ifc, other, ontology, base;
  } namespaces;
  std::map<std::string, std::string> releases, prefixes;

  struct Names {
    std::string attribute, item, aggregate, empty_aggregate, content, next, followed_by, any_link, simple_value;
    std::string set, member, simple_type, logical;
    std::vector<std::string> logical_items;
    std::array<std::string, scalar_count> scalars;
  } names;
  bool keeps_case = false;
  bool instances_by_entity = false;

  struct Superclasses {
    std::string list, empty_list, enumeration, select, logical_item;
  } superclasses;

  bool direct_literals = false;
  bool repeated_sets = false;
  bool bags_as_sets = false;
  bool only_lists = false;
  bool end_cell = false;
  bool names_every_cell = false;
  bool integers_as_reals = false;
  bool boxes_shared_items = false;
  bool decimal_reals = false;
  std::vector<std::string> coordinates;
  bool declare_individuals = false;
  bool round_trip = false;

  bool all_different = false;
  bool abstract_covering = false;
  bool equivalent_combinations = false;
  bool select_unions = false;
  bool closed_enumerations = false;
  bool qualified = false;
  bool functional = false;
  bool list_bounds = false;
  bool keys = false;
  bool labels = false;
  bool annotations = false;
};

/// A pattern with each `{key}` replaced by its value.
std::string fill(std::string_view pattern, std::initializer_list<std::pair<std::string_view, std::string_view>> values);

/// Defined by the build.
std::string_view embedded_file(std::string_view name);

}  // namespace stepgraph::mapping
