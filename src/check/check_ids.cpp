#include "check/check_ids.hpp"

#include "ids/apply.hpp"
#include "ids/audit.hpp"
#include "toolbox/core/file.hpp"

namespace stepgraph::checking {

std::uint64_t check_ids(const loading::LoadedModel& loaded, const std::vector<ids::Specification>& specifications,
                        const Options& options, Diagnostics& diagnostics,
                        const std::function<void(const validate::Finding&)>& report) {
  if (specifications.empty()) return 0;
  if (loaded.schema.is_empty() || loaded.schema.family != schemas::Family::ifc) {
    report({nullptr, Severity::warning, "not_evaluated", "ids",
            "an IDS is for IFC, so this file was not held against it"});
    return 0;
  }
  toolbox::detail::File file(loaded.name, loaded.model, loaded.schema, loaded.base);
  std::uint64_t applied = 0;
  for (const ids::Specification& specification : specifications) {
    for (const ids::Flaw& flaw : ids::flaws_of(specification, loaded.model->schema())) {
      report({nullptr, flaw.is_certain ? Severity::error : Severity::warning, "faulty_rule", specification.rule,
              fmt::format("{}:{}: {}", specification.file, flaw.line, flaw.message)});
    }
    applied += ids::apply(specification, file, [&](const toolbox::detail::Ref& object, std::string message) {
      report(
          {object.instance(), Severity::error, "ids", specification.rule, std::move(message), specification.wording});
    });
  }
  file.notes.flush(diagnostics, options.strict);
  return applied;
}

}  // namespace stepgraph::checking
