#include "stepgraph/push.hpp"

#include <algorithm>
#include <set>

#include "base/boundary.hpp"
#include "base/digest.hpp"
#include "convert/conversion.hpp"
#include "convert/graph_upload.hpp"
#include "loading/inputs.hpp"
#include "mapping/abox_header.hpp"
#include "rdf/iri.hpp"

namespace stepgraph {
namespace converting {
namespace {

// A blank node would be a new one in each request, and again in each that is repeated, so it gets an IRI.
std::string blank_space_of(const std::string& graph) {
  return fmt::format("urn:stepgraph:genid:{}:", base::checksum(graph));
}

// A file goes by its path within the folder that was given, so that its next revision gets the same name.
std::string lasting_name_of(const Input& file, const std::vector<Input>& inputs) {
  const std::filesystem::path path = loading::path_of(file).lexically_normal();
  for (const Input& input : inputs) {
    const std::filesystem::path folder = loading::path_of(input).lexically_normal();
    if (folder != path && base::is_inside(path, folder)) return path.lexically_relative(folder);
  }
  return path.filename();
}

// The default graph has the empty name.
std::map<std::string, loading::LoadedGraph> graphs_within(const loading::LoadedGraph& loaded) {
  const rdf::Dictionary& terms = loaded.graph->terms();
  std::map<std::string, loading::LoadedGraph> graphs;
  for (const rdf::Graph::Statement& statement : loaded.graph->statements()) {
    const rdf::Term name = terms.term(statement.graph);
    // A blank node may be in several graphs, so each gets its IRI here.
    const auto named = [&](rdf::Graph::Id id, std::string& text) {
      if (!terms.term(id).is_blank()) return terms.term(id);
      text = fmt::format("{}n{}", blank_space_of(rdf::file_iri(loaded.name)), id);
      return rdf::iri(text);
    };
    std::array<std::string, 3> texts;
    loading::LoadedGraph& part =
        graphs[std::string(name.is_blank() ? named(statement.graph, texts[0]).value : name.value)];
    if (!part.graph) part = {loaded.name, std::make_shared<rdf::Graph>()};
    part.graph->add(
        {named(statement.subject, texts[1]), terms.term(statement.predicate), named(statement.object, texts[2])});
  }
  for (auto& [name, part] : graphs) part.graph->finish();
  return graphs;
}

void require_views_of(const std::vector<loading::Loaded>& all) {
  for (const loading::Loaded& loaded : all) {
    if (const auto* model = std::get_if<loading::LoadedModel>(&loaded)) bot::require_ifc(*model);
  }
}

class Pusher {
 public:
  Pusher(const std::string& endpoint, const PushOptions& options, Diagnostics& diagnostics)
      : store_(endpoint, options),
        options_(options),
        diagnostics_(diagnostics),
        converting_{{options}, Format::ntriples, TBox::none},
        settings_(loading::settings_of(options)) {}

  std::vector<PushedGraph> push_all(const std::vector<Input>& inputs) {
    const std::vector<Input> files = loading::files_in(inputs, diagnostics_);
    std::error_code absent;
    const bool may_be_several =
        files.size() > 1 || std::filesystem::is_directory(loading::path_of(inputs.front()), absent);
    for (const Input& file : files) {
      if (may_be_several && !options_.base.empty()) converting_.base = base_for(file, inputs);
      std::vector<loading::Loaded> all;
      try {
        all = loading::load({&file, 1}, converting_, settings_, diagnostics_);
        if (options_.view == View::bot) require_views_of(all);
      } catch (const Error& error) {
        if (files.size() == 1) throw;
        diagnostics_.add(error.diagnostic());
        continue;
      }
      for (loading::Loaded& loaded : all) push_file(std::move(loaded));
    }
    return std::move(pushed_);
  }

