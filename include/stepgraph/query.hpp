#pragma once

/// \file
/// SPARQL over files, stores and RDF.

#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "stepgraph/format.hpp"
#include "stepgraph/options.hpp"
#include "stepgraph/view.hpp"

namespace stepgraph {

/// An RDF term. Its text is valid only during the call that it is passed to.
struct Term {
  /// Says what it is. A variable that has no value is `unbound`.
  enum class Kind { unbound, iri, blank, literal };

  Kind kind = Kind::unbound;  ///< This says what it is.
  std::string_view value;     ///< This is the IRI, the blank node's label or the literal's text.
  std::string_view datatype;  ///< The datatype's IRI is empty for a string, with or without a language.
  std::string_view language;  ///< The language tag is empty if there is none.
};

/// One row of a query's answers. For CONSTRUCT and DESCRIBE it is a triple, as `subject`, `predicate` and `object`.
struct STEPGRAPH_API Solution {
  std::vector<std::string> variables;  ///< The names have no `?`.
  std::vector<Term> terms;             ///< There is one for each variable.

  /// Returns a variable's term. It throws if the query has no such variable.
  const Term& operator[](std::string_view variable) const;
};

/// A SPARQL 1.1 or SQWRL query. Making one checks its syntax, and throws a located Error.
///
/// \code
/// const auto names = stepgraph::Query::text("SELECT ?name { [] a tb:Component ; tb:name ?name }");
/// const auto bill = stepgraph::Query::file("bill-of-materials.rq");
/// \endcode
class STEPGRAPH_API Query {
 public:
  /// Says which of SPARQL's four kinds of query it is.
  enum class Form { select, ask, construct, describe };

  /// Makes a query from its text. Relative IRIs start from `base`, or from the current folder.
  static Query text(std::string sparql, std::string base = {});
  /// Reads a query from a file, from which its relative IRIs start. The path `-` is standard input.
  static Query file(const std::filesystem::path& path);

  /// Returns the same query with these graphs in place of its FROM and FROM NAMED, unless both lists are empty.
  Query over(std::vector<std::string> default_graphs, std::vector<std::string> named_graphs) const;

  /// Returns its form.
  Form form() const { return form_; }
  /// Tells whether it was written in SQWRL. Such a query expects Inference::owl.
  bool is_sqwrl() const { return is_sqwrl_; }

 private:
  friend api::Access<Query>;
  Query(std::string sparql, std::string name, std::string base);
  bool is_sqwrl_;
  std::string text_, name_, base_;
  Form form_;
  std::vector<std::string> default_graphs_, named_graphs_;
};

/// The options of Dataset::load.
struct DatasetOptions : Options {
  /// The facts that follow by this inference are part of the data.
  Inference infer = Inference::types;
  /// An imported TBox is a named graph. With inference, it also joins the default graph of a query that names its
  /// terms.
  TBox tbox = TBox::imported;
  /// These are named graphs that are not part of the default graph.
  std::vector<Input> named;
  /// Those are the only named graphs, so that the inputs just make the default one.
  bool named_only = false;
  /// These SWRL files are applied. They imply Inference::owl, and so does a CSV input unless there is to be no
  /// inference.
  std::vector<std::filesystem::path> rules;
  /// Every query sees the toolbox's concepts. Without this, only those do that name a concept or a `tb:` term.
  bool concepts = false;
  /// The files that an assembly keeps its parts in are read as further models. The concepts cover them in any case.
  bool external_files = false;
  /// Each model is seen in this view, in place of its instances.
  View view = View::none;
};

/// How much one query may take. Past a limit it throws an Error of the kind Error::Kind::limit.
struct QueryLimits {
  /// It may run this long. Zero means no limit.
  double seconds = 0;
  /// Its rows and terms may take this much memory, besides the data. Zero means half of the machine's.
  std::size_t bytes = 0;
};

/// Models and RDF graphs to ask questions of. Copies share them, and threads may query one at the same time.
///
/// The first query that needs a property builds its index, and later ones reuse it.
///
/// \code
/// const auto dataset = stepgraph::Dataset::load({stepgraph::Input::file("part.stp")}, {}, diagnostics);
/// const auto print = [](const stepgraph::Solution& row) {
///   std::cout << row["name"].value << '\n';
///   return true;
/// };
/// dataset.run(stepgraph::Query::text("SELECT ?name { [] tb:name ?name }"), print, diagnostics);
/// \endcode
class STEPGRAPH_API Dataset {
 public:
  /// Reads the inputs. Each is a named graph, and the default graph is their union. An EXPRESS file stands for its
  /// TBox, and so does `options.schema` if there are no inputs. It throws if an input cannot be read at all.
  static Dataset load(const std::vector<Input>& inputs, const DatasetOptions& options, Diagnostics& diagnostics);

  /// Calls `visit` for each solution until that returns false. It must not query this dataset. ASK has one empty
  /// solution or none.
  void run(const Query& query, const std::function<bool(const Solution&)>& visit, Diagnostics& diagnostics,
           const QueryLimits& limits = {}) const;

  /// Writes a query's answers. Without a format, the destination's ending decides, or it is a table, or Turtle for a
  /// graph.
  void write(const Query& query, const Destination& destination, std::optional<ResultFormat> format,
             Diagnostics& diagnostics, const QueryLimits& limits = {}) const;

  /// Returns the prefixes that a query need not declare, each with its IRI.
  std::map<std::string, std::string> prefixes() const;

  /// Returns a query's plan for people to read, with the rows that are expected of each step.
  std::string explain(const Query& query, Diagnostics& diagnostics) const;

  /// Returns how the facts that fit a triple pattern were derived, for people to read. It needs Inference::owl.
  std::string why(const std::string& pattern, Diagnostics& diagnostics) const;

 private:
  struct Data;
  explicit Dataset(std::shared_ptr<Data> data) : data_(std::move(data)) {}
  std::shared_ptr<Data> data_;
};

}  // namespace stepgraph
