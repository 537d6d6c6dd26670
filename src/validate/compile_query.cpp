// QUERY. Global rules nest one over a population in another, so a condition that ties the two gets a hash index.

#include <algorithm>

#include "validate/compiler.hpp"

namespace stepgraph::validate {

using express::ExpressionKind;
using express::Operator;

/// Finds the members whose key meets a probe. Only those can meet the query's condition.
class Compiler::Join {
 public:
  struct Side {
    Code code;
    /// Whether each member of its value counts, as on the right of IN.
    bool is_many = false;
  };

  Join(Runtime& runtime, std::size_t slot, Side key, Side probe, bool is_by_value)
      : runtime_(runtime), slot_(slot), key_(std::move(key)), probe_(std::move(probe)), is_by_value_(is_by_value) {}

  /// In order. Nothing if all members have to be tried.
  std::optional<std::vector<std::uint32_t>> candidates(const Datum& source, Frame frame) try {
    constexpr std::size_t worth_an_index = 24;
    if (source.items().size() < worth_an_index || is_useless_) return std::nullopt;
    if (!source_.exists() || &source_.compound() != &source.compound()) {
      source_ = source;
      index_.reset();
      return std::nullopt;
    }
    const Datum probe = is_by_value_ ? probe_.code(frame).selected(false) : probe_.code(frame);
    if (is_by_value_ && (probe.is_entity() || probe.is_aggregate())) return std::nullopt;
    if (!index_) build(source, frame);
    // Evaluating either side may have come back here with another source.
    if (&source_.compound() != &source.compound() || !index_) return std::nullopt;
    std::vector<std::uint32_t> found;
    for (const Datum& value : values_of(probe, probe_)) {
      if (const auto entry = index_->find(value); entry != index_->end())
        found.insert(found.end(), entry->second.begin(), entry->second.end());
    }
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
  } catch (const OverBudget&) {
    throw;
  } catch (const Failure&) {
    // Another conjunct may guard what failed here.
    is_useless_ = true;
    return std::nullopt;
  }

 private:
  static std::span<const Datum> values_of(const Datum& value, const Side& side) {
    if (!value.exists()) return {};
    if (side.is_many && !value.is_aggregate()) value.fail_as("an aggregate");
    return side.is_many ? value.items() : std::span(&value, 1);
  }

  void build(const Datum& source, Frame frame) {
    const std::uint64_t faults = runtime_.faults_read;
    DatumMap<std::vector<std::uint32_t>> index;
    for (std::uint32_t i = 0; i < source.items().size(); ++i) {
      frame[slot_] = source.items()[i];
      const Datum key = key_.code(frame);
      for (const Datum& value : values_of(key, key_)) index[Datum(value).selected(false)].push_back(i);
    }
    runtime_.faults_read = faults;
    source_ = source;
    index_ = std::move(index);
  }

  Runtime& runtime_;
  std::size_t slot_;
  Side key_, probe_;
  bool is_by_value_;
  bool is_useless_ = false;
  /// An index is built when a source comes for the second time in a row.
  Datum source_;
  std::optional<DatumMap<std::vector<std::uint32_t>>> index_;
};

std::size_t Compiler::declare_member(const Expression& query) {
  const Hint source = hint_of(*query.operands[0]);
  hints_[query.target] = {source.entity, source.levels > 0 ? std::optional(*source.levels - 1) : std::nullopt};
  return declare(*query.target);
}

std::shared_ptr<Compiler::Join> Compiler::join_in(const Expression& query, std::size_t slot) {
  if (!evaluator_.shortcuts.are_taken()) return nullptr;
  const auto is_key = [&](const Expression& side) {
    const Inputs inputs = inputs_of(side);
    return !inputs.has_others && !inputs.variables.empty() && inputs.count(query.target) == inputs.variables.size();
  };
  const auto is_probe = [&](const Expression& side) { return inputs_of(side).count(query.target) == 0; };
  std::vector<const Expression*> conjuncts = conjuncts_of(*query.operands[1]);
  // A comparison with a constant narrows least.
  std::stable_partition(conjuncts.begin(), conjuncts.end(), [&](const Expression* one) { return !is_key(*one); });
  for (const Expression* conjunct : conjuncts) {
    const auto sides = conjunct->operands;
    const auto* function = express::as<express::Algorithm>(conjunct->target);
    if (function != nullptr && evaluator_.shortcuts.recognise(*function) == Shortcut::item_in_context &&
        sides.size() == 2 && is_probe(*sides[0]) && is_key(*sides[1])) {
      Code contexts = [&shortcuts = evaluator_.shortcuts, item = code(*sides[0])](Frame frame) {
        const Datum value = item(frame);
        return value.is(Kind::instance) ? shortcuts.contexts_of(value.instance()) : Datum();
      };
      return std::make_shared<Join>(runtime_, slot, Join::Side{code(*sides[1])}, Join::Side{contexts, true}, false);
    }
    const Operator op = conjunct->op;
    if (op != Operator::same && op != Operator::equal && op != Operator::in) continue;
    for (const int key : {0, 1}) {
      if (!is_key(*sides[key]) || !is_probe(*sides[1 - key]) || is_built_in(*sides[1], "typeof", 1)) continue;
      return std::make_shared<Join>(runtime_, slot, Join::Side{code(*sides[key]), op == Operator::in && key == 1},
                                    Join::Side{code(*sides[1 - key]), op == Operator::in && key == 0},
                                    op == Operator::equal);
    }
  }
  return nullptr;
}

Code Compiler::query(const Expression& expression) {
  Code members = code(*expression.operands[0]);
  const std::size_t slot = declare_member(expression);
  return [&runtime = runtime_, members = std::move(members), slot, holds = test(*expression.operands[1]),
          join = join_in(expression, slot)](Frame frame) {
    Datum source = members(frame);
    if (!source.exists()) return source;
    if (!source.is_aggregate()) source.fail_as("an aggregate");
    if (source.items().empty()) return source;
    // The standard keeps an array's size, with gaps. Schemas count the members of the result, so they get a list.
    Datum result = Datum::empty(source.is(Kind::array) ? Kind::list : source.kind());
    Compound& found = result.edit();
    const auto consider = [&](const Datum& member) {
      runtime.charge();
      frame[slot] = member;
      if (!member.exists() || holds(frame) != Logic::yes) return;
      source.is(Kind::set) ? found.add_new(member) : found.add(member);
    };
    if (const auto candidates = join ? join->candidates(source, frame) : std::nullopt) {
      for (const std::uint32_t i : *candidates) consider(source.items()[i]);
    } else {
      std::ranges::for_each(source.items(), consider);
    }
    return result;
  };
}

}  // namespace stepgraph::validate
