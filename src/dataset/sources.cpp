#include "dataset/sources.hpp"

#include <algorithm>

#include "dataset/external_files.hpp"
#include "io/formats.hpp"
#include "loading/holdings.hpp"
#include "loading/inputs.hpp"

namespace stepgraph::dataset {
namespace {

using Verdict = loading::IndexJudge::Verdict;

bool is_a_stored_model(const Input& input) {
  const auto stored = loading::stored_of(input);
  return stored && stored->is_a_model();
}

// The reasoner looks into models that are in memory.
bool needs_reasoner(const std::vector<Input>& inputs, const DatasetOptions& options) {
  const auto is_a_table = [](const Input& input) { return io::is_named_like_a_table(loading::path_of(input)); };
  return options.infer == Inference::owl || !options.rules.empty() || std::ranges::any_of(inputs, is_a_table);
}

void note_read_into_memory(std::size_t count, std::string_view cause, std::string_view cure, Diagnostics& diagnostics) {
  if (count == 0) return;
  const std::string models = count == 1 ? "1 model is" : fmt::format("{} models are", count);
  diagnostics.add({Severity::note, {}, fmt::format("{}, so {} read into memory{}", cause, models, cure)});
}

// Takes the stored models whose triples serve out of `inputs`.
std::vector<Input> take_indexed(std::vector<Input>& inputs, const DatasetOptions& options, Diagnostics& diagnostics) {
  if (std::ranges::none_of(inputs, is_a_stored_model)) return {};
  const bool needs_instances = needs_reasoner(inputs, options) || options.external_files || options.view != View::none;
  loading::IndexJudge judge(options);
  std::vector<Input> indexed;
  std::vector<Input> others;
  std::map<Verdict, std::size_t> counts;
  for (Input& input : inputs) {
    if (!is_a_stored_model(input)) {
      others.push_back(std::move(input));
      continue;
    }
    const Verdict verdict = needs_instances ? Verdict::other_options : judge.verdict_on(*loading::stored_of(input));
    ++counts[verdict];
    std::vector<Input>& kind = verdict == Verdict::serves ? indexed : others;
    kind.push_back(std::move(input));
  }
  inputs = std::move(others);
  const std::string_view unserved = options.view == View::none ? "this mapping, extension or inference" : "a view";
  note_read_into_memory(counts[Verdict::other_options], fmt::format("the store's index does not serve {}", unserved),
                        "", diagnostics);
  note_read_into_memory(counts[Verdict::better_schema], "a schema is at hand that the store's index was made without",
                        "; `stepgraph load` brings the store up to date", diagnostics);
  return indexed;
}

void require_options_for_view(const DatasetOptions& options) {
  bot::require_options_for_view(options);
  bot::refuse_with_view(options.concepts, "--concepts");
  bot::refuse_with_view(options.external_files, "--external-files");
  bot::refuse_with_view(options.tbox == TBox::inlined, "--tbox inline");
}

}  // namespace

bool Sources::has_table_to_match() const {
  return matches_tables && std::ranges::any_of(loaded, [](const loading::Loaded& source) {
           const auto* graph = std::get_if<loading::LoadedGraph>(&source);
           return graph != nullptr && graph->is_table;
         });
}

Sources gather(std::span<const Input> inputs, const DatasetOptions& options, Diagnostics& diagnostics) {
  if (options.view == View::bot) require_options_for_view(options);
  Sources sources;
  std::vector<Input> files;
  for (const Input& input : inputs) {
    if (format_named_by(loading::path_of(input)) == FileFormat::express) {
      sources.schemas.push_back(loading::path_of(input));
      continue;
    }
    const std::vector<Input> members = loading::files_or_none({input}, diagnostics);
    if (members.empty()) diagnostics.add({Severity::note, {loading::name_of(input)}, "this store is empty"});
    files.insert(files.end(), members.begin(), members.end());
  }
  if (inputs.empty() && options.named.empty() && !options.schema.empty()) sources.schemas.push_back(options.schema);

  sources.indexed = take_indexed(files, options, diagnostics);
  sources.first_named_input = files.size();
  files.insert(files.end(), options.named.begin(), options.named.end());
  sources.loaded = loading::load(files, options, loading::settings_of(options), diagnostics);
  if (options.external_files) sources.external = external_models_of(sources.loaded, options, diagnostics);
  if (options.view == View::bot) sources.views = bot::take_views(sources.loaded, options, diagnostics);
  return sources;
}

}  // namespace stepgraph::dataset
