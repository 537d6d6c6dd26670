// Reads two revisions, and chooses how to compare them.

#include "stepgraph/diff.hpp"

#include "change/diff/component_changes.hpp"
#include "change/diff/records/record_changes.hpp"
#include "documents/documents.hpp"
#include "loading/inputs.hpp"

namespace stepgraph {
namespace comparing {
namespace {

Tolerances tolerances_in(const DiffOptions& options) {
  for (const double tolerance : {options.tolerance, options.angle_tolerance}) {
    if (!std::isfinite(tolerance) || tolerance < 0) throw Error("a tolerance must be a number, and not below zero");
  }
  // Arithmetic alone makes differences below these.
  return {std::max(options.tolerance, 1e-9), std::max(options.angle_tolerance / degrees_in_a_radian, 1e-12)};
}

/// One of the two inputs, which may be none.
struct OpenedRevision {
  loading::LoadedModel loaded{.model = std::make_shared<model::Model>()};
  bool exists = false;
  /// It is null unless components are to be compared.
  std::shared_ptr<Tree> tree;
};

// Each is loaded by itself, as the loader would take two files with equal content for one.
OpenedRevision open_revision(const std::optional<Input>& input, const DiffOptions& options, Comparison& comparison,
                             Diagnostics& diagnostics) {
  if (!input) return {};
  const std::size_t earlier = diagnostics.all().size();
  OpenedRevision opened{loading::read_model(*input, options, diagnostics), true};
  if (!options.compares_instances && !opened.loaded.schema.is_empty())
    opened.tree = documents::new_tree(opened.loaded, loading::is_a_file(*input), options, diagnostics);
  if (std::ranges::count(std::span(diagnostics.all()).subspan(earlier), Severity::error, &Diagnostic::severity) > 0)
    comparison.doubts.push_back(opened.loaded.name + " has errors, and what could not be read is not compared");
  return opened;
}

bool have_components(const std::array<OpenedRevision, 2>& revisions) {
  bool has_any = false;
  for (const OpenedRevision& revision : revisions) {
    if (!revision.exists) continue;
    if (!revision.tree) return false;
    if (!revision.tree->roots().empty()) has_any = true;
  }
  return has_any;
}

void compare_as_records(const std::array<OpenedRevision, 2>& revisions, const DiffOptions& options,
                        Comparison& comparison) {
  comparison.is_of_instances = true;
  comparison.compared = "every record of the data, value for value";
  if (!options.compares_instances) comparison.compared += ", as no components were found";
  comparison.not_compared = "the header, comments, anchors and signatures";
  comparison.changes = record_changes_between(revisions[0].loaded, revisions[1].loaded, options.threads);
}

void compare_as_components(const std::array<OpenedRevision, 2>& revisions, const DiffOptions& options,
                           const Tolerances& tolerances, Comparison& comparison) {
  std::array<std::optional<Revision>, 2> read;
  base::parallel_for(read.size(), options.threads, [&](std::size_t side, unsigned) {
    if (revisions[side].tree) {
      read[side].emplace(revisions[side].tree);
    } else {
      read[side].emplace();
    }
  });
  compare_components(*read[0], *read[1], tolerances, comparison);

  const bool is_a_building = is_ifc((revisions[1].tree ? revisions[1] : revisions[0]).tree->own());
  comparison.compared = fmt::format(
      "names, places, shapes, materials, colours, properties, {}, within {:g} mm and {:g}°",
      is_a_building ? "types, classes and groups" : "quantities and GD&T", options.tolerance, options.angle_tolerance);
  comparison.not_compared =
      is_a_building ? "owners and dates, ports, connections, space boundaries, schedules and other records"
                    : "people and approvals, validation properties, drawn PMI, mechanisms and other records";
}

}  // namespace
}  // namespace comparing

Comparison diff(const std::optional<Input>& old_revision, const std::optional<Input>& new_revision,
                const DiffOptions& options, Diagnostics& diagnostics) {
  using namespace comparing;
  return base::guarded([&] {
    const Tolerances tolerances = tolerances_in(options);
    Comparison comparison;
    // The records of the two revisions must not share IRIs.
    DiffOptions for_old = options;
    if (!options.base.empty()) for_old.base = loading::with_digest(options.base);
    const std::array revisions{open_revision(old_revision, for_old, comparison, diagnostics),
                               open_revision(new_revision, options, comparison, diagnostics)};
    comparison.old_file = revisions[0].loaded.name;
    comparison.new_file = revisions[1].loaded.name;
    if (have_components(revisions)) {
      compare_as_components(revisions, options, tolerances, comparison);
    } else {
      compare_as_records(revisions, options, comparison);
    }
    for (const OpenedRevision& revision : revisions) {
      if (revision.tree) revision.tree->flush_notes(diagnostics, options.strict);
    }
    return comparison;
  });
}

}  // namespace stepgraph
