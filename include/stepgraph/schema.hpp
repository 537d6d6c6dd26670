#pragma once

/// \file
/// EXPRESS schemas, and the library in which they are found.

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "stepgraph/diagnostic.hpp"

namespace stepgraph {

/// What a schema is called, and where it comes from.
struct SchemaInfo {
  /// This is the short name, such as `ap242e2`. A schema that is no known publication has its own name here.
  std::string id;
  /// This is the name in its SCHEMA line, in lower case.
  std::string name;
  /// The title is empty for a schema that is no known publication.
  std::string title;
  /// This is its EXPRESS file. It is empty if there is none at hand.
  std::filesystem::path path;
  /// It comes from the built-in dictionary, which has no rules, and only some of STEP's entities.
  bool built_in = false;
};

/// One attribute of an entity.
struct AttributeInfo {
  /// Says whether a file holds the value, or the schema derives it, or it lists the instances that refer to this one.
  enum class Role { stored, derived, inverse };

  std::string name;          ///< The name is in lower case.
  std::string declared_by;   ///< This entity first declares it.
  std::string type;          ///< The type is in EXPRESS, as it was last redeclared.
  Role role = Role::stored;  ///< This says where its value comes from.
  bool optional = false;     ///< It may be unset.
  std::string property;      ///< This is its property, as a query would name it.
};

/// One entity of a schema.
struct EntityInfo {
  std::string name;                     ///< The name is in lower case.
  std::string class_name;               ///< This is its class, as a query would name it.
  bool abstract = false;                ///< Only its subtypes have instances.
  std::vector<std::string> supertypes;  ///< These are all of its supertypes, the most general first.
  std::vector<std::string> subtypes;    ///< These are its direct subtypes.
  /// These include the inherited ones. Those that Part 21 lists come first, in its order.
  std::vector<AttributeInfo> attributes;
};

/// A resolved EXPRESS schema. Copies share it, and it never changes.
///
/// \code
/// const stepgraph::Schema schema = stepgraph::SchemaLibrary().open("ap242");
/// for (const auto& attribute : schema.entity("product").attributes) std::cout << attribute.property << '\n';
/// \endcode
class STEPGRAPH_API Schema {
 public:
  /// Returns its names and its origin.
  SchemaInfo info() const;
  /// Returns the names of its entities, in lower case and in alphabetical order.
  std::vector<std::string> entity_names() const;
  /// Describes an entity, whose name may be in any case, with the class and properties that `mapping` gives it. If
  /// there is no such entity, it throws with the nearest names.
  EntityInfo entity(const std::string& name, const std::string& mapping = {}) const;
  /// Returns the faults in its rules and functions, which leave its structure usable.
  std::vector<Diagnostic> warnings() const;

 private:
  friend api::Access<Schema>;
  struct Data;
  explicit Schema(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
  std::shared_ptr<const Data> data_;
};

/// Finds schemas, and keeps those that it has read. Copies share them, and threads may share a library.
///
/// \code
/// stepgraph::Options options;
/// options.library = stepgraph::SchemaLibrary({"schemas"});
/// options.library.add("downloads/IFC4.exp");
/// \endcode
class STEPGRAPH_API SchemaLibrary {
 public:
  /// Searches STEPGRAPH_SCHEMA_PATH, the user's data folder, the installation's, and last the built-in dictionary.
  SchemaLibrary();
  /// Searches these folders and then the built-in dictionary. `add` and `fetch` write to the first folder.
  explicit SchemaLibrary(std::vector<std::filesystem::path> folders);

  /// Opens a schema by its id, by its name or from an EXPRESS file. It throws if that is not at hand or has an error.
  Schema open(const std::string& name_or_file) const;
  /// Opens a schema with extensions, which are names or files too. Each conflict between them is one of its warnings.
  Schema open(const std::string& name_or_file, const std::vector<std::string>& extensions) const;

  /// Lists every known publication, at hand or not, and then the other schemas at hand.
  std::vector<SchemaInfo> list() const;

  /// Keeps a copy of an EXPRESS file, if it loads alone or as an extension.
  Schema add(const std::filesystem::path& file) const;
  /// Downloads a publication, and keeps it if its checksum is right. No schema is downloaded in any other way.
  Schema fetch(const std::string& name) const;

 private:
  friend api::Access<SchemaLibrary>;
  struct Data;
  std::shared_ptr<Data> data_;
};

}  // namespace stepgraph
