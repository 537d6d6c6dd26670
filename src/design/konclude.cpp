#include "design/konclude.hpp"

#include <re2/re2.h>

#include <cstdlib>

#include "base/bytes.hpp"
#include "base/output.hpp"
#include "loading/inputs.hpp"
#include "mapping/abox.hpp"
#include "mapping/tbox.hpp"
#include "process/process.hpp"
#include "rdf/document.hpp"
#include "rdf/read.hpp"

namespace stepgraph::design::konclude {
namespace {

namespace fs = std::filesystem;

class Folder {
 public:
  Folder() {
    std::string pattern = fs::temp_directory_path() / "stepgraph-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) throw Error({pattern}, "cannot make a temporary folder");
    path = pattern;
  }
  Folder(const Folder&) = delete;
  ~Folder() {
    std::error_code ignored;
    fs::remove_all(path, ignored);
  }
  fs::path path;
};

// Without imports, which Konclude would try to fetch.
void write_input(const std::vector<const rdf::Graph*>& graphs, const fs::path& path) {
  rdf::Graph merged;
  for (const rdf::Graph* graph : graphs) merge_into(merged, *graph);
  merged.finish();
  base::FileOutput file(path);
  rdf::Document document(Format::ntriples, {}, file);
  rdf::write_graph(merged, document);
  document.finish();
  file.commit();
}

std::string ask(const char* job, const std::vector<const rdf::Graph*>& graphs) {
  const Folder folder;
  const std::string input = folder.path / "in.ttl";
  const std::string output = folder.path / "out.xml";
  write_input(graphs, input);
  constexpr int minutes = 10;
  process::Ending ending;
  try {
    // With one worker it can wait for ever.
    ending = process::run({"Konclude", job, "-w", "2", "-i", input, "-o", output}, 60 * minutes);
  } catch (const Error&) {
    throw Error("cannot run Konclude; on Debian, `apt install konclude` gets it");
  }
  if (ending.is_late) throw Error(fmt::format("Konclude gave no answer in {} minutes", minutes));
  if (ending.status != 0 || !fs::exists(output)) throw Error("Konclude gave no answer");
  return std::string(base::Bytes::read(output).view());
}

}  // namespace

bool is_consistent(const rdf::Graph& facts, const std::vector<LoadedModel>& models, const Options& options) {
  base::StringOutput text;
  base::Log log;
  rdf::Document document(Format::ntriples, {}, text);
  for (const LoadedModel& one : models) {
    const mapping::Vocabulary vocabulary(one.schema, settings_of(options), Profile::dl);
    mapping::write_abox(*one.model, vocabulary, one.base, document, options.threads, {}, log);
    rdf::write_axioms({.axioms = mapping::make_tbox(vocabulary).axioms}, document);
  }
  document.finish();
  rdf::Graph of_models;
  rdf::read(text.text, Format::ntriples, "urn:stepgraph:", of_models, log);
  const std::string answer = ask("consistency", {&facts, &of_models});
  if (!answer.starts_with("true") && !answer.starts_with("false")) throw Error("Konclude gave no answer");
  return answer.starts_with("true");
}

std::vector<std::string> empty_classes(const rdf::Graph& ontology) {
  static const RE2 group(R"((?s)<EquivalentClasses>(.*?)</EquivalentClasses>)");
  static const RE2 member(R"re(IRI="([^"]*)")re");
  const std::string answer = ask("classification", {&ontology});
  std::vector<std::string> found;
  re2::StringPiece rest(answer);
  for (re2::StringPiece classes; RE2::FindAndConsume(&rest, group, &classes);) {
    if (classes.find("owl#Nothing") == re2::StringPiece::npos) continue;
    for (std::string iri; RE2::FindAndConsume(&classes, member, &iri);) {
      if (iri != rdf::owl_nothing) found.push_back(iri);
    }
  }
  return found;
}

}  // namespace stepgraph::design::konclude
