#include "stepgraph/update.hpp"

#include <algorithm>

#include "base/boundary.hpp"
#include "base/encoding.hpp"
#include "change/update/inputs.hpp"
#include "change/update/model_workspace.hpp"
#include "change/update/operations.hpp"
#include "change/update/rdf_result.hpp"
#include "dataset/concept_selection.hpp"
#include "exchange/part21.hpp"
#include "io/target.hpp"
#include "loading/inputs.hpp"
#include "loading/loader.hpp"
#include "loading/recording.hpp"
#include "model/conformance.hpp"
#include "rdf/iri.hpp"

namespace stepgraph {

template <>
struct api::Access<Update> {
  static const std::string& name(const Update& request) { return request.name_; }

  static std::vector<sparql::Operation> parse(const Update& request, std::vector<rdf::Prefix> prefixes) {
    prefixes.push_back({"row", std::string(change::row_namespace)});
    return sparql::parse_update(request.text_, {request.name_, request.base_, std::move(prefixes)});
  }
};

Update::Update(std::string sparql, std::string name, std::string base)
    : text_(std::move(sparql)), name_(std::move(name)), base_(std::move(base)) {
  sparql::parse_update(text_, {name_, base_, {}, true});
}

Update Update::text(std::string sparql, std::string base) {
  return base::guarded(
      [&] { return Update(std::move(sparql), "<update>", base.empty() ? rdf::file_iri("./") : std::move(base)); });
}

Update Update::file(const std::filesystem::path& path) {
  return base::guarded([&] {
    loading::record_shared_file(path);
    const base::Bytes bytes = base::narrowed(base::Bytes::read(path));
    return Update(std::string(bytes.view()), base::display_name(path), rdf::file_iri(path));
  });
}

namespace change {
namespace {

using Request = api::Access<Update>;
using loading::LoadedGraph;
using loading::LoadedModel;

class Updater {
 public:
  Updater(const Update& request, const std::optional<Destination>& destination, const UpdateOptions& options,
          Diagnostics& diagnostics)
      : request_(request), destination_(destination), options_(options), diagnostics_(diagnostics) {}

  std::vector<UpdatedRecord> update(const Input& input) {
    if (options_.derived)
      throw Error(Error::Kind::argument, "derived attributes are not in the file, so they cannot change");
    const std::size_t errors_before = error_count();
    std::vector<loading::Loaded> all =
        loading::load({&input, 1}, options_, loading::settings_of(options_), diagnostics_, {.keeps_text = true});
    if (all.size() != 1)
      throw Error(Error::Kind::argument, {loading::name_of(input)},
                  fmt::format("an update changes one file, and this holds {}", all.size()));
    const auto* graph = std::get_if<LoadedGraph>(&all.front());
    if (graph == nullptr) return update_model(std::get<LoadedModel>(std::move(all.front())));

    // Unlike a model's, this text is written anew.
    if (error_count() > errors_before)
      throw Error({graph->name}, "what could not be read would be lost, so nothing is changed");
    const Format format =
        destination_ ? io::format_for(*destination_, options_.format) : options_.format.value_or(Format::trig);
    if (format == Format::part21)
      return update_model(loading::as_model(std::move(all.front()), options_, diagnostics_));
    return update_rdf(*graph, format);
  }

 private:
  std::size_t error_count() const {
    return static_cast<std::size_t>(std::ranges::count(diagnostics_.all(), Severity::error, &Diagnostic::severity));
  }

  std::vector<sparql::Operation> parse_for(Workspace& workspace) const {
    read_context(workspace);
    return Request::parse(request_, workspace.prefixes());
  }

  std::vector<UpdatedRecord> update_rdf(const LoadedGraph& loaded, Format format) {
    Workspace workspace(Request::name(request_), options_, diagnostics_);
    workspace.declared_prefixes = loaded.graph->prefixes();
    std::vector<Statement> before = workspace.statements_of(*loaded.graph);
    for (const Statement& statement : before) workspace.insert(statement, {});
    const bool lacks_concepts = !mapping::origins_of(*loaded.graph).empty() &&
                                loaded.graph->terms().find(rdf::iri(dataset::component_class)) == rdf::Dictionary::none;
    for (const sparql::Operation& operation : parse_for(workspace)) {
      for (const sparql::Query::Mention& mention : operation.query.mentions) {
        if (!lacks_concepts || !dataset::is_a_term_of_concepts(mention.iri)) continue;
        throw Error(Error::Kind::argument, {workspace.name, mention.at.line, mention.at.column},
                    "tb: is not in this graph, and changes only a model; write the result as Part 21");
      }
      run_operation(operation, workspace);
    }
    if (destination_) write_statements(workspace, loaded.graph->prefixes(), format, *destination_);
    return changed_statements(std::move(before), workspace);
  }

