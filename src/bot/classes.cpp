#include "bot/classes.hpp"

#include <algorithm>
#include <array>

#include "bot/vocabulary.hpp"

namespace stepgraph::bot {
namespace {

// Each of these classes is named like its entity of IFC4, without the `Ifc`.
constexpr std::array zone_classes{"Site", "Building", "Space"};

constexpr std::array building_element_classes{"Beam",
                                              "BuildingElement",
                                              "BuildingElementPart",
                                              "Chimney",
                                              "Column",
                                              "Covering",
                                              "CurtainWall",
                                              "DiscreteAccessory",
                                              "Door",
                                              "ElementComponent",
                                              "Fastener",
                                              "Footing",
                                              "MechanicalFastener",
                                              "Member",
                                              "Pile",
                                              "Plate",
                                              "Railing",
                                              "Ramp",
                                              "RampFlight",
                                              "ReinforcingBar",
                                              "ReinforcingElement",
                                              "ReinforcingMesh",
                                              "Roof",
                                              "ShadingDevice",
                                              "Slab",
                                              "Stair",
                                              "StairFlight",
                                              "Tendon",
                                              "TendonAnchor",
                                              "TransportElement",
                                              "VibrationIsolator",
                                              "Wall",
                                              "WallElementedCase",
                                              "Window"};

constexpr std::array distribution_element_classes{"Actuator",
                                                  "AirTerminal",
                                                  "AirTerminalBox",
                                                  "AirToAirHeatRecovery",
                                                  "Alarm",
                                                  "AudioVisualAppliance",
                                                  "Boiler",
                                                  "Burner",
                                                  "CableCarrierFitting",
                                                  "CableCarrierSegment",
                                                  "CableFitting",
                                                  "CableSegment",
                                                  "Chiller",
                                                  "Coil",
                                                  "CommunicationsAppliance",
                                                  "Compressor",
                                                  "Condenser",
                                                  "Controller",
                                                  "CooledBeam",
                                                  "CoolingTower",
                                                  "Damper",
                                                  "DistributionChamberElement",
                                                  "DistributionControlElement",
                                                  "DistributionElement",
                                                  "DistributionFlowElement",
                                                  "DuctFitting",
                                                  "DuctSegment",
                                                  "DuctSilencer",
                                                  "ElectricAppliance",
                                                  "ElectricDistributionBoard",
                                                  "ElectricFlowStorageDevice",
                                                  "ElectricGenerator",
                                                  "ElectricMotor",
                                                  "ElectricTimeControl",
                                                  "EnergyConversionDevice",
                                                  "Engine",
                                                  "EvaporativeCooler",
                                                  "Evaporator",
                                                  "Fan",
                                                  "Filter",
                                                  "FireSuppressionTerminal",
                                                  "FlowController",
                                                  "FlowFitting",
                                                  "FlowInstrument",
                                                  "FlowMeter",
                                                  "FlowMovingDevice",
                                                  "FlowSegment",
                                                  "FlowStorageDevice",
                                                  "FlowTerminal",
                                                  "FlowTreatmentDevice",
                                                  "HeatExchanger",
                                                  "Humidifier",
                                                  "Interceptor",
                                                  "JunctionBox",
                                                  "Lamp",
                                                  "LightFixture",
                                                  "MedicalDevice",
                                                  "MotorConnection",
                                                  "Outlet",
                                                  "PipeFitting",
                                                  "PipeSegment",
                                                  "ProtectiveDevice",
                                                  "ProtectiveDeviceTrippingUnit",
                                                  "Pump",
                                                  "SanitaryTerminal",
                                                  "Sensor",
                                                  "SolarDevice",
                                                  "SpaceHeater",
                                                  "StackTerminal",
                                                  "SwitchingDevice",
                                                  "Tank",
                                                  "Transformer",
                                                  "TubeBundle",
                                                  "UnitaryControlElement",
                                                  "UnitaryEquipment",
                                                  "Valve",
                                                  "WasteTerminal"};

}  // namespace

std::optional<Class> class_for_entity(std::string_view entity) {
  constexpr std::string_view start = "Ifc";
  if (!entity.starts_with(start)) return std::nullopt;
  const std::string name(entity.substr(start.size()));
  if (name == "BuildingStorey") return Class{bot_namespace, "Storey"};
  if (name == "FurnishingElement") return Class{furn_namespace, "Furniture"};
  if (std::ranges::count(zone_classes, name) > 0) return Class{bot_namespace, name};
  if (std::ranges::count(building_element_classes, name) > 0) return Class{beo_namespace, name};
  if (std::ranges::count(distribution_element_classes, name) > 0) return Class{mep_namespace, name};
  return std::nullopt;
}

}  // namespace stepgraph::bot
