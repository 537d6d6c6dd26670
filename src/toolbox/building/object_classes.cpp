#include "toolbox/building/object_classes.hpp"

#include <algorithm>

#include "toolbox/building/facts.hpp"
#include "toolbox/building/objects.hpp"
#include "toolbox/core/notes.hpp"

namespace stepgraph::toolbox::detail {
namespace {

// IFC2x3 has another name for the attribute.
std::string code_in(const Ref& reference) {
  return reference.text(reference.slot("identification") ? "identification" : "itemreference");
}

void name_system(const Ref& system, ClassificationCode& code) {
  code.system = system.text("name");
  code.edition = system.text("edition");
}

ClassificationCode code_of_reference(const Ref& reference) {
  ClassificationCode code{.code = code_in(reference),
                          .name = reference.text("name"),
                          .location = reference.text("location"),
                          .instance = reference.id()};
  std::set<Ref> seen{reference};
  Ref above = reference["referencedsource"];
  for (; above.is("ifcclassificationreference"); above = above["referencedsource"]) {
    if (!seen.insert(above).second) {
      warn(above, "is a classification that lies below itself, so its system is unknown");
      return code;
    }
    if (std::string broader = code_in(above); !broader.empty()) code.broader_codes.push_back(std::move(broader));
  }
  name_system(above, code);
  return code;
}

// In IFC2x3 a notation has a facet for each table of its system.
void add_codes_of_notation(const Ref& notation, std::vector<ClassificationCode>& codes) {
  for (const Ref& facet : notation.all("notationfacets")) {
    const Ref item = first_of(facet.users("ifcclassificationitem", "notation"));
    ClassificationCode code{.code = facet.text("notationvalue"), .name = item.text("title"), .instance = facet.id()};
    name_system(item["itemof"], code);
    codes.push_back(std::move(code));
  }
}

Refs classifiers_of(const Ref& object) {
  Refs classifiers = other_ends(relations_of(object).above(Relation::classified, object));
  if (object.is("ifcroot")) return classifiers;
  for (const Ref& tie : object.users("ifcmaterialclassificationrelationship", "classifiedmaterial"))
    append_to(classifiers, tie.all("materialclassifications"));
  for (const Ref& tie : object.users("ifcexternalreferencerelationship", "relatedresourceobjects")) {
    const Ref reference = tie["relatingreference"];
    if (reference.is("ifcclassificationreference")) classifiers.push_back(reference);
  }
  return classifiers;
}

std::vector<ClassificationCode> own_codes_of(const Ref& object) {
  std::vector<ClassificationCode> codes;
  for (const Ref& classifier : classifiers_of(object)) {
    if (std::ranges::count(codes, classifier.id(), &ClassificationCode::instance) > 0) continue;
    if (classifier.is("ifcclassificationreference")) {
      codes.push_back(code_of_reference(classifier));
    } else if (classifier.is("ifcclassification")) {
      name_system(classifier, codes.emplace_back(ClassificationCode{.instance = classifier.id()}));
    } else if (classifier.is("ifcclassificationnotation")) {
      add_codes_of_notation(classifier, codes);
    } else {
      warn(classifier, "{} stands where a classification should, and gives none", classifier.entity_name());
    }
  }
  return codes;
}

}  // namespace

std::vector<ClassificationCode> classification_codes_of(const Ref& object) {
  const std::vector<ClassificationCode> own = own_codes_of(object);
  std::vector<ClassificationCode> codes = own;
  const Ref type = type_of_object(object);
  if (!type) return codes;
  for (ClassificationCode& inherited : own_codes_of(type)) {
    if (std::ranges::count(own, inherited.system, &ClassificationCode::system) == 0)
      codes.push_back(std::move(inherited));
  }
  return codes;
}

}  // namespace stepgraph::toolbox::detail
