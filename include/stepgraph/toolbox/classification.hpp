#pragma once

#include <memory>

#include "stepgraph/format.hpp"
#include "stepgraph/options.hpp"
#include "stepgraph/toolbox/gdt.hpp"

namespace stepgraph::toolbox {

/// A class or a property of a dictionary. A CAD file holds these fields too, so it stands without the dictionary.
struct STEPGRAPH_API Term {
  std::string supplier;
  std::string code;
  std::string version;
  /// Empty if the dictionary only refers to it.
  std::string name;
  std::string definition;

  /// `urn:stepgraph:plib:<supplier>:<code>`, whatever the version.
  std::string iri() const;
  bool operator==(const Term&) const = default;
};

struct ClassProperty : Term {
  /// The class within which its code has this meaning.
  Term scope;
  /// Such as `mm`. Only a dictionary has it.
  std::string unit;
};

struct Class : Term {
  /// Its superclass, that one's, and so on.
  std::vector<Term> ancestors;
  /// Its own, imported and inherited ones. Only a dictionary has them.
  std::vector<ClassProperty> properties;
};

/// A PLib (ISO 13584) dictionary, such as that of ISO 13399. Copies share it.
class STEPGRAPH_API Dictionary {
 public:
  /// It needs no schema. Throws if it cannot be read or has no class.
  static Dictionary open(const Input& input, const Options& options, Diagnostics& diagnostics);
  /// Whether a plain file looks like one.
  static bool is_one(const std::filesystem::path& path);

  /// Depth first.
  const std::vector<Class>& classes() const { return *classes_; }
  /// By its IRI, its code or its name, in any case. Throws unless exactly one has it.
  const Class& find(std::string_view name) const;

  /// As OWL classes with rdfs:subClassOf, named by `Term::iri`.
  void write_taxonomy(const Destination& destination, std::optional<Format> format = {}) const;

 private:
  explicit Dictionary(std::vector<Class> classes)
      : classes_(std::make_shared<const std::vector<Class>>(std::move(classes))) {}
  std::shared_ptr<const std::vector<Class>> classes_;
};

/// What a file's things are, in a dictionary's terms. A class holds for all occurrences of a product.
class STEPGRAPH_API Classification {
 public:
  std::vector<Class> classes(const Component& component) const;
  std::vector<Class> classes(const Component& component, const Feature& feature) const;
  std::vector<ClassProperty> properties(const Component& component, const Dimension& dimension) const;

  /// The feature or dimension must be one that Gdt returned for this component.
  void assign(const Component& component, const Class& assigned);
  void assign(const Component& component, const Feature& feature, const Class& assigned);
  /// By its code or its name. Throws unless a class of the component, or of the dimension's features, has it.
  ClassProperty assign(const Component& component, const Dimension& dimension, const Dictionary& dictionary,
                       std::string_view property);

  /// These do nothing if it is not assigned.
  void unassign(const Component& component, const Term& assigned);
  void unassign(const Component& component, const Feature& feature, const Term& assigned);
  void unassign(const Component& component, const Dimension& dimension, const Term& property);

 private:
  friend detail::Tree;
  explicit Classification(detail::Tree* tree) : tree_(tree) {}
  detail::Tree* tree_;
};

}  // namespace stepgraph::toolbox
