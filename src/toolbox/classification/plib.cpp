// ISO 13584's editions and library schemas differ in how many attributes an element has, but not in their order. So
// this goes by position, counted from an element's names.

#include "toolbox/classification/plib.hpp"

#include <algorithm>
#include <set>

#include "base/limits.hpp"
#include "rdf/iri.hpp"
#include "toolbox/core/file.hpp"
#include "toolbox/core/units.hpp"

namespace stepgraph::toolbox {
namespace {

using model::Kind;

/// An instance of a model without a schema, or nothing.
struct Record {
  const model::Model* model;
  const model::Instance* instance;

  bool is(std::string_view entity) const {
    return instance != nullptr && instance->layout->parts.front().name->name == entity;
  }
  std::size_t size() const { return instance != nullptr ? instance->values().size() : 0; }
  model::Value value(std::size_t i) const {
    model::Value found = i < size() ? instance->values()[i] : model::Value();
    while (found.is(Kind::typed)) found = found.inner();
    return found;
  }
  Record operator[](std::size_t i) const {
    return {model, value(i).is(Kind::reference) ? model->find(value(i).id()) : nullptr};
  }
  std::vector<Record> all(std::size_t i) const {
    std::vector<Record> found;
    model::for_each_reference(value(i), [&](std::uint64_t id) { found.push_back({model, model->find(id)}); });
    return found;
  }
  /// Of translations, the English one or else the first.
  std::string text(std::size_t i) const {
    if (value(i).is(Kind::enumeration)) return value(i).symbol().name;
    if (value(i).is(Kind::string)) return std::string(base::trim(value(i).text()));
    const model::Value texts = (*this)[i].value(0);
    const model::Value languages = (*this)[i][1].value(0);
    if (!texts.is(Kind::list) || texts.elements().empty()) return {};
    model::Value chosen = texts.elements().front();
    for (std::size_t k = 0;
         languages.is(Kind::list) && k < std::min(languages.elements().size(), texts.elements().size()); ++k) {
      model::Value code = languages.elements()[k];
      if (code.is(Kind::reference)) code = Record{model, model->find(code.id())}.value(0);
      if (code.is(Kind::string) && code.text().starts_with("en")) chosen = texts.elements()[k];
    }
    return chosen.is(Kind::string) ? std::string(base::trim(chosen.text())) : "";
  }
};

std::string symbol_of(const Record& unit, bool may_be_derived = true) {
  if (unit.is("si_unit")) return detail::si_symbol(unit.text(1), unit.text(2));
  if (!unit.is("derived_unit") || !may_be_derived) return unit.text(1);
  std::vector<std::string> factors;
  for (const Record& element : unit.all(0)) {
    const double power = detail::number_of(element.value(1)).value_or(1);
    factors.push_back(symbol_of(element[0], false) + (power == 1 ? "" : fmt::format("^{}", power)));
  }
  return base::join(factors, " ");
}

class PlibReader {
 public:
  PlibReader(const model::Model& model, base::Log& log) : log_(log) {
    for (const model::Instance& instance : model.instances()) {
      const Record one{&model, &instance};
      if (one.is("class_bsu")) codes_.push_back(one);
      for (std::size_t i = 1; (one[0].is("class_bsu") || one[0].is("property_bsu")) && i < one.size(); ++i) {
        if (one[i].is("item_names")) elements_.try_emplace(one[0].instance, one, i);
      }
    }
  }

  std::vector<Class> read() {
    std::multimap<const model::Instance*, Record> below;
    for (const Record& code : codes_) below.emplace(superclass_of(code).instance, code);
    std::vector<Class> classes;
    std::vector<std::pair<const model::Instance*, Class>> pending{{nullptr, {}}};
    std::set<const model::Instance*> reached;
    while (!pending.empty()) {
      auto [code, above] = std::move(pending.back());
      pending.pop_back();
      reached.insert(code);
      for (auto [first, at] = below.equal_range(code); at != first;) {
        const Record& next = (--at)->second;
        pending.emplace_back(next.instance, class_of(next, code != nullptr ? &above : nullptr));
      }
      if (code != nullptr) classes.push_back(std::move(above));
    }
    for (const Record& code : codes_) {
      if (!reached.contains(code.instance))
        throw Error(log_.locate(code.instance->at),
                    fmt::format("the superclasses of '{}' run in a circle", code.text(0)));
    }
    return classes;
  }

