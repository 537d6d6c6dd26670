#include "links/split.hpp"

#include <algorithm>
#include <set>

#include "base/cancellation.hpp"
#include "links/seals.hpp"
#include "model/filter.hpp"
#include "model/header.hpp"

namespace stepgraph::links {
namespace {

using model::Instance;

/// Decides each instance's file. What refers to a product's instances goes with it, and so does what only they refer
/// to.
class Owners {
 public:
  /// The products' files follow these.
  enum : std::uint32_t { none, root, common, first_product };

  explicit Owners(const model::Model& model) : of(model.instances().size(), none), model_(model), is_firm_(of.size()) {
    for (const Instance& instance : model.instances()) {
      if (!model::is_of(model, *instance.layout, "product")) continue;
      of[model.index_of(instance)] = static_cast<std::uint32_t>(first_product + products.size());
      is_firm_[model.index_of(instance)] = true;
      products.push_back(&instance);
    }
    const std::vector<std::uint32_t> order = targets_first();
    constexpr int most_rounds = 8;
    for (int round = 0; round < most_rounds; ++round) spread(parts_last(join(order, round == 0)));
    std::ranges::replace(of, std::uint32_t{none}, std::uint32_t{root});
  }

  std::vector<std::uint32_t> of;
  std::vector<const Instance*> products;

  template <class Visit>
  void for_each_target(std::size_t index, const Visit& visit) const {
    for (const model::Value value : model_.instances()[index].values()) {
      model::for_each_reference(value, [&](std::uint64_t id) {
        if (const Instance* target = model_.find(id)) visit(static_cast<std::uint32_t>(model_.index_of(*target)));
      });
    }
  }

 private:
  std::vector<std::uint32_t> targets_first() const {
    std::vector<std::uint32_t> order;
    std::vector<bool> seen(of.size());
    std::vector<std::pair<std::uint32_t, bool>> pending;
    for (auto i = static_cast<std::uint32_t>(of.size()); i-- > 0;) pending.emplace_back(i, false);
    while (!pending.empty()) {
      const auto [index, is_done] = pending.back();
      pending.pop_back();
      if (is_done) order.push_back(index);
      if (is_done || seen[index]) continue;
      seen[index] = true;
      pending.emplace_back(index, true);
      for_each_target(index, [&](std::uint32_t target) { pending.emplace_back(target, false); });
    }
    return order;
  }

  bool uses(std::uint32_t assembly, std::uint32_t part) const { return usages_.contains({assembly, part}); }

  // A usage goes with its assembly, and what else ties several products goes to the root.
  std::vector<std::uint32_t> join(const std::vector<std::uint32_t>& order, bool is_first) {
    std::vector<std::uint32_t> joined;
    for (const std::uint32_t index : order) {
      if (is_first && of[index] != none) joined.push_back(index);
      if (of[index] != none) continue;
      const bool is_usage =
          is_first && model::is_of(model_, *model_.instances()[index].layout, "product_definition_usage");
      std::uint32_t& owner = of[index];
      for_each_target(index, [&](std::uint32_t target) {
        const std::uint32_t other = of[target];
        if (is_usage && owner >= first_product && other >= first_product) usages_.emplace(owner, other);
        if (other == none || other == common || other == owner || uses(owner, other)) return;
        owner = owner == none || uses(other, owner) ? other : root;
      });
      is_firm_[index] = owner != none;
      if (owner != none) joined.push_back(index);
    }
    return joined;
  }

  // A part claims its shape before the assemblies that place it do.
  std::vector<std::uint32_t> parts_last(std::vector<std::uint32_t> indexes) const {
    constexpr int deepest = 32;
    std::vector<int> heights(first_product + products.size());
    heights[root] = std::numeric_limits<int>::max();
    for (int pass = 0; pass < deepest; ++pass) {
      for (const auto& [assembly, part] : usages_)
        heights[assembly] = std::max(heights[assembly], std::min(heights[part] + 1, deepest));
    }
    std::ranges::stable_sort(indexes, std::greater(), [&](std::uint32_t index) { return heights[of[index]]; });
    return indexes;
  }

  // What an assembly shares with its part is the part's, so that no part refers upwards.
  void spread(std::vector<std::uint32_t> pending) {
    while (!pending.empty()) {
      const std::uint32_t index = pending.back();
      pending.pop_back();
      for_each_target(index, [&](std::uint32_t target) {
        const std::uint32_t claimant = of[index];
        std::uint32_t& owner = of[target];
        if (is_firm_[target] || owner == claimant || owner == common || (owner != none && claimant == root) ||
            uses(claimant, owner))
          return;
        owner = owner == none || owner == root || (uses(owner, claimant) && passed_down_.insert(target).second)
                    ? claimant
                    : common;

        pending.push_back(target);
      });
    }
  }

