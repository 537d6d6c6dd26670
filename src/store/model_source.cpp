#include "store/model_source.hpp"

#include "mapping/abox_header.hpp"
#include "mapping/literals.hpp"
#include "mapping/walk.hpp"
#include "store/store.hpp"

namespace stepgraph::store {

using mapping::Property;

namespace {

constexpr int not_wanted = -1;

/// Which list each property and each class goes to, by the plan's indexes.
struct Wanted {
  std::vector<int> properties;
  std::vector<int> classes;
  int individuals = not_wanted;
};

/// What one block gave. Terms that need the store's dictionary wait in a small one, as `local` ids.
struct Harvest {
  std::vector<Pairs> lists;
  rdf::Dictionary terms;
};

}  // namespace

class ModelSource::PairSink {
 public:
  PairSink(const ModelSource& source, const Wanted& wanted, std::uint64_t block, Harvest& harvest)
      : source_(source),
        wanted_(wanted),
        block_(block),
        harvest_(harvest),
        real_type_(source.content_.vocabulary->datatype(mapping::Scalar::real)),
        boolean_type_(source.content_.vocabulary->datatype(mapping::Scalar::boolean)) {}

  TermId current_instance = unbound;

  static mapping::NoPath path() { return {}; }
  void open(std::uint64_t number) {
    subject_ = number == mapping::instance_itself ? current_instance : node_id(block_, number);
  }
  void close() {}

  void individual() {
    for (const int list : {wanted_.individuals, wanted_.properties[source_.plan_.type->index]}) {
      add(list, [&] { return deferred(rdf::iri(rdf::owl_named_individual)); });
    }
  }
  void node(const Property& property, std::uint64_t number, bool /*again*/) {
    add(property, [&] { return node_id(block_, number); });
  }
  void instance(const Property& property, std::uint64_t id, bool /*again*/) {
    add(property, [&] {
      const model::Instance* target = source_.content_.model->find(id);
      return target != nullptr ? source_.id_of(*target)
                               : deferred(rdf::iri(source_.plan_.naming.iri(source_.plan_.model, source_.base, id)));
    });
  }
  void name(const Property& property, const mapping::Name& object, bool /*again*/) {
    const auto id = [&] { return source_.name_ids_[object.index]; };
    add(property, id);
    if (&property == source_.plan_.type) add(wanted_.classes[object.index], id);
  }
  void integer(const Property& property, std::int64_t number, bool /*again*/) {
    add(property, [&] {
      return fits_id(number) ? integer_id(number) : deferred(rdf::literal(std::to_string(number), rdf::xsd_integer));
    });
  }
  void boolean(const Property& property, bool truth, bool /*again*/) {
    add(property, [&] {
      return boolean_type_ == rdf::xsd_boolean ? boolean_id(truth) : deferred(rdf::literal(truth ? "true" : "false"));
    });
  }
  void string(const Property& property, std::string_view text, bool /*again*/) {
    add(property, [&] { return deferred(rdf::literal(text)); });
  }
  void real(const Property& property, double number, bool /*again*/) {
    add(property, [&] {
      return real_type_ == rdf::xsd_double ? real_id(number) : deferred(mapping::real_literal(number, real_type_));
    });
  }
  void binary(const Property& property, std::string_view bits, bool /*again*/) {
    add(property, [&] { return deferred(mapping::binary_literal(bits)); });
  }

 private:
  template <class Object>
  void add(int list, const Object& object) {
    if (list != not_wanted) harvest_.lists[list].push_back({subject_, object()});
  }
  template <class Object>
  void add(const Property& property, const Object& object) {
    add(wanted_.properties[property.index], object);
  }
  TermId deferred(const rdf::Term& term) { return make_id(Tag::local, harvest_.terms.intern(term)); }
  TermId deferred(const mapping::Lexical& lexical) { return deferred(rdf::literal(lexical.text, lexical.datatype)); }

