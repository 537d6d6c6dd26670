#include "validate/built_ins.hpp"

#include <cmath>
#include <numbers>

#include "base/numbers.hpp"
#include "validate/operators.hpp"

namespace stepgraph::validate {
namespace {

double number(const Datum& datum) {
  if (!datum.is_number()) datum.fail_as("a number");
  return datum.real();
}

std::string_view text(const Datum& datum) {
  if (!datum.is_text()) datum.fail_as("a string");
  return datum.text();
}

const Compound& members(const Datum& datum) {
  if (!datum.is_aggregate()) datum.fail_as("an aggregate");
  return datum.compound();
}

template <double (*function)(double)>
Datum real_function(Runtime& /*runtime*/, Datum* x) {
  const double result = function(number(*x));
  if (!std::isfinite(result)) throw Failure(fmt::format("{} is outside the domain of a built-in function", x->real()));
  return Datum::of(result);
}

Datum absolute(Runtime& runtime, Datum* x) {
  return number(*x) < 0 ? calculate(runtime, express::Operator::minus, Datum::count(0), *x) : *x;
}

Datum arc_tangent(Runtime& /*runtime*/, Datum* x) {
  if (number(x[1]) != 0) return Datum::of(std::atan(number(x[0]) / x[1].real()));
  if (number(x[0]) == 0) throw Failure("ATAN(0, 0) has no value");
  return Datum::of(std::copysign(std::numbers::pi / 2, x[0].real()));
}

Datum value(Runtime& /*runtime*/, Datum* x) {
  const std::string_view written = base::trim(text(*x));
  if (const auto whole = base::parse_integer(written)) return Datum::of(*whole);
  const auto real = base::parse_double(written);
  return real && std::isfinite(*real) ? Datum::of(*real) : Datum();
}

Datum value_in(Runtime& runtime, Datum* x) {
  Logic any = Logic::no;
  runtime.charge(members(x[0]).items().size());
  for (const Datum& item : x[0].items()) any = std::max(any, are_equal(runtime, item, x[1]));
  return Datum::of(any);
}

Datum value_unique(Runtime& runtime, Datum* x) {
  const std::span<const Datum> items = members(*x).items();
  Logic any = Logic::no;
  for (std::size_t i = 0; i < items.size() && any != Logic::yes; ++i) {
    runtime.charge(i);
    for (const Datum& earlier : items.first(i)) any = std::max(any, are_equal(runtime, earlier, items[i]));
  }
  return Datum::of(!any);
}

Datum used_in(Runtime& runtime, Datum* x) {
  const std::optional<Role> role = runtime.role_named(text(x[1]));
  return role && x->is(Kind::instance) ? runtime.users(x->instance(), *role) : Datum::empty(Kind::bag);
}

Datum roles_of(Runtime& runtime, Datum* x) {
  Datum roles = Datum::empty(Kind::set);
  if (!x->is(Kind::instance)) return roles;
  std::set<const express::Attribute*> seen{nullptr};
  for (const Population::Use& use : runtime.population.uses_of(x->instance())) {
    const express::Attribute* attribute = runtime.population.user(use).layout->slots[use.slot].attribute;
    if (!seen.insert(attribute).second) continue;
    for (const std::string& entity : runtime.qualified_names(*attribute->owner))
      roles.edit().include(runtime.text(Kind::string, entity + "." + base::upper(attribute->name)));
  }
  return roles;
}

Datum high_index(Runtime& /*runtime*/, Datum* x) {
  return Datum::of(
      static_cast<std::int64_t>(members(*x).items().size() - 1 + static_cast<std::uint64_t>(first_index(*x))));
}

Datum high_bound(Runtime& runtime, Datum* x) {
  if (x->is(Kind::array)) return high_index(runtime, x);
  const std::optional<std::int64_t> upper = members(*x).upper;
  return upper ? Datum::of(*upper) : Datum();
}

std::size_t position_in(Runtime& runtime, const Datum& list, const Datum& position, std::int64_t least) {
  const std::int64_t at = whole_number(position);
  if (at < least || static_cast<std::size_t>(at) > members(list).items().size())
    throw Failure(fmt::format("a list has no position {}", at));
  runtime.charge((list.items().size() - static_cast<std::size_t>(list.compound().is_shared() ? 0 : at)) / 8);
  return static_cast<std::size_t>(at - least);
}

Datum insert(Runtime& runtime, Datum* x) {
  const std::size_t at = position_in(runtime, x[0], x[2], 0);
  x->edit().insert(at, x[1]);
  return std::move(*x);
}

Datum remove(Runtime& runtime, Datum* x) {
  const std::size_t at = position_in(runtime, x[0], x[1], 1);
  x->edit().erase(at);
  return std::move(*x);
}

}  // namespace

const BuiltIn& built_in(std::string_view name) {
  static const std::map<std::string_view, BuiltIn> all{
      {"abs", {1, absolute}},
      {"acos", {1, real_function<::acos>}},
      {"asin", {1, real_function<::asin>}},
      {"atan", {2, arc_tangent}},
      {"blength", {1, [](Runtime&, Datum* x) { return Datum::count(text(*x).size()); }}},
      {"const_e", {0, [](Runtime&, Datum*) { return Datum::of(std::numbers::e); }}},
      {"cos", {1, real_function<::cos>}},
      {"exists", {1, [](Runtime&, Datum* x) { return Datum::of(logic(x->exists())); }, true}},
      {"exp", {1, real_function<::exp>}},
      {"format",
       {2,
        [](Runtime& runtime, Datum* x) {
          number(*x);
          return runtime.text(Kind::string, formatted(*x, text(x[1])));
        }}},
      {"hibound", {1, high_bound, false, true}},
      {"hiindex", {1, high_index, false, true}},
      {"insert", {3, insert}},
      {"length", {1, [](Runtime&, Datum* x) { return Datum::count(character_count(text(*x))); }}},
      {"lobound",
       {1, [](Runtime&, Datum* x) { return Datum::of(members(*x).lower.value_or(x->is(Kind::array) ? 1 : 0)); }, false,
        true}},
      {"log", {1, real_function<::log>}},
      {"log10", {1, real_function<::log10>}},
      {"log2", {1, real_function<::log2>}},
      {"loindex", {1, [](Runtime&, Datum* x) { return Datum::of(first_index(*x)); }, false, true}},
      {"nvl", {2, [](Runtime&, Datum* x) { return x[x->exists() ? 0 : 1]; }, true}},
      {"odd", {1, [](Runtime&, Datum* x) { return Datum::of(logic(whole_number(*x) % 2 != 0)); }}},
      {"pi", {0, [](Runtime&, Datum*) { return Datum::of(std::numbers::pi); }}},
      {"remove", {2, remove}},
      {"rolesof", {1, roles_of}},
      {"sin", {1, real_function<::sin>}},
      {"sizeof", {1, [](Runtime&, Datum* x) { return Datum::count(x->items().size()); }, false, true}},
      {"sqrt", {1, real_function<::sqrt>}},
      {"tan", {1, real_function<::tan>}},
      {"typeof", {1, [](Runtime& runtime, Datum* x) { return runtime.type_names(*x); }, true}},
      {"usedin", {2, used_in}},
      {"value", {1, value}},
      {"value_in", {2, value_in}},
      {"value_unique", {1, value_unique}}};
  return all.at(name);
}

}  // namespace stepgraph::validate
