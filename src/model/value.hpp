#pragma once

#include <array>
#include <bit>
#include <compare>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "base/arena.hpp"
#include "express/schema.hpp"

namespace stepgraph::model {

/// A name that a file uses for an entity, a type or an enumeration item. There is one object for each name.
struct Symbol {
  /// Lower case. A user-defined keyword keeps its `!`.
  std::string name;
  std::uint32_t index = 0;
  /// Once the model has a schema: the defined type of this name, if any, and all that its values belong to.
  const express::DefinedType* type = nullptr;
  express::DeclarationSet kinds;
};

enum class Kind : std::uint8_t { real, unset, derived, integer, reference, string, binary, enumeration, list, typed };

/// One parameter of a Part 21 record, in eight bytes: a real is itself, and the rest hides in the bits of a NaN.
/// What does not fit lives in an arena, which must outlive the value. Equal bits are not needed for equal values.
class Value {
 public:
  Value() : Value(Kind::unset, 0) {}

  static Value derived() { return {Kind::derived, 0}; }
  static Value real(double number) {
    Value value;
    value.bits_ = number == number ? std::bit_cast<std::uint64_t>(number) : quiet_nan;
    return value;
  }
  static Value integer(std::int64_t number, base::Arena& arena) {
    const auto bits = static_cast<std::uint64_t>(number);
    return boxed(Kind::integer, (bits << 1) ^ static_cast<std::uint64_t>(number >> 63), arena);
  }
  /// To an instance by its number, whether or not there is one.
  static Value reference(std::uint64_t id, base::Arena& arena) { return boxed(Kind::reference, id, arena); }
  static Value string(std::string_view utf8, base::Arena& arena) {
    return utf8.empty() ? Value(Kind::string, 0) : string_at(arena.make(arena.copy(utf8)));
  }
  /// A string whose text the caller may still change through `cell`.
  static Value string_at(const std::string_view* cell) { return pointing(Kind::string, cell); }
  /// `bits` are the characters 0 and 1.
  static Value binary(std::string_view bits, base::Arena& arena) {
    return pointing(Kind::binary, arena.make(arena.copy(bits)));
  }
  static Value enumeration(const Symbol& item) { return pointing(Kind::enumeration, &item); }
  static Value list(std::span<const Value> elements, base::Arena& arena) {
    auto* cells = static_cast<Value*>(arena.allocate((elements.size() + 1) * sizeof(Value)));
    cells->bits_ = elements.size();
    for (std::size_t i = 0; i < elements.size(); ++i) cells[i + 1] = elements[i];
    return pointing(Kind::list, cells);
  }
  static Value typed(const Symbol& type, Value inner, base::Arena& arena) {
    const std::array cells{enumeration(type), inner};
    return pointing(Kind::typed, arena.copy(std::span<const Value>(cells)).data());
  }

  Kind kind() const {
    const std::uint64_t top = bits_ >> payload_bits;
    return top > tag_base ? static_cast<Kind>(top - tag_base) : Kind::real;
  }
  bool is(Kind other) const { return kind() == other; }

  double as_real() const { return std::bit_cast<double>(bits_); }
  std::int64_t as_integer() const { return static_cast<std::int64_t>((unboxed() >> 1) ^ (0 - (unboxed() & 1))); }
  std::uint64_t id() const { return unboxed(); }
  /// Of a string or a binary.
  std::string_view text() const { return payload() == 0 ? std::string_view() : *pointer<std::string_view>(); }
  /// The item of an enumeration, or the type of a typed value.
  const Symbol& symbol() const { return *(is(Kind::typed) ? pointer<Value>() : this)->pointer<Symbol>(); }
  std::span<Value> elements() const { return {pointer<Value>() + 1, pointer<Value>()->bits_}; }
  Value& inner() const { return pointer<Value>()[1]; }

 private:
  static constexpr int payload_bits = 48;
  static constexpr std::uint64_t tag_base = 0xFFF0;  // Itself minus infinity; the tags follow it.
  static constexpr std::uint64_t quiet_nan = 0x7FF8'0000'0000'0000;

  Value(Kind kind, std::uint64_t payload)
      : bits_((tag_base + static_cast<std::uint64_t>(kind)) << payload_bits | payload) {}

  // User-space addresses have at most 48 bits unless a program asks the kernel for more.
  static Value pointing(Kind kind, const void* address) { return {kind, std::bit_cast<std::uintptr_t>(address)}; }
  // An odd payload is the number itself, and an even one the address of a number too large for that.
  static Value boxed(Kind kind, std::uint64_t number, base::Arena& arena) {
    return number >> (payload_bits - 1) == 0 ? Value(kind, number << 1 | 1) : pointing(kind, arena.make(number));
  }

  std::uint64_t payload() const { return bits_ & ((std::uint64_t{1} << payload_bits) - 1); }
  std::uint64_t unboxed() const { return (bits_ & 1) != 0 ? payload() >> 1 : *pointer<std::uint64_t>(); }
  template <class T>
  T* pointer() const {
    return std::bit_cast<T*>(payload());
  }

  std::uint64_t bits_;
};

/// A total order by kind and content, the same in every model. Reals are equal only if their bits are.
std::strong_ordering compare(Value a, Value b);

/// Calls `visit(id)` for each reference in a value, at any depth.
template <class Visit>
void for_each_reference(Value value, const Visit& visit) {
  if (value.is(Kind::reference)) visit(value.id());
  if (value.is(Kind::typed)) for_each_reference(value.inner(), visit);
  if (!value.is(Kind::list)) return;
  for (const Value element : value.elements()) for_each_reference(element, visit);
}

}  // namespace stepgraph::model
