#include <re2/re2.h>

#include "base/encoding.hpp"
#include "reason/swrl.hpp"
#include "sparql/lexer.hpp"

namespace stepgraph::reason {
namespace {

using Kind = sparql::Token::Kind;

// As printed in papers, and of the same length, so that columns hold. Inside a string they stay.
std::string with_ascii_signs(std::string_view written) {
  std::string text(base::without_byte_order_mark(written));
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 3> signs{
      {{"∧", "^  "}, {"→", "-> "}, {"⇒", "-> "}}};
  for (const auto& [sign, ascii] : signs) {
    for (std::size_t at = 0; (at = text.find(sign, at)) != std::string::npos; at += sign.size()) {
      const std::size_t before = text.find_last_not_of(" \t\r\n", at - 1);
      if (before != std::string::npos && text[before] == ')') text.replace(at, sign.size(), ascii);
    }
  }
  return text;
}

class Parser {
 public:
  Parser(std::string_view text, const std::string& name)
      : text_(with_ascii_signs(text)), lexer_(text_, name), token_(lexer_.next()), file_{name} {}

  RuleFile parse() {
    while (token_.kind != Kind::end) {
      if ((token_.kind == Kind::word || token_.kind == Kind::language) &&
          base::equal_ignoring_case(token_.text, "prefix")) {
        take();
        file_.prologue += "PREFIX " + expect(Kind::prefixed_name, "a prefix");
        file_.prologue += " " + expect(Kind::iri, "an IRI") + " ";
      } else {
        parse_rule();
      }
      accept(".");
    }
    if (file_.rules.empty()) fail("a rule");
    return std::move(file_);
  }

 private:
  [[noreturn]] void fail(std::string_view wanted) const {
    lexer_.fail(token_.at,
                fmt::format("expected {}, found {}", wanted,
                            token_.kind == Kind::end ? "the end" : "'" + base::excerpt(token_.written) + "'"));
  }
  std::string take() { return std::string(std::exchange(token_, lexer_.next()).written); }
  bool accept(std::string_view symbol) {
    return token_.kind == Kind::symbol && token_.text == symbol && !take().empty();
  }
  std::string expect(Kind kind, std::string_view wanted) {
    if (token_.kind != kind) fail(wanted);
    return take();
  }

  // A bare name is an instance of the first model, or else belongs to the design.
  std::string parse_name() {
    static const RE2 instance(R"(i\d+(_.*)?)");
    if (token_.kind == Kind::prefixed_name || token_.kind == Kind::iri) return take();
    const std::string word = expect(Kind::word, "a name");
    if (word == "sameAs" || word == "differentFrom") return "owl:" + word;
    return word == "true" || word == "false" ? word : (RE2::FullMatch(word, instance) ? ":" : "design:") + word;
  }

  std::string parse_argument() {
    if (token_.kind == Kind::word || token_.kind == Kind::prefixed_name || token_.kind == Kind::iri)
      return parse_name();
    if (token_.kind < Kind::variable || token_.kind == Kind::language) fail("a variable, a name or a value");
    std::string text = take();
    if (token_.kind == Kind::language) return text + take();
    return accept("^^") ? text + "^^" + parse_name() : text;
  }

  std::vector<WrittenAtom> parse_atoms() {
    std::vector<WrittenAtom> atoms;
    do {
      WrittenAtom& atom = atoms.emplace_back(WrittenAtom{.at = token_.at});
      atom.name = parse_name();
      if (!accept("(")) fail("'('");
      do {
        atom.arguments.push_back(parse_argument());
      } while (accept(","));
      if (!accept(")")) fail("',' or ')'");
    } while (accept("^") || accept(","));
    return atoms;
  }

  void parse_rule() {
    WrittenRule& rule = file_.rules.emplace_back();
    if (token_.kind == Kind::prefixed_name && token_.written.ends_with(':'))
      rule.label = base::replace_all(take(), ":", "");
    rule.body = parse_atoms();
    if (!(accept("-") || accept("=")) || !accept(">")) fail("'^' or '->'");
    rule.head = parse_atoms();
  }

  std::string text_;
  sparql::Lexer lexer_;
  sparql::Token token_;
  RuleFile file_;
};

}  // namespace

RuleFile parse_swrl(std::string_view text, const std::string& name) { return Parser(text, name).parse(); }

bool is_sqwrl(std::string_view text) {
  static const RE2 head(R"(\)\s*(->|=>|→|⇒)\s*sqwrl:)");
  return RE2::PartialMatch({text.data(), text.size()}, head);
}

}  // namespace stepgraph::reason