  const model::Model& model_;
  std::vector<bool> is_firm_;
  std::set<std::pair<std::uint32_t, std::uint32_t>> usages_;
  std::set<std::uint32_t> passed_down_;
};

std::string stem_for(const Instance& product) {
  constexpr std::size_t longest = 80;
  std::string stem;
  for (const model::Value value : product.values()) {
    for (const char c : stem.empty() && value.is(model::Kind::string) ? value.text().substr(0, longest) : "") {
      if (base::is_word(c) || (c == '-' && !stem.empty()))
        stem += c;
      else if (!stem.empty() && !stem.ends_with('_'))
        stem += '_';
    }
  }
  return stem.empty() ? "product" : stem;
}

class Splitter {
 public:
  explicit Splitter(const model::Model& model)
      : model_(model), owners_(model), files_(Owners::first_product + owners_.products.size()) {
    std::map<std::string, int> counts{{"common", 1}};
    files_[Owners::root].name = root_name;
    files_[Owners::common].name = "common.stp";
    for (std::size_t i = 0; i < owners_.products.size(); ++i) {
      const std::string stem = stem_for(*owners_.products[i]);
      const int count = ++counts[base::lower(stem)];
      files_[Owners::first_product + i].name = count == 1 ? stem + ".stp" : fmt::format("{}.{}.stp", stem, count);
    }
  }

  std::vector<exchange::Member> run(base::Log& log) {
    if (owners_.products.empty()) throw Error({log.file()}, "this has no STEP product to split it by");
    model::Model& root = files_[Owners::root].model;
    for (const model::Anchor& anchor : model_.interface.anchors) {
      if (anchor.source != 0) continue;
      root.interface.anchors.push_back(anchor);
      files_[Owners::root].anchor_counts[anchor.name] = 1;
      need(Owners::root, anchor.value);
      for (const model::Tag& tag : anchor.tags) need(Owners::root, tag.value);
    }
    for (const Instance& instance : model_.instances()) {
      base::stop_if_cancelled();
      const std::uint32_t owner = owners_.of[model_.index_of(instance)];
      files_[owner].model.add(instance);
      for (const model::Value value : instance.values()) need(owner, value);
      if (model::is_of(model_, *instance.layout, "product_definition")) anchor_of(instance);
    }
    for (const model::Reference& open : model_.interface.references) {
      if (!used_references_.contains(open.id)) files_[Owners::root].references.emplace(open.id, open);
    }
    root.interface.signatures = model_.interface.signatures;  // The writer says that it leaves them out.
    std::vector<exchange::Member> members;
    std::vector<Listed> listed = listed_in(model_);
    const auto written = model::header_strings(model_, model::header_field("time_stamp"));
    for (File& file : std::span(files_).subspan(Owners::common)) {
      if (file.model.instances().empty()) continue;
      members.push_back(write(file, {}, log));
      listed.push_back({file.name, written.empty() ? "" : std::string(written.front()),
                        digest_for_listing(members.back().bytes.view())});
    }
    members.push_back(write(files_[Owners::root], listed, log));
    return members;
  }

 private:
  struct File {
    std::string name;
    model::Model model;
    std::map<std::uint64_t, model::Reference> references;
    std::map<std::string, int> anchor_counts;
  };

  const std::string& anchor_of(const Instance& instance) {
    std::string& name = anchors_[instance.id];
    if (!name.empty()) return name;
    File& file = files_[owners_.of[model_.index_of(instance)]];
    const std::string stem = base::replace_all(instance.layout->parts.back().name->name, "!", "");
    const int count = ++file.anchor_counts[stem];
    name = count == 1 ? stem : fmt::format("{}.{}", stem, count);
    file.model.interface.anchors.push_back({name, model::Value::reference(instance.id, file.model.arena)});
    return name;
  }

  void need(std::uint32_t owner, model::Value value) {
    File& file = files_[owner];
    model::for_each_reference(value, [&](std::uint64_t id) {
      if (const model::Reference* unresolved = model_.interface.find_reference(id)) {
        file.references.emplace(id, *unresolved);
        used_references_.insert(id);
      }
      const Instance* target = model_.find(id);
      const std::uint32_t other = target != nullptr ? owners_.of[model_.index_of(*target)] : owner;
      if (other == owner || file.references.contains(id)) return;
      file.references[id] = {
          id, model::resource(files_[other].name + "#" + anchor_of(*target), file.model.names, file.model.arena)};
    });
  }

  exchange::Member write(File& file, const std::vector<Listed>& listed, base::Log& log) const {
    model::Model& part = file.model;
    part.header = model_.header;
    if (file.name != root_name)
      model::header_value(part, model::header_field("name")) = model::Value::string(file.name, part.arena);
    list_in(part, listed);
    for (const auto& [id, reference] : file.references) {
      part.interface.references.push_back(reference);
      if (reference.is_constant) part.interface.names.emplace(id, model_.interface.spelling_of(reference));
    }
    base::StringOutput text;
    exchange::write_part21(part, text, 0, {}, log);
    return {file.name, base::Bytes(std::move(text.text))};
  }

  const model::Model& model_;
  Owners owners_;
  std::vector<File> files_;
  std::unordered_map<std::uint64_t, std::string> anchors_;
  std::set<std::uint64_t> used_references_;
};

}  // namespace

std::vector<exchange::Member> split(const model::Model& model, base::Log& log) { return Splitter(model).run(log); }

}  // namespace stepgraph::links
