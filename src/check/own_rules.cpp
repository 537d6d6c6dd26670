#include "check/own_rules.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "dataset/graphs.hpp"
#include "dataset/knowledge.hpp"
#include "dataset/query.hpp"
#include "io/formats.hpp"
#include "loading/inputs.hpp"
#include "loading/recording.hpp"
#include "model/conformance.hpp"
#include "shacl/graph_reader.hpp"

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

// A rule that cannot work must not pass for one that found nothing.
std::optional<validate::Finding> finding_for_doubt(const OwnRules::Rule& rule, const dataset::Doubt& doubt) {
  if (doubt.kind == dataset::Doubt::Kind::foreign_name) return std::nullopt;
  return validate::Finding{.severity = doubt.is_certain ? Severity::error : Severity::warning,
                           .kind = doubt.kind == dataset::Doubt::Kind::unknown_name ? "unknown_name" : "faulty_rule",
                           .rule = rule.name,
                           .message = fmt::format("{}:{}:{}: {}", dataset::name_of(rule.query), doubt.at.line,
                                                  doubt.at.column, doubt.message)};
}

bool is_named_like_rdf(const std::filesystem::path& path) {
  const std::optional<FileFormat> format = format_named_by(path);
  return format == FileFormat::turtle || format == FileFormat::ntriples || format == FileFormat::rdf_xml ||
         format == FileFormat::json_ld;
}

}  // namespace

OwnRules::OwnRules(const std::vector<std::filesystem::path>& paths, const Options& options, Diagnostics& diagnostics) {
  for (const std::filesystem::path& path : paths) {
    std::error_code absent;
    if (format_named_by(path) == FileFormat::swrl) {
      swrl_files_.push_back(path);
    } else if (format_named_by(path) == FileFormat::ids || format_named_by(path) == FileFormat::xml) {
      add_specifications(path, options, diagnostics);
    } else if (is_named_like_rdf(path)) {
      add_shapes(path, options, diagnostics);
    } else if (std::filesystem::is_directory(path, absent)) {
      add_folder(path, options, diagnostics);
    } else {
      add(Query::file(path));
    }
  }
}

void OwnRules::add_folder(const std::filesystem::path& folder, const Options& options, Diagnostics& diagnostics) {
  loading::record_file(folder);
  std::set<std::filesystem::path> specifications;
  bool has_queries = false;
  std::error_code unreadable;
  for (const auto& entry : std::filesystem::directory_iterator(folder, unreadable)) {
    if (io::is_plain_file_of(FileFormat::ids, entry.path())) specifications.insert(entry.path());
    has_queries = has_queries || io::is_plain_file_of(FileFormat::sparql, entry.path());
  }
  for (const std::filesystem::path& path : specifications) add_specifications(path, options, diagnostics);
  if (!has_queries && !specifications.empty()) return;
  // This names the cause if the folder has nothing or cannot be read.
  for (Query& query : dataset::queries_in(folder)) add(std::move(query));
}

void OwnRules::add_specifications(const std::filesystem::path& path, const Options& options, Diagnostics& diagnostics) {
  loading::record_shared_file(path);
  base::Log log(path.string());
  const base::Bytes bytes = base::Bytes::read(path);
  std::ranges::move(ids::read_specifications(bytes.view(), log), std::back_inserter(specifications_));
  log.flush(diagnostics, options.strict);
}

void OwnRules::add_shapes(const std::filesystem::path& path, const Options& options, Diagnostics& diagnostics) {
  loading::record_shared_file(path);
  const Input input = Input::file(path);
  for (loading::Loaded& loaded : loading::load({&input, 1}, options, loading::settings_of(options), diagnostics)) {
    auto* graph = std::get_if<loading::LoadedGraph>(&loaded);
    if (graph == nullptr || !dataset::uses_namespace(*graph->graph, shacl::shacl_namespace))
      throw Error({path.string()}, "this has no SHACL shapes; give a product model among the inputs");
    shapes_.push_back(std::move(*graph));
  }
}

dataset::Sources OwnRules::with_shapes(std::vector<loading::Loaded> data) const {
  dataset::Sources sources{std::move(data)};
  // No input of the data has so high an index.
  sources.first_named_input = std::numeric_limits<std::size_t>::max() - 1;
  for (loading::LoadedGraph shapes : shapes_) {
    shapes.input = sources.first_named_input;
    sources.loaded.emplace_back(std::move(shapes));
  }
  return sources;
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
    std::vector<dataset::Doubt> doubts;
    knowledge.execute_rule(
        rule.query, doubts, diagnostics, [&](sparql::Execution& execution, const sparql::Query&, base::Log&) {
          for (const dataset::Doubt& doubt : doubts) {
            if (const auto finding = finding_for_doubt(rule, doubt)) report(*finding);
          }
          // Its rows would blame the file for what the rule does not find.
          if (std::ranges::count(doubts, dataset::Doubt::Kind::other_mapping, &dataset::Doubt::kind) > 0) return;
          execution.run([&](std::span<const rdf::Term> terms) {
            report(finding_for_row(rule, knowledge, execution, terms));
            return true;
          });
        });
  }
}

}  // namespace stepgraph::checking
