#include "toolbox/assembly/step_products.hpp"

#include <algorithm>
#include <set>

#include "base/cancellation.hpp"
#include "toolbox/assembly/products.hpp"
#include "toolbox/assembly/properties.hpp"
#include "toolbox/core/edits.hpp"

namespace stepgraph::toolbox::detail {
namespace {

// A relationship may name its two ends in either order.
Ref other_end(const Ref& relationship, const Ref& known, std::string_view first, std::string_view second) {
  return relationship[first] == known ? relationship[second] : relationship[first];
}

bool is_a_products_shape(const Ref& representation) {
  return std::ranges::any_of(representation.users("shape_definition_representation"),
                             [](const Ref& link) { return link["definition"].is("product_definition_shape"); });
}

class StepProductReader final : public ProductReader {
 public:
  std::vector<TreeLink> roots(File& file) const override {
    std::set<Ref> used;
    for (const Ref& usage : file.all("product_definition_usage")) used.insert(definition_used_by(usage));
    std::vector<TreeLink> links;
    for (const Ref& definition : file.all("product_definition")) {
      if (used.contains(definition)) continue;
      const bool is_document = definition["frame_of_reference"].text("name").find("document") != std::string::npos;
      if (!is_document && !designed_definition_of(definition)) links.push_back({.definition = definition});
    }
    return links;
  }

  std::vector<TreeLink> links_below(const Ref& definition) const override {
    std::vector<TreeLink> links;
    PlacerFinder placers(definition);
    for (const Ref& usage : usages_below(definition)) {
      base::stop_if_cancelled();
      const Ref child = definition_used_by(usage);
      if (!child) continue;
      links.push_back({.usage = usage, .definition = child, .local = placers.placer_of(usage, child).placement()});
    }
    return links;
  }

  std::string name(const Ref& definition) const override { return product_of(definition).text("name"); }
  std::string product_id(const Ref& definition) const override { return product_of(definition).text("id"); }

  std::string occurrence_name(const TreeLink& link) const override {
    std::string stated = link.usage.text("name");
    return base::trim(stated).empty() ? link.usage.text("id") : stated;
  }

  std::string kind(const Ref& /*definition*/, bool has_children) const override {
    return has_children ? "assembly" : "part";
  }

  std::string material(const Ref& definition) const override { return material_of(definition); }
};

}  // namespace

const ProductReader& step_product_reader() {
  static const StepProductReader reader;
  return reader;
}

Ref designed_definition_of(const Ref& definition) {
  if (!base::lower(definition["frame_of_reference"].text("life_cycle_stage")).starts_with("measure")) return {};
  for (const Ref& tie : definition.users("product_definition_relationship")) {
    if (tie.is("product_definition_usage")) continue;
    const Ref other = other_end(tie, definition, "related_product_definition", "relating_product_definition");
    if (other != definition && product_of(other) == product_of(definition)) return other;
  }
  return {};
}

Refs usages_below(const Ref& definition) {
  Refs usages = definition.users("assembly_component_usage", "relating_product_definition");
  std::erase_if(usages, [](const Ref& usage) {
    return usage.is_any_of({"specified_higher_usage_occurrence", "promissory_usage_occurrence"});
  });
  return usages;
}

Ref definition_used_by(const Ref& usage) {
  const Ref related = usage["related_product_definition"];
  return related.is("product_definition_occurrence") ? related["definition"] : related;
}

Refs product_shapes_of(const Ref& definition) { return definition.users("product_definition_shape", "definition"); }

Refs named_representations_of(const Ref& definition) {
  Refs found;
  for (const Ref& shape : product_shapes_of(definition)) {
    for (const Ref& link : shape.users("property_definition_representation", "definition")) {
      if (const Ref representation = link["used_representation"]) found.push_back(representation);
    }
  }
  return found;
}

Refs representations_of(const Ref& definition) {
  Refs found = named_representations_of(definition);
  std::set<Ref> seen(found.begin(), found.end());
  // The list grows while it is walked.
  for (std::size_t i = 0; i < found.size(); ++i) {
    for (const Ref& tie : found[i].users("shape_representation_relationship")) {
      if (tie.slot("transformation_operator")) continue;
      const Ref other = other_end(tie, found[i], "rep_1", "rep_2");
      if (other && seen.insert(other).second && !is_a_products_shape(other)) found.push_back(other);
    }
  }
  return found;
}

Ref product_shape(const Ref& definition) {
  if (const Ref known = first_of(product_shapes_of(definition))) return known;
  return definition.file().add("product_definition_shape", {"", "", definition});
}

// The first of all its representations is always one that it names.
Ref main_representation(const Ref& definition) {
  if (const Ref known = first_of(named_representations_of(definition))) return known;
  File& file = definition.file();
  const Ref origin = add_placement(file, {}, 1);
  const Ref added = file.add("shape_representation", {"", Item::list({origin}), add_context(file)});
  file.add("shape_definition_representation", {product_shape(definition), added});
  return added;
}

}  // namespace stepgraph::toolbox::detail
