#include "change/update/instance_graph.hpp"

#include <algorithm>
#include <cmath>

#include "base/numbers.hpp"
#include "mapping/abox.hpp"
#include "rdf/read.hpp"

namespace stepgraph::change {
namespace {

template <class Triples>
auto triples_about(const Triples& triples, rdf::Dictionary::Id subject) {
  return std::pair(triples.lower_bound({subject, 0, 0}), triples.lower_bound({subject + 1, 0, 0}));
}

void require_part21_form(const Edit& edit, const Refuser& refuser) {
  if (!edit.object.language.empty()) refuser.refuse(edit, "Part 21 has no place for a text's language");
  const bool is_real = edit.object.datatype == rdf::xsd_double || edit.object.datatype == rdf::xsd_float;
  if (is_real && !std::isfinite(base::parse_double(edit.object.value).value_or(NAN)))
    refuser.refuse(edit, "Part 21 holds only finite numbers");
}

}  // namespace

InstanceGraph::InstanceGraph(const Edits& edits, toolbox::detail::File& file, const mapping::Vocabulary& vocabulary,
                             const Refuser& refuser)
    : edits_(edits),
      file_(file),
      vocabulary_(vocabulary),
      refuser_(refuser),
      naming_(mapping::InstanceNaming::of(vocabulary.settings())),
      type_(terms_.intern(rdf::iri(rdf::rdf_type))) {
  read_owners();
  for (const Edit& edit : edits_) apply(edit);
  number_instances();
  drop_outdated_outlines();
  assign_edits();
}

std::optional<mapping::InstanceName> InstanceGraph::name_within_model(const rdf::Term& term) const {
  if (!term.is_iri() || !term.value.starts_with(file_.base)) return std::nullopt;
  return mapping::InstanceName::parse(term.value.substr(file_.base.size()));
}

// A real or an instance may be spelled in several ways.
InstanceGraph::Id InstanceGraph::id_of(const rdf::Term& term) {
  if (const std::optional<double> real =
          term.datatype == rdf::xsd_double ? base::parse_double(term.value) : std::nullopt) {
    std::array<char, base::number_room> room{};
    return terms_.intern(rdf::literal({room.data(), base::write_double(room.data(), *real)}, rdf::xsd_double));
  }
  const std::optional<mapping::InstanceName> name = name_within_model(term);
  if (name && name->stem == mapping::plain_stem && name->ending.empty() && file_.model->find(name->number) != nullptr)
    return terms_.intern(rdf::iri(naming_.iri(*file_.model, file_.base, name->number)));
  return terms_.intern(term);
}

// An edit may also borrow the node of another instance's value.
void InstanceGraph::read_owners() {
  std::set<const model::Instance*> owners;
  for (const Edit& edit : edits_) {
    for (const rdf::Term* term : {&edit.subject, &edit.object}) {
      const std::optional<mapping::InstanceName> name = name_within_model(*term);
      const model::Instance* owner = name ? file_.model->find(name->number) : nullptr;
      if (owner != nullptr && (term == &edit.subject || !name->ending.empty())) owners.insert(owner);
    }
  }
  const std::vector<const model::Instance*> in_order(owners.begin(), owners.end());
  const base::Bytes text(mapping::ntriples_of(in_order, *file_.model, vocabulary_, file_.base));
  rdf::Graph graph;
  base::Log log;
  rdf::read(text.view(), Format::ntriples, "", graph, log);
  graph.finish();
  const auto own_id = [&](Id id) { return id_of(graph.terms().term(id)); };
  for (const rdf::Graph::Statement& statement : graph.statements())
    triples_.insert({own_id(statement.subject), own_id(statement.predicate), own_id(statement.object)});
  for (const model::Instance* owner : in_order) {
    const Id node = id_of(rdf::iri(naming_.iri(*file_.model, file_.base, owner->id)));
    numbers_[node] = owner->id;
    nodes_[owner->id] = node;
  }
}

void InstanceGraph::apply(const Edit& edit) {
  const Triple triple{id_of(edit.subject), id_of(edit.predicate), id_of(edit.object)};
  if (!edit.is_insertion) {
    if (triples_.erase(triple) > 0) {
      deleted_[triple] = &edit;
    } else if (triple[1] == type_ && numbers_.contains(triple[0])) {
      inferred_deletions_.push_back(&edit);
    }
    return;
  }
  require_part21_form(edit, refuser_);
  if (edit.subject.is_iri() && vocabulary_.name_of(edit.subject.value))
    refuser_.refuse(edit, "the schema's own terms cannot change");
  if (edit.object == rdf::iri(rdf::owl_named_individual)) return;
  if (triple[1] == type_ && !(edit.object.is_iri() && vocabulary_.name_of(edit.object.value)))
    refuser_.refuse(edit, "that is no class of the schema, so it would be lost");
  if (triples_.insert(triple).second && deleted_.erase(triple) == 0) inserted_[triple] = &edit;
}

const express::Entity* InstanceGraph::entity_named(Id type) const {
  const std::optional<std::string> name = vocabulary_.name_of(terms_.term(type).value);
  return name ? vocabulary_.entity_of(*name) : nullptr;
}

const express::Entity* InstanceGraph::entity_of(Id node) const {
  for (auto triple = triples_.lower_bound({node, type_, 0}); triple != triples_.lower_bound({node, type_ + 1, 0});
       ++triple) {
    if (const express::Entity* entity = entity_named((*triple)[2])) return entity;
  }
  return nullptr;
}

// A new instance keeps a number that its IRI has, and the others are numbered after all of those.
void InstanceGraph::number_instances() {
  std::vector<std::pair<Id, const express::Entity*>> unnumbered;
  for (const auto& [triple, edit] : inserted_) {
    if (triple[1] != type_) continue;
    const express::Entity* entity = entity_named(triple[2]);
    if (entity == nullptr && numbers_.contains(triple[0])) refuser_.refuse(*edit, "that is no entity of the schema");
    if (entity == nullptr || numbers_.contains(triple[0])) continue;
    const std::optional<mapping::InstanceName> name = name_within_model(edit->subject);
    if (name && name->ending.empty() && name->number != 0 && file_.model->find(name->number) == nullptr &&
        nodes_.try_emplace(name->number, triple[0]).second) {
      numbers_[triple[0]] = name->number;
      file_.highest_number_in_text = std::max(file_.highest_number_in_text, name->number);
    } else if (unnumbered.empty() || unnumbered.back().first != triple[0]) {
      unnumbered.emplace_back(triple[0], entity);
    }
  }
  for (const auto& [node, entity] : unnumbered) {
    const std::uint64_t number = file_.add_blank({entity->name}).id();
    numbers_[node] = number;
    nodes_[number] = node;
  }
}

// An outline says which entities a record has, and would overrule its new classes.
void InstanceGraph::drop_outdated_outlines() {
  const Id outline = terms_.intern(rdf::iri(mapping::part21_term("outline")));
  for (const auto* changes : {&inserted_, &deleted_}) {
    for (const auto& [triple, edit] : *changes) {
      if (triple[1] == type_)
        triples_.erase(triples_.lower_bound({triple[0], outline, 0}),
                       triples_.lower_bound({triple[0], outline + 1, 0}));
    }
  }
}

void InstanceGraph::walk_from(Id instance, const std::function<void(const Triple&)>& visit) const {
  std::set<Id> seen{instance};
  std::vector<Id> pending{instance};
  while (!pending.empty()) {
    const auto [first, last] = triples_about(triples_, pending.back());
    pending.pop_back();
    for (auto triple = first; triple != last; ++triple) {
      visit(*triple);
      const Id object = (*triple)[2];
      if (!numbers_.contains(object) && seen.insert(object).second) pending.push_back(object);
    }
  }
}

void InstanceGraph::assign_edits() {
  std::map<std::uint64_t, std::vector<const Edit*>> by_instance;
  std::set<const Edit*> placed;
  for (const auto& [id, node] : nodes_) {
    std::vector<const Edit*>& own = by_instance[id];
    std::set<Id> subjects;
    walk_from(node, [&](const Triple& triple) {
      subjects.insert({triple[0], triple[2]});
      if (const auto edit = inserted_.find(triple); edit != inserted_.end()) own.push_back(edit->second);
    });
    placed.insert(own.begin(), own.end());
    std::erase_if(subjects, [&](Id subject) { return numbers_.contains(subject); });
    subjects.insert(node);
    for (const Id subject : subjects) {
      const auto [first, last] = triples_about(deleted_, subject);
      for (auto edit = first; edit != last; ++edit) own.push_back(edit->second);
    }
  }
  for (const auto& [triple, edit] : inserted_) {
    if (!placed.contains(edit))
      refuser_.refuse(*edit,
                      "its subject is no instance and no value of one, so it would be lost; a new instance needs an "
                      "entity's class");
  }
  for (auto& [id, own] : by_instance) {
    if (own.empty()) continue;
    const Id node = nodes_.at(id);
    const auto [first, last] = triples_about(triples_, node);
    const auto is_data = [&](const Triple& triple) {
      return !terms_.term(triple[1]).value.starts_with(mapping::part21_namespace) &&
             terms_.term(triple[2]).value != rdf::owl_named_individual;
    };
    const bool has_class =
        std::any_of(first, last, [&](const Triple& triple) { return triple[1] == type_ && is_data(triple); });
    if (!has_class && std::any_of(first, last, is_data))
      refuser_.refuse(*own.front(), fmt::format("#{} would have values and no entity; delete all its triples", id));
    touched_.push_back({id, !has_class, std::move(own)});
  }
  for (const Edit* edit : inferred_deletions_) {
    const express::Entity* supertype = entity_named(id_of(edit->object));
    const Id node = id_of(edit->subject);
    const express::Entity* entity = entity_of(node);
    const auto stated = deleted_.lower_bound({node, type_, 0});
    const bool is_retyped = stated != deleted_.end() && stated->first[0] == node && stated->first[1] == type_;
    if (supertype != nullptr && entity != nullptr && entity->is_a(*supertype) && !is_retyped)
      refuser_.refuse(*edit, fmt::format("every {} is one, so the change would be lost", entity->name));
  }
}

rdf::Graph InstanceGraph::graph_of(std::span<const Touched> instances) const {
  // The way back finds an instance's number in its IRI, and names a statement that it has no place for by an IRI too.
  const auto term_for = [&](Id id, std::string& text) {
    const rdf::Term term = terms_.term(id);
    if (const auto number = numbers_.find(id); number != numbers_.end()) {
      text = fmt::format("{}{}{}", file_.base, naming_.stem(nullptr), number->second);
    } else if (term.is_blank()) {
      text = fmt::format("new:{}.", term.value);
    } else {
      return term;
    }
    return rdf::iri(text);
  };
  rdf::Graph graph;
  std::string subject;
  std::string object;
  for (const Touched& instance : instances) {
    if (instance.is_deleted) continue;
    walk_from(nodes_.at(instance.id), [&](const Triple& triple) {
      graph.add({term_for(triple[0], subject), terms_.term(triple[1]), term_for(triple[2], object)});
    });
  }
  graph.finish();
  return graph;
}

}  // namespace stepgraph::change
