#include "stepgraph/update.hpp"

#include <fmt/core.h>

#include <iostream>

#include "common_flags.hpp"
#include "operands.hpp"

namespace stepgraph::cli {
namespace {

// A record may run over several lines, and may hold bytes that a terminal would act on.
void print_marked(char mark, std::string_view record) {
  if (record.empty()) return;
  std::string text{mark, ' '};
  for (const char c : record) {
    if (c == '\n') {
      text += {'\n', mark, ' '};
    } else if (c != '\r') {
      text += (c >= 0 && c < ' ' && c != '\t') ? '?' : c;
    }
  }
  std::cout << text << '\n';
}

void print_records(const std::vector<UpdatedRecord>& records) {
  for (const UpdatedRecord& record : records) {
    if (record.line != 0) std::cout << fmt::format("line {}\n", record.line);
    print_marked('-', record.before);
    print_marked('+', record.after);
  }
}

struct UpdateCommand final : Command {
  std::vector<std::string> inputs;
  std::vector<std::string> context_paths;
  std::optional<std::string> request_text;
  std::string request_file;
  Output output;
  bool is_a_dry_run = false;
  UpdateOptions options;

  UpdateCommand()
      : Command("update", "Change a STEP, IFC or RDF file with SPARQL Update",
                "update part.stp -f renumber.ru -o new.stp") {
    add_flag("-e", "SPARQL", Flag::Once{[this](const std::string& text) { request_text = text; }}, "The update");
    add_flag("-f", "FILE.ru", &request_file, "The update's file");
    add_output(*this, &output);
    add_switch("--dry-run", &is_a_dry_run, "Show the records that would change, and write nothing");
    add_flag("--with", "FILE", &context_paths,
             "RDF or a CSV table that the patterns see too, and that does not change");
    const Choices<Format> syntaxes{{"ttl", Format::turtle}, {"nt", Format::ntriples},    {"nq", Format::nquads},
                                   {"trig", Format::trig},  {"rdfxml", Format::rdf_xml}, {"jsonld", Format::json_ld},
                                   {"p21", Format::part21}};
    add_choice("--format", syntaxes, &options.format, "By default what -o's ending says; a model is always Part 21");
    add_time_limit(*this, &options.limits.seconds, "Stop a pattern after this long");
    add_inputs(*this, &inputs, &options);
  }

  void run(Diagnostics& diagnostics) const override {
    if (request_text.has_value() == !request_file.empty()) throw Error("give one update, with -e SPARQL or -f FILE.ru");
    const Input input = only_input(inputs, "an update changes one file; give others that it is to read with --with");
    if (output.path.empty() && !is_a_dry_run) throw Error("say where the result goes with -o, or ask for --dry-run");
    const Update request = request_text ? Update::text(*request_text) : Update::file(request_file);
    UpdateOptions complete = options;
    complete.context = inputs_of(context_paths);
    std::optional<Destination> destination;
    if (!is_a_dry_run) destination = output.destination();
    const std::vector<UpdatedRecord> records = update(input, request, destination, complete, diagnostics);
    if (is_a_dry_run) print_records(records);
  }
};

}  // namespace

std::unique_ptr<Command> update_command() { return std::make_unique<UpdateCommand>(); }

}  // namespace stepgraph::cli
