#include "model/value.hpp"

#include <algorithm>

namespace stepgraph::model {

std::strong_ordering compare(Value a, Value b) {
  if (a.kind() != b.kind()) return a.kind() <=> b.kind();
  switch (a.kind()) {
    case Kind::real: return std::strong_order(a.as_real(), b.as_real());
    case Kind::integer: return a.as_integer() <=> b.as_integer();
    case Kind::reference: return a.id() <=> b.id();
    case Kind::string:
    case Kind::binary: return a.text() <=> b.text();
    case Kind::enumeration: return a.symbol().name <=> b.symbol().name;
    case Kind::typed:
      return a.symbol().name == b.symbol().name ? compare(a.inner(), b.inner()) : a.symbol().name <=> b.symbol().name;
    case Kind::list:
      return std::lexicographical_compare_three_way(a.elements().begin(), a.elements().end(), b.elements().begin(),
                                                    b.elements().end(), compare);
    default: return std::strong_ordering::equal;
  }
}

}  // namespace stepgraph::model
