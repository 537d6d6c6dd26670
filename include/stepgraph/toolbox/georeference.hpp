#pragma once

/// \file
/// Where a building or a road lies on the earth.

#include "stepgraph/toolbox/assembly.hpp"

namespace stepgraph::toolbox {

/// What an IFC file says of where its project lies. A text that it does not state is empty.
struct Georeference {
  std::string crs;             ///< This names the map's coordinate reference system, such as `EPSG:25833`.
  std::string description;     ///< This describes that system.
  std::string geodetic_datum;  ///< This names the datum of its latitudes and longitudes.
  std::string vertical_datum;  ///< This names the datum of its heights.
  std::string projection;      ///< This names its projection, such as `UTM`.
  std::string zone;            ///< This names the projection's zone, such as `33N`.
  std::string map_unit;        ///< Positions on the map are in this unit, such as `m`, `ft` or `ftUS`.
  /// This takes a point of the project, in millimetres, to its eastings, northings and height, in the map's unit.
  std::optional<Placement> to_map;
  /// This is where the frame that the map is tied to lies in the project. `to_map` takes it into account.
  Placement world;
  /// This is the angle from the project's y axis to true north, anticlockwise as seen from above.
  std::optional<double> true_north;
  std::optional<double> latitude;   ///< The site lies this many degrees north of the equator.
  std::optional<double> longitude;  ///< The site lies this many degrees east of Greenwich.
  std::optional<double> elevation;  ///< The site lies this many millimetres above the sea.
};

/// Returns where the project that holds a component lies, or nothing if its file does not say.
STEPGRAPH_API std::optional<Georeference> georeference_of(const Component& component);

/// Returns the eastings, northings and height of a component's origin as x, y and z, in the map's unit. It gives
/// nothing if the file has no map, or the component is not placed.
STEPGRAPH_API std::optional<Vector> map_position_of(const Component& component);

}  // namespace stepgraph::toolbox