  // The model that is changed has just the instances of one text, each with its place there.
  base::Bytes make_editable(LoadedModel& loaded) const {
    base::Log told_before;
    if (loaded.texts.size() == 1 && loaded.model->interface.is_empty()) return loaded.texts.front();
    if (loaded.texts.size() > 1)
      diagnostics_.add(
          {Severity::note, {loaded.name}, "an update sees and changes this file, and not those that it is linked to"});
    if (loaded.texts.empty()) {
      base::StringOutput text;
      exchange::write_part21(*loaded.model, text, options_.threads, {}, told_before);
      loaded.texts.emplace_back(std::move(text.text));
    }
    loaded.model = exchange::read_part21(loaded.texts.front(), {loaded.encoding, options_.threads}, told_before);
    loaded.model->bind(loaded.schema.schema);
    model::conform(*loaded.model, "", options_.threads, told_before);
    return loaded.texts.front();
  }

  void require_part21_output(const LoadedModel& loaded) const {
    if (!loading::settings_of(options_).round_trip)
      throw Error(Error::Kind::argument, "this mapping has no way back to Part 21, so an update cannot use it");
    if (options_.format.value_or(Format::part21) != Format::part21)
      throw Error(Error::Kind::argument, {loaded.name},
                  "the result of updating a model is Part 21; convert that afterwards");
    if (!destination_) return;
    if (!options_.format) io::require_format(*destination_, FileFormat::part21);
    if (io::is_named_like_ifc(io::path_of(*destination_)) && loaded.schema.family == schemas::Family::step)
      throw Error(Error::Kind::argument, {io::path_of(*destination_).string()},
                  "this is named like IFC, and the model is STEP");
  }

  std::vector<UpdatedRecord> update_model(LoadedModel loaded) {
    require_part21_output(loaded);
    base::Bytes text = make_editable(loaded);
    const exchange::Original original(std::move(text), *loaded.model);
    base::Log log(loaded.name);
    ModelWorkspace workspace(std::move(loaded), original, Request::name(request_), options_, diagnostics_);
    for (const sparql::Operation& operation : parse_for(workspace)) run_operation(operation, workspace);
    const std::vector<exchange::Revision> revisions = workspace.finish();
    original.warn_of_signatures(revisions, log);
    log.flush(diagnostics_, options_.strict);

    std::vector<UpdatedRecord> records;
    for (const exchange::Revision& revision : revisions) {
      const model::Instance* instance =
          revision.old_instance != nullptr ? revision.old_instance : revision.new_instance;
      records.push_back({instance != nullptr ? std::optional(instance->id) : std::nullopt, revision.line,
                         base::as_utf8(revision.span.in(original.text())), base::as_utf8(revision.text)});
    }
    // This comes last, as the result may take the place of the text that was read.
    if (destination_) {
      io::Target target(*destination_);
      original.write(revisions, target.output());
      target.commit();
    }
    return records;
  }

  const Update& request_;
  const std::optional<Destination>& destination_;
  const UpdateOptions& options_;
  Diagnostics& diagnostics_;
};

}  // namespace
}  // namespace change

std::vector<UpdatedRecord> update(const Input& input, const Update& request,
                                  const std::optional<Destination>& destination, const UpdateOptions& options,
                                  Diagnostics& diagnostics) {
  return base::guarded([&] {
    std::vector<UpdatedRecord> records = change::Updater(request, destination, options, diagnostics).update(input);
    if (records.empty()) {
      diagnostics.add({options.strict ? Severity::error : Severity::warning,
                       {api::Access<Update>::name(request)},
                       "the update changes nothing"});
    }
    return records;
  });
}

}  // namespace stepgraph
