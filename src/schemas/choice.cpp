#include "schemas/choice.hpp"

#include <algorithm>

#include "model/header.hpp"
#include "schemas/dictionary.hpp"

namespace stepgraph::schemas {
namespace {

/// How many of a model's instances a schema cannot explain.
struct Misfit {
  std::size_t unknown = 0;
  /// Those, and the ones with another number of attributes.
  std::size_t total = 0;
  std::string_view example;
  std::size_t kinds_that_fit = 0;
};

class Chooser {
 public:
  Chooser(const model::Model& model, std::span<const std::string> extensions, Library& library, base::Log& log,
          bool keeps_protocol)
      : model_(model),
        library_(library),
        log_(log),
        keeps_protocol_(keeps_protocol),
        uses_(model.names.layouts().size()),
        extensions_(library.find_extensions(extensions)) {
    for (const model::Instance& instance : model.instances()) ++uses_[instance.layout->index];
    const model::HeaderField& field = model::header_fields.back();
    at_ = model.header[model::required_header_records - 1].at;
    for (const std::string_view identifier : model::header_strings(model, field)) {
      // Some exporters put several names into one string.
      for (const std::string_view one : base::split(identifier, identifier.find('{') == identifier.npos ? ',' : '\n')) {
        if (Identified named = identify(one); !named.name.empty()) declared_.push_back(std::move(named));
      }
    }
    // Beside a protocol, any other schema at hand extends it. One that is given takes the place of the library's.
    const bool has_protocol = std::ranges::any_of(declared_, [](const Identified& one) {
      return one.publication != nullptr && one.publication->family != Family::other;
    });
    std::erase_if(declared_, [&](const Identified& one) {
      if (one.publication != nullptr) return false;
      if (std::ranges::count(extensions_, one.name, &Entry::schema_name) > 0) return true;
      const auto entry = find(one);
      if (!entry && has_protocol) absent_ = one.name;
      if (!entry || (!has_protocol && !is_only_an_extension(*entry))) return false;
      extensions_.push_back(*entry);
      return true;
    });
  }

  Choice choose_requested(const std::string& requested) {
    std::vector<std::string> names;
    for (const Identified& named : declared_) names.push_back(named.name);
    LoadedSchema schema = library_.extend(library_.open(requested, names), extensions_);
    if (!declared_.empty() && !is_what_was_declared(schema.entry, declared_.front())) {
      log_.note({at_, Diagnostic::Subject::schema}, "", "FILE_SCHEMA names {}; read as {}, as asked", declared_names(),
                describe(schema));
    }
    return finish(std::move(schema), {});
  }

  Choice choose() {
    std::vector<Entry> at_hand;
    const Identified* main = nullptr;
    for (const Identified& named : declared_) {
      auto entry = find(named);
      if (!entry) continue;
      if (main == nullptr) main = &named;
      if (std::ranges::find(at_hand, entry->schema_name, &Entry::schema_name) == at_hand.end())
        at_hand.push_back(*entry);
    }
    if (main == nullptr) return choose_by_content(declared_.empty() ? Identified() : declared_.front());

    LoadedSchema schema = library_.extend(library_.load(at_hand.front()), extensions_);
    if (at_hand.size() > 1 && schema.family == Family::other && measure(schema).unknown > 0)
      schema = library_.load(at_hand);
    // A check keeps to the protocols that the file names, so it needs all of them.
    if (at_hand.size() > 1 && keeps_protocol_ && schema.family == Family::step && measure(schema).unknown > 0)
      schema = library_.extend(schema, {at_hand.begin() + 1, at_hand.end()});
    const Misfit misfit = measure(schema);
    if (auto better = misfit.total > 0 && schema.family != Family::other ? improve(schema, misfit) : std::nullopt) {
      log_.warning({at_, Diagnostic::Subject::schema}, "", "FILE_SCHEMA names {}, but {} does not fit {}; read as {}",
                   declared_names(), misfit.example, schema.entry.id, describe(*better));
      return finish(std::move(*better), *main);
    }
    const auto schemas_read = static_cast<std::size_t>(1 + std::ranges::count(schema.entry.id, '+')) +
                              schema.extensions.size() - extensions_.size();
    if (declared_.size() > schemas_read || !is_what_was_declared(schema.entry, *main)) announce(schema);
    return finish(std::move(schema), *main);
  }

