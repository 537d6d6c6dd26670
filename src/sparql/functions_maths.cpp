// What SWRL's built-ins need and SPARQL lacks, under SWRL's names.

#include <cmath>

#include "sparql/functions.hpp"

namespace stepgraph::sparql {
namespace {

template <double (*function)(double)>
Value of_one(Context& /*context*/, Arguments x) {
  return x[0].is_number() ? Value::of_real(function(x[0].real)) : Value();
}

Value power(Context& /*context*/, Arguments x) {
  return x[0].is_number() && x[1].is_number() ? Value::of_real(std::pow(x[0].real, x[1].real)) : Value();
}

constexpr std::array<Function, 4> functions{{{"http://www.w3.org/2003/11/swrlb#pow", 2, 2, power},
                                             {"http://www.w3.org/2003/11/swrlb#sin", 1, 1, of_one<::sin>},
                                             {"http://www.w3.org/2003/11/swrlb#cos", 1, 1, of_one<::cos>},
                                             {"http://www.w3.org/2003/11/swrlb#tan", 1, 1, of_one<::tan>}}};

}  // namespace

std::span<const Function> maths_functions() { return functions; }

}  // namespace stepgraph::sparql
