#include "check/own_rules.hpp"

#include <algorithm>
#include <charconv>

#include "base/encoding.hpp"
#include "dataset/knowledge.hpp"
#include "loading/handles.hpp"
#include "model/conformance.hpp"

namespace stepgraph::checking {
namespace {

namespace fs = std::filesystem;

std::string first_comment(std::string_view text) {
  std::vector<std::string_view> lines;
  for (const std::string_view line : base::split(base::without_byte_order_mark(text), '\n')) {
    if (!line.starts_with('#')) break;
    lines.push_back(base::trim(line.substr(1)));
  }
  return base::join(lines, " ");
}

// Also for the node of one of its values, such as `i12_name`.
const model::Instance* instance_named(const rdf::Term& term, const model::Model& model, const std::string& base) {
  if (!term.is_iri() || !term.value.starts_with(base + "i")) return nullptr;
  std::uint64_t id = 0;
  const bool has_number = std::from_chars(term.value.begin() + base.size() + 1, term.value.end(), id).ec == std::errc{};
  return has_number ? model.find(id) : nullptr;
}

Severity severity_of(const rdf::Term& term, const Query& query) {
  const std::string word = base::lower(term.value.substr(term.is_iri() ? term.value.rfind('#') + 1 : 0));
  if (word == "error" || word == "violation") return Severity::error;
  if (word == "warning" || word == "info") return Severity::warning;
  throw Error({api::Access<Query>::name_of(query)},
              fmt::format("?severity is '{}', and must be error or warning", base::excerpt(word)));
}

}  // namespace

bool is_swrl(const fs::path& file) { return base::equal_ignoring_case(file.extension().string(), ".swrl"); }

std::vector<fs::path> queries_in(const fs::path& folder) {
  std::error_code error;
  std::vector<fs::path> files;
  for (const auto& file : fs::directory_iterator(folder, error)) {
    if (base::equal_ignoring_case(file.path().extension().string(), ".rq")) files.push_back(file.path());
  }
  if (files.empty())
    throw Error({folder.string()},
                error ? "cannot read this folder: " + error.message() : "there is no .rq file in this folder");
  std::ranges::sort(files);
  return files;
}

OwnRules::OwnRules(const std::vector<fs::path>& paths) {
  for (const fs::path& path : paths) {
    if (is_swrl(path)) continue;
    std::error_code ignored;
    for (const fs::path& file : fs::is_directory(path, ignored) ? queries_in(path) : std::vector{path}) {
      Query query = Query::file(file);
      if (query.form() != Query::Form::select) throw Error({file.string()}, "a rule must be a SELECT query");
      rules_.push_back({file.stem().string(), first_comment(api::Access<Query>::text_of(query)), std::move(query)});
    }
  }
}

void OwnRules::apply(LoadedModel loaded, const Options& options, Diagnostics& diagnostics,
                     const std::function<void(validate::Finding)>& report) const {
  if (rules_.empty()) return;
  // The graph is to be that of `query`, and what this finds has been reported.
  base::Log repeated;
  model::conform(*loaded.model, "", options.threads, repeated);
  const model::Model& model = *loaded.model;
  const std::string base = loaded.base;
  dataset::Knowledge knowledge({std::move(loaded)}, {options}, diagnostics);
  for (const Rule& rule : rules_) {
    knowledge.execute(rule.query, {}, diagnostics, [&](sparql::Execution& execution, const sparql::Query&, base::Log&) {
      execution.run([&](std::span<const rdf::Term> terms) {
        validate::Finding finding{.kind = "custom", .rule = rule.name, .rule_text = rule.description};
        std::vector<std::string> others;
        for (std::size_t i = 0; i < terms.size(); ++i) {
          const std::string_view column = execution.columns()[i];
          const model::Instance* instance = instance_named(terms[i], model, base);
          if (terms[i].kind == rdf::Term::Kind::none) continue;
          if (instance != nullptr && (finding.instance == nullptr || column == "instance")) finding.instance = instance;
          if (column == "severity") {
            finding.severity = severity_of(terms[i], rule.query);
          } else if (column == "message" || column == "rule") {
            (column == "rule" ? finding.rule : finding.message) = terms[i].value;
          } else {
            others.push_back(fmt::format("{} = {}", column,
                                         instance != nullptr ? fmt::format("#{}", instance->id) : terms[i].value));
          }
        }
        if (finding.message.empty()) finding.message = others.empty() ? rule.name : base::join(others, ", ");
        report(std::move(finding));
        return true;
      });
    });
  }
}

}  // namespace stepgraph::checking
