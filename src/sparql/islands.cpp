#include "sparql/islands.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "base/digest.hpp"
#include "sparql/rows.hpp"

namespace stepgraph::sparql {
namespace {

std::vector<Island> connected(std::span<const Pattern* const> parts) {
  std::vector<Island> all;
  for (const Pattern* part : parts) {
    Island joined{{part}, mentioned_in(*part)};
    std::erase_if(all, [&](const Island& one) {
      if (!one.variables.has_any(joined.variables)) return false;
      joined.parts.insert(joined.parts.end(), one.parts.begin(), one.parts.end());
      joined.variables.add_all(one.variables);
      return true;
    });
    all.push_back(std::move(joined));
  }
  return all;
}

bool equate(Island& island, const Expression& condition) {
  if ((condition.function != "=" && condition.function != "sameterm") || is_random(condition)) return false;
  for (const std::size_t side : {0, 1}) {
    island.own = &condition.arguments[side];
    island.other = &condition.arguments[1 - side];
    const Variables own = mentioned_in({island.own, 1}), other = mentioned_in({island.other, 1});
    if (!own.list().empty() && island.variables.has_all(own) && !other.list().empty() &&
        !other.has_any(island.variables))
      return true;
  }
  return false;
}

class IslandJoin final : public Operator {
 public:
  IslandJoin(Context& context, OperatorPtr steps, std::vector<Variable> columns, Formula own, Formula other)
      : context_(context),
        steps_(std::move(steps)),
        columns_(std::move(columns)),
        own_(std::move(own)),
        other_(std::move(other)) {
    inner = {steps_.get()};
  }

  // One run needs no index. Within EXISTS, a column may be bound from outside after all.
  bool run(Row row, Next next) override {
    const bool is_free = std::ranges::all_of(columns_, [&](Variable one) { return row[one] == unbound; });
    if (is_free && ++runs_ == 2) keep_rows(row);
    if (!is_free || !index_) return steps_->run(row, next);
    const TermId key = key_for(other_, row);
    const bool goes_on = index_->for_each_like(&key, [&](const TermId* kept) {
      context_.tick();
      for (std::size_t i = 0; i < columns_.size(); ++i) row[columns_[i]] = kept[i + 1];
      return next();
    });
    for (const Variable one : columns_) row[one] = unbound;
    return goes_on;
  }

 private:
  void keep_rows(Row row) {
    std::vector<TermId> cells(columns_.size() + 1);
    index_.emplace(context_, cells.size(), std::vector<std::size_t>{0});
    const bool fits = steps_->run(row, [&] {
      cells[0] = key_for(own_, row);
      for (std::size_t i = 0; i < columns_.size(); ++i) cells[i + 1] = row[columns_[i]];
      if (cells[0] != no_value) index_->add(cells.data());
      return context_.can_spare(0);
    });
    if (!fits) index_.reset();
  }

  // The same for values that are equal. Numbers of two types may be compared as floats, and times have many spellings.
  TermId key_for(const Formula& formula, Row row) const {
    const std::size_t mark = context_.mark();
    const Value value = formula.evaluate(row);
    const float number = static_cast<float>(value.real) + 0.0F;
    const TermId key = value.is_error()    ? no_value
                       : value.is_number() ? 1 + (std::isnan(number) ? 0 : TermId{std::bit_cast<std::uint32_t>(number)})
                       : value.is_literal() && !value.is_string() ? 1
                                                                  : base::hash(context_.term_of(value).value) | 1;
    context_.release(mark);
    return key;
  }

  static constexpr TermId no_value = 0;

  Context& context_;
  OperatorPtr steps_;
  std::vector<Variable> columns_;
  Formula own_, other_;
  std::uint64_t runs_ = 0;
  std::optional<RowIndex> index_;
};

}  // namespace

std::vector<Island> islands_among(std::span<const Pattern* const> parts, std::span<const Expression* const> conditions,
                                  const Variables& outside) {
  const auto is_plain = [](const Pattern* part) {
    return part->kind == Pattern::Kind::triple || part->kind == Pattern::Kind::path;
  };
  // The search is repeated for each island, which a query of a thousand patterns could not wait for.
  constexpr std::size_t most_pairs = 4096;
  if (conditions.empty() || parts.size() * conditions.size() > most_pairs) return {};
  std::vector<Island> found;
  for (Island& one : connected(parts)) {
    if (std::ranges::all_of(one.parts, is_plain) && !one.variables.has_any(outside) &&
        std::ranges::any_of(conditions, [&](const Expression* condition) { return equate(one, *condition); }))
      found.push_back(std::move(one));
  }
  return found;
}

OperatorPtr make_island_join(Context& context, OperatorPtr inner, std::vector<Variable> columns, Formula own,
                             Formula other) {
  return std::make_unique<IslandJoin>(context, std::move(inner), std::move(columns), std::move(own), std::move(other));
}

}  // namespace stepgraph::sparql
