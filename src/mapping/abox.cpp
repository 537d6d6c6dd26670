#include "mapping/abox.hpp"

#include "mapping/literals.hpp"
#include "mapping/walk.hpp"
#include "rdf/owl.hpp"

namespace stepgraph::mapping {
namespace {

using rdf::Phrase;

// About a megabyte of Turtle, which is still in the cache when it is written.
constexpr std::size_t job_size = 1024;

/// A property's text for each form of object that it can have.
struct Phrases {
  Phrase instance, node;
  /// By the namespace.
  std::vector<Phrase> names;
  Phrase string, real, quoted_double, integer, boolean, hex;
};

struct Phrasebook {
  Phrasebook(const Plan& plan, const rdf::Syntax& of_syntax, const std::string& base)
      : syntax(of_syntax),
        nodes{rdf::iri(base), true},
        real_type(plan.vocabulary.datatype(Scalar::real)),
        missing_stem(plan.naming.stem(nullptr)) {
    const std::string instances = base + std::string(plain_stem);
    const std::string_view boolean_type = plan.vocabulary.datatype(Scalar::boolean);
    for (const Property& property : plan.properties) {
      const auto phrase = [&](rdf::Term object, bool is_bare = false) {
        return Phrase(syntax.wording(nodes, property.iri, {object, true, is_bare}, property.kind));
      };
      Phrases& added = by_property.emplace_back();
      if (property.kind == rdf::Assertion::object) {
        added = {phrase(rdf::iri(instances)), phrase(nodes.term)};
        for (const rdf::Prefix& prefix : plan.vocabulary.prefixes())
          added.names.push_back(phrase(rdf::iri(prefix.iri)));
        continue;
      }
      added.string = phrase(rdf::literal(""));
      added.real = phrase(rdf::literal("", real_type), true);
      added.quoted_double = phrase(rdf::literal("", rdf::xsd_double));
      added.integer = phrase(rdf::literal("", rdf::xsd_integer), true);
      added.boolean = phrase(rdf::literal("", boolean_type), boolean_type == rdf::xsd_boolean);
      added.hex = phrase(rdf::literal("", rdf::xsd_hex_binary));
    }
    individual =
        Phrase(syntax.wording(nodes, rdf::rdf_type, {rdf::iri(rdf::owl_named_individual)}, rdf::Assertion::object));
  }

  const rdf::Syntax& syntax;
  rdf::Form nodes;
  std::string_view real_type;
  rdf::Fragment missing_stem;
  std::vector<Phrases> by_property;
  Phrase individual;
};

class TextSink {
 public:
  TextSink(const Plan& plan, const Phrasebook& book, base::Piece& piece)
      : plan_(plan),
        book_(book),
        writer_(book.syntax, book.nodes, piece),
        has_doubles_(book.real_type == rdf::xsd_double) {}

  rdf::LocalName& path() { return path_; }
  void open(std::uint64_t /*number*/) { writer_.open(path_); }
  void close() { writer_.close(); }
  bool take_loss() { return writer_.take_loss(); }

  void individual() { writer_.text(book_.individual, ""); }
  void node(const Property& property, std::uint64_t /*number*/, bool again) {
    writer_.named(of(property).node, path_, again);
  }
  void instance(const Property& property, std::uint64_t id, bool again) {
    if (plan_.naming.is_by_entity) return instance_by_entity(property, id, again);
    writer_.numbered(of(property).instance, id, again);
  }
  void name(const Property& property, const Name& object, bool again) {
    writer_.named(of(property).names[object.space], object.local, again);
  }
  void integer(const Property& property, std::int64_t number, bool again) {
    writer_.integer(of(property).integer, number, again);
  }
  void boolean(const Property& property, bool truth, bool again) {
    writer_.text(of(property).boolean, truth ? "true" : "false", again);
  }
  void string(const Property& property, std::string_view text, bool again) {
    writer_.text(of(property).string, text, again);
  }

  void real(const Property& property, double number, bool again) {
    const bool is_finite = std::isfinite(number);
    if (has_doubles_ && is_finite) return writer_.real(of(property).real, number, again);
    writer_.text(is_finite ? of(property).real : of(property).quoted_double, real_literal(number, book_.real_type).text,
                 again);
  }

  void binary(const Property& property, std::string_view bits, bool again) {
    const Lexical lexical = binary_literal(bits);
    writer_.text(lexical.datatype == rdf::xsd_string ? of(property).string : of(property).hex, lexical.text, again);
  }

 private:
  const Phrases& of(const Property& property) const { return book_.by_property[property.index]; }

  // It stays out of line, so that the usual way is small enough to be inlined.
  [[gnu::noinline]] void instance_by_entity(const Property& property, std::uint64_t id, bool again) {
    const model::Instance* target = plan_.model.find(id);
    target_.cut(0);
    target_.append(target != nullptr ? plan_.stem_of(*target) : book_.missing_stem);
    target_.append_number(id);
    writer_.named(of(property).node, target_, again);
  }