 private:
  std::optional<Entry> find(const Identified& wanted) {
    questions_.names.push_back(wanted);
    return library_.find(wanted);
  }

  bool is_only_an_extension(const Entry& entry) {
    try {
      library_.load(entry);
      return false;
    } catch (const Error&) {
      return library_.with_any_base(entry).has_value();
    }
  }

  static bool is_what_was_declared(const Entry& entry, const Identified& named) {
    return entry.schema_name == named.name &&
           (entry.publication == nullptr || entry.publication == named.publication || named.any_edition);
  }

  static std::string describe(const LoadedSchema& schema) {
    const Publication* publication = schema.entry.publication;
    return publication != nullptr ? fmt::format("{} ({})", schema.entry.id, publication->title) : schema.entry.id;
  }

  std::string declared_names() const {
    std::vector<std::string> names;
    for (const Identified& named : declared_) {
      const bool has_edition = !named.is_guess && !named.any_edition && named.publication->id.starts_with("ap242");
      names.push_back(has_edition ? std::string(named.publication->title) : base::upper(base::excerpt(named.name)));
    }
    return names.empty() ? "no schema" : base::join(names, " and ");
  }

  void announce(const LoadedSchema& schema) {
    log_.warning({at_, Diagnostic::Subject::schema}, "", "FILE_SCHEMA names {}; read as {}", declared_names(),
                 describe(schema));
  }

  Misfit measure(const LoadedSchema& schema) const {
    Misfit misfit;
    for (const model::Layout& layout : model_.names.layouts()) {
      bool unknown = false;
      bool wrong = false;
      for (std::size_t i = 0; i < layout.parts.size() && uses_[layout.index] > 0; ++i) {
        const std::string& name = layout.parts[i].name->name;
        const express::Entity* entity = schema.schema->find_entity(name);
        if (entity != nullptr && layout.attributes_of(i, entity).size() == layout.parts[i].count) continue;
        unknown = unknown || entity == nullptr;
        wrong = true;
        if (misfit.example.empty() || name < misfit.example) misfit.example = name;
      }
      misfit.unknown += unknown ? uses_[layout.index] : 0;
      misfit.total += wrong ? uses_[layout.index] : 0;
      misfit.kinds_that_fit += !wrong && uses_[layout.index] > 0 ? 1 : 0;
    }
    return misfit;
  }

  // The first of each id, in the catalogue's order and then the others, with the editions of `first` before all.
  std::vector<Entry> candidates(std::string_view first) const {
    std::vector<Entry> entries;
    for (Entry& entry : library_.entries()) {
      if (std::ranges::find(entries, entry.id, &Entry::id) == entries.end()) entries.push_back(std::move(entry));
    }
    std::ranges::stable_sort(entries, {}, [&](const Entry& entry) {
      return std::tuple(entry.schema_name != first, entry.publication == nullptr, entry.publication);
    });
    return entries;
  }

  // A broken file among the schemas is reported when a model names it, and must not stop the search for another.
  std::optional<LoadedSchema> try_load(const Entry& entry) {
    try {
      if (entry.publication == nullptr && is_only_an_extension(entry)) return std::nullopt;
      return library_.extend(library_.load(entry), extensions_);
    } catch (const Error& error) {
      if (extensions_.empty()) log_.note(at_, entry.id, "a schema at hand could not be tried: {}", error.what());
      return std::nullopt;
    }
  }