 private:
  std::string base_for(const Input& file, const std::vector<Input>& inputs) {
    std::string pattern = loading::with_digest(options_.base);
    const std::string name = lasting_name_of(file, inputs);
    if (pattern == options_.base || !taken_names_.insert(name).second) return pattern;
    return base::replace_all(pattern, "{digest}", rdf::percent_encoded(name, "/"));
  }

  void push_file(loading::Loaded loaded) {
    const auto* graph = std::get_if<loading::LoadedGraph>(&loaded);
    converting_.infer = graph == nullptr ? options_.infer : Inference::none;
    converting_.concepts = graph == nullptr && options_.concepts;
    converting_.measures = graph == nullptr && options_.measures;
    converting_.view = graph == nullptr ? options_.view : View::none;
    if (graph == nullptr) {
      const auto& model = std::get<loading::LoadedModel>(loaded);
      const PushedGraph target{model.name, mapping::ontology_of_base(model.base)};
      return push_graph(target, std::move(loaded));
    }
    const PushedGraph of_file{graph->name, rdf::file_iri(graph->name)};
    const auto is_named = [](const rdf::Graph::Statement& statement) {
      return statement.graph != rdf::Dictionary::none;
    };
    if (std::ranges::none_of(graph->graph->statements(), is_named)) return push_graph(of_file, std::move(loaded));
    for (auto& [name, part] : graphs_within(*graph))
      push_graph({of_file.file, name.empty() ? of_file.graph : name}, std::move(part));
  }

  // What goes to one graph a second time is added to it.
  void push_graph(PushedGraph target, loading::Loaded loaded) {
    const std::string blank_space = blank_space_of(target.graph);
    if (!store_.fixed_graph().empty()) target.graph = store_.fixed_graph();
    GraphUpload upload(store_, target.graph, filled_graphs_.insert(target.graph).second, options_.chunk_bytes);
    rdf::Document document = rdf::Document::without_blank_nodes(blank_space, upload);
    try {
      Conversion({std::move(loaded)}, Format::ntriples, settings_, converting_, diagnostics_).write_rdf(document);
      upload.finish();
    } catch (const Error&) {
      tell_what_is_left(target, upload.has_begun());
      throw;
    }
    target.triples = upload.triples();
    pushed_.push_back(std::move(target));
  }

  // A part of a graph would give wrong answers, so it is taken back.
  void tell_what_is_left(const PushedGraph& failed, bool has_begun) {
    for (const PushedGraph& whole : pushed_) {
      if (whole.graph != failed.graph)
        diagnostics_.add(
            {Severity::note, {whole.file}, fmt::format("the server has this whole, as <{}>", whole.graph)});
    }
    std::string state = "this was not pushed, nor any file after it";
    if (has_begun && store_.remove(failed.graph)) {
      state += fmt::format("; the part that had reached <{}> is removed with that graph", failed.graph);
    } else if (has_begun) {
      state += fmt::format("; <{}> holds only a part, so push it again or delete that graph", failed.graph);
    }
    diagnostics_.add({Severity::error, {failed.file}, state});
  }

  GraphStore store_;
  const PushOptions& options_;
  Diagnostics& diagnostics_;
  ConvertOptions converting_;
  mapping::Settings settings_;
  std::set<std::string> taken_names_;
  std::set<std::string> filled_graphs_;
  std::vector<PushedGraph> pushed_;
};

}  // namespace
}  // namespace converting

std::vector<PushedGraph> push(const std::vector<Input>& inputs, const std::string& endpoint, const PushOptions& options,
                              Diagnostics& diagnostics) {
  return base::guarded([&] {
    if (options.infer == Inference::owl)
      throw Error("push takes one model at a time; convert with --infer owl, and push the result");
    if (options.view == View::bot) {
      bot::require_options_for_view(options);
      bot::refuse_with_view(options.concepts || options.measures, "--concepts or --measures");
    }
    return converting::Pusher(endpoint, options, diagnostics).push_all(inputs);
  });
}

}  // namespace stepgraph
