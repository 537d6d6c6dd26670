#pragma once

#include "ids/restriction.hpp"
#include "toolbox/building/readings.hpp"

namespace stepgraph::ids {

/// One value of a model, in the form that IDS compares.
class Comparable {
 public:
  /// A message about its unit names `holder`.
  Comparable(const toolbox::detail::Reading& reading, const toolbox::detail::Ref& holder);

  /// An instance, a list or a binary cannot be compared, and so is never allowed.
  bool is_allowed_by(const Restriction& restriction) const;
  /// Spells it for a message, with its unit.
  std::string text() const;

 private:
  std::optional<Datum> datum() const;

  toolbox::detail::Reading reading_;
  toolbox::detail::Ref holder_;
  /// An enumeration's item is compared in capitals.
  std::string item_;
};

/// An empty text or list, and an unknown logical, are no values to IDS.
bool counts_as_a_value(const toolbox::detail::Reading& reading);

}  // namespace stepgraph::ids
