#pragma once

// The values of EXPRESS expressions. They count references without locks, so each belongs to one thread.

#include <boost/container/small_vector.hpp>
#include <optional>
#include <utility>

#include "model/model.hpp"

namespace stepgraph::validate {

/// Why a rule could not be evaluated.
class Failure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};
class OverBudget : public Failure {
 public:
  using Failure::Failure;
};

/// In the standard's order, so that AND is the lesser of two and OR the greater.
enum class Logic : std::uint8_t { no, unknown, yes };
constexpr Logic logic(bool truth) { return truth ? Logic::yes : Logic::no; }
constexpr Logic operator!(Logic value) { return static_cast<Logic>(2 - static_cast<int>(value)); }

enum class Kind : std::uint8_t {
  indeterminate,
  integer,
  real,
  logical,
  string,
  binary,
  item,
  instance,
  /// An entity value from a constructor.
  made,
  /// An aggregate initialiser, which takes the kind of what it meets.
  loose,
  array,
  list,
  bag,
  set
};

class Compound;

class Datum {
 public:
  Datum() = default;
  Datum(const Datum& other) : head_(other.head_), body_(other.body_) { retain(); }
  Datum(Datum&& other) noexcept : head_(std::exchange(other.head_, {})), body_(other.body_) {}
  Datum& operator=(Datum other) noexcept {
    std::swap(head_, other.head_);
    std::swap(body_, other.body_);
    return *this;
  }
  ~Datum() { release(); }

  static Datum of(std::int64_t number) { return {Kind::integer, number}; }
  static Datum of(double number) { return {Kind::real, number}; }
  static Datum of(Logic truth) { return {Kind::logical, static_cast<std::int64_t>(truth)}; }
  static Datum of(const model::Instance& instance) { return {Kind::instance, &instance}; }
  static Datum count(std::size_t number) { return of(static_cast<std::int64_t>(number)); }
  /// A string, the bits of a binary, or an item's name. The text must outlive the datum.
  static Datum of(Kind kind, std::string_view text) {
    Datum datum(kind, text.data());
    datum.head_.size = static_cast<std::uint32_t>(text.size());
    return datum;
  }
  /// An aggregate or a made entity, with nothing in it yet.
  static Datum empty(Kind kind);

  Kind kind() const { return static_cast<Kind>(head_.kind); }
  bool is(Kind other) const { return kind() == other; }
  bool exists() const { return !is(Kind::indeterminate); }
  bool is_number() const { return is(Kind::integer) || is(Kind::real); }
  bool is_text() const { return is(Kind::string) || is(Kind::binary); }
  bool is_entity() const { return is(Kind::instance) || is(Kind::made); }
  bool is_compound() const { return kind() >= Kind::made; }
  bool is_aggregate() const { return kind() >= Kind::loose; }

  std::int64_t integer() const { return std::bit_cast<std::int64_t>(body_); }
  double real() const { return is(Kind::real) ? std::bit_cast<double>(body_) : static_cast<double>(integer()); }
  std::string_view text() const { return {std::bit_cast<const char*>(body_), head_.size}; }
  const model::Instance& instance() const { return *std::bit_cast<const model::Instance*>(body_); }
  const Compound& compound() const { return *std::bit_cast<Compound*>(body_); }
  std::span<const Datum> items() const;
  /// Copies the compound first if another datum shares it.
  Compound& edit();
  /// Throws for what is neither a logical nor indeterminate.
  Logic truth() const {
    if (is(Kind::logical)) return static_cast<Logic>(body_);
    if (exists()) fail_as("a logical");
    return Logic::unknown;
  }
  [[noreturn]] void fail_as(std::string_view wanted) const;

  /// One more than the index of its defined type, or zero.
  std::uint32_t type() const { return head_.type; }
  void set_type(const express::DefinedType& type) { head_.type = type.index + 1; }
  /// Whether the file names its type, which then sets it apart from an equal value of another type.
  bool is_selected() const { return head_.is_selected != 0; }
  Datum selected(bool is) && {
    head_.is_selected = is ? 1 : 0;
    return std::move(*this);
  }
  /// Between kinds of aggregate. A set loses its repeats.
  void set_kind(Kind kind);

 private:
  struct Head {
    std::uint32_t kind : 8 = 0;
    std::uint32_t is_selected : 1 = 0;
    std::uint32_t type : 23 = 0;
    std::uint32_t size = 0;
  };
  template <class Body>
  Datum(Kind kind, Body body) : head_{static_cast<std::uint8_t>(kind)}, body_(std::bit_cast<std::uint64_t>(body)) {}
  void retain() const;
  void release() const;

  Head head_;
  std::uint64_t body_ = 0;
};

/// Instance equality (`:=:`), under which indeterminate values equal each other, and a hash that agrees with it.
bool is_same(const Datum& a, const Datum& b);
std::size_t hash_of(const Datum& datum);

struct DatumHash {
  std::size_t operator()(const Datum& datum) const { return hash_of(datum); }
  bool operator()(const Datum& a, const Datum& b) const { return is_same(a, b); }
};
template <class Value>
using DatumMap = std::unordered_map<Datum, Value, DatumHash, DatumHash>;

struct Shape;

/// The members of an aggregate, or the explicit attributes of a made entity.
class Compound {
 public:
  /// Of a made entity.
  const Shape* shape = nullptr;
  /// As declared. The lower one is an array's first index.
  std::optional<std::int64_t> lower, upper;
  mutable bool is_pinned = false;

  std::span<const Datum> items() const { return {items_.data(), items_.size()}; }
  bool is_shared() const { return references_ > 1; }
  bool contains(const Datum& item) const;

  void reserve(std::size_t count) { items_.reserve(count); }
  void add(Datum item) {
    is_distinct_ = items_.empty();
    push(std::move(item));
  }
  /// For an item that it is known to lack.
  void add_new(Datum item) { push(std::move(item)); }
  void include(const Datum& item) {
    if (!contains(item)) push(item);
  }
  void insert(std::size_t at, Datum item);
  void erase(std::size_t at);
  /// Returns what was there.
  Datum exchange(std::size_t at, Datum item);

 private:
  friend Datum;
  void push(Datum item) {
    if (item.is_compound()) note_depth(item);
    items_.push_back(std::move(item));
  }
  void note_depth(const Datum& item);
  void forget_places();

  std::uint32_t references_ = 1;
  std::uint16_t depth_ = 0;
  mutable bool is_distinct_ = true;
  boost::container::small_vector<Datum, 4> items_;
  /// An open hash table of the first `placed_` items, made when a large aggregate is searched.
  mutable std::vector<std::uint32_t> places_;
  mutable std::size_t placed_ = 0;
};

inline std::span<const Datum> Datum::items() const { return compound().items(); }
inline void Datum::retain() const {
  if (is_compound()) ++std::bit_cast<Compound*>(body_)->references_;
}
void destroy(const Compound* compound);
inline void Datum::release() const {
  if (is_compound() && --std::bit_cast<Compound*>(body_)->references_ == 0) destroy(&compound());
}

}  // namespace stepgraph::validate
