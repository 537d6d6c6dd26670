// An assembly as a tree of lines.

#include <cmath>

#include "base/cancellation.hpp"
#include "base/text.hpp"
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

// Returns the product's id or the IFC entity, and the material, where they say more than the name.
std::vector<std::string> notes_on(const Component& component, const std::string& name) {
  const std::string kind = component.kind();
  const bool is_step = kind == "part" || kind == "assembly";
  std::vector<std::string> notes;
  for (const std::string& note : {is_step ? component.product_id() : kind, component.material()}) {
    if (!base::trim(note).empty() && note != name) notes.push_back(note);
  }
  return notes;
}

std::vector<std::string> purposes_of(const Component& component) {
  std::vector<std::string> purposes;
  const std::vector<std::string> functions = component.functions();
  if (!functions.empty()) purposes.push_back(base::join(functions, ", "));
  for (const std::string& requirement : component.requirements()) purposes.push_back("must: " + requirement);
  for (const Connection& connection : component.connections()) {
    const std::string how = connection.type == "unspecified" ? "connected" : connection.type;
    purposes.push_back(how + " to " + connection.to + (connection.is_inferred ? " (inferred)" : ""));
  }
  return purposes;
}

std::string quantity_text_of(const Component& component) {
  if (const std::optional<Amount> amount = component.amount())
    return fmt::format("{:.9g} {} of ", amount->value, amount->unit);
  const std::optional<double> pieces = component.quantity();
  if (!pieces) return "? × ";
  return *pieces == 1 ? "" : fmt::format("{:.9g} × ", *pieces);
}

void add_measures(const Measures& measures, std::vector<std::string>& notes) {
  if (measures.box) notes.push_back(size_text(measures) + " mm");
  if (measures.mass) notes.push_back(rounded_text(measures.mass) + " kg");
  if (measures.missing_bodies > 0) notes.emplace_back("not all measured");
}

std::string tree_line_of(const Component& component, const TreeOptions& options) {
  const std::string name = component.name();
  std::string line = quantity_text_of(component) + name;
  std::vector<std::string> notes = notes_on(component, name);
  if (component.is_hidden()) notes.emplace_back("hidden");
  if (!component.is_placed()) notes.emplace_back("not placed");
  if (options.with_measures) add_measures(measures_of(component), notes);
  if (!notes.empty()) line += "  (" + base::join(notes, ", ") + ")";
  const std::vector<std::string> purposes = purposes_of(component);
  if (!purposes.empty()) line += "  [" + base::join(purposes, "; ") + "]";
  return base::printable(line);
}

/// Gathers labelled texts, and leaves out those that are empty.
struct Details {
  std::vector<std::string> lines;

  void add(std::string_view label, const std::string& text) {
    if (!text.empty()) lines.push_back(fmt::format("{}: {}", label, text));
  }

  void add_density(const std::optional<double>& density) {
    if (density) add("density", fmt::format("{:.6g} kg mm^-3", *density));
  }

  void add_finish(const std::optional<Colour>& colour, const std::optional<double>& transparency) {
    const auto level = [](double share) { return std::lround(share * 255); };
    if (colour)
      add("colour", fmt::format("#{:02x}{:02x}{:02x}", level(colour->red), level(colour->green), level(colour->blue)));
    if (transparency > 0) add("transparency", percent_text(*transparency));
  }
};

std::string body_text_of(const Body& body) {
  Details details{{base::trim(body.name).empty() ? body.kind : body.name}};
  details.add("material", body.material);
  details.add_density(body.density);
  details.add_finish(body.colour, body.transparency);
  details.add("layers", base::join(body.layer_names, ", "));
  if (body.is_hidden) details.lines.emplace_back("hidden");
  return base::join(details.lines, "; ");
}

std::string property_text_of(const Property& property, std::string_view usual_owner) {
  const std::string text = full_value_text_of(property);
  std::vector<std::string> remarks{property.set, owner_text_of(property, usual_owner)};
  std::erase(remarks, "");
  return remarks.empty() ? text : fmt::format("{}  ({})", text, base::join(remarks, ", "));
}

std::vector<std::string> details_of(const Component& component) {
  Details details{place_details_of(component)};
  details.add("occurrence", component.occurrence_name());
  details.add("description", component.description());
  details.add("revision", component.revision());
  details.add_density(component.density());
  details.add_finish(component.colour(), component.transparency());
  details.add("layers", base::join(component.layer_names(), ", "));
  // A single body says nothing that its component does not.
  if (const std::vector<Body> bodies = detail::faceless_bodies_of(detail::Tree::node(component)); bodies.size() > 1) {
    for (const Body& body : bodies) details.add(fmt::format("body #{}", body.instance), body_text_of(body));
  }
  const detail::Ref content = detail::Tree::node(component).link->content;
  if (is_ifc(content)) {
    for (const auto& [label, text] : building_details_of(content)) details.add(label, text);
  }
  for (const Property& property : component.properties())
    details.add(property.name, property_text_of(property, is_ifc(content) ? "occurrence" : "product"));
  return details.lines;
}

// `mark` stands before the component's own line, and `indent` before those of its children.
void write_branch(const Component& component, const std::string& mark, const std::string& indent,
                  const TreeOptions& options, base::Output& output) {
  base::stop_if_cancelled();
  output.write(mark + tree_line_of(component, options) + "\n");
  const std::vector<Component> children = component.children();
  const std::string margin = indent + (children.empty() ? "    " : "│   ");
  if (const std::string map = map_line_of(component); !map.empty()) output.write(margin + base::printable(map) + "\n");
  if (options.with_details) {
    for (const std::string& line : details_of(component)) output.write(margin + base::printable(line) + "\n");
  }
  for (const Component& child : children) {
    if (&child == &children.back()) {
      write_branch(child, indent + "└─ ", indent + "   ", options, output);
    } else {
      write_branch(child, indent + "├─ ", indent + "│  ", options, output);
    }
  }
}

}  // namespace

void write_tree_text(const std::vector<Component>& roots, const TreeOptions& options, base::Output& output) {
  if (roots.empty()) output.write("no products\n");
  for (const Component& root : roots) write_branch(root, "", "", options, output);
}

}  // namespace stepgraph::toolbox::listing
