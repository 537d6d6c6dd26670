// Changes the components of a STEP file.

#include "change/update/concepts/editors.hpp"
#include "change/update/concepts/step_colours.hpp"
#include "toolbox/assembly/materials.hpp"
#include "toolbox/assembly/properties.hpp"
#include "toolbox/core/edits.hpp"

namespace stepgraph::change {
namespace {

using namespace toolbox::detail;
using toolbox::Property;

// Tells whether one property alone has this item.
bool has_one_property(const Ref& item) {
  const Refs representations = item.users();
  return representations.size() == 1 && representations.front().users().size() == 1;
}

Item value_like(const Ref& item, std::string_view attribute, const Item& value) {
  const model::Value old = item.instance()->values()[item.slot(attribute).value()];
  return old.is(model::Kind::typed) ? Item::typed(old.symbol().name, value) : value;
}

// Returns false if the item cannot take the new value as it is.
bool change_value_in_place(const Ref& item, const Property& before, const Property& after) {
  if (after.name != before.name || after.unit != before.unit || after.value.index() != before.value.index())
    return false;
  File& file = item.file();
  const std::string_view attribute = item.slot("the_value") ? "the_value" : "value_component";
  if (const auto* number = std::get_if<double>(&after.value)) {
    const std::optional<double> stored = item.number(attribute);
    if (!stored) return false;
    // The old number shows what its unit comes to, even where that unit had to be mended.
    const double shown = std::get<double>(before.value);
    const double factor = *stored != 0 && shown != 0 ? shown / *stored : unit_of_measure(item).factor;
    Item value(converted(*number, 1 / factor));
    if (item.value(attribute).is(model::Kind::integer) && value.number == std::floor(value.number))
      value.kind = model::Kind::integer;
    file.set(item, attribute, value_like(item, attribute, value));
    return true;
  }
  const auto* text = std::get_if<std::string>(&after.value);
  if (text == nullptr) return false;
  if (item.value(attribute).is(model::Kind::enumeration)) {
    if (*text != "true" && *text != "false") return false;
    file.set(item, attribute, value_like(item, attribute, Item::enumerated(text->substr(0, 1))));
  } else if (item.value(attribute).is(model::Kind::string)) {
    file.set(item, attribute, value_like(item, attribute, *text));
  } else {
    file.set(item, "description", *text);
  }
  return true;
}

Parts item_for_number(File& file, const Property& property, double number) {
  static const std::map<std::string, std::string> measures{
      {"mm", "length_measure"}, {"kg", "mass_measure"}, {"deg", "plane_angle_measure"}};
  if (property.unit.empty())
    return {{"value_representation_item", {property.name, Item::typed("numeric_measure", number)}}};
  const auto measure = measures.find(property.unit);
  if (measure == measures.end()) throw Error("a new property of a STEP file can have the unit mm, kg or deg, or none");
  return {{"measure_representation_item",
           {property.name, Item::typed(measure->second, number), add_unit(file, property.unit)}}};
}

class StepEditor final : public ComponentEditor {
 public:
  StepEditor(Tree& tree, Diagnostics& diagnostics) : tree_(tree), file_(tree.own()), diagnostics_(diagnostics) {}

  void change(Node& node, const TextWish& wish) override {
    const TreeLink& link = *node.link;
    tree_.prepare_to_edit(link.definition);
    const Ref product = product_of(link.definition);
    switch (wish.field) {
      case TextField::name: return tree_.rename(product, wish.text);
      case TextField::product_id: return file_.set(product, "id", wish.text);
      case TextField::description: return file_.set(product, "description", wish.text);
      case TextField::revision: return file_.set(link.definition["formation"], "id", wish.text);
      case TextField::occurrence_name:
        if (!link.usage) throw Error("a root is no occurrence in an assembly");
        return file_.set(link.usage, "name", wish.text);
      case TextField::long_name: throw Error("only IFC has long names");
    }
  }

  void change(Node& node, const MaterialWish& wish) override {
    const Ref definition = node.link->content;
    tree_.prepare_to_edit(definition);
    const toolbox::Component component = Tree::component(&node);
    if (component.density()) {
      diagnostics_.add(
          {Severity::warning, place_of(definition),
           fmt::format("'{}' keeps the density that its old material had", base::excerpt(component.name()))});
    }
    const Ref item = material_item_among(values_on(holders_of(definition)));
    const std::string old_name = material_named_by(item);
    const bool is_stated_once =
        item && has_one_property(item) && component.material() == old_name && materials_of(node)->by_body.empty();
    if (wish.name.empty()) {
      if (is_stated_once) removed_.push_back(item);
    } else if (is_stated_once) {
      for (const std::string_view attribute : {"name", "description"}) {
        if (item.text(attribute) == old_name) file_.set(item, attribute, wish.name);
      }
    } else {
      tree_.assembly().set_material(component, wish.name);
    }
  }

  void change(Node& node, const toolbox::Colour& colour) override {
    const Ref definition = node.link->content;
    tree_.prepare_to_edit(definition, need_for("styled_item"));
    paint_product(definition, colour, replaced_styles_);
  }

  void change(Node& node, const PropertyWish& wish) override {
    const Ref definition = node.link->content;
    tree_.prepare_to_edit(definition);
    if (wish.after && !wish.after->has_value) throw Error("a property of a STEP file needs a tb:value");
    if (wish.before) {
      const Ref item(file_, wish.before->instance);
      if (!item.is("representation_item"))
        throw Error("this is an attribute of an extension; change it in the schema's terms");
      if (!has_one_property(item))
        throw Error(fmt::format("#{} is the value of other things too; change it in the schema's terms", item.id()));
      if (wish.after && change_value_in_place(item, *wish.before, *wish.after)) return;
      if (wish.after && wish.before->owner != "product") throw Error("only the value of this property can change");
      removed_.push_back(item);
    }
    if (wish.after) add_property(definition, *wish.after);
  }

  // Each removal passes over the whole file, so all are made at once.
  Refs leftovers() override {
    for (const Ref& style : replaced_styles_) {
      if (style.users().empty()) removed_.push_back(style);
    }
    if (!removed_.empty()) file_.remove(removed_);
    return {};
  }

 private:
  Need need_for(std::string_view entity) const {
    return file_.model->schema().find_entity(entity) != nullptr ? Need::nothing : Need::products;
  }

  void add_property(const Ref& definition, const Property& property) {
    if (std::holds_alternative<toolbox::Vector>(property.value))
      throw Error("a point can change only in the schema's terms");
    tree_.prepare_to_edit(definition, need_for("descriptive_representation_item"));
    const auto* text = std::get_if<std::string>(&property.value);
    const bool has_own_set = !property.set.empty() && property.set != "user defined attribute";
    add_text(definition, {has_own_set ? property.set : property.name, "user defined attribute"}, property.name,
             text != nullptr ? *text : "");
    if (text != nullptr) return;
    const Ref item = text_item(definition.users("property_definition", "definition").back());
    file_.replace(item, item_for_number(file_, property, std::get<double>(property.value)));
  }

  Tree& tree_;
  File& file_;
  Diagnostics& diagnostics_;
  Refs removed_;
  Refs replaced_styles_;
};

}  // namespace

std::unique_ptr<ComponentEditor> step_editor(Tree& tree, Diagnostics& diagnostics) {
  return std::make_unique<StepEditor>(tree, diagnostics);
}

}  // namespace stepgraph::change
