#pragma once

#include <map>

#include "toolbox/building/measure_kinds.hpp"

namespace stepgraph::toolbox::detail {

/// How the numbers of one type in one unit are converted.
struct Conversion {
  /// This is added first, as the zero of a temperature may lie elsewhere.
  double offset = 0;
  /// This leads to the coherent SI unit.
  double si_factor = 1;
  /// This leads to `unit`, which is in millimetres, degrees and kilograms if it needs no other, and otherwise SI's.
  double factor = 1;
  std::string unit;
};

/// The units that an IFC project assigns, and what they make of a value.
class ProjectUnits {
 public:
  explicit ProjectUnits(File& file);

  /// A message about a unit that is not stated names `holder`.
  const Conversion& conversion_of(const Reading& reading, const Ref& holder);
  /// These give nothing for what is no number.
  std::optional<double> in_si(const Reading& reading, const Ref& holder);
  std::optional<double> in_toolbox_units(const Reading& reading, const Ref& holder);

 private:
  Conversion work_out(const Reading& reading, const Ref& holder) const;

  /// These go by their type, such as `lengthunit`.
  base::StringMap<Ref> assigned_;
  Ref currency_;
  std::map<std::pair<const express::DefinedType*, std::uint64_t>, Conversion> conversions_;
};

}  // namespace stepgraph::toolbox::detail
