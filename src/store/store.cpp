#include "store/store.hpp"

#include <charconv>

#include "base/numbers.hpp"

namespace stepgraph::store {
namespace {

// The id of a literal in canonical form that needs no dictionary, or unbound.
TermId inline_id(const rdf::Term& term) {
  std::array<char, base::number_room> text{};
  const auto is_written_as = [&](const char* end) { return term.value == std::string_view(text.data(), end); };
  if (term.datatype == rdf::xsd_double) {
    const auto number = base::parse_double(term.value);
    if (number && is_written_as(base::write_double(text.data(), *number))) return real_id(*number);
  } else if (term.datatype == rdf::xsd_integer) {
    const auto number = base::parse_integer(term.value);
    if (number && fits_id(*number) && is_written_as(base::write_integer(text.data(), *number)))
      return integer_id(*number);
  } else if (term.datatype == rdf::xsd_boolean && (term.value == "true" || term.value == "false")) {
    return boolean_id(term.value == "true");
  }
  return unbound;
}

void prepare_graph(Graph& graph, std::vector<Key> keys) {
  std::erase_if(keys, [&](const Key& key) { return graph.tables.contains(key); });
  if (keys.empty()) return;
  static const auto empty = std::make_shared<const Table>(Pairs());
  std::vector<Pairs> lists = graph.source->pairs_of(keys);
  for (std::size_t i = 0; i < keys.size(); ++i)
    graph.tables[keys[i]] = lists[i].empty() ? empty : std::make_shared<const Table>(std::move(lists[i]));
}

bool is_model(const Graph* graph) { return dynamic_cast<const ModelSource*>(graph->source.get()) != nullptr; }

}  // namespace

void View::prepare(std::vector<Key> keys) {
  std::ranges::sort(keys);
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  std::erase_if(keys, [&](const Key& key) { return tables_.contains(key); });
  for (Graph* graph : graphs_) prepare_graph(*graph, keys);

  for (const Key& key : keys) {
    std::vector<TablePtr> parts;
    for (Graph* graph : graphs_) {
      if (graph->tables[key]->size() != 0) parts.push_back(graph->tables[key]);
    }
    Pairs pairs;
    for (const TablePtr& part : parts) {
      if (parts.size() > 1) pairs.insert(pairs.end(), part->by_subject().begin(), part->by_subject().end());
    }
    tables_[key] = parts.size() == 1 ? parts.front() : std::make_shared<const Table>(std::move(pairs));
  }
}

const Table& View::table(const Key& key) {
  if (!tables_.contains(key)) prepare({key});
  return *tables_[key];
}

const std::vector<std::pair<TermId, const Table*>>& View::all_tables() {
  if (all_) return *all_;
  std::vector<Key> keys;
  for (const Graph* graph : graphs_) {
    for (const TermId predicate : graph->source->predicates()) keys.push_back({predicate});
  }
  prepare(std::move(keys));
  all_.emplace();
  for (const auto& [key, table] : tables_) {
    if (key.object == unbound && table->size() != 0) all_->emplace_back(key.predicate, table.get());
  }
  return *all_;
}

std::vector<const Table*> View::tables_at_hand() {
  if (std::ranges::none_of(graphs_, is_model)) all_tables();
  std::vector<const Table*> tables;
  for (const auto& entry : tables_) tables.push_back(entry.second.get());
  return tables;
}

bool View::has_model(const ModelSource* model) const {
  return std::ranges::any_of(graphs_, [&](const Graph* graph) { return graph->source.get() == model; });
}

Graph& Store::add_model(ModelSource::Content content) {
  const std::uint64_t first_block =
      models_.empty() ? 0 : models_.back()->first_block() + std::max<std::uint64_t>(models_.back()->block_count(), 1);
  auto source = std::make_unique<ModelSource>(*this, std::move(content), first_block);
  if ((first_block + source->block_count()) >> (payload_bits - node_bits) != 0) {
    throw Error(fmt::format("a dataset is limited to 2^{} files, or runs of {} instances", payload_bits - node_bits,
                            block_size));
  }
  models_by_base_.emplace(source->content().base, models_.emplace_back(source.get()));
  return add_source(std::move(source));
}

Graph& Store::add_source(std::unique_ptr<Source> source) { return graphs_.emplace_back(Graph{std::move(source)}); }

TermId Store::add_node(const rdf::Node& node, GraphSource& graph) {
  const auto fresh = [&] { return intern(rdf::blank(fmt::format("axiom{}", ++blanks_))); };
  if (node.is_list) {
    TermId rest = intern(rdf::iri(rdf::rdf_nil));
    for (auto item = node.items.rbegin(); item != node.items.rend(); ++item) {
      const TermId cell = fresh();
      graph.add(cell, intern(rdf::iri(rdf::rdf_first)), add_node(*item, graph));
      graph.add(cell, intern(rdf::iri(rdf::rdf_rest)), std::exchange(rest, cell));
    }
    return rest;
  }
  const TermId id = node.term.kind == rdf::Term::Kind::none ? fresh() : intern(node.term);
  for (const auto& [predicate, object] : node.properties)
    graph.add(id, intern(rdf::iri(predicate)), add_node(object, graph));
  return id;
}

void Store::add_ontology(const rdf::Ontology& ontology, GraphSource& graph) {
  base::Arena arena;
  for (const rdf::Node& node : rdf::to_nodes(ontology, arena)) add_node(node, graph);
}

View& Store::view_of(std::vector<Graph*> graphs) { return views_.try_emplace(graphs, graphs).first->second; }

TermId Store::find_node(std::string_view iri) const {
  // A local name is `i`, a number, and then what only word characters, dots and hyphens spell.
  for (std::size_t at = iri.size();
       !models_.empty() && at-- > 0 && (base::is_word(iri[at]) || iri[at] == '.' || iri[at] == '-');) {
    const auto model = iri[at] == 'i' ? models_by_base_.find(iri.substr(0, at)) : models_by_base_.end();
    if (model == models_by_base_.end()) continue;
    const std::string_view local = iri.substr(at);
    std::uint64_t number = 0;
    const auto [end, error] = std::from_chars(local.begin() + 1, local.end(), number);
    const model::Instance* instance = error == std::errc{} ? model->second->content().model->find(number) : nullptr;
    if (instance == nullptr || (local[1] == '0' && end != local.begin() + 2)) continue;
    if (end == local.end()) return model->second->id_of(*instance);

    const std::lock_guard lock(lookup_mutex_);
    if (std::exchange(looked_up_, instance) != instance) {
      const ModelSource::NodeNames names = model->second->names_of(*instance);
      its_nodes_.clear();
      for (std::size_t i = 0; i < names.ends.size(); ++i) its_nodes_.emplace(names.at(i), names.first + i);
    }
    if (const auto found = its_nodes_.find(local); found != its_nodes_.end()) return found->second;
  }
  return unbound;
}

TermId Store::find(const rdf::Term& term) const {
  const TermId own = term.is_iri() ? find_node(term.value) : term.is_literal() ? inline_id(term) : unbound;
  return own != unbound ? own : dictionary_.find(term);
}

TermId Store::intern(const rdf::Term& term) {
  const TermId known = find(term);
  return known != unbound ? known : dictionary_.intern(term);
}

const ModelSource& Store::model_of(TermId node) const {
  return **std::prev(std::ranges::upper_bound(models_, block_of(node), {}, &ModelSource::first_block));
}

}  // namespace stepgraph::store
