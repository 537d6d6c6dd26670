#include "stepgraph/capabilities.hpp"

#include <algorithm>

#include "base/boundary.hpp"
#include "capabilities/levels.hpp"
#include "loading/inputs.hpp"
#include "loading/schema_lookup.hpp"
#include "schemas/dictionary.hpp"

namespace stepgraph {
namespace capability {
namespace {

// An EXPRESS file, or a bare word that is no file.
bool names_a_schema(const Input& input) {
  const std::filesystem::path& path = loading::path_of(input);
  if (!loading::is_a_file(input) || path == "-") return false;
  if (format_named_by(path) == FileFormat::express) return true;
  return !path.has_extension() && !path.has_parent_path() && !std::filesystem::exists(path);
}

class Survey {
 public:
  Survey(const std::vector<std::filesystem::path>& activities, const Options& options, Diagnostics& diagnostics)
      : rules_(read_activities(activities, diagnostics)), options_(options), diagnostics_(diagnostics) {}

  Capabilities of(const std::vector<Input>& inputs) {
    Holdings together;
    for (const Input& input : inputs) {
      const std::string name = loading::name_of(input);
      const bool is_a_schema = names_a_schema(input);
      const Holdings holdings = is_a_schema ? holdings_of_schema(name) : holdings_of_files(input);
      result_.inputs.push_back({name, judge_levels(rules_, holdings, is_a_schema)});
      together.add(holdings);
    }
    result_.activities = judge_levels(rules_, together, std::ranges::all_of(inputs, names_a_schema));
    return std::move(result_);
  }

 private:
  Holdings holdings_of_schema(const std::string& name) {
    const schemas::LoadedSchema schema = loading::open_schema(name, options_, diagnostics_);
    if (schemas::is_partial(schema.entry)) {
      diagnostics_.add({Severity::warning,
                        {name},
                        "this is the built-in dictionary's part of it; " + schemas::cure_for(schemas::identify(name))});
    }
    return Holdings::of(*schema.schema, rules_);
  }

  Holdings holdings_of_files(const Input& input) {
    const std::vector<Input> files = loading::files_in({input}, diagnostics_);
    const mapping::Settings settings = loading::settings_of(options_);
    Holdings together;
    for (const Input& file : files) {
      try {
        for (loading::Loaded& loaded : loading::load({&file, 1}, options_, settings, diagnostics_))
          together.add(survey_model(loading::as_model(std::move(loaded), options_, diagnostics_)));
      } catch (const Error& error) {
        if (files.size() == 1 || error.kind() == Error::Kind::cancelled) throw;
        diagnostics_.add(error.diagnostic());
      }
    }
    return together;
  }

  Holdings survey_model(const loading::LoadedModel& model) {
    Holdings holdings = Holdings::of(model, rules_, options_, diagnostics_);
    result_.files.push_back({model.name, judge_levels(rules_, holdings, false)});
    return holdings;
  }

  ActivityRules rules_;
  const Options& options_;
  Diagnostics& diagnostics_;
  Capabilities result_;
};

}  // namespace
}  // namespace capability

Capabilities capabilities(const std::vector<Input>& inputs, const std::vector<std::filesystem::path>& activities,
                          const Options& options, Diagnostics& diagnostics) {
  return base::guarded([&] { return capability::Survey(activities, options, diagnostics).of(inputs); });
}

std::vector<Diagnostic> Capabilities::shortfalls(const std::string& activity, std::size_t level) const {
  return base::guarded([&] {
    if (!activities.contains(activity) || level >= activities.at(activity).levels.size())
      throw Error(fmt::format("there is no level {} of an activity '{}'", level, activity));
    std::vector<Diagnostic> all;
    for (const Subject& input : inputs) {
      const Activity& reached = input.activities.at(activity);
      if (reached.level >= level) continue;
      const Level& next = reached.levels.at(reached.level ? *reached.level + 1 : 0);
      all.push_back({Severity::error,
                     {input.name},
                     fmt::format("{} {} is not reached: {}", activity, level, base::join(next.missing, "; "))});
    }
    return all;
  });
}

}  // namespace stepgraph
