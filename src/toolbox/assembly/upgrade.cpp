// Decides whether a file can take an edit, and moves it to AP242 where the edit needs that.

#include "toolbox/assembly/tree.hpp"
#include "toolbox/core/protocols.hpp"

namespace stepgraph::toolbox::detail {
namespace {

bool protocol_has(std::string_view protocol, Need need) {
  switch (need) {
    case Need::nothing: return true;
    case Need::products: return protocol == "ap214" || protocol.starts_with("ap242");
    case Need::ap242: return protocol.starts_with("ap242");
    case Need::scans: return protocol.starts_with("ap242") && protocol != "ap242e1";
  }
  return false;
}

// A file may have been read as AP242 only because that fits it better than the protocol which it names.
bool header_names_ap242_with(const File& file, Need need) {
  const std::vector<std::string> names = file.schema_names();
  if (names.empty()) return false;
  const schemas::Publication* named = schemas::identify(names.front()).publication;
  return named != nullptr && named->id.starts_with("ap242") && protocol_has(named->id, need);
}

}  // namespace

void Tree::prepare_to_edit(const Ref& instance, Need need) {
  File& file = own();
  if (instance && &instance.file() != &file) {
    throw Error(Error::Kind::argument, {instance.file().name},
                "this part of the assembly is in a file of its own; open that file to change it");
  }
  if (file.schema.family != schemas::Family::step)
    throw Error(Error::Kind::argument, {file.name}, "the toolbox changes only STEP files");
  if (need == Need::nothing) return;

  const std::string& protocol = file.schema.entry.id;
  if (!protocol_has(protocol, need)) {
    upgrade(need);
  } else if (protocol.starts_with("ap242") && !header_names_ap242_with(file, need)) {
    declare_protocol(file);
  }
}

void Tree::upgrade(Need need) {
  File& file = own();
  schemas::LoadedSchema newest = open_ap242();
  if (need == Need::scans && newest.schema->find_entity("point_cloud_dataset") == nullptr) {
    throw Error(Error::Kind::missing_schema,
                "a point cloud dataset needs AP242 edition 2 or later; `stepgraph schema fetch ap242e4` gets one");
  }
  std::vector<Mechanism> mechanisms;
  if (!file.schema.entry.id.starts_with("ap242")) mechanisms = take_old_mechanisms(*this);
  file.bind(std::move(newest));
  declare_protocol(file);
  file.journal.on_undo([this, before = is_upgraded] { is_upgraded = before; });
  is_upgraded = true;
  for (const Mechanism& mechanism : mechanisms) kinematics().store(mechanism);
}

}  // namespace stepgraph::toolbox::detail
