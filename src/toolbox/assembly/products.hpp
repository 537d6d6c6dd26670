#pragma once

// What a product is, and what it is made up of, whether the file is STEP or IFC.

#include "stepgraph/toolbox/assembly.hpp"
#include "toolbox/assembly/step_products.hpp"

namespace stepgraph::toolbox::detail {

// A definition is a product_definition in STEP, and an IfcObjectDefinition in IFC.

/// One use of a product. A root has no `usage`, and a mapped item that has none stands in for it.
struct TreeLink {
  Ref usage;
  Ref definition;
  Placement local;
  /// This definition has the shape and the children. It may be in another file.
  Ref content = definition;
  /// This is the relationship or the mapped item that placed it when the file was read. Styles name it by that.
  Ref placer;
  /// If this is false, `local` leads to the root's frame, so that children which are placed still come out right.
  bool is_placed = true;
};

/// The questions that each family of schemas answers in its own way.
class ProductReader {
 public:
  virtual ~ProductReader() = default;

  virtual std::vector<TreeLink> roots(File& file) const = 0;
  virtual std::vector<TreeLink> links_below(const Ref& definition) const = 0;
  virtual std::string name(const Ref& definition) const = 0;
  virtual std::string product_id(const Ref& definition) const = 0;
  virtual std::string description(const Ref& definition) const = 0;
  virtual std::string revision(const Ref& definition) const = 0;
  virtual std::string occurrence_name(const TreeLink& link) const = 0;
  virtual std::string kind(const Ref& definition, bool has_children) const = 0;
};

const ProductReader& step_product_reader();
const ProductReader& ifc_product_reader();
inline const ProductReader& product_reader_for(const File& file) {
  return is_ifc(file) ? ifc_product_reader() : step_product_reader();
}

inline std::vector<TreeLink> roots_of(File& file) { return product_reader_for(file).roots(file); }
inline std::vector<TreeLink> links_below(const Ref& definition) {
  return product_reader_for(definition.file()).links_below(definition);
}
inline std::string product_id_of(const Ref& definition) {
  return product_reader_for(definition.file()).product_id(definition);
}
/// A product whose name is blank goes by its id.
inline std::string product_name_of(const Ref& definition) {
  std::string name = product_reader_for(definition.file()).name(definition);
  return base::trim(name).empty() ? product_id_of(definition) : name;
}

}  // namespace stepgraph::toolbox::detail
