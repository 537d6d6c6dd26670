// An assembly as JSON.

#include "toolbox/assembly/tree.hpp"
#include "toolbox/shape/bodies.hpp"
#include "toolbox_io/geometry/measured_parts.hpp"
#include "toolbox_io/listings/building_details.hpp"
#include "toolbox_io/listings/places.hpp"
#include "toolbox_io/listings/properties.hpp"
#include "toolbox_io/listings/tree_listings.hpp"
#include "toolbox_io/listings/values.hpp"

namespace stepgraph::toolbox::listing {
namespace {

std::optional<std::array<double, 3>> channels_of(const std::optional<Colour>& colour) {
  if (!colour) return std::nullopt;
  return std::array{colour->red, colour->green, colour->blue};
}

class TreeJson {
 public:
  TreeJson(const TreeOptions& options, json::Writer& json) : options_(options), json_(json) {}

  void write(const std::vector<Component>& roots) {
    json_.object([&] { write_components("roots", roots); });
  }

 private:
  void write_components(std::string_view key, const std::vector<Component>& components) {
    json_.key(key).array(
        components, [&](const Component& component) { write_component(component); }, json::Lines::one_each);
  }

  void write_component(const Component& component) {
    json_.object([&] {
      json_.member("name", component.name());
      json_.member("product_id", component.product_id());
      json_.member("occurrence_name", component.occurrence_name());
      json_.member("kind", component.kind());
      json_.member("instance", component.instance());
      json_.member("material", component.material());
      json_.member("colour", channels_of(component.colour()));
      json_.member("description", component.description());
      json_.member("revision", component.revision());
      write_quantities(component);
      json_.member("density", component.density());
      json_.member("transparency", component.transparency());
      json_.member("layers", component.layer_names());
      json_.member("hidden", component.is_hidden());
      json_.key("bodies").array(detail::faceless_bodies_of(detail::Tree::node(component)),
                                [&](const Body& body) { write_body(body); });
      json_.key("properties").array(component.properties(), [&](const Property& property) {
        json_.object([&] { write_property_members(property, json_); });
      });
      if (const detail::Ref object = detail::Tree::node(component).link->content; is_ifc(object))
        write_building_members(object, json_);
      json_.member("functions", component.functions());
      json_.member("requirements", component.requirements());
      json_.key("connections").array(component.connections(), [&](const Connection& connection) {
        write_connection(connection);
      });
      if (options_.with_measures) json_.key("measures").object([&] { write_members(measures_of(component), json_); });
      write_place_members(component, json_);
      write_components("children", component.children());
    });
  }

  void write_quantities(const Component& component) {
    json_.member("quantity", component.quantity());
    json_.member("total_quantity", component.total_quantity());
    const std::optional<Amount> amount = component.amount();
    json_.member("amount", amount ? std::optional(amount->value) : std::nullopt);
    json_.member("amount_unit", amount ? amount->unit : std::string());
  }

  void write_body(const Body& body) {
    json_.object([&] {
      json_.member("name", body.name);
      json_.member("kind", body.kind);
      json_.member("instance", body.instance);
      json_.member("material", body.material);
      json_.member("density", body.density);
      json_.member("colour", channels_of(body.colour));
      json_.member("transparency", body.transparency);
      json_.member("layers", body.layer_names);
      json_.member("hidden", body.is_hidden);
      json_.member("placement", body.placement.matrix);
    });
  }

  void write_connection(const Connection& connection) {
    json_.object([&] {
      json_.member("type", connection.type);
      json_.member("to", connection.to);
      json_.member("inferred", connection.is_inferred);
    });
  }

  const TreeOptions& options_;
  json::Writer& json_;
};

}  // namespace

void write_tree_json(const std::vector<Component>& roots, const TreeOptions& options, json::Writer& json) {
  TreeJson(options, json).write(roots);
}

}  // namespace stepgraph::toolbox::listing
