#pragma once

/// \file
/// Dictionaries of classes and properties, and how a file's products, features and dimensions refer to them.

#include <memory>

#include "stepgraph/format.hpp"
#include "stepgraph/options.hpp"
#include "stepgraph/toolbox/gdt.hpp"

namespace stepgraph::toolbox {

/// A class or a property of a dictionary. A CAD file holds these fields too, so it stands without the dictionary.
struct STEPGRAPH_API Term {
  std::string supplier;    ///< This is the code of whoever publishes the dictionary.
  std::string code;        ///< The supplier identifies the term by this code.
  std::string version;     ///< This is the term's own version.
  std::string name;        ///< The name is empty if the dictionary only refers to the term.
  std::string definition;  ///< This says in words what the term means.

  /// Returns `urn:stepgraph:plib:<supplier>:<code>`, whatever the version.
  std::string iri() const;
  /// Tells whether all fields are equal.
  bool operator==(const Term&) const = default;
};

/// A property that the members of a class have, such as a cutting diameter.
struct ClassProperty : Term {
  /// The property's code has this meaning within this class.
  Term scope;
  /// This is a symbol such as `mm`. Only a Dictionary fills it in.
  std::string unit;
};

/// A kind of product or feature, such as an end mill.
struct Class : Term {
  /// These are its superclass, that one's superclass, and so on.
  std::vector<Term> ancestors;
  /// These are its own, imported and inherited properties. Only a Dictionary fills them in.
  std::vector<ClassProperty> properties;
};

/// A PLib (ISO 13584) dictionary, such as that of ISO 13399. Copies share it.
///
/// \code
/// const Dictionary tools = Dictionary::open(Input::file("tools.p21"), {}, diagnostics);
/// for (const ClassProperty& property : tools.find("end mill").properties) std::cout << property.name << '\n';
/// \endcode
class STEPGRAPH_API Dictionary {
 public:
  /// Reads a dictionary, which needs no schema. It throws if the input cannot be read or has no class.
  static Dictionary open(const Input& input, const Options& options, Diagnostics& diagnostics);
  /// Tells whether a plain file looks like a dictionary.
  static bool is_one(const std::filesystem::path& path);

  /// Returns all classes, depth first.
  const std::vector<Class>& classes() const { return *classes_; }
  /// Returns a class by its IRI, or by its code or its name in any case. It throws unless exactly one class has it.
  const Class& find(std::string_view name) const;

  /// Writes the classes as OWL classes with rdfs:subClassOf, named by Term::iri.
  void write_taxonomy(const Destination& destination, std::optional<Format> format = {}) const;

 private:
  explicit Dictionary(std::vector<Class> classes)
      : classes_(std::make_shared<const std::vector<Class>>(std::move(classes))) {}
  std::shared_ptr<const std::vector<Class>> classes_;
};

/// Says what a file's things are, in a dictionary's terms.
///
/// A class holds for all occurrences of a product. A feature or a dimension must be one that Gdt returned for the same
/// component. An edit that throws has changed nothing.
///
/// \code
/// Classification classification = document.classification();
/// classification.assign(cutter, tools.find("end mill"));
/// classification.assign(cutter, document.gdt().dimensions(cutter).at(0), tools, "cutting diameter");
/// \endcode
class STEPGRAPH_API Classification {
 public:
  /// Returns the classes of a component's product.
  std::vector<Class> classes(const Component& component) const;
  /// Returns the classes of a feature.
  std::vector<Class> classes(const Component& component, const Feature& feature) const;
  /// Returns the properties that a dimension gives a value for.
  std::vector<ClassProperty> properties(const Component& component, const Dimension& dimension) const;

  /// Gives a component's product a class. The class and its ancestors are written into the file.
  void assign(const Component& component, const Class& assigned);
  /// Gives a feature a class. The class and its ancestors are written into the file.
  void assign(const Component& component, const Feature& feature, const Class& assigned);
  /// Gives a dimension the property that has this code or name, and returns that property. It throws unless a class of
  /// the component, or of the dimension's features, has it.
  ClassProperty assign(const Component& component, const Dimension& dimension, const Dictionary& dictionary,
                       std::string_view property);

  /// Takes a class from a component's product. It does nothing if the class is not assigned.
  void unassign(const Component& component, const Term& assigned);
  /// Takes a class from a feature. It does nothing if the class is not assigned.
  void unassign(const Component& component, const Feature& feature, const Term& assigned);
  /// Takes a property from a dimension. It does nothing if the property is not assigned.
  void unassign(const Component& component, const Dimension& dimension, const Term& property);

 private:
  friend detail::Tree;
  explicit Classification(std::shared_ptr<detail::Tree> tree) : tree_(std::move(tree)) {}
  detail::Share<detail::Tree> tree_;
};

}  // namespace stepgraph::toolbox
