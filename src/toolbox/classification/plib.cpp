// Reads a dictionary. Each class or property has a basic semantic unit (BSU), which holds its code, and may have an
// element, which describes it. ISO 13584's editions and library schemas differ in how many attributes an element has,
// but not in their order. So this goes by position, counted from an element's names.

#include "toolbox/classification/plib.hpp"

#include <algorithm>
#include <set>

#include "base/cancellation.hpp"
#include "base/limits.hpp"
#include "toolbox/classification/plib_record.hpp"
#include "toolbox/core/file.hpp"
#include "toolbox/core/units.hpp"

namespace stepgraph::toolbox::detail {
namespace {

// A BSU has these attributes. Its owner is the supplier for a class, and the scope for a property.
constexpr std::size_t bsu_code = 0;
constexpr std::size_t bsu_version = 1;
constexpr std::size_t bsu_owner = 2;

/// The description of a class or a property. It is empty for one that the dictionary only refers to.
struct PlibElement {
  PlibRecord record;
  /// This is the position of its names.
  std::size_t names = 0;

  std::string name() const { return record[names].text(0); }
  std::string definition() const { return record.text(names + 1); }
  std::size_t superclass_position() const { return names + 5; }
  PlibRecord domain() const { return record[names + 9]; }
};

std::string symbol_of_named_unit(const PlibRecord& unit) {
  return unit.is("si_unit") ? si_symbol(unit.text(1), unit.text(2)) : unit.text(1);
}

// A dictionary's unit has a structured form, and may have a symbol as well.
std::string symbol_of_dictionary_unit(const PlibRecord& dictionary_unit) {
  if (const PlibRecord symbol = dictionary_unit[1]; symbol.size() > 0) return symbol.text(0);
  const PlibRecord unit = dictionary_unit[0];
  if (!unit.is("derived_unit")) return symbol_of_named_unit(unit);
  std::vector<std::string> factors;
  for (const PlibRecord& element : unit.all(0)) {
    const double power = number_of(element.value(1)).value_or(1);
    factors.push_back(symbol_of_named_unit(element[0]) + (power == 1 ? "" : fmt::format("^{}", power)));
  }
  return base::join(factors, " ");
}

std::string unit_of_domain(PlibRecord domain) {
  // A level type, which has a least, a nominal and a greatest value, ends with the type of those values.
  if (domain.is("level_type") && domain.size() > 0) domain = domain[domain.size() - 1];
  for (std::size_t i = 0; i < domain.size(); ++i) {
    if (!domain[i].is("dic_unit")) continue;
    if (std::string symbol = symbol_of_dictionary_unit(domain[i]); !symbol.empty()) return symbol;
  }
  return {};
}

void add_unless_present(std::vector<ClassProperty>& properties, const ClassProperty& property) {
  const auto is_the_same = [&](const Term& known) {
    return known.code == property.code && known.supplier == property.supplier;
  };
  if (std::ranges::none_of(properties, is_the_same)) properties.push_back(property);
}

class PlibReader {
 public:
  PlibReader(const model::Model& model, base::Log& log) : log_(log) {
    for (const model::Instance& instance : model.instances()) {
      const PlibRecord record(model, &instance);
      if (record.is("class_bsu")) class_bsus_.push_back(record);
      index_if_element(record);
    }
    for (const PlibRecord& bsu : class_bsus_) subclasses_[superclass_of(bsu).instance()].push_back(bsu);
  }

  std::vector<Class> read() && {
    for (const PlibRecord& bsu : subclasses_[nullptr]) add_with_subclasses(bsu, class_of(bsu));
    for (const PlibRecord& bsu : class_bsus_) {
      if (reached_.contains(bsu.instance())) continue;
      throw Error(log_.locate(bsu.instance()->at),
                  fmt::format("the superclasses of '{}' run in a circle", bsu.text(bsu_code)));
    }
    return std::move(classes_);
  }

 private:
  // An element starts with the BSU that it describes.
  void index_if_element(const PlibRecord& record) {
    const PlibRecord bsu = record[0];
    if (!bsu.is("class_bsu") && !bsu.is("property_bsu")) return;
    for (std::size_t i = 1; i < record.size(); ++i) {
      if (record[i].is("item_names")) elements_.try_emplace(bsu.instance(), PlibElement{record, i});
    }
  }

  PlibElement element_of(const PlibRecord& bsu) const {
    const auto found = elements_.find(bsu.instance());
    return found != elements_.end() ? found->second : PlibElement();
  }

  PlibRecord superclass_of(const PlibRecord& bsu) const {
    const PlibElement element = element_of(bsu);
    const PlibRecord superclass = element.record[element.superclass_position()];
    return superclass.is("class_bsu") ? superclass : PlibRecord();
  }

  Term term_of(const PlibRecord& bsu) const {
    const PlibElement element = element_of(bsu);
    const PlibRecord class_bsu = bsu.is("class_bsu") ? bsu : bsu[bsu_owner];
    return {.supplier = class_bsu[bsu_owner].text(bsu_code),
            .code = bsu.text(bsu_code),
            .version = bsu.text(bsu_version),
            .name = element.name(),
            .definition = element.definition()};
  }

  ClassProperty property_of(const PlibRecord& bsu) const {
    return {term_of(bsu), term_of(bsu[bsu_owner]), unit_of_domain(element_of(bsu).domain())};
  }

  // After its superclass, a class lists the properties that describe it, and then those that it imports.
  Class class_of(const PlibRecord& bsu) const {
    Class result{term_of(bsu)};
    const PlibElement element = element_of(bsu);
    for (std::size_t i = element.superclass_position() + 1; i < element.record.size(); ++i) {
      for (const PlibRecord& member : element.record.all(i)) {
        if (member.is("property_bsu")) add_unless_present(result.properties, property_of(member));
      }
    }
    return result;
  }

  Class subclass_of(const Class& superclass, const PlibRecord& bsu) const {
    if (superclass.ancestors.size() >= base::limits::inheritance) {
      throw Error(Error::Kind::limit, log_.locate(bsu.instance()->at),
                  fmt::format("classes nest deeper than the limit of {}", base::limits::inheritance));
    }
    Class result = class_of(bsu);
    for (const ClassProperty& inherited : superclass.properties) add_unless_present(result.properties, inherited);
    result.ancestors = {static_cast<const Term&>(superclass)};
    result.ancestors.insert(result.ancestors.end(), superclass.ancestors.begin(), superclass.ancestors.end());
    return result;
  }

  // The limit on inheritance bounds this recursion.
  void add_with_subclasses(const PlibRecord& bsu, const Class& added) {
    base::stop_if_cancelled();
    reached_.insert(bsu.instance());
    classes_.push_back(added);
    for (const PlibRecord& below : subclasses_[bsu.instance()]) add_with_subclasses(below, subclass_of(added, below));
  }

  base::Log& log_;
  std::vector<PlibRecord> class_bsus_;
  /// These two go by a BSU. The classes that have no superclass are the subclasses of null.
  std::map<const model::Instance*, PlibElement> elements_;
  std::map<const model::Instance*, std::vector<PlibRecord>> subclasses_;
  std::set<const model::Instance*> reached_;
  std::vector<Class> classes_;
};

}  // namespace

std::vector<Class> classes_of(const model::Model& model, base::Log& log) { return PlibReader(model, log).read(); }

}  // namespace stepgraph::toolbox::detail
