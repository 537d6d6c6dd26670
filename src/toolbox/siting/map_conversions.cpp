#include "toolbox/siting/map_conversions.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "toolbox/core/measures.hpp"

namespace stepgraph::toolbox::detail::siting {
namespace {

/// An instance's attributes, or the properties of a set that has the same names.
class MapFields {
 public:
  explicit MapFields(const Ref& owner) : owner_(owner) {}

  const Ref& owner() const { return owner_; }
  std::optional<double> number(std::string_view name) const {
    return is_a_set() ? property(name).number("nominalvalue") : owner_.number(name);
  }
  std::string text(std::string_view name) const {
    return is_a_set() ? property(name).text("nominalvalue") : owner_.text(name);
  }
  Ref unit(std::string_view name) const { return is_a_set() ? property(name)["unit"] : owner_[name]; }

 private:
  bool is_a_set() const { return owner_.is("ifcpropertyset"); }

  Ref property(std::string_view name) const {
    for (const Ref& candidate : owner_.all("hasproperties")) {
      if (base::equal_ignoring_case(candidate.text("name"), name)) return candidate;
    }
    return {};
  }

  Ref owner_;
};

Ref property_set_named(File& file, std::string_view name) {
  for (const Ref& set : file.all("ifcpropertyset")) {
    if (base::equal_ignoring_case(set.text("name"), name)) return set;
  }
  return {};
}

// All contexts must have the same operation, so another context's will do.
Ref operation_for(File& file, const Ref& context) {
  if (const Ref own = first_of(context.users("ifccoordinateoperation", "sourcecrs"))) return own;
  for (const Ref& operation : file.all("ifccoordinateoperation")) {
    if (operation["sourcecrs"].is("ifcgeometricrepresentationcontext")) return operation;
    note(operation, "does not start from the model's coordinates, so it is not applied");
  }
  return {};
}

struct NamedLength {
  std::string_view symbol;
  double millimetres;
  /// These are the words that a property may have for it.
  std::array<std::string_view, 2> words;
};
constexpr double metre = 1000;
constexpr std::array<NamedLength, 5> map_units{{{"m", metre, {"metre", "meter"}},
                                                {"mm", 1, {"millimetre", "millimeter"}},
                                                {"cm", 10, {"centimetre", "centimeter"}},
                                                {"ft", 304.8, {"foot", "feet"}},
                                                {"ftUS", 1'200'000.0 / 3937, {"us survey foot", "us survey feet"}}}};

std::string symbol_of_length(double millimetres) {
  constexpr double precision = 1e-7;
  for (const NamedLength& unit : map_units) {
    if (std::abs(millimetres / unit.millimetres - 1) < precision) return std::string(unit.symbol);
  }
  return fmt::format("{:.9g} mm", millimetres);
}

// Returns the millimetres in the map's unit, if it states one that is known.
std::optional<double> stated_unit_of(const MapFields& system) {
  const Ref instance = system.unit("mapunit");
  const std::string word = base::lower(base::trim(system.text("mapunit")));
  if (instance) {
    if (const Unit unit = unit_of(instance); unit.name() == "mm" && unit.factor > 0) return unit.factor;
  }
  for (const NamedLength& unit : map_units) {
    if (base::equal_ignoring_case(word, unit.symbol) || std::ranges::count(unit.words, word) > 0)
      return unit.millimetres;
  }
  if (instance || !word.empty()) warn(system.owner(), "has a map unit that is no known length");
  return std::nullopt;
}

// A projection stretches lengths by far less than one unit differs from another.
bool is_about(double scale, double expected) {
  constexpr double most_distortion = 0.05;
  return std::abs(scale / expected - 1) <= most_distortion;
}

// Without a stated unit, the map has the project's, unless the scale shows that it is in metres.
std::optional<double> implied_unit(double project_unit, double scale) {
  if (is_about(scale, 1)) return project_unit;
  if (is_about(scale, project_unit / metre)) return metre;
  return std::nullopt;
}

// Returns the map's units in one of the project's. The scale must convert between them, and many exporters forget that.
double mended_scale(const Ref& conversion, double scale, double ratio_of_units) {
  if (is_about(scale, ratio_of_units)) return scale;
  if (!is_about(scale, 1)) {
    warn(conversion, "has the scale {:.9g}, though the units of project and map call for {:.9g}; it is used as stated",
         scale, ratio_of_units);
    return scale;
  }
  if (!conversion.is("ifcrigidoperation")) {
    warn(conversion, "has a scale that does not convert the project's unit to the map's, so {:.9g} is used",
         scale * ratio_of_units);
  }
  return scale * ratio_of_units;
}

std::optional<Vector> origin_on_map(const MapFields& conversion) {
  const Ref& owner = conversion.owner();
  const bool is_rigid = owner.is("ifcrigidoperation");
  if (is_rigid && owner["targetcrs"].is("ifcgeographiccrs")) {
    note(owner, "shifts by angles, which gives no position on a map");
    return std::nullopt;
  }
  const std::optional<double> eastings = conversion.number(is_rigid ? "firstcoordinate" : "eastings");
  const std::optional<double> northings = conversion.number(is_rigid ? "secondcoordinate" : "northings");
  // A rigid operation without a height leaves heights as they are.
  const std::optional<double> height =
      is_rigid ? owner.number("height").value_or(0) : conversion.number("orthogonalheight");
  if (eastings && northings && height) return Vector{*eastings, *northings, *height};
  warn(owner, "lacks its eastings, northings or height, so nothing has a position on the map");
  return std::nullopt;
}

Vector x_axis_on_map(const MapFields& conversion) {
  const std::optional<double> east = conversion.number("xaxisabscissa");
  const std::optional<double> north = conversion.number("xaxisordinate");
  const Vector stated{east.value_or(0), north.value_or(0), 0};
  if (stated != Vector()) return stated;
  if (east || north) warn(conversion.owner(), "has an x axis that points nowhere, so east stands in for it");
  return {1, 0, 0};
}

void read_conversion(const MapFields& conversion, std::optional<double> map_unit, Georeference& georeference) {
  const std::optional<Vector> origin = origin_on_map(conversion);
  if (!origin) return;
  const double project_unit = ifc_scale(conversion.owner().file()).length;
  double scale = conversion.number("scale").value_or(1);
  if (scale <= 0) {
    warn(conversion.owner(), "has a scale that is not positive, so nothing has a position on the map");
    return;
  }
  if (map_unit) {
    scale = mended_scale(conversion.owner(), scale, project_unit / *map_unit);
  } else {
    map_unit = implied_unit(project_unit, scale);
  }
  if (map_unit) georeference.map_unit = symbol_of_length(*map_unit);

  Placement stretch;
  stretch.matrix[0] = scale / project_unit * conversion.number("factorx").value_or(1);
  stretch.matrix[5] = scale / project_unit * conversion.number("factory").value_or(1);
  stretch.matrix[10] = scale / project_unit * conversion.number("factorz").value_or(1);
  georeference.to_map =
      Placement::at(*origin, {0, 0, 1}, x_axis_on_map(conversion)) * stretch * georeference.world.inverse();
}

}  // namespace

void read_map(File& file, const Ref& context, Georeference& georeference) {
  const Ref operation = operation_for(file, context);
  const MapFields conversion(operation ? operation : property_set_named(file, "ePSet_MapConversion"));
  const MapFields system(operation ? operation["targetcrs"] : property_set_named(file, "ePSet_ProjectedCRS"));
  georeference.crs = system.text("name");
  georeference.description = system.text("description");
  georeference.geodetic_datum = system.text("geodeticdatum");
  georeference.vertical_datum = system.text("verticaldatum");
  georeference.projection = system.text("mapprojection");
  georeference.zone = system.text("mapzone");
  const std::optional<double> map_unit = stated_unit_of(system);
  if (map_unit) georeference.map_unit = symbol_of_length(*map_unit);
  if (conversion.owner()) read_conversion(conversion, map_unit, georeference);
}

}  // namespace stepgraph::toolbox::detail::siting
