#pragma once

// What instances are called: `i12`, or `IfcWall_12`.

#include <optional>
#include <string>

#include "model/model.hpp"
#include "rdf/graph.hpp"

namespace stepgraph::mapping {

struct Settings;

inline constexpr std::string_view plain_stem = "i";

struct InstanceNaming {
  static InstanceNaming of(const Settings& settings);

  /// What stands before the number. The layout is null for an instance that the file refers to but does not have.
  std::string stem(const model::Layout* layout) const;
  std::string iri(const model::Model& model, std::string_view base, std::uint64_t id) const;

  bool is_by_entity = false;
  bool keeps_case = false;
};

/// What an IRI has after its model's base, such as `i12`, `i12_name` or `IfcWall_12_name`.
struct InstanceName {
  static std::optional<InstanceName> parse(std::string_view local);

  /// Under any naming, `i12` is another name for the instance, as not all who refer to it know its entity.
  bool fits(std::string_view own_stem) const { return stem == own_stem || (stem == plain_stem && ending.empty()); }

  std::string_view stem;
  std::uint64_t number = 0;
  /// Empty for the instance itself, and otherwise what the node of one of its values adds.
  std::string_view ending;
};

/// Passes triples on, and gives the objects that are like `<base>i12` the names that a naming has for them.
class RenamingSink final : public rdf::TripleSink {
 public:
  RenamingSink(rdf::TripleSink& next, InstanceNaming naming, const model::Model& model, std::string_view base)
      : next_(next), naming_(naming), model_(model), base_(base) {}

  void add(const rdf::Quad& quad) override;
  void declare_prefix(std::string_view name, std::string_view iri) override { next_.declare_prefix(name, iri); }

 private:
  rdf::TripleSink& next_;
  InstanceNaming naming_;
  const model::Model& model_;
  std::string_view base_;
};

}  // namespace stepgraph::mapping
