#pragma once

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

namespace stepgraph {

/// An RDF term. Its text is valid only during the call that it is passed to.
struct Term {
  enum class Kind { unbound, iri, blank, literal };

  Kind kind = Kind::unbound;
  std::string_view value;
  /// Empty for a string, with or without a language.
  std::string_view datatype;
  std::string_view language;
};

/// One row of a query's answers. For CONSTRUCT and DESCRIBE, a triple as `subject`, `predicate` and `object`.
struct STEPGRAPH_API Solution {
  std::vector<std::string> variables;
  std::vector<Term> terms;

  /// Throws if the query has no such variable.
  const Term& operator[](std::string_view variable) const;
};

/// A SPARQL 1.1 or SQWRL query. Making one checks its syntax, and throws a located Error.
class STEPGRAPH_API Query {
 public:
  enum class Form { select, ask, construct, describe };

  /// Relative IRIs start from `base`, or from the current folder.
  static Query text(std::string sparql, std::string base = {});
  /// Relative IRIs start from the file. `-` is standard input.
  static Query file(const std::filesystem::path& path);

  /// The same query with these graphs in place of its FROM and FROM NAMED, unless both are empty.
  Query over(std::vector<std::string> default_graphs, std::vector<std::string> named_graphs) const;

  Form form() const { return form_; }
  /// Such a query expects `Inference::owl`.
  bool is_sqwrl() const { return is_sqwrl_; }

 private:
  friend api::Access<Query>;
  Query(std::string sparql, std::string name, std::string base);
  bool is_sqwrl_;
  std::string text_, name_, base_;
  Form form_;
  std::vector<std::string> default_graphs_, named_graphs_;
};

struct DatasetOptions : Options {
  Inference infer = Inference::types;
  /// An imported TBox is a named graph. With inference, it also joins the default graph of a query that names its
  /// terms.
  TBox tbox = TBox::imported;
  /// Named graphs that are not part of the default graph.
  std::vector<Input> named;
  /// Whether those are the only named graphs, so that the inputs just make the default one.
  bool named_only = false;
  /// SWRL files. They imply `Inference::owl`, and so does a CSV input unless there is to be no inference.
  std::vector<std::filesystem::path> rules;
};

struct QueryLimits {
  /// Zero for no limit.
  double seconds = 0;
  /// Of the rows and terms that a query keeps, besides the data. Zero for half of the machine's memory.
  std::size_t bytes = 0;
};

/// Models and RDF graphs to ask questions of. Copies share them, and threads may query one at the same time.
/// The first query that needs a property builds its index, and later ones reuse it.
class STEPGRAPH_API Dataset {
 public:
  /// Each input is a named graph, and the default graph is their union. An EXPRESS file stands for its TBox, and so
  /// does `options.schema` if there are no inputs. Throws if an input cannot be read at all.
  static Dataset load(const std::vector<Input>& inputs, const DatasetOptions& options, Diagnostics& diagnostics);

  /// Calls `visit`, which must not query this dataset, for each solution until it returns false.
  /// ASK has one empty solution or none. Throws past a limit.
  void run(const Query& query, const std::function<bool(const Solution&)>& visit, Diagnostics& diagnostics,
           const QueryLimits& limits = {}) const;

  /// If `format` is not set, it is what the destination's ending says, or else a table, or Turtle for a graph.
  void write(const Query& query, const Destination& destination, std::optional<ResultFormat> format,
             Diagnostics& diagnostics, const QueryLimits& limits = {}) const;

  /// Those that a query need not declare, by name.
  std::map<std::string, std::string> prefixes() const;

  /// The plan, for people to read, with the rows expected of each step.
  std::string explain(const Query& query, Diagnostics& diagnostics) const;

  /// How the facts that fit a triple pattern were derived, for people to read. It needs `Inference::owl`.
  std::string why(const std::string& pattern, Diagnostics& diagnostics) const;

 private:
  struct Data;
  explicit Dataset(std::shared_ptr<Data> data) : data_(std::move(data)) {}
  std::shared_ptr<Data> data_;
};

}  // namespace stepgraph