  // Another edition need only fit better. Another protocol must also know entities that this one lacks.
  std::optional<LoadedSchema> improve(const LoadedSchema& schema, Misfit misfit) {
    questions_.families.push_back(schema.family);
    std::optional<LoadedSchema> best;
    for (const Entry& entry : candidates(schema.entry.schema_name)) {
      const bool is_edition = entry.schema_name == schema.entry.schema_name;
      if (entry.id == schema.entry.id || entry.publication == nullptr || entry.publication->family != schema.family ||
          misfit.total == 0 || (!is_edition && (keeps_protocol_ || misfit.unknown == 0))) {
        continue;
      }
      auto other = try_load(entry);
      const Misfit its = other ? measure(*other) : misfit;
      if (its.total < misfit.total && (is_edition || its.unknown < misfit.unknown)) {
        best = std::move(other);
        misfit = its;
      }
    }
    return best;
  }

  bool has_names_of_ifc() const {
    return std::ranges::any_of(model_.names.layouts(), [](const model::Layout& layout) {
      return !layout.parts.empty() && layout.parts.front().name->name.starts_with("ifc");
    });
  }

  Choice choose_by_content(const Identified& named) {
    const Publication* wanted = named.publication;
    questions_.families.push_back(wanted != nullptr ? wanted->family : Family::other);
    std::optional<LoadedSchema> best;
    const std::size_t count = model_.instances().size();
    std::size_t least = count;
    const bool may_be_ifc = has_names_of_ifc();
    for (const Entry& entry : candidates({})) {
      if (!may_be_ifc && entry.is_built_in() && entry.publication->family == Family::ifc) continue;
      const bool is_kin =
          wanted == nullptr || (entry.publication != nullptr && entry.publication->family == wanted->family);
      auto schema = is_kin && least > 0 ? try_load(entry) : std::nullopt;
      if (!schema) continue;
      // A few names may fit by chance, so it takes most of the instances, or a quarter of them in several kinds.
      const Misfit misfit = measure(*schema);
      const bool is_plausible =
          2 * misfit.total < count || (4 * misfit.total <= 3 * count && misfit.kinds_that_fit >= 4);
      if (!is_plausible || misfit.total >= least) continue;
      least = misfit.total;
      best = std::move(schema);
    }
    if (best) announce(*best);
    LoadedSchema schema = best ? std::move(*best) : Library::empty_schema(named);
    return {std::move(schema),
            named.name.empty() ? "the file names no schema; pass one with --schema"
                               : fmt::format("schema {} is not at hand; {}", base::upper(named.name), cure_for(named)),
            questions_};
  }

  Choice finish(LoadedSchema&& schema, Identified named) const {
    std::string cure =
        fmt::format("{} has no such entity; pass a schema that has with --schema FILE.exp", schema.entry.id);
    if (is_partial(schema.entry)) {
      if (named.publication == nullptr) named.publication = schema.entry.publication;
      cure = fmt::format("the built-in dictionary has only a part of the schema; {}, or pass another with --schema",
                         cure_for(named));
    }
    if (named.is_guess && named.name.starts_with("automotive_design_"))
      cure =
          "the file names a draft of AP214, whose own entities no published schema has; --extension FILE.exp can "
          "declare them. For others, " +
          cure;
    if (!absent_.empty())
      cure = fmt::format(
          "the file names {}, which is not at hand; pass it with --extension FILE.exp, or keep it with `stepgraph "
          "schema add FILE.exp`",
          base::upper(base::excerpt(absent_)));
    return {std::move(schema), std::move(cure), questions_};
  }

  const model::Model& model_;
  Library& library_;
  base::Log& log_;
  bool keeps_protocol_;
  /// By layout.
  std::vector<std::size_t> uses_;
  std::vector<Entry> extensions_;
  std::vector<Identified> declared_;
  /// What may be an extension.
  std::string absent_;
  base::Position at_;
  Questions questions_;
};

}  // namespace

Choice choose_schema(const model::Model& model, const std::string& requested, std::span<const std::string> extensions,
                     Library& library, base::Log& log, bool keeps_protocol) {
  Chooser chooser(model, extensions, library, log, keeps_protocol);
  return requested.empty() ? chooser.choose() : chooser.choose_requested(requested);
}

}  // namespace stepgraph::schemas
