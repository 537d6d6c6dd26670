// Operators, and the functions on terms, numbers and times (SPARQL 1.1, section 17).

#include "sparql/functions.hpp"

#include <cmath>
#include <unordered_map>

#include "rdf/iri.hpp"
#include "sparql/context.hpp"

namespace stepgraph::sparql {
namespace {

using Type = Value::Type;

template <char Operation>
Value operate(Context& /*context*/, Arguments in) {
  return arithmetic(Operation, in[0], in[1]);
}

template <bool (*Holds)(std::partial_ordering)>
Value compared(Context& /*context*/, Arguments in) {
  const auto ordering = compare(in[0], in[1]);
  return ordering ? Value::of_boolean(Holds(*ordering)) : Value();
}

Value negation(std::optional<bool> truth) { return truth ? Value::of_boolean(!*truth) : Value(); }

Value negative(const Value& number) { return arithmetic('*', number, Value::of_integer(-1)); }

Value absolute(Context& /*context*/, Arguments in) {
  if (!in[0].is_number()) return {};
  return std::signbit(in[0].real) ? negative(in[0]) : promoted(in[0], in[0].type);
}

Value whole_decimal(Context& context, Wide whole) {
  return Value::of_term(rdf::literal(context.keep(exact_text(whole, false)), rdf::xsd_decimal));
}

enum class Rounding { down, nearest, up };

template <Rounding Way>
Value rounded(Context& context, Arguments in) {
  const Value& number = in[0];
  if (!number.is_number() || number.type == Type::integer)
    return number.is_number() ? Value::of_integer(number.exact) : Value();
  if (number.type != Type::decimal) {
    const double below = std::floor(number.real);
    const bool goes_up =
        Way == Rounding::up ? below != number.real : Way == Rounding::nearest && number.real - below >= 0.5;
    return Value::of_real(std::copysign(goes_up ? below + 1 : below, number.real), number.type);
  }
  const Wide shifted = number.exact + (Way == Rounding::up        ? decimal_unit - 1
                                       : Way == Rounding::nearest ? decimal_unit / 2
                                                                  : 0);
  return whole_decimal(context, shifted / decimal_unit - (shifted % decimal_unit < 0 ? 1 : 0));
}

Value str(Context& context, Arguments in) {
  return in[0].type == Type::blank ? Value() : Value::of_string(context.term_of(in[0]).value);
}

Value datatype(Context& context, Arguments in) {
  if (!in[0].is_literal()) return {};
  if (!in[0].is_string()) return Value::of_term(rdf::iri(context.term_of(in[0]).datatype));
  return Value::of_term(
      rdf::iri(in[0].is_simple_string() ? rdf::xsd_string : "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString"));
}

Value iri(Context& context, Arguments in) {
  if (!in[0].is_simple_string()) return in[0].type == Type::iri ? in[0] : Value();
  const std::string_view resolved = context.keep(rdf::resolve_iri(context.query.base, in[0].term.value));
  return rdf::is_absolute_iri(resolved) ? Value::of_term(rdf::iri(resolved)) : Value();
}

Value bnode(Context& context, Arguments in) {
  if (in.empty()) return Value::of_term(rdf::blank(context.keep(context.fresh_label())));
  if (!in[0].is_simple_string()) return {};
  return Value::of_term(rdf::blank(context.keep(fmt::format("made{}x{:x}", context.solution, context.id_of(in[0])))));
}

Value strdt(Context& context, Arguments in) {
  if (!in[0].is_simple_string() || in[1].type != Type::iri) return {};
  return Value::of_term(rdf::literal(in[0].term.value, context.term_of(in[1]).value));
}

Value strlang(Context& context, Arguments in) {
  const std::string_view tag = in[1].term.value;
  const bool is_tag = !tag.empty() && base::is_letter(tag.front()) &&
                      std::ranges::all_of(tag, [](char c) { return c == '-' || (c != '_' && base::is_word(c)); });
  if (!in[0].is_simple_string() || !in[1].is_simple_string() || !is_tag) return {};
  return Value::of_string(in[0].term.value, context.keep(base::lower(tag)));
}

std::string uuid(Context& context) {
  const auto bits = [&](int count) { return context.random() >> (64 - count); };
  return fmt::format("{:08x}-{:04x}-4{:03x}-{:04x}-{:012x}", bits(32), bits(16), bits(12), 0x8000 | bits(14), bits(48));
}

template <Value (*Part)(Context&, const DateTime&)>
Value of_time(Context& context, Arguments in) {
  const auto time = in[0].type == Type::date_time || in[0].type == Type::date
                        ? DateTime::parse(in[0].term.value, in[0].type == Type::date_time)
                        : std::nullopt;
  return time ? Part(context, *time) : Value();
}

template <auto Field>
Value field(Context& /*context*/, const DateTime& time) {
  return Value::of_integer(time.*Field);
}

Value seconds(Context& context, const DateTime& time) {
  return time.second % decimal_unit == 0 ? whole_decimal(context, time.second / decimal_unit)
                                         : Value::of_decimal(time.second);
}

Value tz(Context& /*context*/, const DateTime& time) { return Value::of_string(time.zone_text); }

Value time_zone(Context& context, const DateTime& time) {
  if (!time.zone) return {};
  const int minutes = std::abs(*time.zone);
  const std::string text =
      fmt::format("{}PT{}{}{}", *time.zone < 0 ? "-" : "", minutes >= 60 ? fmt::format("{}H", minutes / 60) : "",
                  minutes % 60 != 0 ? fmt::format("{}M", minutes % 60) : "", minutes == 0 ? "0S" : "");
  return Value::of_term(rdf::literal(context.keep(text), "http://www.w3.org/2001/XMLSchema#dayTimeDuration"));
}

Value is_iri(Context& /*context*/, Arguments in) { return Value::of_boolean(in[0].type == Type::iri); }

constexpr bool is_less(std::partial_ordering o) { return std::is_lt(o); }
constexpr bool is_at_most(std::partial_ordering o) { return std::is_lteq(o); }
constexpr bool is_more(std::partial_ordering o) { return std::is_gt(o); }
constexpr bool is_at_least(std::partial_ordering o) { return std::is_gteq(o); }

constexpr Function core_functions[] = {
    {"||", 2, Function::any_number, nullptr},
    {"&&", 2, Function::any_number, nullptr},
    {"in", 1, Function::any_number, nullptr},
    {"bound", 1, 1, nullptr},
    {"if", 3, 3, nullptr},
    {"coalesce", 0, Function::any_number, nullptr},
    {"!", 1, 1, [](Context&, Arguments in) { return negation(truth_of(in[0])); }},
    {"=", 2, 2, [](Context& context, Arguments in) { return Value::of_boolean(equals(context, in[0], in[1])); }},
    {"!=", 2, 2, [](Context& context, Arguments in) { return negation(equals(context, in[0], in[1])); }},
    {"<", 2, 2, compared<is_less>},
    {"<=", 2, 2, compared<is_at_most>},
    {">", 2, 2, compared<is_more>},
    {">=", 2, 2, compared<is_at_least>},
    {"+", 2, 2, operate<'+'>},
    {"-", 2, 2, operate<'-'>},
    {"*", 2, 2, operate<'*'>},
    {"/", 2, 2, operate<'/'>},
    {"unary +", 1, 1, [](Context&, Arguments in) { return in[0].is_number() ? promoted(in[0], in[0].type) : Value(); }},
    {"unary -", 1, 1, [](Context&, Arguments in) { return negative(in[0]); }},
    {"sameterm", 2, 2,
     [](Context& context, Arguments in) { return Value::of_boolean(context.id_of(in[0]) == context.id_of(in[1])); }},
    {"isiri", 1, 1, is_iri},
    {"isuri", 1, 1, is_iri},
    {"isblank", 1, 1, [](Context&, Arguments in) { return Value::of_boolean(in[0].type == Type::blank); }},
    {"isliteral", 1, 1, [](Context&, Arguments in) { return Value::of_boolean(in[0].is_literal()); }},
    {"isnumeric", 1, 1, [](Context&, Arguments in) { return Value::of_boolean(in[0].is_number()); }},
    {"str", 1, 1, str},
    {"lang", 1, 1,
     [](Context&, Arguments in) { return in[0].is_literal() ? Value::of_string(in[0].term.language) : Value(); }},
    {"datatype", 1, 1, datatype},
    {"iri", 1, 1, iri},
    {"uri", 1, 1, iri},
    {"bnode", 0, 1, bnode},
    {"strdt", 2, 2, strdt},
    {"strlang", 2, 2, strlang},
    {"uuid", 0, 0,
     [](Context& context, Arguments) { return Value::of_term(rdf::iri(context.keep("urn:uuid:" + uuid(context)))); }},
    {"struuid", 0, 0, [](Context& context, Arguments) { return Value::of_string(context.keep(uuid(context))); }},
    {"abs", 1, 1, absolute},
    {"floor", 1, 1, rounded<Rounding::down>},
    {"round", 1, 1, rounded<Rounding::nearest>},
    {"ceil", 1, 1, rounded<Rounding::up>},
    {"rand", 0, 0,
     [](Context& context, Arguments) { return Value::of_real(static_cast<double>(context.random() >> 11) * 0x1p-53); }},
    {"now", 0, 0,
     [](Context& context, Arguments) { return Value::of_term(rdf::literal(context.now, rdf::xsd_date_time)); }},
    {"year", 1, 1, of_time<field<&DateTime::year>>},
    {"month", 1, 1, of_time<field<&DateTime::month>>},
    {"day", 1, 1, of_time<field<&DateTime::day>>},
    {"hours", 1, 1, of_time<field<&DateTime::hour>>},
    {"minutes", 1, 1, of_time<field<&DateTime::minute>>},
    {"seconds", 1, 1, of_time<seconds>},
    {"timezone", 1, 1, of_time<time_zone>},
    {"tz", 1, 1, of_time<tz>}};

}  // namespace

const Function* find_function(std::string_view name) {
  static const auto by_name = [] {
    std::unordered_map<std::string_view, const Function*> all;
    for (const std::span<const Function> family :
         {std::span<const Function>(core_functions), text_functions(), maths_functions(), casts()}) {
      for (const Function& function : family) all.emplace(function.name, &function);
    }
    return all;
  }();
  const auto found = by_name.find(name);
  return found == by_name.end() ? nullptr : found->second;
}

}  // namespace stepgraph::sparql