  const ModelSource& source_;
  const Wanted& wanted_;
  std::uint64_t block_;
  Harvest& harvest_;
  std::string_view real_type_, boolean_type_;
  TermId subject_ = unbound;
};

ModelSource::ModelSource(Store& store, Content content, std::uint64_t first)
    : Nodes(content.base, first, content.model->instances().size()),
      store_(store),
      content_(std::move(content)),
      plan_(*content_.model, *content_.vocabulary),
      first_numbers_(block_count) {}

void ModelSource::intern_names() {
  if (!property_ids_.empty()) return;
  for (const mapping::Name& name : plan_.names) name_ids_.push_back(store_.intern(rdf::iri(plan_.iri_of(name))));
  for (const Property& property : plan_.properties) property_ids_.push_back(store_.intern(rdf::iri(property.iri)));
}

bool ModelSource::may_use(TermId name) const {
  const auto is_among = [&](const std::vector<TermId>& ids, const auto& planned) {
    const auto at = static_cast<std::size_t>(std::ranges::find(ids, name) - ids.begin());
    return at < ids.size() && (!planned[at].is_extra || planned[at].used);
  };
  return is_among(name_ids_, plan_.names) || is_among(property_ids_, plan_.properties);
}

// The ontology's header, the head of the list of instances, and the declarations that walks have shown to be needed.
GraphSource ModelSource::header() {
  GraphSource graph;
  rdf::Ontology ontology = mapping::abox_header(*content_.model, plan_.vocabulary, content_.base, content_.imports);
  std::ranges::copy(mapping::extra_declarations(plan_).axioms, std::back_inserter(ontology.axioms));
  store_.add_ontology(ontology, graph);
  if (plan_.has_all_different()) {
    const TermId axiom = store_.intern(rdf::blank(fmt::format("different{}", first_block)));
    graph.add(axiom, store_.intern(rdf::iri(rdf::rdf_type)), store_.intern(rdf::iri(rdf::owl_all_different)));
    graph.add(axiom, store_.intern(rdf::iri(rdf::owl_distinct_members)),
              make_id(Tag::cell, payload_of(node_id(first_block, 0))));
  }
  return graph;
}

std::vector<TermId> ModelSource::predicates() {
  intern_names();
  std::vector<TermId> all = header().predicates();
  all.insert(all.end(), property_ids_.begin(), property_ids_.end());
  all.insert(all.end(), {store_.intern(rdf::iri(rdf::rdf_first)), store_.intern(rdf::iri(rdf::rdf_rest))});
  return all;
}

std::vector<Pairs> ModelSource::pairs_of(std::span<const Key> keys) {
  intern_names();
  std::vector<Pairs> lists(keys.size());
  add_walked(keys, lists);
  const std::vector<Pairs> of_header = header().pairs_of(keys);
  for (std::size_t i = 0; i < keys.size(); ++i) {
    add_per_instance(keys[i], lists[i]);
    lists[i].insert(lists[i].begin(), of_header[i].begin(), of_header[i].end());
  }
  return lists;
}

void ModelSource::add_walked(std::span<const Key> keys, std::vector<Pairs>& lists) {
  const TermId type = property_ids_[plan_.type->index];
  const auto list_of = [&](const Key& key) {
    const auto found = std::ranges::find(keys, key);
    return found == keys.end() ? not_wanted : static_cast<int>(found - keys.begin());
  };
  Wanted wanted{.individuals = list_of({type, store_.intern(rdf::iri(rdf::owl_named_individual))})};
  for (const TermId property : property_ids_) wanted.properties.push_back(list_of({property}));
  for (const TermId name : name_ids_) wanted.classes.push_back(list_of({type, name}));
  const bool wants_types = wanted.individuals != not_wanted || std::ranges::max(wanted.classes) != not_wanted;
  if (!wants_types && std::ranges::max(wanted.properties) == not_wanted) return;

  // A few blocks at a time, so that their harvests never hold a second copy of a large table.
  constexpr std::size_t batch = 32;
  for (std::size_t first = 0; first < block_count; first += batch) {
    std::vector<Harvest> harvests(std::min<std::size_t>(batch, block_count - first));
    base::parallel_for(harvests.size(), store_.threads(), [&](std::size_t job, unsigned) {
      harvests[job].lists.resize(keys.size());
      PairSink sink(*this, wanted, first_block + first + job, harvests[job]);
      mapping::Walk walk(plan_, sink);
      walk.next_number = block_size;
      for (const model::Instance& instance : instances_of(first + job)) {
        sink.current_instance = id_of(instance);
        walk.walk(instance);
      }
      if (walk.next_number >> node_bits != 0)
        throw Error(Error::Kind::limit,
                    fmt::format("{} instances in a row have more nodes than the limit of 2^{}", block_size, node_bits));
      for (Pairs& list : harvests[job].lists) normalise(list);
    });

    for (std::size_t i = 0; i < keys.size() && first == 0; ++i) {
      std::size_t count = 0;
      for (const Harvest& harvest : harvests) count += harvest.lists[i].size();
      lists[i].reserve(count * block_count / harvests.size() * 9 / 8 + 64);
    }
    for (const Harvest& harvest : harvests) {
      std::vector<TermId> ids;
      for (rdf::Dictionary::Id id = 0; id < harvest.terms.size(); ++id)
        ids.push_back(store_.intern(harvest.terms.term(id)));
      for (std::size_t i = 0; i < keys.size(); ++i) {
        for (const Pair& pair : harvest.lists[i])
          lists[i].push_back({pair.key, tag_of(pair.value) == Tag::local ? ids[payload_of(pair.value)] : pair.value});
      }
    }
  }
}

void ModelSource::add_per_instance(const Key& key, Pairs& list) {
  const std::span<const model::Instance> instances = content_.model->instances();
  const auto is = [&](std::string_view iri) { return key.predicate == store_.intern(rdf::iri(iri)); };
  const auto cell_of = [&](const model::Instance& instance) { return make_id(Tag::cell, payload_of(id_of(instance))); };
  if (plan_.has_all_different() && is(rdf::rdf_first)) {
    for (const model::Instance& instance : instances) list.push_back({cell_of(instance), id_of(instance)});
  }
  if (plan_.has_all_different() && is(rdf::rdf_rest)) {
    for (std::size_t i = 1; i < instances.size(); ++i)
      list.push_back({cell_of(instances[i - 1]), cell_of(instances[i])});
    list.push_back({cell_of(instances.back()), store_.intern(rdf::iri(rdf::rdf_nil))});
  }
  if (content_.with_supertypes && is(rdf::rdf_type)) add_supertypes(key.object, list);
}

void ModelSource::add_supertypes(TermId only, Pairs& list) {
  std::vector<std::vector<TermId>> supertypes;
  for (const model::Layout& layout : content_.model->names.layouts()) {
    auto& classes = supertypes.emplace_back();
    for (const express::Entity* above : layout.supertypes()) {
      const TermId id = store_.intern(rdf::iri(plan_.vocabulary.iri(*above)));
      if (only == unbound || only == id) classes.push_back(id);
    }
  }
  if (std::ranges::all_of(supertypes, [](const auto& classes) { return classes.empty(); })) return;
  for (const model::Instance& instance : content_.model->instances()) {
    for (const TermId id : supertypes[instance.layout->index]) list.push_back({id_of(instance), id});
  }
}

}  // namespace stepgraph::store
