// Seeded random queries, answered by us over a CAD file and by Oxigraph over the triples that `convert` writes for it.

#include <nlohmann/json.hpp>
#include <random>
#include <regex>

#include "base/text.hpp"
#include "rdf/syntax.hpp"
#include "support/queries.hpp"
#include "support/results.hpp"

namespace test {
namespace {

using namespace stepgraph;
using Statement = rdf::Graph::Statement;

/// Grows patterns along triples that exist, so that most queries have answers.
class Generator {
 public:
  Generator(const std::string& ntriples, std::uint64_t seed) : graph_(graph_of(ntriples, "urn:x")), random_(seed) {
    for (const Statement& statement : graph_.statements()) {
      if (graph_.terms().term(statement.subject).is_blank()) continue;
      by_predicate_[statement.predicate].push_back(&statement);
      incoming_[statement.object].push_back(&statement);
    }
    std::erase_if(by_predicate_, [&](const auto& entry) {
      return entry.second.size() > 1500 || text(entry.first).find("part21") != std::string::npos;
    });
  }

  std::string query() {
    const Statement& first = *pick(std::next(by_predicate_.begin(), below(by_predicate_.size()))->second);
    nodes_ = {first.subject, first.object};
    first_predicate_ = first.predicate;
    std::string body = "?v0 " + text(first.predicate) + " ?v1 . ";
    for (std::size_t steps = 1 + below(5); steps > 0; --steps) body += step();
    const std::string a = variable();
    const std::string b = variable();
    const std::string where = " { " + body + "} ";
    switch (below(8)) {
      case 0: return "ASK" + where;
      case 1:
        return "SELECT DISTINCT " + a + where + "ORDER BY DESC(isIRI(" + a + ")) DESC(" + a + ") LIMIT 7 OFFSET 1";
      case 2:
        return "SELECT " + a + " (COUNT(*) AS ?n) (COUNT(DISTINCT " + b + ") AS ?d) (MAX(?v0) AS ?m)" + where +
               "GROUP BY " + a + " HAVING (COUNT(" + b + ") > 0)";
      case 3:
        return "SELECT (SUM(STRLEN(STR(?v0))) AS ?s) (AVG(IF(BOUND(" + a + "), 1, 2.5)) AS ?a) (MIN(STR(?v0)) AS ?m)" +
               where + "GROUP BY (isIRI(?v1))";
      default: return "SELECT *" + where;
    }
  }

 private:
  std::size_t below(std::size_t bound) { return random_() % bound; }
  template <class Range>
  typename Range::value_type pick(const Range& range) {
    return range[below(range.size())];
  }
  std::string text(rdf::Graph::Id id) const { return rdf::line_syntax(false)->text_of(graph_.terms().term(id)); }
  std::string variable() { return "?v" + std::to_string(below(nodes_.size())); }
  std::string fresh(rdf::Graph::Id node) {
    nodes_.push_back(node);
    return "?v" + std::to_string(nodes_.size() - 1);
  }

  std::string triple() {
    const std::size_t at = below(nodes_.size());
    const std::string here = "?v" + std::to_string(at) + " ";
    const auto out = graph_.about(nodes_[at]);
    const auto& in = incoming_[nodes_[at]];
    if (!in.empty() && in.size() < 4 && !out.empty() && below(4) == 0) {
      const Statement& edge = *pick(in);
      return here + "^" + text(edge.predicate) + " " + fresh(edge.subject) + " . ";
    }
    if (out.empty()) return "?v0 a [] . ";
    const Statement edge = pick(out);
    const std::string link = text(edge.predicate);
    switch (below(10)) {
      case 0: return here + link + " " + text(edge.object) + " . ";
      case 1:
        return here + link + "/<urn:stepgraph:step#hasNext>*/<urn:stepgraph:step#hasContent> " + fresh(edge.object) +
               " . ";
      case 2: return here + "(" + link + "|<urn:stepgraph:step#hasNext>)+ " + fresh(edge.object) + " . ";
      case 3: return here + "!(a|" + text(pick(out).predicate) + ") " + fresh(edge.object) + " . ";
      case 4: return here + "?p" + std::to_string(nodes_.size()) + " " + text(edge.object) + " . ";
      default: return here + link + " " + fresh(edge.object) + " . ";
    }
  }

  // Oxigraph lets EXISTS see variables from outside its group, which the standard hides, so callers choose.
  std::string condition(bool with_exists) {
    const std::size_t at = below(nodes_.size());
    const std::string a = "?v" + std::to_string(at);
    switch (below(with_exists ? 8 : 6)) {
      case 0: return a + " != " + text(nodes_[at]);
      case 1: return "!BOUND(" + a + ") || isIRI(" + variable() + ")";
      case 2: return "isIRI(" + a + ") && REGEX(STR(" + a + "), \"[1-7](_[a-z]+)?$\")";
      case 3: return "COALESCE(" + a + " * 2 > 1, true)";
      case 4: return "IF(isIRI(" + a + "), CONTAINS(UCASE(STR(" + a + ")), \"1\"), true)";
      case 5: return a + " NOT IN (" + variable() + ", 0, \"\")";
      case 6: return "EXISTS { " + triple() + "}";
      default: return "NOT EXISTS { " + a + " <urn:stepgraph:step#hasNext> [] }";
    }
  }

