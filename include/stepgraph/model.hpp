#pragma once

/// \file
/// The instances of a file, in the standard's own terms.

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "stepgraph/options.hpp"

namespace stepgraph {

/// One attribute's value, or a member of one. It keeps its Model alive.
///
/// An accessor for another kind of value throws.
///
/// \code
/// for (const stepgraph::Value& coordinate : point.attribute("coordinates")->elements()) sum += coordinate.real();
/// \endcode
class STEPGRAPH_API Value {
 public:
  /// `unset` is `$`, and `derived` is `*`. Booleans and logicals are the items `t`, `f` and `u` of an enumeration.
  enum class Kind { real, unset, derived, integer, reference, string, binary, enumeration, list, typed };

  /// Returns its kind.
  Kind kind() const;
  /// Returns a real, or an integer as one.
  double real() const;
  /// Returns an integer.
  std::int64_t integer() const;
  /// Returns the number of the instance that a reference leads to.
  std::uint64_t reference() const;
  /// Returns a string in UTF-8, a binary as the characters 0 and 1, or an item or a typed value's type in lower case.
  /// The text lasts as long as any handle to the model does.
  std::string_view text() const;
  /// Returns the members of a list.
  std::vector<Value> elements() const;
  /// Returns what a typed value holds.
  Value inner() const;

 private:
  friend api::Access<Value>;
  Value(std::shared_ptr<const void> owner, std::uint64_t bits) : owner_(std::move(owner)), bits_(bits) {}
  std::shared_ptr<const void> owner_;
  std::uint64_t bits_;
};

/// An entity instance. It keeps its Model alive, and throws once an edit of a Document has removed it.
///
/// Names of entities may be in any case. One that the schema lacks, and that the file does not use either, throws with
/// the nearest names.
///
/// \code
/// for (const stepgraph::Instance& user : product.referrers()) {
///   if (user.is_a("product_definition_formation")) std::cout << user.attribute("id")->text() << '\n';
/// }
/// \endcode
class STEPGRAPH_API Instance {
 public:
  /// Returns its number, which is 12 for `#12`.
  std::uint64_t id() const;
  /// Returns the IRI that it has in RDF.
  std::string iri() const;
  /// Returns the line where its file has it, or zero if it came from elsewhere.
  std::uint64_t line() const;
  /// Returns its entity in lower case, or the parts of a complex instance.
  std::vector<std::string_view> entities() const;
  /// Tells whether it is of this entity or of a subtype.
  bool is_a(std::string_view entity) const;

  /// Returns its values in the order of its record.
  std::vector<Value> values() const;
  /// Returns a name for each value. A name is empty where the schema has no attribute for that place.
  std::vector<std::string> attribute_names() const;
  /// Returns the value of `name`, or of `declaring_entity.name` where two attributes have one name. It returns nothing
  /// if there is no such attribute.
  std::optional<Value> attribute(std::string_view name) const;
  /// Returns the instances that refer to it, in the order of the file.
  std::vector<Instance> referrers() const;

 private:
  friend api::Access<Instance>;
  Instance(std::shared_ptr<const void> owner, std::uint64_t id) : owner_(std::move(owner)), id_(id) {}
  std::shared_ptr<const void> owner_;
  std::uint64_t id_;
};

/// The instances of one exchange file, bound to a schema. Copies share them, and so may threads.
///
/// \code
/// const auto model = stepgraph::Model::read(stepgraph::Input::file("part.stp"), {}, diagnostics);
/// for (const stepgraph::Instance& product : model.instances("product"))
///   std::cout << product.attribute("name")->text() << '\n';
/// \endcode
class STEPGRAPH_API Model {
 public:
  /// Reads Part 21, Part 28, or RDF that `convert` wrote. What is wrong with it goes to `diagnostics`, and the rest is
  /// kept. It throws if nothing can be read, or if the input holds several models.
  static Model read(const Input& input, const Options& options, Diagnostics& diagnostics);

  /// Returns the schema that it was read with.
  Schema schema() const;
  /// Returns the start of its IRIs. Instance #12 is `<base>i12`.
  const std::string& base() const;

  /// Returns the number of its instances.
  std::size_t size() const;
  /// Returns the instance of this number, if there is one.
  std::optional<Instance> find(std::uint64_t id) const;
  /// Returns the instance that an IRI names, or whose value it names, if that is one of this model.
  std::optional<Instance> find_by_iri(std::string_view iri) const;
  /// Returns all instances, or those of an entity and its subtypes, in the order of the file. A misspelt entity throws,
  /// as it does in Instance.
  std::vector<Instance> instances(std::string_view entity = {}) const;

 private:
  friend api::Access<Model>;
  struct Data;
  explicit Model(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
  std::shared_ptr<const Data> data_;
};

}  // namespace stepgraph
