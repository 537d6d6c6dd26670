#pragma once

#include <functional>
#include <optional>
#include <set>

#include "model/referrers.hpp"
#include "schemas/library.hpp"
#include "toolbox/core/item.hpp"
#include "toolbox/core/journal.hpp"
#include "toolbox/core/notes.hpp"
#include "toolbox/core/scale.hpp"

namespace stepgraph::toolbox::detail {

class BuildingFacts;
namespace siting {
class KnownPlacements;
}

/// What a product model says of a product, as names and texts.
using Statements = std::set<std::pair<std::string, std::string>>;

/// One model, to find one's way in and to edit. Only a change that goes through these functions can be undone.
class File {
 public:
  File(std::string file_name, std::shared_ptr<model::Model> content, schemas::LoadedSchema bound_schema,
       std::string base_iri)
      : name(std::move(file_name)),
        model(std::move(content)),
        schema(std::move(bound_schema)),
        base(std::move(base_iri)) {}

  std::string name;
  std::shared_ptr<model::Model> model;
  schemas::LoadedSchema schema;
  std::string base;
  /// The instances that all edits share, by what they are for.
  std::map<std::string, Ref> shared;
  /// What an attached product model says, by the number of a product or a definition.
  std::map<std::uint64_t, Statements> attached;
  /// The units of an IFC file, once `ifc_scale` has worked them out.
  std::optional<Scale> known_ifc_scale;
  /// It is null until `building_facts_of` is called.
  std::shared_ptr<BuildingFacts> building_facts;
  /// The placements of an IFC file, once `ifc_placement_of` has been called.
  std::shared_ptr<siting::KnownPlacements> known_ifc_placements;
  /// New instances get higher numbers than this, which records that could not be read may have.
  std::uint64_t highest_number_in_text = 0;
  Journal journal;
  Notes notes;

  /// Runs `work`. If that throws, the file is put back as it was.
  template <class Work>
  decltype(auto) undo_on_failure(const Work& work) {
    const Journal::Edit edit(journal);
    record_start_of_edit();
    try {
      return work();
    } catch (...) {
      edit.undo();
      throw;
    }
  }

  Refs all(std::string_view entity);

  void bind(schemas::LoadedSchema other);
  /// These get and set the names in the header's FILE_SCHEMA.
  std::vector<std::string> schema_names() const;
  void set_schema_names(const std::vector<std::string>& names);

  Ref add(const std::string& entity, const std::vector<Item>& values);
  Ref add(const Parts& parts);
  /// Adds one instance of all these entities, whose attributes are yet to be set.
  Ref add_blank(const std::vector<std::string_view>& entities);
  /// Adds instances of `size` values each, none of them a reference. Returns a list of them.
  Item add_many(const std::string& entity, std::uint32_t size, std::size_t count,
                const std::function<void(std::size_t, model::Value*)>& fill);
  void replace(const Ref& instance, const Parts& parts);
  void set(const Ref& instance, std::string_view attribute, const Item& value, std::string_view owner = {});
  void append(const Ref& instance, std::string_view attribute, const Ref& member);
  /// Removes them with what cannot do without them, and then what nothing else uses. Aggregates lose them as members.
  void remove(const Refs& instances);

 private:
  friend Ref;
  class Removal;

  void record_start_of_edit();
  void set_slot(const Ref& instance, std::size_t slot, model::Value value);
  model::Value value_of(const Item& item, std::uint64_t owner);
  model::Instance record(std::uint64_t id, const Parts& parts, bool is_complex);
  std::uint64_t highest_original_id();
  std::uint64_t next_id();
  /// Returns its users in the order of the file, and perhaps some that no longer are.
  std::vector<const model::Instance*> possible_users_of(const model::Instance& instance);

  std::optional<std::uint64_t> highest_original_id_;
  std::uint64_t ids_given_ = 0;
  /// The index covers the first `indexed_` instances, and the map has the references that were written since.
  std::optional<model::Referrers> referrers_;
  std::size_t indexed_ = 0;
  std::unordered_multimap<std::uint64_t, std::uint64_t> later_users_;
};

/// Throws unless the text is UTF-8, which is all that a model can hold.
void require_utf8(std::string_view text);

inline bool is_ifc(const File& file) { return file.schema.family == schemas::Family::ifc; }
inline bool is_ifc(const Ref& instance) { return is_ifc(instance.file()); }

}  // namespace stepgraph::toolbox::detail
