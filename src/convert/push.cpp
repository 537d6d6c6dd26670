#include "stepgraph/push.hpp"

#include <algorithm>
#include <thread>

#include "base/digest.hpp"
#include "base/http.hpp"
#include "convert/convert.hpp"
#include "loading/handles.hpp"
#include "mapping/abox_header.hpp"
#include "rdf/iri.hpp"

namespace stepgraph {
namespace {

/// Takes N-Triples, and sends them a chunk at a time: the first with PUT, which replaces the graph, and the rest with
/// POST.
class GraphUpload final : public base::Output {
 public:
  GraphUpload(base::Http& http, const std::string& endpoint, const std::string& graph, const PushOptions& options)
      : http_(http),
        endpoint_(endpoint),
        options_(options),
        genid_(fmt::format("<urn:stepgraph:genid:{}:", base::checksum(graph))),
        request_{.url = endpoint + (endpoint.find('?') == std::string::npos ? "?graph=" : "&graph=") +
                        rdf::percent_encoded(graph),
                 .method = "PUT",
                 .headers = {"Content-Type: text/turtle", "Expect:"},
                 .user = options.user,
                 .password = options.password,
                 .patience_seconds = 600} {
    if (!options.token.empty()) request_.headers.push_back("Authorization: Bearer " + options.token);
  }

  std::uint64_t triples = 0;

  void write(std::string_view text) override {
    for (std::size_t end = 0; (end = text.find('\n')) != std::string_view::npos; text.remove_prefix(end + 1)) {
      add(line_.empty() ? text.substr(0, end) : line_.append(text.substr(0, end)));
      line_.clear();
      if (chunk_.size() >= options_.chunk_bytes) send();
    }
    line_ += text;
  }

  void finish() {
    if (!chunk_.empty() || request_.method == "PUT") send();
  }

 private:
  // A blank node would be a new one in each request, and again in each that is repeated, so it gets an IRI.
  void add(std::string_view line) {
    for (int place = 0; place < 3 && !line.empty(); ++place) {
      const std::string_view term = line.substr(0, line.starts_with('"') ? line.size() : line.find(' '));
      term.starts_with("_:") ? chunk_.append(genid_).append(term.substr(2)).append("> ")
                             : chunk_.append(term).append(" ");
      line.remove_prefix(std::min(term.size() + 1, line.size()));
      triples += place == 0 ? 1 : 0;
    }
    chunk_.append(line).append("\n");
  }

  void send() {
    request_.body = chunk_;
    for (unsigned attempt = 0;; ++attempt) {
      const base::Http::Answer answer = http_.send(request_);
      if (answer.failure.empty()) break;
      const bool may_pass = answer.status == 0 || answer.status == 408 || answer.status == 429 || answer.status >= 500;
      if (!may_pass || attempt == options_.retries) {
        const std::string hint = answer.status == 401 || answer.status == 403
                                     ? "set STEPGRAPH_PUSH_USER and STEPGRAPH_PUSH_PASSWORD, or STEPGRAPH_PUSH_TOKEN"
                                 : answer.status == 413     ? "try a smaller --chunk-size"
                                 : !answer.redirect.empty() ? "it has moved to " + answer.redirect
                                                            : std::string(base::trim(answer.body).substr(0, 300));
        throw Error({endpoint_}, fmt::format("cannot push: {}{}{}", answer.failure, hint.empty() ? "" : "; ", hint));
      }
      std::this_thread::sleep_for(std::chrono::milliseconds(250 << std::min(attempt, 7U)));
    }
    request_.method = "POST";
    chunk_.clear();
  }

  base::Http& http_;
  const std::string& endpoint_;
  const PushOptions& options_;
  std::string genid_, line_, chunk_;
  base::Http::Request request_;
};

}  // namespace

std::vector<PushedGraph> push(const std::vector<Input>& inputs, const std::string& endpoint, const PushOptions& options,
                              Diagnostics& diagnostics) {
  if (!endpoint.starts_with("http://") && !endpoint.starts_with("https://"))
    throw Error(
        fmt::format("'{}' is no URL of a Graph Store, such as http://localhost:8890/sparql-graph-crud-auth", endpoint));
  if (options.infer == Inference::owl)
    throw Error("push takes one model at a time; convert with --infer owl, and push the result");
  if (options.token.find_first_of("\r\n") != std::string::npos) throw Error("the token has a line break");
  const std::vector<Input> files = loading::files_in(inputs, diagnostics);
  ConvertOptions converting{{options}, Format::ntriples, TBox::none};
  if (files.size() > 1 && !options.base.empty()) converting.base = loading::with_digest(options.base);
  base::Http http;
  std::vector<PushedGraph> pushed;
  for (const Input& file : files) {
    std::vector<loading::Loaded> all;
    try {
      all = loading::load({&file, 1}, converting, loading::settings_of(options), diagnostics);
    } catch (const Error& error) {
      if (files.size() == 1) throw;
      diagnostics.add(error.diagnostic());
    }
    for (loading::Loaded& loaded : all) {
      const auto* model = std::get_if<loading::LoadedModel>(&loaded);
      const std::string name = std::visit([](const auto& one) { return one.name; }, loaded);
      const std::string graph = model != nullptr ? mapping::ontology_of_base(model->base) : rdf::file_iri(name);
      GraphUpload upload(http, endpoint, graph, options);
      converting.infer = model != nullptr ? options.infer : Inference::none;
      converting::write_converted({std::move(loaded)}, upload, converting, diagnostics);
      upload.finish();
      pushed.push_back({name, graph, upload.triples});
    }
  }
  return pushed;
}

}  // namespace stepgraph
