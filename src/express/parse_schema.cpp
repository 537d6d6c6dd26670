#include <unordered_set>

#include "base/bytes.hpp"
#include "base/encoding.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "express/parse.hpp"
#include "express/parser.hpp"

namespace stepgraph::express {
namespace {

// The words that edition 2 added (WITH, BASED_ON, ...) and the built-in functions are left out, because schemas
// written for edition 1 use some of them as names.
bool is_reserved(std::string_view word) {
  static const auto words = [] {
    const auto list = base::split(
        "abstract aggregate alias and andor array as bag begin binary boolean by case constant derive div else end "
        "end_alias end_case end_constant end_entity end_function end_if end_local end_procedure end_repeat end_rule "
        "end_schema end_subtype_constraint end_type entity enumeration escape false for from function generic if in "
        "integer inverse like list local logical mod not number of oneof optional or otherwise procedure query real "
        "repeat return rule schema select self set skip string subtype supertype then to true type unique unknown "
        "until var where while xor",
        ' ');
    return std::unordered_set<std::string_view>(list.begin(), list.end());
  }();
  return words.contains(word);
}

}  // namespace

Parser::Nested::Nested(Parser& parser) : depth_(parser.depth_) {
  if (depth_ >= base::limits::nesting) {
    throw Error(Error::Kind::limit, {parser.source_.path, parser.token_.at.line, parser.token_.at.column},
                fmt::format("nested deeper than the limit of {}", base::limits::nesting));
  }
  ++depth_;
}

Parser::Parser(Source& source) : source_(source), lexer_(source.lower_text, source.path), token_(lexer_.next()) {}

bool Parser::at_identifier() const { return token_.kind == TokenKind::word && !is_reserved(token_.text); }

Token Parser::take() {
  previous_ = token_;
  token_ = lexer_.next();
  return previous_;
}

void Parser::expect(std::string_view text) {
  if (!accept(text)) fail_expecting("'" + base::upper(text) + "'");
}

void Parser::expect_end(std::string_view keyword) {
  expect(keyword);
  expect(";");
}

Reference Parser::expect_identifier(std::string_view what) {
  if (!at_identifier()) fail_expecting(what);
  const Token token = take();
  return {token.text, token.at};
}

std::vector<Reference> Parser::parse_identifier_list(std::string_view what) {
  std::vector<Reference> list;
  expect("(");
  do {
    list.push_back(expect_identifier(what));
  } while (accept(","));
  expect(")");
  return list;
}

void Parser::fail_expecting(std::string_view what) const {
  std::string found = "the end of the file";
  if (token_.kind != TokenKind::end) found = "'" + base::excerpt(as_written(token_.text)) + "'";
  if (is_reserved(token_.text)) found = "the keyword " + found;
  source_.fail(token_.at, fmt::format("expected {}, found {}", what, found));
}

std::string_view Parser::as_written(std::string_view text) const {
  return {source_.text.data() + (text.data() - source_.lower_text.data()), text.size()};
}

std::string_view Parser::text_since(const Token& first) const {
  return as_written({first.text.data(), previous_.text.data() + previous_.text.size()});
}

void Parser::parse_syntax() {
  do {
    parse_schema_decl();
  } while (token_.kind != TokenKind::end);
}

void Parser::parse_schema_decl() {
  const Token first = token_;
  expect("schema");
  const Reference name = expect_identifier("the schema's name");
  if (source_.find_block(name.name) != nullptr) {
    source_.fail(name.at, fmt::format("schema '{}' is declared twice", name.name));
  }
  SchemaBlock& block = source_.blocks.emplace_back(SchemaBlock{name.name, name.at, {}, &source_});
  if (token_.kind == TokenKind::string || token_.kind == TokenKind::encoded_string)
    block.version = decode_string(take());
  expect(";");
  block.heading = text_since(first);

  while (!at("end_schema")) {
    const Token start = token_;
    const std::size_t count = block.scope.declarations.size();
    if (at("use") || at("reference")) {
      block.interfaces.push_back(parse_interface_specification());
      block.interfaces.back().text = text_since(start);
    } else if (at("rule")) {
      parse_algorithm_decl(NameKind::rule, "end_rule", block.scope);
    } else if (!parse_declaration(block.scope)) {
      fail_expecting("a declaration or 'END_SCHEMA'");
    }
    if (block.scope.declarations.size() > count && start.text != "constant")
      block.scope.declarations.back()->text = text_since(start);
  }
  const Token last = token_;
  expect_end("end_schema");
  block.ending = text_since(last);
}

Interface Parser::parse_interface_specification() {
  Interface interface;
  interface.is_use = take().text == "use";
  expect("from");
  interface.schema = expect_identifier("a schema's name");
  if (accept("(")) {
    do {
      const Reference name = expect_identifier("a name");
      interface.items.push_back({name, accept("as") ? expect_identifier("a new name").name : name.name});
    } while (accept(","));
    expect(")");
  }
  expect(";");
  return interface;
}

bool Parser::parse_declaration(Scope& scope) {
  const Nested nested(*this);
  if (accept("entity")) {
    parse_entity_decl(scope);
  } else if (accept("type")) {
    parse_type_decl(scope);
  } else if (at("function")) {
    parse_algorithm_decl(NameKind::function, "end_function", scope);
  } else if (at("procedure")) {
    parse_algorithm_decl(NameKind::procedure, "end_procedure", scope);
  } else if (accept("subtype_constraint")) {
    parse_subtype_constraint_decl(scope);
  } else if (accept("constant")) {
    parse_constant_decl(scope);
  } else {
    return false;
  }
  return true;
}

void Parser::parse_constant_decl(Scope& scope) {
  while (!at("end_constant")) {
    const Token first = token_;
    auto& constant = declare<Constant>(NameKind::constant, scope);
    expect(":");
    constant.type = parse_parameter_type();
    expect(":=");
    constant.value = parse_expression();
    expect(";");
    constant.text = text_since(first);
  }
  expect_end("end_constant");
}

std::unique_ptr<Source> parse(std::string text, std::string path) {
  auto source = std::make_unique<Source>();
  source->path = std::move(path);
  source->text = std::move(text);
  source->lower_text = base::lower(source->text);
  Parser(*source).parse_syntax();
  return source;
}

std::unique_ptr<Source> parse_file(const std::filesystem::path& path) {
  return parse(std::string(base::narrowed(base::Bytes::read(path)).view()), base::display_name(path));
}

std::vector<std::string> schema_names(const std::filesystem::path& path, std::size_t most) {
  std::vector<std::string> names;
  try {
    const base::Bytes bytes = base::narrowed(base::Bytes::read(path));
    const std::string name = path.string();
    Lexer lexer(bytes.view(), name);
    for (Token token = lexer.next(); token.kind != TokenKind::end && names.size() < most; token = lexer.next()) {
      if (base::equal_ignoring_case(token.text, "schema")) names.push_back(base::lower(lexer.next().text));
    }
  } catch (const Error&) {
    return names;  // If the file is wanted after all, parsing it reports the fault.
  }
  return names;
}

}  // namespace stepgraph::express
