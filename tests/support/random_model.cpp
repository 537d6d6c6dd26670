#include "support/random_model.hpp"

#include <bit>
#include <cmath>
#include <random>

#include "exchange/part21.hpp"
#include "express/parse.hpp"
#include "model/header.hpp"

namespace test {

const std::string_view kitchen_sink = R"(
TYPE label = STRING; END_TYPE;
TYPE span = REAL; END_TYPE;
TYPE positive_span = span; END_TYPE;
TYPE tally = NUMBER; END_TYPE;
TYPE flag = BOOLEAN; END_TYPE;
TYPE verdict = LOGICAL; END_TYPE;
TYPE blob = BINARY; END_TYPE;
TYPE side = ENUMERATION OF (left, right); END_TYPE;
TYPE hand = side; END_TYPE;
TYPE spans = LIST OF span; END_TYPE;
TYPE labels = SET OF label; END_TYPE;
TYPE tallies = BAG OF tally; END_TYPE;
TYPE anything = SELECT (label, span, positive_span, tally, flag, verdict, blob, side, hand, spans, labels, tallies, root);
END_TYPE;
ENTITY root; name : OPTIONAL label; END_ENTITY;
ENTITY scalars SUBTYPE OF (root); r : span; i : INTEGER; n : tally; b : BOOLEAN; l : LOGICAL; x : blob; e : hand; END_ENTITY;
ENTITY groups SUBTYPE OF (root);
  members : SET OF root; words : labels; counts : BAG OF INTEGER; pile : BAG OF root; grid : LIST OF LIST OF REAL;
  sparse : ARRAY [1:3] OF OPTIONAL root; mixed : SET OF anything; nested : LIST OF BAG OF SET OF label;
END_ENTITY;
ENTITY choice SUBTYPE OF (root); one : anything; one_1 : anything; name : label; END_ENTITY;
ENTITY fixed SUBTYPE OF (root); DERIVE SELF\root.name : label := 'fixed'; END_ENTITY;
ENTITY cartesian_point; coordinates : LIST [1:3] OF span; END_ENTITY;
ENTITY coordinates_list; position_coords : LIST OF LIST [3:3] OF span; END_ENTITY;
)";

namespace {

using namespace stepgraph;
using express::TypeKind;
using model::Value;

class Generator {
 public:
  Generator(std::uint64_t seed, const express::Schema& schema, model::Model& model)
      : random_(seed), schema_(schema), model_(model) {
    for (std::uint64_t id = below(2), count = 1 + below(6); ids_.size() < count;
         id += 1 + (below(4) == 0 ? random_() >> 4 : below(9)))
      ids_.push_back(id);
  }

  void fill() {
    base::Log expected;
    model::complete_header(model_, {}, expected);
    model::header_value(model_, model::header_fields[0]) = list([&] { return string(); });
    model::header_value(model_, model::header_fields[2]) = string();
    const Value name = Value::string("S", model_.arena);
    model::header_value(model_, model::header_fields.back()) = Value::list({&name, 1}, model_.arena);
    for (const std::uint64_t id : ids_) {
      if (id == ids_.front() || below(8) == 0)
        model_.sections.push_back(
            {below(3) == 0 ? std::vector{string()} : std::vector<Value>(), model_.instances().size()});
      add_instance(id);
    }
  }

 private:
  std::uint64_t below(std::uint64_t bound) { return random_() % bound; }
  const model::Symbol& one_of(std::string_view words) {
    const auto all = base::split(words, ' ');
    return model_.names.symbol(all[below(all.size())]);
  }

  template <class Make>
  Value list(const Make& make) {
    std::vector<Value> members(below(5));
    for (std::size_t i = 0; i < members.size(); ++i) members[i] = i > 0 && below(5) == 0 ? members[below(i)] : make();
    return Value::list(members, model_.arena);
  }

  Value string() {
    static constexpr std::u32string_view alphabet = U"aS0 '\\\"<>&;#(),/*\t\n\r\u00E4\u00A7\u652F\U0001F529";
    std::string text;
    for (std::uint64_t count = below(7); count > 0; --count) base::append_utf8(text, alphabet[below(alphabet.size())]);
    return Value::string(text, model_.arena);
  }

