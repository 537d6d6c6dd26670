#include "common_flags.hpp"

#include "operands.hpp"
#include "process/process.hpp"
#include "stepgraph/toolbox/listings.hpp"

namespace stepgraph::cli {
namespace {

void add_reach(Command& command, Reach* reach) {
  const auto allow_path = [reach](const std::string& folder) { reach->paths.emplace_back(folder); };
  const auto map_url = [reach](const std::string& pair) {
    const std::size_t sign = pair.find('=');
    if (sign == std::string::npos) throw Error("'" + pair + "' is not like https://example.org/parts/=parts");
    reach->mirrors.emplace_back(pair.substr(0, sign), pair.substr(sign + 1));
  };
  command.add_flag("--allow-path", "FOLDER", Flag::Each{allow_path}, "Let links reach this folder too");
  command.add_flag("--allow-url", "PREFIX", &reach->urls, "Let links download these URLs");
  command.add_flag("--map-url", "PREFIX=FOLDER", Flag::Each{map_url}, "Let links find these URLs in a folder");
}

}  // namespace

Flag& add_output(Command& command, Output* output) {
  command.declared_output = output;
  return command.add_flag("-o,--output", "FILE", &output->path, "Write here, not to standard output");
}

void add_listing_output(Command& command, ListingOutput* output) {
  add_output(command, output);
  const Choices<FileFormat> formats{{"text", FileFormat::text}, {"json", FileFormat::json}, {"csv", FileFormat::csv}};
  command.add_choice("--format", formats, &output->chosen_format, listing_format_help);
}

Choices<Format> rdf_format_choices() {
  return {{"ttl", Format::turtle},        {"nt", Format::ntriples},    {"nq", Format::nquads},
          {"trig", Format::trig},         {"rdfxml", Format::rdf_xml}, {"jsonld", Format::json_ld},
          {"ofn", Format::owl_functional}};
}

Flag& add_inputs(Command& command, std::vector<std::string>* paths, Options* options) {
  Flag& operands =
      command.add_flag("IN", "FILE", paths, "Part 21, Part 28 or RDF; plain, gzip or ZIP; - is standard input");
  operands.is_required = true;
  command.add_flag("--schema", "NAME|FILE", &options->schema, "Use this schema, whatever the file names");
  command.add_flag("--base", "IRI", &options->base, "Instance #12 becomes <IRI>i12");
  command.add_flag("--encoding", "NAME", &options->encoding,
                   "Of the bytes in strings, such as GBK; detected by default");
  add_reach(command, &options->reach);
  add_work_flags(command, options);
  return operands;
}

void add_work_flags(Command& command, Options* options) {
  command.options_for_progress = options;
  add_mapping(command, options);
  command.add_switch("--strict", &options->strict, "Make warnings errors");
  command.add_flag("--threads", "N", &options->threads, "By default one for each core").range = Flag::Range{0, 1024};
}

void add_mapping(Command& command, Options* options) {
  add_extensions(command, options);
  command.add_flag("--mapping", "NAME|FILE", &options->mapping,
                   "ontostep (the default), compact, ifcowl, stp2owl or a file");
}

void add_extensions(Command& command, Options* options) {
  command.add_flag("--extension", "FILE.exp", &options->extensions,
                   "Add this small schema, or one from `schema list`, to the file's own");
}

void add_derived(Command& command, Options* options) {
  command.add_switch("--derived", &options->derived, "Add derived and inverse attributes to the graph");
}

void add_tbox(Command& command, TBox* tbox, const std::string& help) {
  const Choices<TBox> places{{"import", TBox::imported}, {"inline", TBox::inlined}, {"none", TBox::none}};
  command.add_choice("--tbox", places, tbox, help);
}

void add_view(Command& command, View* view) {
  const Choices<View> views{{"none", View::none}, {"bot", View::bot}};
  command.add_choice("--view", views, view, "bot: IFC in the Building Topology Ontology, as IFCtoLBD writes it");
}

void add_profile(Command& command, Profile* profile) {
  const Choices<Profile> profiles{{"dl", Profile::dl}, {"el", Profile::el}, {"ql", Profile::ql}, {"rl", Profile::rl}};
  command.add_choice("--profile", profiles, profile, "The OWL 2 profile; dl by default");
}

void add_reasoner(Command& command, Reasoner* reasoner) {
  const Choices<Reasoner> reasoners{{"built-in", Reasoner::built_in}, {"konclude", Reasoner::konclude}};
  command.add_choice("--reasoner", reasoners, reasoner, "By default built-in, which does OWL 2 RL");
}

Choices<Inference> inference_choices() {
  return {{"none", Inference::none}, {"types", Inference::types}, {"owl", Inference::owl}};
}

std::filesystem::path find_rules(const std::string& name) {
  namespace fs = std::filesystem;
  const fs::path share = fs::path(process::own_program()).parent_path().parent_path() / "share/stepgraph";
  for (const fs::path& candidate : {fs::path(name), share / "rules" / name, share / name}) {
    std::error_code ignored;
    if (fs::exists(candidate, ignored)) return candidate;
  }
  return name;
}

Flag& add_rules(Command& command, std::vector<std::filesystem::path>* rules) {
  const auto take = [rules](const std::string& name) { rules->push_back(find_rules(name)); };
  return command.add_flag("--rules", "FILE.swrl", Flag::Each{take}, "SWRL rules, which imply --infer owl");
}

void add_time_limit(Command& command, double* seconds, const std::string& help) {
  command.add_flag("--timeout", "SECONDS", seconds, help).sign = Flag::Sign::non_negative;
}

void add_size(Command& command, const std::string& name, std::size_t* bytes, const std::string& help) {
  command.add_flag(name, "SIZE", Flag::Size{bytes}, help);
}

void DensityArguments::complete(Options& options, Diagnostics& diagnostics) const {
  if (density) options.geometry.density = toolbox::parse_density(*density, diagnostics);
  if (table) options.geometry.densities = toolbox::read_densities(Input::file(*table), options, diagnostics);
}

void add_densities(Command& command, DensityArguments* densities) {
  command.add_flag("--density", "VALUE",
                   Flag::Once{[densities](const std::string& text) { densities->density = text; }},
                   "Of bodies that have none, such as 7.85g/cm3; a bare number is kg/mm3");
  command.add_flag("--materials", "FILE.csv",
                   Flag::Once{[densities](const std::string& path) { densities->table = path; }},
                   "A table with the columns material and density");
}

void add_gap(Command& command, GeometryOptions* options) {
  command.add_flag("--gap", "MM", &options->gap, "Faces this close touch; by default 0.01").sign =
      Flag::Sign::non_negative;
}

void add_kernel(Command& command, GeometryOptions* options) {
  Flag& timeout = command.add_flag("--kernel-timeout", "SECONDS", &options->kernel_seconds,
                                   "For the geometry of one body or pair; by default 120");
  timeout.sign = Flag::Sign::non_negative;
  add_size(command, "--kernel-memory", &options->kernel_bytes, "For each geometry worker; by default 4GiB");
  command.add_flag("--no-cache", "", Flag::Action{[options] { options->uses_cache = false; }},
                   "Neither use nor keep the kernel's answers on disk");
}

void add_geometry(Command& command, DensityArguments* densities, GeometryOptions* options) {
  add_densities(command, densities);
  add_gap(command, options);
  add_kernel(command, options);
}

DatasetOptions DatasetArguments::complete_options(Inference by_default, Diagnostics& diagnostics) const {
  DatasetOptions complete = densities.given_to(options, diagnostics);
  complete.infer = infer.value_or(by_default);
  complete.named = inputs_of(named_paths);
  complete.named_only = !named_paths.empty();
  return complete;
}

void add_dataset(Command& command, DatasetArguments* dataset) {
  command.add_choice("--infer", inference_choices(), &dataset->infer,
                     "By default types: instances also have their supertypes");
  add_rules(command, &dataset->options.rules);
  add_tbox(command, &dataset->options.tbox, "By default import: the TBox joins queries that name its terms");
  command.add_flag("--named", "FILE", &dataset->named_paths,
                   "A named graph only; the inputs are then only the default graph");
  command.add_switch("--concepts", &dataset->options.concepts,
                     "Let every query see tb:, and not just those that name it");
  command.add_switch("--external-files", &dataset->options.external_files,
                     "Also read the files that an assembly keeps its parts in");
  add_view(command, &dataset->options.view);
  add_derived(command, &dataset->options);
  add_geometry(command, &dataset->densities, &dataset->options.geometry);
  add_inputs(command, &dataset->paths, &dataset->options).is_required = false;
}

}  // namespace stepgraph::cli
