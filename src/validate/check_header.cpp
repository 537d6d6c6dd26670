#include <re2/re2.h>

#include <set>

#include "model/header.hpp"
#include "validate/check.hpp"
#include "validate/operators.hpp"

namespace stepgraph::validate {

// Warnings, as the data reads the same whatever these say.
void check_header(const model::Model& model, Findings& findings) {
  static const RE2 time_stamp(
      R"(\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])T([01]\d|2[0-4]):[0-5]\d:([0-5]\d|60)([.,]\d+)?(Z|[+-]\d\d(:?\d\d)?)?)");
  static const RE2 level("[12]|[23];[12]|4;[123]");
  for (const model::HeaderField& field : model::header_fields) {
    const auto record = std::ranges::find(model.header, field.entity, [](const auto& one) { return one.name->name; });
    const auto report = [&](const std::string& complaint) {
      findings.all.push_back({nullptr,
                              Severity::warning,
                              "header",
                              fmt::format("{}.{}", field.entity, field.name),
                              fmt::format("{} {}", field.name, complaint),
                              {},
                              record->at.line});
    };
    const std::vector<std::string_view> strings = model::header_strings(model, field);
    const std::size_t widest = field.entity == "file_schema" ? 1024 : 256;
    if (strings.empty()) report("has no string, and is not OPTIONAL");
    if (field.entity == "file_schema" && std::set(strings.begin(), strings.end()).size() < strings.size())
      report("names a schema twice");
    for (const std::string_view text : strings) {
      if (character_count(text) > widest) report(fmt::format("has more than {} characters", widest));
      if (field.name == "time_stamp" && !RE2::FullMatch({text.data(), text.size()}, time_stamp))
        report(fmt::format("is '{}', and not like 2024-05-31T14:30:00 (ISO 8601)", base::excerpt(text)));
      if (field.name == "implementation_level" && !RE2::FullMatch({text.data(), text.size()}, level))
        report(fmt::format("is '{}', and not like '2;1'", base::excerpt(text)));
    }
  }
}

}  // namespace stepgraph::validate
