#include "validate/shortcuts.hpp"

#include <algorithm>

namespace stepgraph::validate {
namespace {

struct Published {
  Shortcut shortcut;
  std::uint64_t fingerprint;
};

// The second of each is the wording of AP203's first edition.
constexpr std::array<Published, 6> published{{{Shortcut::using_items, 0x59b4972c34197712},
                                              {Shortcut::using_items, 0xe2385b9ed63a0c0a},
                                              {Shortcut::using_representations, 0x120fa4f3f99c66c2},
                                              {Shortcut::using_representations, 0xfa9fd98aa933b389},
                                              {Shortcut::item_in_context, 0x895c2fff0815343a},
                                              {Shortcut::item_in_context, 0x7760f55ffd11dc5a}}};

}  // namespace

Shortcuts::Shortcuts(Runtime& runtime, bool are_taken) : runtime_(runtime), are_taken_(are_taken) {
  if (const express::Entity* representation = runtime.schema.find_entity("representation")) {
    items_ = representation->find_attribute("items");
    context_ = representation->find_attribute("context_of_items");
  }
  for (const model::Layout& layout : runtime.model.names.layouts()) {
    const auto is_a = [&](std::string_view name) {
      const express::Entity* entity = runtime.schema.find_entity(name);
      return entity != nullptr && layout.is_a(*entity);
    };
    through_items_.passes_layout.push_back(is_a("representation_item"));
    through_founded_items_.passes_layout.push_back(is_a("representation_item") || is_a("founded_item"));
  }
}

Shortcut Shortcuts::recognise(const express::Algorithm& function) {
  if (!are_taken_ || items_ == nullptr || context_ == nullptr) return Shortcut::none;
  if (!function.name.starts_with("using_") && function.name != "item_in_context") return Shortcut::none;
  const auto [entry, is_new] = recognised_.try_emplace(&function, Shortcut::none);
  if (!is_new) return entry->second;
  const auto* found = std::ranges::find(published, fingerprint(function), &Published::fingerprint);
  return entry->second = found != published.end() ? found->shortcut : Shortcut::none;
}

Datum Shortcuts::call(Shortcut shortcut, const Datum* arguments) {
  if (!arguments[0].is(Kind::instance)) return {};
  const model::Instance& item = arguments[0].instance();
  if (shortcut == Shortcut::using_representations) return representations_of(item, through_founded_items_);
  if (shortcut == Shortcut::using_items) return arguments[1].is_aggregate() ? using_items(item, arguments[1]) : Datum();
  return arguments[1].is(Kind::instance) ? Datum::of(logic(contexts_of(item).compound().contains(arguments[1])))
                                         : Datum();
}

bool Shortcuts::is_direct(const Population::Use& use) const {
  return runtime_.population.user(use).layout->slots[use.slot].attribute == items_;
}

bool Shortcuts::passes(const Population::Use& use, const Search& search) const {
  return search.passes_layout[runtime_.population.user(use).layout->index];
}

Datum Shortcuts::using_items(const model::Instance& item, const Datum& excluded) {
  Datum users = Datum::empty(Kind::set);
  for (std::size_t done = 0; done <= users.items().size(); ++done) {
    for (const auto& use : runtime_.population.uses_of(done == 0 ? item : users.items()[done - 1].instance())) {
      runtime_.charge();
      const Datum user = Datum::of(runtime_.population.user(use));
      if (passes(use, through_founded_items_) && &user.instance() != &item && !excluded.compound().contains(user))
        users.edit().include(user);
    }
  }
  return users;
}

Datum Shortcuts::contexts_of(const model::Instance& item) {
  const Datum& representations = representations_of(item, through_items_);
  Datum& contexts = contexts_[&representations.compound()];
  if (contexts.exists()) return contexts;
  contexts = Datum::empty(Kind::set);
  for (const Datum& one : representations.items()) {
    const Datum context = runtime_.stored(one, runtime_.shapes.of(one).place_of(*context_));
    if (context.exists()) contexts.edit().include(context);
  }
  return contexts;
}

// Depth first and without recursion, as a chain of items can be as long as the file. An item on the path is marked.
const Datum& Shortcuts::representations_of(const model::Instance& item, Search& search) {
  search.found.resize(runtime_.model.instances().size());
  const auto found = [&](const model::Instance& one) -> Datum& { return search.found[runtime_.model.index_of(one)]; };
  boost::container::small_vector<std::pair<const model::Instance*, std::size_t>, 16> path;
  const auto enter = [&](const model::Instance& one) {
    if (found(one).exists()) return;
    found(one) = Datum::of(one);
    path.emplace_back(&one, 0);
  };
  for (enter(item); !path.empty();) {
    const model::Instance& last = *path.back().first;
    const auto uses = runtime_.population.uses_of(last);
    if (const std::size_t next = path.back().second++; next < uses.size()) {
      if (passes(uses[next], search)) enter(runtime_.population.user(uses[next]));
    } else {
      found(last) = gather(last, search);
      path.pop_back();
    }
  }
  return found(item);
}

// Most items have one user, and share its set.
Datum Shortcuts::gather(const model::Instance& item, Search& search) {
  Datum all;
  const auto include = [&](const Datum& one) {
    if (!all.exists()) all = Datum::empty(Kind::set);
    if (!all.compound().contains(one)) all.edit().add_new(one);
  };
  const auto uses = runtime_.population.uses_of(item);
  for (const auto& use : uses) {
    if (is_direct(use)) include(Datum::of(runtime_.population.user(use)));
  }
  for (const auto& use : uses) {
    if (!passes(use, search)) continue;
    const Datum& above = search.found[use.user];
    if (!above.is_aggregate()) return gather_in_a_cycle(item, search);
    if (!all.exists()) all = above;
    if (&all.compound() != &above.compound()) std::ranges::for_each(above.items(), include);
  }
  return all.exists() ? all : Datum::empty(Kind::set);
}

Datum Shortcuts::gather_in_a_cycle(const model::Instance& item, const Search& search) {
  Datum all = Datum::empty(Kind::set);
  std::unordered_set seen{&item};
  for (std::vector pending{&item}; !pending.empty();) {
    const auto uses = runtime_.population.uses_of(*pending.back());
    pending.pop_back();
    for (const auto& use : uses) {
      const model::Instance& user = runtime_.population.user(use);
      if (is_direct(use)) all.edit().include(Datum::of(user));
      if (passes(use, search) && seen.insert(&user).second) pending.push_back(&user);
    }
  }
  return all;
}

}  // namespace stepgraph::validate
