#pragma once

#include <functional>
#include <optional>
#include <set>

#include "model/referrers.hpp"
#include "schemas/library.hpp"

namespace stepgraph::toolbox::detail {

class File;
class Ref;
using Refs = std::vector<Ref>;

/// An instance, or nothing. Attributes go by name, and whatever is missing or of another kind gives nothing again, so a
/// chain of them needs one test at its end. IFC has STEP's geometry without the underscores, so there they do not
/// count.
class Ref {
 public:
  Ref() = default;
  Ref(File& file, std::uint64_t id) : file_(&file), id_(id) {}

  explicit operator bool() const { return instance() != nullptr; }
  auto operator<=>(const Ref&) const = default;
  File& file() const { return *file_; }
  std::uint64_t id() const { return id_; }
  const model::Instance* instance() const;

  bool is(std::string_view entity) const;
  /// Where two attributes have the name, `owner` is the entity that declares the one meant.
  std::optional<std::size_t> slot(std::string_view attribute, std::string_view owner = {}) const;
  /// Without the name of a type around it.
  model::Value value(std::string_view attribute, std::string_view owner = {}) const;
  Ref operator[](std::string_view attribute) const;
  /// Every instance in the attribute, at any depth.
  Refs all(std::string_view attribute) const;
  /// Of a string or an item.
  std::string text(std::string_view attribute, std::string_view owner = {}) const;
  std::optional<double> number(std::string_view attribute) const;

  /// In the order of the file: those of `entity` that refer to this through `attribute`, or through any.
  Refs users(std::string_view entity = {}, std::string_view attribute = {}) const;
  /// What it refers to.
  Refs targets() const;

 private:
  File* file_ = nullptr;
  std::uint64_t id_ = 0;
};

std::optional<double> number_of(model::Value value);
/// None for what is no list.
std::span<model::Value> elements_of(model::Value list);
Location place_of(const Ref& instance);
void require_utf8(std::string_view text);
inline Ref first_of(const Refs& refs) { return refs.empty() ? Ref() : refs.front(); }

/// A value to write.
struct Item {
  Item() = default;
  // NOLINTBEGIN(google-explicit-constructor): records read like those of Part 21
  Item(const char* string) : kind(model::Kind::string), text(string) {}
  Item(std::string string) : kind(model::Kind::string), text(std::move(string)) {}
  Item(double real) : kind(model::Kind::real), number(real) {}
  Item(int integer) : kind(model::Kind::integer), number(integer) {}
  Item(const Ref& ref) : kind(ref ? model::Kind::reference : model::Kind::unset), id(ref.id()) {}
  // NOLINTEND(google-explicit-constructor)
  static Item of(model::Kind kind, std::string text = {}, std::vector<Item> items = {});
  static Item enumerated(std::string name) { return of(model::Kind::enumeration, std::move(name)); }
  static Item list(std::vector<Item> items) { return of(model::Kind::list, {}, std::move(items)); }
  static Item list_of(const Refs& refs) { return list({refs.begin(), refs.end()}); }
  static Item typed(std::string type, const Item& inner) { return of(model::Kind::typed, std::move(type), {inner}); }

  /// One that is in the model's arena already.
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

/// What a product model says of a product, as names and texts.
using Statements = std::set<std::pair<std::string, std::string>>;

/// One model, to find one's way in and to edit.
class File {
 public:
  File(std::string file_name, std::shared_ptr<model::Model> content, schemas::LoadedSchema its_schema,
       std::string its_base)
      : name(std::move(file_name)),
        model(std::move(content)),
        schema(std::move(its_schema)),
        base(std::move(its_base)) {}

  std::string name;
  std::shared_ptr<model::Model> model;
  schemas::LoadedSchema schema;
  std::string base;
  /// Instances that all edits share, by what they are for.
  std::map<std::string, Ref> shared;

  /// By the number of a product or a definition.
  std::map<std::uint64_t, Statements> attached;

  void bind(schemas::LoadedSchema other);
  Refs all(std::string_view entity);

  Ref add(const std::string& entity, const std::vector<Item>& values);
  Ref add(const Parts& parts);
  /// An instance of all these entities, whose attributes are yet to be set.
  Ref add_blank(const std::vector<std::string_view>& entities);
  /// Instances of `size` values each, none of them a reference. Returns a list of them.
  Item add_many(const std::string& entity, std::uint32_t size, std::size_t count,
                const std::function<void(std::size_t, model::Value*)>& fill);
  void replace(const Ref& instance, const Parts& parts);
  void set(const Ref& instance, std::string_view attribute, const Item& value, std::string_view owner = {});
  void append(const Ref& instance, std::string_view attribute, const Ref& member);
  /// With what cannot do without them, and then what nothing else uses. Aggregates lose them as members.
  void remove(const Refs& instances);

 private:
  friend Ref;
  model::Value value_of(const Item& item, std::uint64_t owner);
  model::Instance record(std::uint64_t id, const Parts& parts, bool is_complex);
  std::uint64_t next_id();
  std::vector<std::uint64_t> users_of(const model::Instance& instance);

  std::uint64_t last_id_ = 0;
  /// The index covers the first instances, and the map what was added or set since.
  std::optional<model::Referrers> referrers_;
  std::size_t indexed_ = 0;
  std::unordered_multimap<std::uint64_t, std::uint64_t> later_users_;
};

}  // namespace stepgraph::toolbox::detail
