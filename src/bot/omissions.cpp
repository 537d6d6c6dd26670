#include "bot/omissions.hpp"

#include <map>

#include "toolbox/building/objects.hpp"
#include "toolbox/core/file.hpp"

namespace stepgraph::bot {
namespace {

bool is_a_relationship_in_view(const Ref& relationship) {
  return relationship.is_any_of({"ifcreldefinesbyproperties", "ifcreldefinesbytype", "ifcrelspaceboundary",
                                 "ifcrelaggregates", "ifcrelnests", "ifcrelcontainedinspatialstructure",
                                 "ifcrelvoidselement", "ifcrelfillselement", "ifcreladherestoelement"});
}

}  // namespace

void note_omissions(File& file, const Things& things, Diagnostics& diagnostics) {
  std::map<std::string, std::size_t> counts;
  for (const Ref& object : file.all("ifcobjectdefinition")) {
    if (things.find(object) != nullptr) continue;
    // There are too many kinds of type to name each.
    ++counts[object.is("ifctypeobject") ? "IfcTypeObject" : toolbox::detail::kind_of_object(object)];
  }
  for (const Ref& relationship : file.all("ifcrelationship")) {
    if (!is_a_relationship_in_view(relationship)) ++counts[toolbox::detail::kind_of_object(relationship)];
  }
  std::string message =
      "the view leaves out shapes, placements, units, owner histories, what openings void, and attributes that are "
      "lists or enumerations";
  std::vector<std::string> counted;
  counted.reserve(counts.size());
  for (const auto& [entity, count] : counts) counted.push_back(fmt::format("{} {}", count, entity));
  if (!counted.empty()) message += "; here also " + base::join(counted, ", ");
  diagnostics.add({Severity::note, {file.name}, message});
}

}  // namespace stepgraph::bot