  const Plan& plan_;
  const Phrasebook& book_;
  rdf::BulkWriter writer_;
  rdf::LocalName path_, target_;
  bool has_doubles_;
};

void write_enumerated(const Plan& plan, const rdf::Enumeration& words, rdf::Document& document, unsigned threads) {
  const model::Model& model = plan.model;
  constexpr std::size_t size = 16 * job_size;
  // By layout: all that stands between the number before and an instance's own.
  std::vector<rdf::Fragment> leads;
  leads.reserve(plan.layouts.size());
  for (const LayoutPlan& layout : plan.layouts)
    leads.emplace_back(words.item.after + words.separator + words.item.before + std::string(layout.stem.view()));
  const model::Instance& first = model.instances().front();
  document.append(fmt::format("{}{}{}{}", words.open, words.item.before, plan.stem_of(first).view(), first.id));
  const std::span<const model::Instance> others = model.instances().subspan(1);
  base::write_in_order(document.flushed_output(), base::job_count(others.size(), size), threads, {},
                       [&](std::size_t job, unsigned, base::Piece& piece) {
                         for (const model::Instance& instance : base::job_of(others, job, size)) {
                           const rdf::Fragment& lead = leads[instance.layout->index];
                           char* out = piece.text.reserve(lead.size() + rdf::copy_step + base::number_room);
                           piece.text.advance_to(base::write_unsigned(lead.copy_to(out), instance.id));
                         }
                       });
  document.append(words.item.after + words.close);
}

// The list as blank cells, for the syntaxes that have no short way to write one.
void write_cells(const Plan& plan, const rdf::Form& instances, rdf::Document& document, unsigned threads) {
  const model::Model& model = plan.model;
  const std::string label = document.fresh_label() + "c";
  const std::string first_label = label + "0";
  const rdf::Form cells{rdf::blank(label), true};
  const auto phrase = [&](std::string_view predicate, const rdf::Form& object) {
    return Phrase(document.syntax().wording(cells, predicate, object, rdf::Assertion::object));
  };
  const Phrase first = phrase(rdf::rdf_first, instances);
  const Phrase rest = phrase(rdf::rdf_rest, cells);
  const Phrase end = phrase(rdf::rdf_rest, {rdf::iri(rdf::rdf_nil)});

  document.describe(rdf::Node()
                        .add(rdf::rdf_type, {rdf::iri(rdf::owl_all_different)})
                        .add(rdf::owl_distinct_members, {rdf::blank(first_label)}));
  base::write_in_order(document.flushed_output(), base::job_count(model.instances().size(), job_size), threads, {},
                       [&](std::size_t job, unsigned, base::Piece& piece) {
                         rdf::BulkWriter writer(document.syntax(), cells, piece);
                         rdf::LocalName number;
                         rdf::LocalName name;
                         for (const model::Instance& instance : base::job_of(model.instances(), job, job_size)) {
                           const std::size_t next = model.index_of(instance) + 1;
                           number.cut(0);
                           number.append_number(next - 1);
                           writer.open(number);
                           name.cut(0);
                           name.append(plan.stem_of(instance));
                           name.append_number(instance.id);
                           writer.named(first, name);
                           next < model.instances().size() ? writer.numbered(rest, next) : writer.text(end, "");
                           writer.close();
                         }
                       });
}

}  // namespace

void write_abox(const model::Model& model, const Vocabulary& vocabulary, const std::string& base,
                rdf::Document& document, unsigned threads, const base::Progress& progress, base::Log& log) {
  const Plan plan(model, vocabulary);
  const Phrasebook book(plan, document.syntax(), base);
  std::vector<base::Log> logs(base::job_count(model.instances().size(), job_size));
  base::write_in_order(
      document.flushed_output(), logs.size(), threads, progress, [&](std::size_t job, unsigned, base::Piece& piece) {
        TextSink sink(plan, book, piece);
        Walk walk(plan, sink);
        for (const model::Instance& instance : base::job_of(model.instances(), job, job_size)) {
          walk.walk(instance);
          if (sink.take_loss()) {
            logs[job].warning(instance.at, "",
                              "#{}: XML cannot hold a control character, so U+FFFD is written; Turtle keeps it",
                              instance.id);
          }
        }
      });
  for (base::Log& job_log : logs) log.append(std::move(job_log));
  rdf::write_axioms(extra_declarations(plan), document);

  if (!plan.has_all_different()) return;
  if (const auto words = document.syntax().all_different(book.nodes))
    return write_enumerated(plan, *words, document, threads);
  write_cells(plan, book.nodes, document, threads);
}

std::string ntriples_of(std::span<const model::Instance* const> instances, const model::Model& model,
                        const Vocabulary& vocabulary, const std::string& base) {
  base::StringOutput output;
  const rdf::Document document(Format::ntriples, {}, output);
  const Plan plan(model, vocabulary);
  const Phrasebook book(plan, document.syntax(), base);
  base::write_in_order(output, base::job_count(instances.size(), job_size), 1, {},
                       [&](std::size_t job, unsigned, base::Piece& piece) {
                         TextSink sink(plan, book, piece);
                         Walk walk(plan, sink);
                         for (const model::Instance* instance : base::job_of(instances, job, job_size))
                           walk.walk(*instance);
                       });
  return std::move(output.text);
}

}  // namespace stepgraph::mapping
