// USE FROM and REFERENCE FROM (ISO 10303-11, clause 11).

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "express/resolve.hpp"

namespace stepgraph::express {
namespace {

class Interfacer {
 public:
  Interfacer(Sources& sources, const Finder& finder) : sources_(sources), finder_(finder) {}

  std::vector<SchemaBlock*> run(std::span<SchemaBlock* const> roots) {
    for (SchemaBlock* root : roots) include(*root);
    for (std::size_t i = 0; i < order_.size(); ++i) load_interfaced(*order_[i]);
    // Schemas may interface each other in a circle, so names spread until nothing changes.
    for (bool changed = true; changed;) {
      changed = false;
      for (auto block = order_.rbegin(); block != order_.rend(); ++block) {
        for (const Interface& interface : (*block)->interfaces) changed = take(**block, interface) || changed;
      }
    }
    for (const SchemaBlock* block : order_) check_items(*block);
    return order_;
  }

 private:
  using Offer = std::pair<std::string_view, Declaration*>;
  struct Unit {
    /// What another schema may take from this one: its own declarations and those that it USEs.
    std::vector<Offer> offers;
    std::unordered_map<std::string_view, Declaration*> offered;
  };

  void include(SchemaBlock& block) {
    const auto [entry, is_new] = units_.try_emplace(&block);
    if (!is_new) return;
    order_.push_back(&block);
    for (Declaration* declaration : block.scope.declarations) offer(entry->second, {declaration->name, declaration});
  }

  static bool offer(Unit& unit, const Offer& item) {
    if (!unit.offered.insert(item).second) return false;
    unit.offers.push_back(item);
    return true;
  }

  SchemaBlock* find_block(std::string_view name) {
    for (const auto& source : sources_) {
      if (SchemaBlock* block = source->find_block(name)) return block;
    }
    auto found = finder_ ? finder_(name) : nullptr;
    return found ? sources_.emplace_back(std::move(found))->find_block(name) : nullptr;
  }

  void load_interfaced(const SchemaBlock& block) {
    std::vector<std::string> absent;
    Position first_absent;
    for (const Interface& interface : block.interfaces) {
      if (SchemaBlock* other = find_block(interface.schema.name)) {
        include(*other);
        targets_[&interface] = other;
      } else {
        if (absent.empty()) first_absent = interface.schema.at;
        const std::string name = fmt::format("'{}'", interface.schema.name);
        if (std::ranges::find(absent, name) == absent.end()) absent.push_back(name);
      }
    }
    if (absent.empty()) return;
    block.source->fail(first_absent, fmt::format("schema '{}' imports {}, which no .exp file at hand declares; put it "
                                                 "beside this file or in a folder of STEPGRAPH_SCHEMA_PATH",
                                                 block.name, base::join(absent, ", ")));
  }

  bool enter(SchemaBlock& block, const Interface& interface, const Offer& item) {
    const bool is_type = item.second->kind == NameKind::entity || item.second->kind == NameKind::type;
    if (interface.is_use ? !is_type : item.second->kind == NameKind::rule) return false;
    const auto [entry, is_new] = block.scope.names.insert(item);
    const bool passes_on = interface.is_use && entry->second == item.second && offer(units_[&block], item);
    return is_new || passes_on;
  }

  bool take(SchemaBlock& block, const Interface& interface) {
    const SchemaBlock& other = *targets_[&interface];
    bool changed = false;
    if (interface.items.empty()) {
      const std::vector<Offer>& offers = units_[&other].offers;
      // By index and by value, as a schema that names itself would grow the list.
      for (std::size_t i = 0; i < offers.size(); ++i) changed = enter(block, interface, Offer(offers[i])) || changed;
    }
    for (const Interface::Item& item : interface.items) {
      if (Declaration* found = other.scope.find(item.name.name)) {
        changed = enter(block, interface, {item.alias, found}) || changed;
      }
    }
    return changed;
  }

  void check_items(const SchemaBlock& block) {
    for (const Interface& interface : block.interfaces) {
      for (const Interface::Item& item : interface.items) {
        const Declaration* wanted = targets_[&interface]->scope.find(item.name.name);
        const Declaration* entered = block.scope.find(item.alias);
        if (wanted != nullptr && wanted == entered) continue;
        const std::string_view name = item.name.name;
        block.source->fail(item.name.at,
                           wanted == nullptr    ? fmt::format("schema '{}' has no '{}'", interface.schema.name, name)
                           : entered == nullptr ? fmt::format("only entities and types can be USEd, not '{}'", name)
                                                : fmt::format("'{}' is taken; rename one with AS", item.alias));
      }
    }
  }

  Sources& sources_;
  const Finder& finder_;
  std::vector<SchemaBlock*> order_;
  std::map<const SchemaBlock*, Unit> units_;
  std::map<const Interface*, const SchemaBlock*> targets_;
};

}  // namespace

std::vector<SchemaBlock*> resolve_interfaces(Sources& sources, std::span<SchemaBlock* const> roots,
                                             const Finder& finder) {
  return Interfacer(sources, finder).run(roots);
}

}  // namespace stepgraph::express
