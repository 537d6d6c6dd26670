// The assertions of an ontology in OWL's functional syntax, as triples.

#include <algorithm>
#include <utility>
#include <vector>

#include "base/cancellation.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "rdf/read.hpp"

namespace stepgraph::rdf {
namespace {

/// A keyword with its arguments, or a term.
struct Item {
  std::size_t offset = 0;
  std::string_view keyword;
  std::vector<Item> arguments;
  Term::Kind kind = Term::Kind::none;
  std::string value, datatype, language;

  Term term() const { return kind == Term::Kind::literal ? literal(value, datatype, language) : Term{kind, value}; }
  bool is_term() const { return kind != Term::Kind::none; }
};

class FunctionalReader {
 public:
  FunctionalReader(std::string_view text, TripleSink& sink, base::Log& log) : text_(text), sink_(sink), log_(log) {
    prefixes_ = {{"rdf", std::string(ns::rdf)},
                 {"rdfs", std::string(ns::rdfs)},
                 {"owl", std::string(ns::owl)},
                 {"xsd", std::string(ns::xsd)}};
  }

  void read() {
    std::string_view keyword = take_word();
    for (; keyword == "Prefix"; keyword = take_word()) {
      expect('(');
      const std::string_view name = take_word();
      expect('=');
      const std::string_view prefix = name.substr(0, name.find(':'));
      sink_.declare_prefix(prefix, prefixes_[std::string(prefix)] = parse_item(0).value);
      expect(')');
    }
    if (keyword != "Ontology") fail("expected 'Ontology'");
    expect('(');
    while (look() != ')') take(parse_item(0));
    if (skipped_ == 0) return;
    log_.note(base::position_in(text_, first_skipped_), "",
              "only assertions are read from the functional syntax; {} left out",
              base::counted(skipped_, "other axiom"));
  }

 private:
  [[noreturn]] void fail(const std::string& message, Error::Kind kind = Error::Kind::input) const {
    throw Error(kind, log_.locate(base::position_in(text_, at_)), message);
  }

  char look() {
    while (at_ < text_.size() && (base::is_space(text_[at_]) || text_[at_] == '#')) {
      at_ = text_[at_] == '#' ? std::min(text_.find('\n', at_), text_.size()) : at_ + 1;
    }
    if (at_ >= text_.size()) fail("the file ends inside the ontology");
    return text_[at_];
  }

  void expect(char c) {
    if (look() != c) fail(fmt::format("expected '{}'", c));
    ++at_;
  }

  std::string_view take_word() {
    look();
    const std::size_t start = at_;
    at_ = std::min(text_.find_first_of(" \t\r\n()=<\"", at_), text_.size());
    if (at_ == start) fail("expected a name");
    return text_.substr(start, at_ - start);
  }

  void parse_literal(Item& item, int depth) {
    item.kind = Term::Kind::literal;
    for (++at_; at_ < text_.size() && text_[at_] != '"'; ++at_) {
      if (text_[at_] == '\\' && at_ + 1 < text_.size()) ++at_;
      item.value += text_[at_];
    }
    expect('"');
    if (text_.substr(at_).starts_with("^^")) {
      at_ += 2;
      item.datatype = parse_item(depth + 1).value;
    } else if (text_.substr(at_).starts_with('@')) {
      item.language = take_word().substr(1);
    }
  }

  void resolve_name(Item& item, std::string_view word) const {
    const std::size_t colon = word.find(':');
    item.kind = colon == std::string_view::npos ? Term::Kind::literal
                : word.starts_with("_:")        ? Term::Kind::blank
                                                : Term::Kind::iri;
    item.value = word.substr(colon + 1);
    if (item.kind != Term::Kind::iri) return;
    const auto prefix = prefixes_.find(word.substr(0, colon));
    if (prefix == prefixes_.end()) fail(fmt::format("the prefix of '{}' is not declared", base::excerpt(word)));
    item.value.insert(0, prefix->second);
  }

  Item parse_item(int depth) {
    if (depth > base::limits::nesting)
      fail(fmt::format("nested deeper than the limit of {}", base::limits::nesting), Error::Kind::limit);
    const char c = look();
    Item item{at_};
    if (c == '"') {
      parse_literal(item, depth);
    } else if (c == '<') {
      const std::size_t end = text_.find('>', at_);
      if (end == std::string_view::npos) fail("an IRI is never closed");
      item.kind = Term::Kind::iri;
      item.value = text_.substr(at_ + 1, end - at_ - 1);
      at_ = end + 1;
    } else if (const std::string_view word = c == '(' ? "" : take_word();
               c != '(' && (word.find(':') != word.npos || look() != '(')) {
      resolve_name(item, word);
    } else {
      item.keyword = word;
      for (++at_; look() != ')';) item.arguments.push_back(parse_item(depth + 1));
      ++at_;
    }
    return item;
  }

  void take(Item item) {
    base::stop_if_cancelled();
    if (item.is_term()) {
      if (ontology_.empty()) sink_.add({iri(ontology_ = item.value), iri(rdf_type), iri(owl_ontology)});
      return;
    }
    std::erase_if(item.arguments, [](const Item& argument) { return argument.keyword == "Annotation"; });
    const std::vector<Item>& parts = item.arguments;
    const auto is = [&](std::string_view keyword, std::size_t count) {
      return item.keyword == keyword && parts.size() == count && std::ranges::all_of(parts, &Item::is_term);
    };
    if (is("ClassAssertion", 2)) {
      sink_.add({parts[1].term(), iri(rdf_type), parts[0].term()});
    } else if (is("ObjectPropertyAssertion", 3) || is("DataPropertyAssertion", 3) || is("AnnotationAssertion", 3)) {
      sink_.add({parts[1].term(), parts[0].term(), parts[2].term()});
    } else if (is("Import", 1)) {
      sink_.add({iri(ontology_), iri(owl_imports), parts[0].term()});
    } else if (is("Annotation", 2)) {
      sink_.add({iri(ontology_), parts[0].term(), parts[1].term()});
    } else if (is("DifferentIndividuals", parts.size())) {
      take_different(item);
    } else if (item.keyword == "Declaration" && parts.size() == 1 && parts[0].arguments.size() == 1) {
      const std::string type =
          fmt::format("{}{}", ns::owl, parts[0].keyword == "DataProperty" ? "DatatypeProperty" : parts[0].keyword);
      sink_.add({parts[0].arguments[0].term(), iri(rdf_type), iri(type)});
    } else if (skipped_++ == 0) {
      first_skipped_ = item.offset;
    }
  }

  void take_different(const Item& axiom) {
    std::string last = fmt::format("axiom{}", axiom.offset);
    std::string_view link = owl_distinct_members;
    sink_.add({blank(last), iri(rdf_type), iri(owl_all_different)});
    for (const Item& member : axiom.arguments) {
      std::string cell = fmt::format("cell{}", member.offset);
      sink_.add({blank(last), iri(std::exchange(link, rdf_rest)), blank(cell)});
      sink_.add({blank(cell), iri(rdf_first), member.term()});
      last = std::move(cell);
    }
    sink_.add({blank(last), iri(link), iri(rdf_nil)});
  }

  std::string_view text_;
  std::size_t at_ = 0;
  TripleSink& sink_;
  base::Log& log_;
  base::StringMap<std::string> prefixes_;
  std::string ontology_;
  std::size_t skipped_ = 0;
  std::size_t first_skipped_ = 0;
};

}  // namespace

void read_functional(std::string_view text, TripleSink& sink, base::Log& log) {
  FunctionalReader(text, sink, log).read();
}

}  // namespace stepgraph::rdf
