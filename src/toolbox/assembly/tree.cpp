#include "toolbox/assembly/tree.hpp"

#include <algorithm>
#include <set>

#include "base/bytes.hpp"
#include "base/limits.hpp"
#include "model/header.hpp"
#include "toolbox/core/edits.hpp"
#include "toolbox/kinematics/kinematics.hpp"

namespace stepgraph::toolbox::detail {
namespace {

namespace fs = std::filesystem;
namespace limits = base::limits;

// Files that were named on Windows may have another case here, and a path from the exporter's machine.
fs::path locate(const std::string& name, const fs::path& folder) {
  std::error_code ignored;
  const fs::path given = base::replace_all(name, "\\", "/");
  if (fs::exists(folder / given, ignored)) return fs::canonical(folder / given, ignored);
  for (const fs::path& place : {folder / given.parent_path(), folder}) {
    for (const fs::directory_entry& entry : fs::directory_iterator(place, ignored)) {
      if (base::equal_ignoring_case(entry.path().filename().string(), given.filename().string()))
        return fs::canonical(entry.path(), ignored);
    }
  }
  return {};
}

fs::path folder_of(const File& file) { return fs::weakly_canonical(fs::absolute(file.name).parent_path()); }

}  // namespace

Tree::Tree(std::unique_ptr<File> own_file, const Reader& read, Diagnostics& diagnostics) {
  files.push_back(std::move(own_file));
  if (read) files_by_path_[fs::weakly_canonical(own().name)] = &own();
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows
  for (std::size_t i = 0; i < files.size(); ++i) follow_references(*files[i], read, diagnostics);
}

void Tree::follow_references(File& file, const Reader& read, Diagnostics& diagnostics) {
  for (const Ref& definition : file.all("document").empty() ? Refs() : file.all("product_definition")) {
    for (const auto& [document, name] : files_named_by(definition)) {
      const fs::path path = read ? locate(name, folder_of(file)) : "";
      std::string problem = !read                                        ? "this file is not in a folder"
                            : path.empty() || !fs::is_regular_file(path) ? "it is missing"
                            : !base::is_inside(path, folder_of(own()))   ? "it is outside this file's folder"
                                                                         : "";
      try {
        if (problem.empty() && !files_by_path_.contains(path)) {
          File* opened = files.emplace_back(read(path)).get();
          files_by_path_[path] = opened;
        }
      } catch (const Error& error) {
        problem = error.diagnostic().message;
      }
      const std::vector<TreeLink> roots =
          problem.empty() && files_by_path_[path] != &file ? roots_of(*files_by_path_[path]) : std::vector<TreeLink>();
      if (!problem.empty())
        diagnostics.add({Severity::warning, place_of(document), fmt::format("'{}' is left out: {}", name, problem)});
      if (roots.empty() || !links_below(definition).empty()) continue;
      const auto same = std::ranges::find(roots, product_of(definition).text("id"),
                                          [](const TreeLink& root) { return product_of(root.definition).text("id"); });
      contents_.emplace(definition, (same != roots.end() ? *same : roots.front()).definition);
    }
  }
}

void Tree::resolve(TreeLink& link) const {
  for (std::size_t hops = 0; hops < files.size() && contents_.contains(link.content); ++hops)
    link.content = contents_.at(link.content);
}

std::list<TreeLink>& Tree::links_of(const Ref& content) {
  if (const auto known = links_.find(content); known != links_.end()) return known->second;
  std::list<TreeLink> links;
  for (const TreeLink& link : links_below(content)) resolve(links.emplace_back(link));
  return links_[content] = std::move(links);
}

// Each definition is counted once, so a tree that is too large is refused before it is made.
std::uint64_t Tree::count(const Ref& content, std::map<Ref, std::uint64_t>& counts, Refs& path) {
  const auto [entry, is_new] = counts.try_emplace(content, 0);
  if (entry->second != 0) return entry->second;
  path.push_back(content);
  if (!is_new) {
    std::vector<std::string> names;
    for (auto at = std::ranges::find(path, content); at != path.end(); ++at)
      names.push_back(fmt::format("#{} '{}'", at->id(),
                                  base::excerpt(is_ifc(*at) ? at->text("name") : product_of(*at).text("id"))));
    throw Error(place_of(content), "an assembly holds itself: " + base::join(names, " holds "));
  }
  if (path.size() > limits::assembly_depth)
    throw Error(place_of(content), fmt::format("assemblies nest deeper than the limit of {}", limits::assembly_depth));
  std::uint64_t total = 1;
  for (const TreeLink& link : links_of(content))
    total = std::min(total + count(link.content, counts, path), limits::components + 1);
  path.pop_back();
  return entry->second = total;
}

Node* Tree::expand(TreeLink& link, Node* parent, std::size_t depth) {
  if (depth > limits::assembly_depth)
    throw Error(place_of(link.content),
                fmt::format("assemblies nest deeper than the limit of {}", limits::assembly_depth));
  Node* added = &nodes_.emplace_back(Node{&link, parent});
  for (TreeLink& below : links_of(link.content)) added->children.push_back(expand(below, added, depth + 1));
  return added;
}

const std::vector<Node*>& Tree::roots() {
  if (roots_) return *roots_;
  std::map<Ref, std::uint64_t> counts;
  Refs path;
  std::uint64_t total = 0;
  root_links_.clear();
  for (const TreeLink& link : roots_of(own())) {
    resolve(root_links_.emplace_back(link));
    total += count(root_links_.back().content, counts, path);
  }
  // A cycle that nothing else uses has no root.
  for (const Ref& definition : own().all("product_definition")) count(definition, counts, path);
  if (total > limits::components)
    throw Error({own().name},
                fmt::format("the occurrences multiply to more components than the limit of {}", limits::components));
  std::vector<Node*> made;
  for (TreeLink& link : root_links_) made.push_back(expand(link, nullptr, 1));
  return roots_.emplace(std::move(made));
}

Node& Tree::node(const Component& component) {
  if (component.node_->is_removed) throw Error("this component has been removed");
  return *component.node_;
}

Node& Tree::own_node(const Component& component) {
  const Node* root = &node(component);
  while (root->parent != nullptr) root = root->parent;
  if (&root->link->definition.file() != &own()) throw Error("this component belongs to another document");
  return node(component);
}

void Tree::prepare_to_edit(const Ref& instance, Need need) {
  if (instance && &instance.file() != &own())
    throw Error({instance.file().name},
                "this part of the assembly is in a file of its own; open that file to change it");
  if (own().schema.family != schemas::Family::step) throw Error({own().name}, "the toolbox changes only STEP files");
  const std::string& id = own().schema.entry.id;
  const bool is_ap242 = id.starts_with("ap242");
  if (need == Need::nothing || (need == Need::products && id == "ap214")) return;
  if (is_ap242 && (need != Need::scans || id != "ap242e1")) {
    // It may have been read as AP242 only because that fits it better than what it names.
    const auto names = model::header_strings(*own().model, model::header_fields.back());
    const schemas::Publication* named = names.empty() ? nullptr : schemas::identify(names.front()).publication;
    if (named == nullptr || !named->id.starts_with("ap242") || (need == Need::scans && named->id == "ap242e1"))
      declare_protocol(own());
    return;
  }
  schemas::LoadedSchema newest = open_ap242();
  if (need == Need::scans && newest.schema->find_entity("point_cloud_dataset") == nullptr)
    throw Error("a point cloud dataset needs AP242 edition 2 or later; `stepgraph schema fetch ap242e4` gets one");
  const std::vector<Mechanism> mechanisms = is_ap242 ? std::vector<Mechanism>() : take_first_edition(*this);
  own().bind(std::move(newest));
  declare_protocol(own());
  is_upgraded = true;
  for (const Mechanism& one : mechanisms) kinematics().store(one);
}

Node* Tree::attach(const TreeLink& link, Node* parent) {
  if (parent == nullptr) return roots_->emplace_back(expand(root_links_.emplace_back(link), nullptr, 1));
  TreeLink& added = links_of(parent->link->content).emplace_back(link);
  for (std::size_t i = 0, before = nodes_.size(); i < before; ++i) {
    if (!nodes_[i].is_removed && nodes_[i].link->content == parent->link->content) {
      Node* child = expand(added, &nodes_[i], 1);
      nodes_[i].children.push_back(child);
    }
  }
  return parent->children.back();
}

void Tree::detach(const TreeLink* link) {
  // A parent comes before its children.
  for (Node& one : nodes_)
    one.is_removed = one.is_removed || one.link == link || (one.parent != nullptr && one.parent->is_removed);
  const auto is_removed = [](const Node* one) { return one->is_removed; };
  for (Node& one : nodes_) std::erase_if(one.children, is_removed);
  std::erase_if(*roots_, is_removed);
  for (auto& entry : links_) entry.second.remove_if([&](const TreeLink& one) { return &one == link; });
}

bool Tree::is_within(const Ref& inner, const Ref& outer) {
  std::set<Ref> seen{outer};
  for (Refs pending{outer}; !pending.empty();) {
    const std::list<TreeLink>& links = links_of(pending.back());
    pending.pop_back();
    for (const TreeLink& link : links) {
      if (seen.insert(link.content).second) pending.push_back(link.content);
    }
  }
  return seen.contains(inner);
}

bool Tree::is_used(const Ref& definition) const {
  return std::ranges::any_of(nodes_,
                             [&](const Node& one) { return !one.is_removed && one.link->definition == definition; });
}

}  // namespace stepgraph::toolbox::detail