  // Variables that only some solutions bind are forgotten, as a later pattern on them would be a cross product.
  std::string group(bool sees_outside) {
    const std::size_t known = nodes_.size();
    std::string body = triple();
    if (below(2) == 0) body += "FILTER(" + condition(sees_outside) + ") ";
    nodes_.resize(known);
    return "{ " + body + "} ";
  }

  std::string step() {
    const std::size_t known = nodes_.size();
    std::string made;
    switch (below(14)) {
      case 0:
      case 1: made = "OPTIONAL " + group(true); break;
      case 2: made = "MINUS " + group(false); break;
      case 3: made = group(false) + "UNION " + group(false); break;
      case 4:
      case 5: made = "FILTER(" + condition(true) + ") "; break;
      case 6: made = "VALUES ?v0 { " + text(nodes_[0]) + (below(2) == 0 ? " UNDEF } " : " <urn:none> } "); break;
      case 7: made = "BIND(isLiteral(" + variable() + ") AS ?b" + std::to_string(++binds_) + ") "; break;
      case 8:
        made = "{ SELECT ?v0 (COUNT(*) AS ?c" + std::to_string(++binds_) + ") { ?v0 a ?t } GROUP BY ?v0 } ";
        break;
      case 9: {
        const std::string own = "?e" + std::to_string(++binds_);
        made = own + " " + text(first_predicate_) + " " + own + "o FILTER(" + own + " = ?v0) ";
        if (below(2) == 0) made = "OPTIONAL { " + made + "} ";
        break;
      }
      default: return triple();
    }
    nodes_.resize(known);
    return made;
  }

  rdf::Graph graph_;
  std::mt19937_64 random_;
  std::map<rdf::Graph::Id, std::vector<const Statement*>> by_predicate_, incoming_;
  std::vector<rdf::Graph::Id> nodes_;
  rdf::Graph::Id first_predicate_ = 0;
  int binds_ = 0;
};

class Oxigraph : public testing::TestWithParam<std::pair<std::string, std::string>> {};

TEST_P(Oxigraph, GivesTheSameAnswersToRandomQueries) {
  NEEDS_SHARED();
  NEEDS_JUDGE(npm);
  const Input input = Input::file(shared("corpus") / GetParam().first);
  ConvertOptions options = with_published();
  options.mapping = GetParam().second;
  const std::string ntriples = convert(input, Format::ntriples, options).text;
  const Dataset dataset = dataset_of({input}, Inference::none, options);
  Generator generator(ntriples, 10303);
  Lines queries(150);
  std::ranges::generate(queries, [&] { return generator.query(); });

  scratch_file("data.nt", ntriples);
  // A negated property set is a set (section 18.4), but Oxigraph repeats a pair when the start is bound.
  const std::regex negated(R"((\?v\d+) (!\(a\|<[^>]*>\)) (\?v\d+) \.)");
  scratch_file("queries.json",
               std::regex_replace(nlohmann::json(queries).dump(), negated, "{ SELECT DISTINCT $1 $3 { $1 $2 $3 } }"));
  const Outcome judge = shell("NODE_PATH=" + quoted(built("node/node_modules")) + " node " +
                              quoted(source("tests/judges/oxigraph.js")) + " data.nt queries.json");
  const Lines answers = lines_of(judge.out);
  ASSERT_EQ(answers.size(), queries.size() + 1) << judge.err;
  std::size_t with_rows = 0;
  for (std::size_t i = 0; i < queries.size(); ++i) {
    const Results theirs = results_of(nlohmann::json::parse(answers[i + 1])["result"], ".srj");
    const Results ours = results_of(answer(dataset, queries[i], ResultFormat::json), ".srj");
    EXPECT_TRUE(are_equal(ours, theirs, false)) << queries[i] << '\n'
                                                << ours.rows.size() << " against " << theirs.rows.size() << '\n'
                                                << describe(ours).substr(0, 400) << '\n'
                                                << describe(theirs).substr(0, 400);
    with_rows += ours.rows.empty() ? 0 : 1;
  }
  EXPECT_GT(with_rows, queries.size() / 3);
}

INSTANTIATE_TEST_SUITE_P(Corpus, Oxigraph,
                         testing::Values(std::pair("sg1-c5-214.stp", "ontostep"),
                                         std::pair("nist_ftc_11_asme1_rb.stp", "compact"),
                                         std::pair("ap242_tessellation.p21", "ontostep"),
                                         std::pair("scheduling_ifc4x3_add2.ifc", "ontostep")),
                         [](const auto& test) { return std::to_string(test.index); });

}  // namespace
}  // namespace test
