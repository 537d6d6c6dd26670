// The grammars of "OWL 2 Web Ontology Language Profiles", as far as our axioms reach.

#include <algorithm>

#include "rdf/owl.hpp"

namespace stepgraph::rdf {
namespace {

bool is_name(const Construct& construct) { return construct.kind == Owl::Name; }

bool mentions(const Construct& construct, Owl kind) {
  return construct.kind == kind ||
         std::ranges::any_of(construct.arguments, [&](const Construct& c) { return mentions(c, kind); });
}

class Restricter {
 public:
  explicit Restricter(Profile profile)
      : el_(profile == Profile::el), ql_(profile == Profile::ql), rl_(profile == Profile::rl) {}

  std::vector<Construct> kept;

  void take(Construct axiom) {
    if (axiom.kind == Owl::SubClassOf || axiom.kind == Owl::EquivalentClasses) {
      take_subclass(axiom[0], axiom[1]);
      if (axiom.kind == Owl::EquivalentClasses) take_subclass(axiom[1], axiom[0]);
    } else if (allows(axiom)) {
      kept.push_back(std::move(axiom));
    }
  }

 private:
  bool allows(const Construct& axiom) const {
    if (el_ && mentions(axiom, Owl::ObjectInverseOf)) return false;
    switch (axiom.kind) {
      case Owl::FunctionalObjectProperty: return rl_;
      case Owl::InverseObjectProperties: return !el_;
      case Owl::SubObjectPropertyOf: return !ql_ || !mentions(axiom, Owl::ObjectPropertyChain);
      case Owl::TransitiveObjectProperty:
      case Owl::FunctionalDataProperty:
      case Owl::HasKey:
      case Owl::SameIndividual: return !ql_;
      default: return true;
    }
  }

  void take_subclass(const Construct& sub, const Construct& super) {
    if (sub.kind == Owl::ObjectUnionOf) {
      for (const Construct& member : sub.arguments) take_subclass(member, super);
    } else if (is_name(sub) ||
               (sub.kind == Owl::ObjectIntersectionOf && !ql_ && std::ranges::all_of(sub.arguments, is_name))) {
      for (Construct& weaker : weaken(super)) kept.emplace_back(Owl::SubClassOf, std::vector{sub, std::move(weaker)});
    }
  }

  std::vector<Construct> weaken(const Construct& super) const {
    std::vector<Construct> weaker;
    const bool is_data = super.kind >= Owl::DataAllValuesFrom;
    const auto is = [&](Owl of_objects, Owl of_data) { return super.kind == (is_data ? of_data : of_objects); };
    const bool is_exact = is(Owl::ObjectExactCardinality, Owl::DataExactCardinality);

    if (is_name(super)) weaker.push_back(super);
    if (super.kind == Owl::ObjectIntersectionOf)
      std::ranges::copy_if(super.arguments, std::back_inserter(weaker), is_name);
    if (rl_ && is(Owl::ObjectAllValuesFrom, Owl::DataAllValuesFrom)) {
      const bool or_nothing = super[1].kind == Owl::ObjectUnionOf && super[1][1].text == owl_nothing;
      const Construct& range = or_nothing ? super[1][0] : super[1];
      if (is_name(range)) weaker.emplace_back(super.kind, std::vector{super[0], range});
    }
    if (rl_ && (is_exact || is(Owl::ObjectMaxCardinality, Owl::DataMaxCardinality)) &&
        (super[0].text == "0" || super[0].text == "1")) {
      weaker.emplace_back(is_data ? Owl::DataMaxCardinality : Owl::ObjectMaxCardinality, super.arguments);
    }
    if (!rl_ && (is_exact || is(Owl::ObjectMinCardinality, Owl::DataMinCardinality)) && super[0].text != "0") {
      const Construct anything = is_data ? std::string(ns::rdfs) + "Literal" : std::string(ns::owl) + "Thing";
      weaker.emplace_back(is_data ? Owl::DataSomeValuesFrom : Owl::ObjectSomeValuesFrom,
                          std::vector{super[1], anything});
    }
    return weaker;
  }

  bool el_, ql_, rl_;
};

}  // namespace

std::vector<Construct> restrict_to(Profile profile, std::vector<Construct> axioms) {
  if (profile == Profile::dl) return axioms;
  Restricter restricter(profile);
  for (Construct& axiom : axioms) restricter.take(std::move(axiom));
  return std::move(restricter.kept);
}

}  // namespace stepgraph::rdf
