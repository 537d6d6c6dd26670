#include "ids/comparable.hpp"

#include "toolbox/building/facts.hpp"

namespace stepgraph::ids {

using model::Kind;
using toolbox::detail::Reading;

Comparable::Comparable(const Reading& reading, const toolbox::detail::Ref& holder)
    : reading_(reading), holder_(holder) {
  if (reading.value.is(Kind::enumeration)) item_ = base::upper(reading.value.symbol().name);
}

std::optional<Datum> Comparable::datum() const {
  const model::Value value = reading_.value;
  if (value.is(Kind::string)) return value.text();
  if (const std::optional<bool> truth = reading_.truth()) return *truth;
  if (value.is(Kind::enumeration)) return std::string_view(item_);
  // Exporters write some reals without a point, so the type decides.
  const bool is_whole =
      reading_.type == nullptr || reading_.type->root().underlying->kind == express::TypeKind::integer;
  if (value.is(Kind::integer) && is_whole) return value.as_integer();
  if (value.is(Kind::list)) return std::nullopt;
  if (const std::optional<double> real = building_facts_of(holder_.file()).units().in_si(reading_, holder_))
    return *real;
  return std::nullopt;
}

bool Comparable::is_allowed_by(const Restriction& restriction) const {
  const std::optional<Datum> known = datum();
  return known && restriction.allows(*known);
}

std::string Comparable::text() const {
  const std::optional<Datum> known = datum();
  if (!known) return reading_.value.is(Kind::list) ? "a list" : "no plain value";
  const toolbox::detail::MeasureKind* kind = toolbox::detail::measure_kind_of(reading_.type);
  return kind != nullptr ? text_of(*known) + " " + kind->symbol : text_of(*known);
}

bool counts_as_a_value(const Reading& reading) {
  const model::Value value = reading.value;
  if (value.is(Kind::unset) || value.is(Kind::derived) || reading.is_unknown_logical()) return false;
  if (value.is(Kind::string)) return !value.text().empty();
  return !value.is(Kind::list) || !value.elements().empty();
}

}  // namespace stepgraph::ids
