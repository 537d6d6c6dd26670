#pragma once

// Which of IFC's entities have a class in the ontologies of Linked Building Data.

#include <optional>
#include <string>
#include <string_view>

namespace stepgraph::bot {

struct Class {
  std::string_view space;
  std::string name;

  std::string iri() const { return std::string(space).append(name); }
};

/// Returns the class of BOT, BEO, MEP or FURN that stands for this very entity, which is spelled like `IfcWall`.
std::optional<Class> class_for_entity(std::string_view entity);

}  // namespace stepgraph::bot
