#include "express/schema.hpp"

#include <algorithm>

#include "express/resolve.hpp"

namespace stepgraph::express {
namespace {

std::vector<SchemaBlock*> main_blocks(Source& source) {
  const auto is_imported = [&](const SchemaBlock& block) {
    return std::ranges::any_of(source.blocks, [&](const SchemaBlock& other) {
      return &other != &block && std::ranges::any_of(other.interfaces, [&](const Interface& interface) {
        return interface.schema.name == block.name;
      });
    });
  };
  std::vector<SchemaBlock*> all;
  std::vector<SchemaBlock*> top;
  for (SchemaBlock& block : source.blocks) {
    all.push_back(&block);
    if (!is_imported(block)) top.push_back(&block);
  }
  return top.size() == 1 ? top : all;
}

std::vector<SchemaBlock*> named_blocks(const Sources& sources, std::span<const std::string> names) {
  std::vector<SchemaBlock*> blocks;
  for (const std::string& name : names) {
    const auto source = std::ranges::find_if(sources, [&](const auto& s) { return s->find_block(name) != nullptr; });
    if (source == sources.end()) sources.front()->fail({}, fmt::format("there is no schema '{}' in this file", name));
    blocks.push_back((*source)->find_block(name));
  }
  return blocks;
}

Sources alone(std::unique_ptr<Source> source) {
  Sources sources;
  sources.push_back(std::move(source));
  return sources;
}

void collect(const Scope& scope, std::vector<Declaration*>& all) {
  for (Declaration* declaration : scope.declarations) {
    all.push_back(declaration);
    if (const auto* algorithm = as<Algorithm>(declaration)) collect(algorithm->inner, all);
  }
}

// What a declaration cannot be understood without, and which therefore is interfaced with it.
std::vector<const Named*> needs_of(const Declaration& declaration) {
  std::vector<const Named*> needs;
  const auto need_type = [&](const Type* type) {
    for (; type != nullptr; type = type->element) needs.push_back(type->named.target);
  };
  if (const auto* entity = as<Entity>(&declaration)) {
    for (const Reference& supertype : entity->supertypes) needs.push_back(supertype.target);
    for (const Attribute& attribute : entity->attributes) need_type(attribute.type);
  } else if (const auto* type = as<DefinedType>(&declaration)) {
    need_type(type->underlying);
    needs.push_back(type->based_on.target);
    for (const Reference& member : type->listed) needs.push_back(member.target);
  }
  std::erase(needs, nullptr);
  return needs;
}

bool constrains_only_enlisted(const Algorithm& rule) {
  return std::ranges::all_of(rule.populations, [](const Reference& r) { return as<Entity>(r.target)->in_schema(); });
}

}  // namespace

Schema::Schema(Sources sources, std::span<const std::string> roots, const Finder& finder)
    : sources_(std::move(sources)) {
  const std::vector<SchemaBlock*> tops = roots.empty() ? main_blocks(*sources_.front()) : named_blocks(sources_, roots);
  name_ = tops.front()->name;
  std::vector<Declaration*> all;
  for (const SchemaBlock* block : resolve_interfaces(sources_, tops, finder)) collect(block->scope, all);
  for (Declaration* declaration : all) resolve_types(*declaration);

  for (const SchemaBlock* top : tops) {
    for (Declaration* declaration : top->scope.declarations) enlist(*declaration, declaration->name);
  }
  for (const SchemaBlock* top : tops) {
    if (top->interfaces.empty()) continue;
    std::vector<std::pair<std::string_view, Declaration*>> visible(top->scope.names.begin(), top->scope.names.end());
    std::ranges::sort(visible);
    for (const auto& [name, declaration] : visible) enlist(*declaration, name);
  }
  enlist_implicit();
  for (Declaration* declaration : all) {
    if (declaration->kind == NameKind::rule && constrains_only_enlisted(*as<Algorithm>(declaration))) {
      enlist(*declaration, declaration->name);
    }
  }

  resolve_extensions(all);
  resolve_inheritance(all);
  bind_names(all, warnings_);

  selected_by_.resize(declarations_.size());
  for (const DefinedType* type : types_) {
    for (const Declaration* member : type->members) selected_by_[member->index].push_back(type);
    if (type->renamed() != nullptr && type->is_select()) selected_by_[type->renamed()->index].push_back(type);
  }
}

Schema::Schema(std::unique_ptr<Source> source) : Schema(alone(std::move(source)), {}, nullptr) {}

void Schema::enlist(Declaration& declaration, std::string_view name) {
  if (declaration.in_schema()) return;
  if (names_.contains(name)) {
    name = declaration.source->arena.copy(fmt::format("{}.{}", declaration.schema_name, name));
  }
  if (name != declaration.name) declaration.name = declaration.spelling = name;
  names_.emplace(name, &declaration);
  declaration.index = static_cast<std::uint32_t>(declarations_.size());
  declarations_.push_back(&declaration);
  if (const auto* entity = as<Entity>(&declaration)) entities_.push_back(entity);
  if (const auto* type = as<DefinedType>(&declaration)) types_.push_back(type);
}

void Schema::enlist_implicit() {
  for (std::size_t i = 0; i < declarations_.size(); ++i) {
    for (const Named* need : needs_of(*declarations_[i])) {
      enlist(editable(*static_cast<const Declaration*>(need)), need->name);
    }
  }
}

const Declaration* Schema::find(std::string_view lower_name) const {
  const auto found = names_.find(lower_name);
  return found == names_.end() ? nullptr : found->second;
}

void Schema::add_generalisations(const Declaration& declaration, DeclarationSet& set) const {
  set.resize(declarations_.size());
  std::vector<const Declaration*> pending{&declaration};
  while (!pending.empty()) {
    const Declaration* next = pending.back();
    pending.pop_back();
    if (set[next->index]) continue;
    set[next->index] = true;
    pending.insert(pending.end(), selected_by_[next->index].begin(), selected_by_[next->index].end());
    if (const auto* entity = as<Entity>(next))
      pending.insert(pending.end(), entity->lineage.begin(), entity->lineage.end());
    const auto* type = as<DefinedType>(next);
    if (type != nullptr && type->renamed() != nullptr) pending.push_back(type->renamed());
  }
}

}  // namespace stepgraph::express
