#include "workbench.hpp"

#include <fmt/format.h>

#include <sstream>

#include "model_json.hpp"
#include "pages.hpp"

namespace stepgraph::server {
namespace {

using Role = Session::Role;

std::string text_written_by(const std::function<void(const Destination&)>& write) {
  std::ostringstream text;
  write(Destination::stream(text));
  return std::move(text).str();
}

std::string_view name_of(Role role) {
  switch (role) {
    case Role::model: return "model";
    case Role::design: return "design";
    case Role::rules: return "rules";
    case Role::extension: return "extension";
    case Role::dictionary: return "dictionary";
  }
  throw Error(Error::Kind::internal, "a file has no role");
}

/// Answers one request. Each action writes one JSON value, which is the answer's `result`.
class Workbench {
 public:
  Workbench(Exchange& exchange, Session& session)
      : exchange_(exchange), session_(session), options_(session.options()) {}

  void answer() {
    const std::string route = exchange_.request().method + " " + exchange_.request().path.substr(workbench_path.size());
    if (route == "GET download") {
      download();
      return;
    }
    const Action action = action_for(route);
    const auto write_answer = [&](json::Writer& writer) {
      writer.object([&] {
        writer.key("result");
        std::invoke(action, this, writer);
        writer.key("messages").array(diagnostics_.all(), [&](const Diagnostic& message) {
          writer.value(to_string(message));
        });
      });
    };
    exchange_.answer(json::text_of(write_answer), "application/json");
  }

 private:
  using Action = void (Workbench::*)(json::Writer&);

  static Action action_for(const std::string& route) {
    static const std::map<std::string, Action> actions{{"POST receive", &Workbench::receive},
                                                       {"POST close", &Workbench::close},
                                                       {"POST open", &Workbench::open},
                                                       {"GET assembly", &Workbench::show_assembly},
                                                       {"GET component", &Workbench::show_component},
                                                       {"GET instance", &Workbench::show_instance},
                                                       {"GET check", &Workbench::show_findings},
                                                       {"GET capabilities", &Workbench::show_capabilities},
                                                       {"GET classes", &Workbench::show_classes},
                                                       {"POST classify", &Workbench::classify},
                                                       {"GET form", &Workbench::show_form},
                                                       {"POST form", &Workbench::fill_in_form}};
    const auto found = actions.find(route);
    if (found == actions.end()) throw Refusal(Status::not_found, "there is no such route");
    return found->second;
  }

  std::string parameter(const char* name) const { return exchange_.request().get_param_value(name); }
  std::uint64_t number(const char* name) const { return std::strtoull(parameter(name).c_str(), nullptr, 10); }

  const Session::File& model() const { return session_.find(parameter("model"), Role::model); }
  toolbox::Document open_model() { return toolbox::Document::open(model().input, options_, diagnostics_); }

  toolbox::Dictionary open_dictionary() {
    const Session::File& file = session_.find(parameter("dictionary"), Role::dictionary);
    return toolbox::Dictionary::open(file.input, options_, diagnostics_);
  }

  toolbox::Component chosen_component(const toolbox::Document& document) const {
    const std::vector<toolbox::Component> components = document.assembly().components();
    const std::uint64_t index = number("index");
    if (index >= components.size()) throw Error("the model has no such component");
    return components[index];
  }

  const Session::View& view() {
    if (session_.view && session_.view->name == model().name) return *session_.view;
    const toolbox::Document stated = open_model();
    toolbox::Document informed = stated;
    std::vector<Input> designs;
    for (const Session::File& file : session_.files(Role::design)) designs.push_back(file.input);
    if (!designs.empty() || !options_.rules.empty()) {
      // Copies of a document share what is attached, so this needs one of its own.
      Diagnostics shown_already;
      informed = toolbox::Document::open(model().input, options_, shown_already);
      informed.attach(designs, options_.rules, diagnostics_);
    }
    return session_.view.emplace(Session::View{model().name, stated, informed});
  }

  void receive(json::Writer& result) {
    session_.receive(parameter("name"), exchange_.body());
    result.null();
  }

  void close(json::Writer& result) {
    session_.close(parameter("name"), diagnostics_);
    result.null();
  }

  void open(json::Writer& result) {
    session_.open(diagnostics_);
    result.object([&] {
      result.key("files").array(session_.files(), [&](const Session::File& file) {
        result.object([&] {
          result.member("name", file.name);
          result.member("role", name_of(file.role));
        });
      });
      result.member("examples", example_queries());
      result.key("prefixes").object([&] {
        for (const auto& [name, iri] : session_.dataset().prefixes()) result.member(name, iri);
      });
    });
  }

  void show_assembly(json::Writer& result) { write_assembly(result, view().stated, diagnostics_); }

  void show_component(json::Writer& result) {
    const Session::View& shown = view();
    write_component(result, shown.informed, chosen_component(shown.informed), chosen_component(shown.stated));
  }

  // A query's answers have IRIs of all kinds, so one that stands for no instance is no error.
  void show_instance(json::Writer& result) {
    const Model instances = view().stated.model();
    const bool is_by_iri = exchange_.request().has_param("iri");
    const std::optional<Instance> instance =
        is_by_iri ? instances.find_by_iri(parameter("iri")) : instances.find(number("id"));
    if (instance) {
      write_instance(result, instances, *instance);
    } else if (is_by_iri) {
      result.null();
    } else {
      throw Error(fmt::format("the model has no #{}", number("id")));
    }
  }

  void show_findings(json::Writer& result) {
    const Report report = check({model().input}, CheckOptions{{options_}}, diagnostics_);
    result.embed(text_written_by([&](const Destination& to) { report.write(to, ReportFormat::json); }));
  }

  void show_capabilities(json::Writer& result) {
    const Capabilities found = capabilities({model().input}, {}, options_, diagnostics_);
    result.embed(text_written_by([&](const Destination& to) { found.write(to, toolbox::ListFormat::json); }));
  }

  void show_classes(json::Writer& result) {
    const toolbox::Dictionary dictionary = open_dictionary();
    result.embed(
        text_written_by([&](const Destination& to) { write_classes(dictionary, to, toolbox::ListFormat::json); }));
  }

  void classify(json::Writer& result) {
    const toolbox::Document document = open_model();
    const toolbox::Dictionary dictionary = open_dictionary();
    document.classification().assign(chosen_component(document), dictionary.find(parameter("class")));
    session_.replace(model(), document, diagnostics_);
    result.null();
  }

  void show_form(json::Writer& result) {
    result.value(text_written_by([&](const Destination& to) { write_form(view().stated, to); }));
  }

  void fill_in_form(json::Writer& result) {
    const toolbox::Document document = open_model();
    fill_form(document, Input::text(exchange_.body(), "form"), options_, diagnostics_);
    session_.replace(model(), document, diagnostics_);
    result.null();
  }

  void download() {
    const bool is_turtle = parameter("format") == "ttl";
    ConvertOptions options{{options_}};
    options.format = is_turtle ? Format::turtle : Format::part21;
    const auto write = [&](const Destination& to) { convert({model().input}, to, options, diagnostics_); };
    exchange_.answer(text_written_by(write), is_turtle ? "text/turtle" : "model/step");
  }

  Exchange& exchange_;
  Session& session_;
  DatasetOptions options_;
  Diagnostics diagnostics_;
};

}  // namespace

void answer_workbench(Exchange& exchange, Session& session) {
  const std::lock_guard lock(session.mutex);
  Workbench(exchange, session).answer();
}

}  // namespace stepgraph::server