  Value real() {
    const auto any = std::bit_cast<double>(random_());
    return Value::real(below(2) == 0 && std::isfinite(any) ? any
                       : below(9) == 0                     ? -0.0
                                                           : static_cast<double>(below(100)) / 4 + 0.125);
  }

  Value binary() {
    std::string bits;
    for (std::uint64_t count = below(2) == 0 ? 8 * below(3) : below(20); count > 0; --count)
      bits += below(2) == 0 ? '0' : '1';
    return Value::binary(bits, model_.arena);
  }

  // Large, so that no reader turns it into a real.
  Value integer() {
    return Value::integer(static_cast<std::int64_t>(random_() | std::uint64_t{1} << 62) ^ 1, model_.arena);
  }
  Value reference() { return Value::reference(ids_[below(ids_.size())], model_.arena); }

  Value any(int depth) {
    switch (below(depth > 2 ? 8 : 11)) {
      case 0: return {};
      case 1: return Value::derived();
      case 2: return Value::real(0.5 + static_cast<double>(below(9)));
      case 3: return integer();
      case 4: return string();
      case 5: return binary();
      case 6: return reference();
      case 7: return Value::enumeration(one_of("t f u true left right stray"));
      case 8: return list([&] { return any(depth + 1); });
      default:
        return Value::typed(
            one_of("label span flag verdict side hand spans labels tallies anything root real stray !own"),
            any(depth + 1), model_.arena);
    }
  }

  Value fitting(const express::Type& declared) {
    if (below(12) == 0) return any(0);
    const express::Type& type = express::underlying(declared);
    switch (type.kind) {
      case TypeKind::real: return real();
      case TypeKind::integer: return Value::integer(static_cast<std::int64_t>(below(5)) - 2, model_.arena);
      case TypeKind::number: return below(2) == 0 ? real() : integer();
      case TypeKind::string: return string();
      case TypeKind::binary: return binary();
      case TypeKind::boolean: return Value::enumeration(one_of("t f"));
      case TypeKind::logical: return Value::enumeration(one_of("t f u"));
      case TypeKind::enumeration: return Value::enumeration(one_of("left right"));
      case TypeKind::named: return reference();
      case TypeKind::select: {
        const model::Symbol& member =
            one_of("label span positive_span tally flag verdict blob side hand spans labels tallies root");
        const express::DefinedType* defined = schema_.find_type(member.name);
        return defined == nullptr ? reference() : Value::typed(member, fitting(*defined->underlying), model_.arena);
      }
      default: return list([&] { return fitting(*type.element); });
    }
  }

  void add_instance(std::uint64_t id) {
    model::Layout draft{.complex = below(3) == 0};
    for (const std::string_view name :
         base::split("!own cartesian_point choice coordinates_list fixed groups root scalars stray", ' ')) {
      if (draft.complex && below(3) == 0) draft.parts.push_back({&model_.names.symbol(name)});
    }
    if (draft.parts.empty())
      draft.parts.push_back({&one_of("!own cartesian_point choice coordinates_list fixed groups root scalars stray")});

    std::vector<Value> values;
    for (std::size_t i = 0; i < draft.parts.size(); ++i) {
      const express::Entity* entity = schema_.find_entity(draft.parts[i].name->name);
      const std::size_t wanted = draft.attributes_of(i, entity).size();
      draft.parts[i].count = entity == nullptr || below(8) == 0 ? below(wanted + 3) : wanted;
      const auto attributes = draft.attributes_of(i, entity);
      for (std::size_t k = 0; k < draft.parts[i].count; ++k)
        values.push_back(k < attributes.size() ? fitting(*attributes[k]->type) : any(0));
    }
    model_.add({id, &model_.names.layout(draft.parts, draft.complex),
                model_.arena.copy(std::span<const Value>(values)).data()});
  }

  std::mt19937_64 random_;
  const express::Schema& schema_;
  model::Model& model_;
  std::vector<std::uint64_t> ids_;
};

}  // namespace

std::string random_part21(std::uint64_t seed) {
  static const express::Schema schema =
      express::Schema(express::parse("SCHEMA s;" + std::string(kitchen_sink) + "END_SCHEMA;", "s.exp"));
  model::Model model;
  Generator(seed, schema, model).fill();
  base::StringOutput output;
  base::Log log;
  exchange::write_part21(model, output, 1, {}, log);
  return output.text;
}

}  // namespace test
