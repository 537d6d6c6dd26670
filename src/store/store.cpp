#include "store/store.hpp"

#include <set>

#include "base/cancellation.hpp"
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
  for (std::size_t i = 0; i < keys.size(); ++i) {
    if (lists[i].empty()) {
      graph.tables[keys[i]] = empty;
    } else {
      graph.tables[keys[i]] = std::make_shared<const Table>(std::move(lists[i]));
    }
  }
}

}  // namespace

View::View(const Store& store, std::vector<Graph*> graphs) : store_(store), graphs_(std::move(graphs)) {
  for (const Graph* graph : graphs_) {
    if (const auto* model = dynamic_cast<const Nodes*>(graph->source.get())) models_.push_back(model);
  }
  std::ranges::sort(models_);
}

// A table is entered only when it is whole, so a cancelled call leaves nothing half built.
void View::prepare(std::vector<Key> keys) {
  std::ranges::sort(keys);
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  std::erase_if(keys, [&](const Key& key) { return tables_.contains(key); });
  if (keys.empty()) return;
  store_.require_alone();

  std::vector<std::vector<TablePtr>> parts(keys.size());
  std::vector<std::vector<Segment>> segments(keys.size());
  std::vector<Pairs> lists(keys.size());
  for (Graph* graph : graphs_) {
    base::stop_if_cancelled();
    auto* stored = dynamic_cast<StoredSource*>(graph->source.get());
    if (stored == nullptr) prepare_graph(*graph, keys);
    const std::vector<Pairs> loose = stored != nullptr ? stored->pairs_of(keys) : std::vector<Pairs>();
    for (std::size_t i = 0; i < keys.size(); ++i) {
      if (stored == nullptr) {
        if (graph->tables[keys[i]]->size() != 0) parts[i].push_back(graph->tables[keys[i]]);
        continue;
      }
      lists[i].insert(lists[i].end(), loose[i].begin(), loose[i].end());
      if (const Segment segment = stored->segment_of(keys[i]); segment.rows != 0) segments[i].push_back(segment);
    }
  }
  for (std::size_t i = 0; i < keys.size(); ++i) {
    base::stop_if_cancelled();
    if (parts[i].size() == 1 && lists[i].empty() && segments[i].empty()) {
      tables_[keys[i]] = parts[i].front();
      continue;
    }
    for (const TablePtr& part : parts[i])
      lists[i].insert(lists[i].end(), part->by_subject().begin(), part->by_subject().end());
    std::ranges::sort(segments[i], {}, [](const Segment& one) { return one.source->first_block; });
    tables_[keys[i]] = std::make_shared<const Table>(std::move(lists[i]), std::move(segments[i]));
  }
}

const Table& View::table(const Key& key) {
  if (!tables_.contains(key)) prepare({key});
  return *tables_.at(key);
}

const std::vector<std::pair<TermId, const Table*>>& View::all_tables() {
  if (all_) return *all_;
  store_.require_alone();
  std::set<Key> keys;
  for (const Graph* graph : graphs_) {
    for (const TermId predicate : graph->source->predicates()) keys.insert({predicate});
  }
  prepare({keys.begin(), keys.end()});
  all_.emplace();
  for (const auto& [key, table] : tables_) {
    if (key.object == unbound && table->size() != 0) all_->emplace_back(key.predicate, table.get());
  }
  return *all_;
}

std::vector<const Table*> View::tables_at_hand() {
  if (models_.empty()) all_tables();
  std::vector<const Table*> tables;
  for (const auto& entry : tables_) tables.push_back(entry.second.get());
  return tables;
}

bool View::has_model(const Nodes* model) const { return std::ranges::binary_search(models_, model); }

std::shared_lock<std::shared_mutex> Store::share() {
  const std::lock_guard turn(queue_);
  return std::shared_lock(mutex_);
}

std::uint64_t Store::next_block() const {
  return models_.empty() ? 0 : models_.back()->first_block + std::max<std::uint64_t>(models_.back()->block_count, 1);
}

Graph& Store::add_nodes(std::unique_ptr<Nodes> model) {
  if ((model->first_block + model->block_count) >> (payload_bits - node_bits) != 0) {
    throw Error(Error::Kind::limit, fmt::format("a dataset is limited to 2^{} files, or runs of {} instances",
                                                payload_bits - node_bits, block_size));
  }
  models_by_base_.emplace(model->base, model.get());
  base_sizes_.insert(model->base.size());
  models_.push_back(model.get());
  return add_source(std::move(model));
}

Graph& Store::add_model(ModelSource::Content content) {
  return add_nodes(std::make_unique<ModelSource>(*this, std::move(content), next_block()));
}

Graph& Store::add_stored(StoredSource::Content content) {
  auto source = std::make_unique<StoredSource>(*this, std::move(content), next_block());
  stored_.push_back(source.get());
  return add_nodes(std::move(source));
}

void Store::learn(std::string_view iri) {
  if (!stored_.empty() && find(rdf::iri(iri)) == unbound &&
      std::ranges::any_of(stored_, [&](const StoredSource* one) { return one->has(iri); }))
    intern(rdf::iri(iri));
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

View& Store::view_of(std::vector<Graph*> graphs) {
  if (const auto known = views_.find(graphs); known != views_.end()) return known->second;
  require_alone();
  return views_.try_emplace(graphs, *this, graphs).first->second;
}

TermId Store::find_node(std::string_view iri) const {
  for (const std::size_t at : base_sizes_) {
    if (at >= iri.size() || !mapping::InstanceName::parse(iri.substr(at))) continue;
    const auto model = models_by_base_.find(iri.substr(0, at));
    if (model == models_by_base_.end()) continue;
    const std::lock_guard lock(lookup_mutex_);
    if (const TermId node = model->second->find(iri.substr(at), looked_up_); node != unbound) return node;
  }
  return unbound;
}

TermId Store::find(const rdf::Term& term) const {
  const TermId own = term.is_iri() ? find_node(term.value) : term.is_literal() ? inline_id(term) : unbound;
  return own != unbound ? own : dictionary_.find(term);
}

TermId Store::intern(const rdf::Term& term) {
  const TermId known = find(term);
  if (known != unbound || term.kind == rdf::Term::Kind::none) return known;
  require_alone();
  return dictionary_.intern(term);
}

const Nodes& Store::model_of(TermId node) const {
  return **std::prev(std::ranges::upper_bound(models_, block_of(node), {}, &Nodes::first_block));
}

}  // namespace stepgraph::store
