#include "change/update/concepts/other_things.hpp"

#include <algorithm>

#include "base/numbers.hpp"
#include "dataset/concept_selection.hpp"
#include "toolbox/concepts/concepts.hpp"

namespace stepgraph::change {
namespace {

using toolbox::detail::Ref;

std::string_view toolbox_name_of(const rdf::Term& term) {
  const std::string_view space = toolbox::detail::toolbox_namespace;
  return term.value.starts_with(space) ? term.value.substr(space.size()) : "";
}

// Its IRI is like `<base>body-12`.
Ref instance_behind(const rdf::Term& thing, toolbox::detail::File& file) {
  if (!thing.value.starts_with(file.base)) return {};
  const std::vector<std::string_view> words = base::split(thing.value.substr(file.base.size()), '-');
  constexpr std::array<std::string_view, 6> named{"body", "geometry", "feature", "elementtype", "opening", "group"};
  if (words.size() < 2 || std::ranges::count(named, words[0]) == 0) return {};
  const std::optional<std::int64_t> id = base::parse_integer(words[1]);
  return id ? Ref(file, static_cast<std::uint64_t>(*id)) : Ref();
}

bool are_same_objects(const rdf::Term& first, const rdf::Term& second) {
  if (first.datatype.empty() || second.datatype.empty()) return first == second;
  const std::optional<double> number = base::parse_double(first.value);
  return number ? number == base::parse_double(second.value) : first == second;
}

/// The concepts of a changed model, as far as some edits name them.
class ConceptsNow {
 public:
  ConceptsNow(const std::vector<const Edit*>& edits, toolbox::detail::Tree& tree) {
    dataset::ConceptSelector selector;
    for (const Edit* edit : edits) {
      selector.add(edit->predicate.value, edit->predicate.value == rdf::rdf_type ? edit->object.value : "");
      if (edit->is_insertion && toolbox_name_of(edit->predicate) == "colour")
        new_colours_.emplace(edit->object.value, *replaced_.insert(std::string(edit->subject.value) + "-colour").first);
    }
    write_concepts(tree, graph_, selector.selection());
    graph_.finish();
  }

  bool has(const Edit& edit) const {
    const rdf::Dictionary& terms = graph_.terms();
    const auto statements = graph_.about(terms.find(as_shown(edit.subject)), terms.find(edit.predicate));
    return std::ranges::any_of(statements, [&](const rdf::Graph::Statement& statement) {
      return are_same_objects(terms.term(statement.object), as_shown(edit.object));
    });
  }

  /// Tells whether the node is a colour that another has replaced under the same IRI.
  bool is_replaced(const rdf::Term& node) const { return replaced_.contains(node.value); }

 private:
  rdf::Term as_shown(const rdf::Term& term) const {
    const auto colour = term.is_literal() ? new_colours_.end() : new_colours_.find(term.value);
    return colour != new_colours_.end() ? rdf::iri(colour->second) : term;
  }

  rdf::Graph graph_;
  std::set<std::string, std::less<>> replaced_;
  /// These lead from an inserted node to the IRI that it has in the graph.
  std::map<std::string_view, std::string_view> new_colours_;
};

}  // namespace

void rename_other_things(const std::vector<const Edit*>& edits, toolbox::detail::File& file) {
  for (const Edit* edit : edits) {
    const std::string_view attribute = toolbox_name_of(edit->predicate);
    const Ref instance = instance_behind(edit->subject, file);
    if ((attribute != "name" && attribute != "description") || !instance.slot(attribute)) continue;
    if (edit->object != rdf::literal(edit->object.value)) continue;
    const std::string text = instance.text(attribute);
    if (!edit->is_insertion && text == edit->object.value) file.set(instance, attribute, "");
    if (edit->is_insertion && base::trim(text).empty()) file.set(instance, attribute, std::string(edit->object.value));
  }
}

void require_to_hold(const std::vector<const Edit*>& edits, toolbox::detail::Tree& tree, const Refuser& refuser) {
  if (edits.empty()) return;
  const ConceptsNow now(edits, tree);
  std::set<std::array<std::string_view, 3>> inserted;
  for (const Edit* edit : edits) {
    if (edit->is_insertion) inserted.insert({edit->subject.value, edit->predicate.value, edit->object.value});
  }
  for (const Edit* edit : edits) {
    const bool is_undone =
        !edit->is_insertion && (now.is_replaced(edit->subject) || now.is_replaced(edit->object) ||
                                inserted.contains({edit->subject.value, edit->predicate.value, edit->object.value}));
    // What is worked out from shapes is not among these concepts, and cannot be deleted either.
    const bool is_of_the_model = dataset::topic_of(edit->predicate.value) == toolbox::detail::Topic::model;
    if (is_undone || (is_of_the_model && now.has(*edit) == edit->is_insertion)) continue;
    refuser.refuse(
        *edit,
        "in tb:, only names and descriptions, and a component's product_id, revision, material, colour and properties "
        "can change; use the schema's terms for the rest");
  }
}

}  // namespace stepgraph::change
