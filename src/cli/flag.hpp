#pragma once

// A flag or an operand, as plain data. Only parser/ knows CLI11, which is very slow to compile.

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace stepgraph::cli {

struct Flag {
  /// A number of bytes, which may have a unit such as MB or GiB.
  struct Size {
    std::size_t* bytes;
  };
  /// The function gets the value. It throws an Error to refuse it.
  struct Once {
    std::function<void(const std::string&)> take;
  };
  /// The same, for a flag that may be given again.
  struct Each {
    std::function<void(const std::string&)> take;
  };
  /// The flag has no value, and calls the function.
  struct Action {
    std::function<void()> act;
  };
  /// Where the value goes. A flag with a `bool` has no value, and one with a vector may be given again.
  using Target =
      std::variant<bool*, std::string*, std::vector<std::string>*, int*, unsigned*, std::uint64_t*, double*,
                   std::optional<unsigned>*, std::optional<double>*, std::vector<double>*, Size, Once, Each, Action>;

  enum class Sign { any, non_negative, positive };
  struct Range {
    int least;
    int most;
  };

  /// Such as `-o` and `--output`. An operand has one name, without a dash.
  std::vector<std::string> names;
  /// The help shows this for the value, such as `FILE` or `text|json`.
  std::string value_name;
  Target target;
  std::string help;

  /// If the value is one of some words, these are offered for completion.
  std::vector<std::string> choices;
  bool is_required = false;
  /// The help does not show it, as only the program itself gives it.
  bool is_hidden = false;
  /// `A,B` is two values.
  bool splits_at_commas = false;
  Sign sign = Sign::any;
  std::optional<Range> range;

  /// Returns its last name, which is the long one.
  const std::string& name() const { return names.at(names.size() - 1); }
  bool may_repeat() const {
    return std::holds_alternative<std::vector<std::string>*>(target) ||
           std::holds_alternative<std::vector<double>*>(target) || std::holds_alternative<Each>(target);
  }
  bool is_operand() const { return !name().starts_with('-'); }
  bool takes_a_value() const {
    return !std::holds_alternative<bool*>(target) && !std::holds_alternative<Action>(target);
  }
};

}  // namespace stepgraph::cli
