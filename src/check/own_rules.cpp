#include "check/own_rules.hpp"

#include "base/encoding.hpp"
#include "dataset/knowledge.hpp"
#include "dataset/query.hpp"
#include "model/conformance.hpp"

namespace stepgraph::checking {
namespace {

std::string first_comment(std::string_view text) {
  std::vector<std::string_view> lines;
  for (const std::string_view line : base::split(base::without_byte_order_mark(text), '\n')) {
    if (!line.starts_with('#')) break;
    lines.push_back(base::trim(line.substr(1)));
  }
  return base::join(lines, " ");
}

// It may be a word, or an IRI such as sh:Violation.
Severity severity_of(const rdf::Term& term, const Query& query) {
  const std::string word = base::lower(term.is_iri() ? term.value.substr(term.value.rfind('#') + 1) : term.value);
  if (word == "error" || word == "violation") return Severity::error;
  if (word == "warning" || word == "info") return Severity::warning;
  throw Error({dataset::name_of(query)},
              fmt::format("?severity is '{}', and must be error or warning", base::excerpt(word)));
}

// The finding is about ?instance, or else about the first instance in the row.
validate::Finding finding_for_row(const OwnRules::Rule& rule, const dataset::Knowledge& knowledge,
                                  const sparql::Execution& execution, std::span<const rdf::Term> terms) {
  validate::Finding finding{.kind = "custom", .rule = rule.name, .rule_text = rule.description};
  const std::vector<std::string_view> columns = execution.columns();
  std::vector<std::string> other_values;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (terms[i].kind == rdf::Term::Kind::none) continue;
    const std::optional<dataset::InstanceOfTerm> owner = knowledge.instance_of(execution.id_in(i));
    if (owner && (finding.instance == nullptr || columns[i] == "instance")) finding.instance = owner->instance;
    if (columns[i] == "severity") {
      finding.severity = severity_of(terms[i], rule.query);
    } else if (columns[i] == "rule") {
      finding.rule = terms[i].value;
    } else if (columns[i] == "message") {
      finding.message = terms[i].value;
    } else if (owner) {
      other_values.push_back(fmt::format("{} = #{}", columns[i], owner->instance->id));
    } else {
      other_values.push_back(fmt::format("{} = {}", columns[i], terms[i].value));
    }
  }
  if (finding.message.empty()) finding.message = other_values.empty() ? rule.name : base::join(other_values, ", ");
  return finding;
}

}  // namespace

OwnRules::OwnRules(const std::vector<std::filesystem::path>& paths) {
  for (const std::filesystem::path& path : paths) {
    std::error_code absent;
    if (format_named_by(path) == FileFormat::swrl) {
      swrl_files_.push_back(path);
    } else if (std::filesystem::is_directory(path, absent)) {
      for (Query& query : dataset::queries_in(path)) add(std::move(query));
    } else {
      add(Query::file(path));
    }
  }
}

void OwnRules::add(Query query) {
  const std::filesystem::path file = dataset::name_of(query);
  if (query.form() != Query::Form::select) throw Error({file.string()}, "a rule must be a SELECT query");
  std::string description = first_comment(dataset::text_of(query));
  rules_.push_back({file.stem().string(), std::move(description), std::move(query)});
}

void OwnRules::apply(const loading::LoadedModel& loaded, const Options& options, Diagnostics& diagnostics,
                     const std::function<void(const validate::Finding&)>& report) const {
  if (rules_.empty()) return;
  // The graph is to be that of `query`, and what this finds has been reported.
  base::Log repeated;
  model::conform(*loaded.model, "", options.threads, repeated);
  dataset::Knowledge knowledge({.loaded = {loaded}}, {options}, diagnostics);
  for (const Rule& rule : rules_) {
    knowledge.execute(rule.query, {}, diagnostics, [&](sparql::Execution& execution, const sparql::Query&, base::Log&) {
      execution.run([&](std::span<const rdf::Term> terms) {
        report(finding_for_row(rule, knowledge, execution, terms));
        return true;
      });
    });
  }
}

}  // namespace stepgraph::checking
