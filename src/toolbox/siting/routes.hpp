#pragma once

#include <map>
#include <variant>

#include "toolbox/siting/route.hpp"

namespace stepgraph::toolbox::detail::siting {

/// Reads the curves of one file, each once.
class Routes {
 public:
  /// Throws Unworkable for a curve that is faulty, or of a kind that is not worked out.
  const Route& of(const Ref& curve);

 private:
  /// A curve has its route, or the reason why it has none.
  std::map<Ref, std::variant<RoutePointer, std::string>> known_;
};

}  // namespace stepgraph::toolbox::detail::siting