 private:
  // These follow the names.
  static constexpr std::size_t definition = 1;
  static constexpr std::size_t superclass = 5;
  static constexpr std::size_t domain = 9;

  std::pair<Record, std::size_t> element_of(const Record& code) const {
    const auto found = elements_.find(code.instance);
    return found != elements_.end() ? found->second : std::pair(Record{code.model, nullptr}, std::size_t{0});
  }
  Record superclass_of(const Record& code) const {
    const auto [element, names] = element_of(code);
    return element[names + superclass].is("class_bsu") ? element[names + superclass] : Record{};
  }

  Term term_of(const Record& code) const {
    const auto [element, names] = element_of(code);
    return {(code.is("class_bsu") ? code : code[2])[2].text(0), code.text(0), code.text(1), element[names].text(0),
            element.text(names + definition)};
  }

  ClassProperty property_of(const Record& code) const {
    const auto [element, names] = element_of(code);
    Record type = element[names + domain];
    if (type.is("level_type")) type = type[type.size() - 1];
    ClassProperty property{term_of(code), term_of(code[2])};
    for (std::size_t i = 0; i < type.size() && property.unit.empty(); ++i) {
      if (type[i].is("dic_unit")) property.unit = type[i][1].size() > 0 ? type[i][1].text(0) : symbol_of(type[i][0]);
    }
    return property;
  }

  // A class lists the properties that describe it, and after them those that it imports.
  Class class_of(const Record& code, const Class* above) const {
    Class made{term_of(code)};
    const auto add = [&](const ClassProperty& property) {
      if (std::ranges::none_of(made.properties, [&](const Term& one) {
            return one.code == property.code && one.supplier == property.supplier;
          }))
        made.properties.push_back(property);
    };
    const auto [element, names] = element_of(code);
    for (std::size_t i = names + superclass + 1; i < element.size(); ++i) {
      for (const Record& one : element.all(i)) {
        if (one.is("property_bsu")) add(property_of(one));
      }
    }
    if (above == nullptr) return made;
    if (above->ancestors.size() >= base::limits::inheritance)
      throw Error(log_.locate(code.instance->at),
                  fmt::format("classes nest deeper than the limit of {}", base::limits::inheritance));
    std::ranges::for_each(above->properties, add);
    made.ancestors = above->ancestors;
    made.ancestors.insert(made.ancestors.begin(), static_cast<const Term&>(*above));
    return made;
  }

  base::Log& log_;
  std::vector<Record> codes_;
  /// By its code: each element, and where it has its names.
  std::map<const model::Instance*, std::pair<Record, std::size_t>> elements_;
};

}  // namespace

std::vector<Class> detail::classes_of(const model::Model& model, base::Log& log) {
  return PlibReader(model, log).read();
}

bool detail::goes_by(const Term& term, std::string_view name) {
  return base::equal_ignoring_case(term.code, name) || (!name.empty() && base::equal_ignoring_case(term.name, name)) ||
         term.iri() == name;
}

std::string detail::label_of(const Term& term) {
  return term.name.empty() || term.name == term.code ? term.code : fmt::format("{} ({})", term.name, term.code);
}

std::string Term::iri() const {
  return fmt::format("{}{}:{}", detail::plib_namespace, rdf::percent_encoded(supplier), rdf::percent_encoded(code));
}

const Class& Dictionary::find(std::string_view name) const {
  std::vector<const Class*> found;
  for (const Class& one : classes()) {
    if (detail::goes_by(one, name)) found.push_back(&one);
  }
  if (found.size() == 1) return *found.front();
  if (found.empty()) throw Error(fmt::format("the dictionary has no class '{}'", name));
  throw Error(
      fmt::format("{} classes are called '{}'; give an IRI, such as {}", found.size(), name, found.front()->iri()));
}

}  // namespace stepgraph::toolbox
