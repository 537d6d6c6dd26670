#include "check/schema_fit.hpp"

#include <algorithm>

#include "model/header.hpp"
#include "schemas/dictionary.hpp"

namespace stepgraph::checking {
namespace {

// A draft may have had other entities, attributes and items than the release that stands in for it.
bool may_come_from_a_draft(const validate::Finding& finding, schemas::Family family) {
  static constexpr std::array<std::string_view, 5> of_ifc{"attribute_count", "abstract", "enumeration", "select",
                                                          "combination"};
  return finding.kind == "unknown_entity" ||
         (family == schemas::Family::ifc && std::ranges::count(of_ifc, finding.kind) > 0);
}

}  // namespace

SchemaFit::SchemaFit(const loading::LoadedModel& loaded, const Options& options) : loaded_(loaded) {
  const auto names = model::header_strings(*loaded.model, model::header_field("schema_identifiers"));
  if (!options.schema.empty() || names.empty()) return;
  named_ = schemas::identify(names.front());
  names_a_draft_ = named_.is_guess && named_.publication != nullptr && named_.name != named_.publication->id &&
                   (named_.name.starts_with("ifc") || named_.name.starts_with("automotive_design_"));
}

std::optional<validate::Finding> SchemaFit::finding_of_name() const {
  const schemas::Entry& entry = loaded_.schema.entry;
  if (loaded_.schema.family != schemas::Family::ifc || entry.publication == nullptr) return std::nullopt;
  if (named_.name.empty() || named_.publication != nullptr) return std::nullopt;
  return validate::Finding{.kind = "schema",
                           .rule = "unknown-release",
                           .message = fmt::format("FILE_SCHEMA names {}, which is no release of IFC",
                                                  base::upper(base::excerpt(named_.name))),
                           .line = loaded_.model->header[model::required_header_records - 1].at.line};
}

void SchemaFit::explain_unknown_entity(validate::Finding& finding) const {
  const schemas::Entry& entry = loaded_.schema.entry;
  const auto [known, is_new] = homes_.try_emplace(finding.rule);
  if (is_new && loaded_.schema.family == schemas::Family::step)
    known->second = schemas::dictionary_homes_of(finding.rule);
  const bool is_excused = schemas::is_partial(entry) || finding.rule.starts_with('!');
  if (is_excused) finding.severity = Severity::warning;
  if (!known->second.empty()) {
    std::vector<std::string_view> ids;
    for (const schemas::Publication* home : known->second) ids.push_back(home->id);
    finding.message = fmt::format("the schema has no entity {}; it is another protocol's ({}), so {} cannot check it",
                                  finding.rule, base::join(ids, ", "), entry.id);
  } else if (is_excused) {
    finding.message = fmt::format("{} is not checked: {}", finding.rule, loaded_.cure);
  }
}

void SchemaFit::explain(validate::Finding& finding) const {
  if (finding.kind == "unknown_entity") explain_unknown_entity(finding);
  if (!names_a_draft_ || !may_come_from_a_draft(finding, loaded_.schema.family)) return;
  finding.severity = Severity::warning;
  finding.message +=
      fmt::format("; the file is of the draft {}, which may allow it", base::upper(base::excerpt(named_.name)));
}

}  // namespace stepgraph::checking
