// A comparison as RDF, which leads to the individuals that `convert` and `query` make of the two files.

#include <fmt/core.h>

#include <cmath>
#include <deque>
#include <set>

#include "base/encoding.hpp"
#include "change/diff/reports/reports.hpp"
#include "rdf/document.hpp"

namespace stepgraph::comparing {
namespace {

constexpr std::string_view diff_namespace = "urn:stepgraph:diff#";

class ChangeGraph {
 public:
  explicit ChangeGraph(base::Output& output)
      : document_(Format::turtle, {{"diff", std::string(diff_namespace)}}, output) {}

  void write(const Comparison& comparison) {
    rdf::Node whole{whole_};
    whole.add(rdf::rdf_type, {rdf::iri(term("Comparison"))});
    add_text(whole, "old_file", comparison.old_file);
    add_text(whole, "new_file", comparison.new_file);
    add_text(whole, "compared", comparison.compared);
    add_text(whole, "not_compared", comparison.not_compared);
    for (const std::string& doubt : comparison.doubts) add_text(whole, "doubt", doubt);
    document_.describe(whole);
    for (const Change& change : comparison.changes) {
      document_.describe(rdf::Node{whole_}.add(term("change"), node_for(change)));
      texts_.clear();
    }
    document_.finish();
  }

 private:
  rdf::Node node_for(const Change& change) {
    rdf::Node node;
    node.add(rdf::rdf_type, {rdf::iri(term("Change"))});
    add_text(node, "kind", change.kind);
    add_text(node, "aspect", change.aspect);
    add_value(node, "old", change.old_value);
    add_value(node, "new", change.new_value);
    add_text(node, "unit", change.unit);
    add_text(node, "remark", change.remark);
    add_text(node, "matched_by", change.matched_by);
    add_value(node, "is_guess", change.is_guess);

    std::set<std::string_view> names;
    std::set<std::string_view> instances;
    std::set<std::string_view> products;
    for (const Change::Subject& subject : change.subjects) add_text(node, "path", subject.path);
    for (const std::vector<Change::Subject>* touched : {&change.subjects, &change.within}) {
      for (const Change::Subject& subject : *touched) {
        if (names.insert(subject.name).second) add_text(node, "name", subject.name);
        if (instances.insert(subject.instance_iri).second) node.add(term("instance"), {rdf::iri(subject.instance_iri)});
        if (products.insert(subject.product_iri).second) node.add(term("product"), {rdf::iri(subject.product_iri)});
      }
    }
    return node;
  }

  void add_value(rdf::Node& node, const std::string& property, const Change::Value& value) {
    const auto* number = std::get_if<double>(&value);
    if (number != nullptr && std::isfinite(*number)) {
      node.add(term(property), {rdf::literal(kept(fmt::format("{}", *number)), rdf::xsd_double)});
    } else if (std::holds_alternative<bool>(value)) {
      node.add(term(property), {rdf::literal(kept(value_text(value)), rdf::xsd_boolean)});
    } else {
      add_text(node, property, value_text(value));
    }
    const auto* measures = std::get_if<toolbox::Measures>(&value);
    if (measures != nullptr && measures->volume) add_value(node, property + "_volume", *measures->volume);
  }

  void add_text(rdf::Node& node, std::string_view property, std::string_view text) {
    if (!text.empty()) node.add(term(property), {rdf::literal(kept(base::as_utf8(text)))});
  }

  // A node holds only views, so their texts stay here until it is written.
  std::string_view kept(std::string text) { return texts_.emplace_back(std::move(text)); }
  std::string_view term(std::string_view name) { return kept(std::string(diff_namespace).append(name)); }

  rdf::Document document_;
  rdf::Term whole_ = rdf::blank("comparison");
  std::deque<std::string> texts_;
};

}  // namespace

void write_as_turtle(const Comparison& comparison, base::Output& output) { ChangeGraph(output).write(comparison); }

}  // namespace stepgraph::comparing
