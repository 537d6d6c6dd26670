#pragma once

#include <map>

#include "toolbox/core/ref.hpp"

namespace stepgraph::toolbox::detail {

/// A value to write. By default it is unset.
struct Item {
  Item() = default;
  // NOLINTBEGIN(google-explicit-constructor): records read like those of Part 21
  Item(const char* string) : kind(model::Kind::string), text(string) {}
  Item(std::string string) : kind(model::Kind::string), text(std::move(string)) {}
  Item(double real) : kind(model::Kind::real), number(real) {}
  Item(int integer) : kind(model::Kind::integer), number(integer) {}
  Item(const Ref& ref) : kind(ref ? model::Kind::reference : model::Kind::unset), id(ref.id()) {}
  // NOLINTEND(google-explicit-constructor)

  static Item of(model::Kind kind, std::string text = {}, std::vector<Item> items = {}) {
    Item item;
    item.kind = kind;
    item.text = std::move(text);
    item.items = std::move(items);
    return item;
  }
  static Item enumerated(std::string name) { return of(model::Kind::enumeration, std::move(name)); }
  static Item list(std::vector<Item> items) { return of(model::Kind::list, {}, std::move(items)); }
  static Item list_of(const Refs& refs) { return list({refs.begin(), refs.end()}); }
  static Item typed(std::string type, const Item& inner) { return of(model::Kind::typed, std::move(type), {inner}); }

  /// Wraps a value that is in the model's arena already.
  static Item made(model::Value value) {
    Item item;
    item.ready = value;
    return item;
  }

  std::optional<model::Value> ready;
  model::Kind kind = model::Kind::unset;
  std::string text;
  double number = 0;
  std::uint64_t id = 0;
  std::vector<Item> items;
};

/// The parts of a complex instance, each with its own attributes.
using Parts = std::map<std::string, std::vector<Item>>;

}  // namespace stepgraph::toolbox::detail
