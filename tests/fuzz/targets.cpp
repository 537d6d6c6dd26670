// What is parsed is also used, as most faults show only then.

#include "targets.hpp"

#include <fstream>
#include <sstream>

#include "base/digest.hpp"
#include "exchange/part21.hpp"
#include "exchange/part28.hpp"
#include "express/parse.hpp"
#include "loading/handles.hpp"
#include "rdf/read.hpp"
#include "sparql/execute.hpp"
#include "sparql/parse.hpp"
#include "stepgraph/stepgraph.hpp"
#include "store/codec.hpp"
#include "store/folder.hpp"

namespace fuzz {
namespace {

using namespace stepgraph;
namespace fs = std::filesystem;

Input example(const std::string& name) { return Input::file(SOURCE_ROOT "/examples/" + name); }

Options plain() {
  static const SchemaLibrary library{std::vector<fs::path>()};
  Options options;
  options.threads = 1;
  options.library = library;
  return options;
}

fs::path saved(const std::string& bytes, const fs::path& path) {
  std::ofstream(path, std::ios::binary) << bytes;
  return path;
}

struct Sinks {
  std::ostringstream text;
  Destination out = Destination::stream(text);
  Diagnostics diagnostics;
};

// One use that refuses must not hide the next.
void each(std::initializer_list<std::function<void(Sinks&)>> uses) {
  for (const auto& use : uses) {
    try {
      Sinks sinks;
      use(sinks);
    } catch (const Error&) {
      continue;
    }
  }
}

void express_target(const std::string& bytes, const fs::path& folder) {
  express::parse(bytes, "fuzz");
  CheckOptions options{
      {.schema = saved(bytes, folder / "s.exp"), .threads = 1, .library = SchemaLibrary(std::vector<fs::path>())}};
  options.budget = 20000;
  const Input data =
      Input::text("ISO-10303-21;HEADER;ENDSEC;DATA;#1=A(1,(2.,3.),'x');#2=B(#1,.T.);#3=(A(0,(),$)C((#2,#1)));ENDSEC;");
  each({[&](Sinks& to) { write_ontology(options.library.open(options.schema), to.out, {}, to.diagnostics); },
        [&](Sinks& to) { check({data}, options, to.diagnostics); },
        [&](Sinks& to) { convert({data}, to.out, {options}, to.diagnostics); }});
}

std::string rewritten(const std::string& text, const exchange::ReadOptions& options) {
  base::Log log;
  base::StringOutput out;
  exchange::write_part21(*exchange::read_part21(base::Bytes(text), options, log), out, 1, {}, log);
  return out.text;
}

// The fast parser, in small chunks, must read what the lenient one does.
void part21_target(const std::string& bytes, const fs::path& /*folder*/) {
  if (rewritten(bytes, {.encoding = "latin1", .threads = 1, .chunk_size = 256}) !=
      rewritten(bytes, {.encoding = "latin1", .threads = 1, .lenient_only = true}))
    throw std::logic_error("the parsers disagree");
}

void part28_target(const std::string& bytes, const fs::path& /*folder*/) {
  static const auto schema = loading::inside(plain().library.open("ap242e4")).schema;
  base::Log log;
  rewritten(exchange::part28_as_part21(
                bytes, [](const std::string&) { return schema; }, log),
            {.threads = 1});
}

void rdf_target(const std::string& bytes, const fs::path& /*folder*/) {
  rdf::Graph graph;
  base::Log log;
  if (const auto format = rdf::detect_format(base::Bytes(bytes).view()))
    rdf::read(base::Bytes(bytes).view(), *format, "urn:x", graph, log);
}

void model_target(const std::string& bytes, const fs::path& /*folder*/) {
  Options options = plain();
  options.schema = "ap242e4";
  const Input input = Input::text(bytes);
  each({[&](Sinks& to) { convert({input}, to.out, {options}, to.diagnostics); },
        [&](Sinks& to) {
          convert({input}, to.out, {options, Format::part28}, to.diagnostics);
        },
        [&](Sinks& to) { check({input}, {options}, to.diagnostics); },
        [&](Sinks& to) {
          const auto document = toolbox::Document::open(input, options, to.diagnostics);
          toolbox::write_tree({document}, to.out, toolbox::ListFormat::json);
          toolbox::write_pmi({document}, to.out);
          for (const toolbox::Component& one : document.assembly().components()) document.shapes().mesh(one);
        }});
}

void building_target(const std::string& bytes, const fs::path& /*folder*/) {
  CheckOptions options{plain()};
  options.schema = "ifc4";
  options.rules = {SOURCE_ROOT "/examples/buildings/handover.ids"};
  const Input input = Input::text(bytes);
  each({[&](Sinks& to) { check({input}, options, to.diagnostics); },
        [&](Sinks& to) {
          const auto document = toolbox::Document::open(input, options, to.diagnostics);
          toolbox::write_properties({document}, to.out);
          toolbox::write_tree({document}, to.out, toolbox::ListFormat::json);
        }});
}

void ids_target(const std::string& bytes, const fs::path& folder) {
  CheckOptions options{plain()};
  options.rules = {saved(bytes, folder / "s.ids")};
  Sinks to;
  check({example("buildings/house.ifc")}, options, to.diagnostics);
}

void sparql_target(const std::string& bytes, const fs::path& /*folder*/) {
  Sinks to;
  static const Dataset dataset =
      Dataset::load({example("linker/workpiece.stp"), example("clock/design.ttl")}, {plain()}, to.diagnostics);
  dataset.write(Query::text(bytes), to.out, ResultFormat::json, to.diagnostics, {0.05, 1 << 24});
}

// The first line is the update, and the rest is the file, if there is any.
void update_target(const std::string& bytes, const fs::path& /*folder*/) {
  const std::size_t line_end = bytes.find('\n');
  const std::string request = bytes.substr(0, line_end);
  if (base::lower(request).find("load") != std::string::npos) return;
  UpdateOptions options{plain()};
  options.limits = {0.05, 1 << 24};
  const auto apply_to = [&](const Input& input, Sinks& to) {
    update(input, Update::text(request), to.out, options, to.diagnostics);
  };
  each({[&](Sinks& to) { apply_to(example("buildings/house.ifc"), to); },
        [&](Sinks& to) { apply_to(Input::text(bytes.substr(line_end + 1)), to); }});
}

void swrl_target(const std::string& bytes, const fs::path& folder) {
  DatasetOptions options{plain(), Inference::owl, TBox::none};
  options.rules = {saved(bytes, folder / "r.swrl")};
  Sinks to;
  Dataset::load({Input::text("<urn:a> a <urn:C> ; <urn:p> <urn:b>, 2, 'x' .", "d.ttl")}, options, to.diagnostics);
}

void csv_target(const std::string& bytes, const fs::path& /*folder*/) {
  const Input table = Input::text(bytes, "t.csv");
  each({[&](Sinks& to) { stack_up(toolbox::read_chain(table, {}, plain(), to.diagnostics), {.runs = 10}); },
        [&](Sinks& to) { convert({table}, to.out, {plain()}, to.diagnostics); },
        [&](Sinks& to) { toolbox::read_assignments(table, plain(), to.diagnostics); },
        [&](Sinks& to) { toolbox::read_points(table, "", plain(), to.diagnostics); },
        [&](Sinks& to) { toolbox::read_points(Input::text(bytes, "t.ply"), "", plain(), to.diagnostics); }});
}

// Random bytes would never pass a checksum, so they are packed as a writer would.
void store_target(const std::string& bytes, const fs::path& /*folder*/) {
  std::string frame;
  store::append_compressed(frame, bytes);
  each({[&](Sinks&) { store::parse_catalog("stepgraph store 1\n" + frame, "fuzz"); },
        [&](Sinks&) { store::parse_catalog(bytes, "fuzz"); }});

  std::string names;
  store::append_compressed(names, std::string_view(bytes).substr(bytes.size() / 2));
  const std::size_t start = 2 * sizeof(store::Entry);
  const std::array<store::Entry, 2> entries{
      {{0, store::Entry::names, start + frame.size(), names.size()},
       {base::hash("urn:p"), 0, start, frame.size(), store::Entry::stated, 1, 1, 1}}};
  const std::string directory(reinterpret_cast<const char*>(entries.data()), start), image = directory + frame + names,
                                                                                     name = "fuzz";
  store::Store graphs(1);
  graphs.add_stored({std::make_shared<store::MappedImage>(image, 2, base::hash(directory), name), "urn:m#", 5000});
  const sparql::Query query =
      sparql::parse("SELECT * { { ?s <urn:p> ?o } UNION { <urn:m#i1> <urn:p>+ ?o . ?s <urn:p> ?o } }", {name});
  base::Log log;
  sparql::Execution(query, graphs, {}, {0.05, 1 << 24}, log).run([](auto) { return true; });
}

}  // namespace

const std::map<std::string, Target>& targets() {
  static const std::map<std::string, Target> all{
      {"express", express_target}, {"part21", part21_target},     {"part28", part28_target}, {"model", model_target},
      {"rdf", rdf_target},         {"sparql", sparql_target},     {"swrl", swrl_target},     {"csv", csv_target},
      {"store", store_target},     {"building", building_target}, {"ids", ids_target},       {"update", update_target}};
  return all;
}

}  // namespace fuzz
