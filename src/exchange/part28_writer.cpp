#include <algorithm>
#include <cmath>

#include "base/numbers.hpp"
#include "base/xml.hpp"
#include "exchange/part21.hpp"
#include "exchange/part28.hpp"
#include "express/spelling.hpp"
#include "model/header.hpp"

namespace stepgraph::exchange {
namespace {

using express::TypeKind;
using model::Kind;
using model::Value;

// Part 28 has one capital. IFC's schemas have their own, which ifcXML keeps.
std::string xml_name(std::string_view spelling) {
  std::string name = std::ranges::any_of(spelling, base::is_lower) ? std::string(spelling) : base::lower(spelling);
  name.front() = base::to_upper(name.front());
  return name;
}

/// The elements of one layout.
struct Elements {
  std::vector<std::string> parts, slots;
  /// Whether a reader would arrive at this very layout.
  bool is_regular = true;
};

Elements elements_of(const model::Layout& layout) {
  if (layout.has_unknown_part || (layout.complex && layout.parts.size() == 1)) return {.is_regular = false};
  Elements elements;
  for (std::size_t i = 0; i < layout.parts.size(); ++i) {
    if (layout.attributes_of(i, layout.entities[i]).size() != layout.parts[i].count) return {.is_regular = false};
    const auto is_a_part = [&](const express::Entity* entity) {
      return std::ranges::count(layout.entities, entity) > 0;
    };
    if (layout.complex && !std::ranges::all_of(layout.entities[i]->lineage, is_a_part)) return {.is_regular = false};
    elements.parts.push_back(xml_name(layout.entities[i]->spelling));
  }
  for (const model::Slot& slot : layout.slots) {
    const auto is_namesake = [&](const model::Slot& other) {
      return other.part == slot.part && other.attribute->name == slot.attribute->name;
    };
    const bool is_ambiguous = std::ranges::count_if(layout.slots, is_namesake) > 1;
    elements.slots.push_back((is_ambiguous ? xml_name(slot.attribute->owner->spelling) + "." : "") +
                             xml_name(express::spelling_of(*slot.attribute)));
  }
  return elements;
}

/// The functions that return a truth value give false for what does not fit the schema.
class XmlWriter {
 public:
  XmlWriter(const model::Model& model, const std::vector<Elements>& elements, base::Buffer& out)
      : model_(model), elements_(elements), out_(out) {}

  void write(const model::Instance& instance) {
    const std::size_t start = out_.size();
    if (elements_[instance.layout->index].is_regular && write_regular(instance)) return;
    out_.truncate(start);
    put("<p21:instance id=\"i", std::to_string(instance.id), "\">");
    base::append_xml_escaped(out_, part21_text(instance, model_.interface));
    put("</p21:instance>\n");
  }

 private:
  void put(const auto&... pieces) { (out_.append(std::string_view(pieces)), ...); }

  bool write_regular(const model::Instance& instance) {
    const model::Layout& layout = *instance.layout;
    const Elements& names = elements_[layout.index];
    const std::string element = layout.complex ? "ex:complexEntity" : names.parts.front();
    put("<", element, " id=\"i", std::to_string(instance.id), "\"",
        layout.complex ? " entities=\"" + base::join(names.parts, " ") + "\">" : ">");
    std::size_t slot = 0;
    for (std::size_t part = 0; part < layout.parts.size(); ++part) {
      if (layout.complex) put("<", names.parts[part], "-value>");
      for (const std::size_t end = slot + layout.parts[part].count; slot < end; ++slot) {
        const Value value = instance.values()[slot];
        if (value.is(layout.slots[slot].derived ? Kind::derived : Kind::unset)) continue;
        if (!write_element(names.slots[slot], value, *layout.slots[slot].attribute->type)) return false;
      }
      if (layout.complex) put("</", names.parts[part], "-value>");
    }
    put("</", element, ">\n");
    return true;
  }

  bool write_element(std::string_view name, Value value, const express::Type& declared) {
    const express::Type& type = express::underlying(declared);
    put("<", name);
    if (value.is(Kind::unset)) return put(" xsi:nil=\"true\"/>"), true;
    if (type.is_aggregate()) put(" ex:cType=\"", express::keyword(type.kind), "\"");
    if (value.is(Kind::binary) && value.text().size() % 8 != 0)
      put(" extraBits=\"", std::to_string(8 - value.text().size() % 8), "\"");
    put(">");
    const bool fits =
        type.is_aggregate()
            ? value.is(Kind::list) &&
                  std::ranges::all_of(value.elements(), [&](Value one) { return write_member(one, *type.element); })
        : type.kind == TypeKind::named || type.kind == TypeKind::select ? write_member(value, declared)
                                                                        : write_text(value, type);
    put("</", name, ">");
    return fits;
  }

  bool write_member(Value value, const express::Type& declared) {
    const express::Type& type = express::underlying(declared);
    const auto* named = express::as<express::DefinedType>(declared.named.target);
    if (type.kind == TypeKind::select && value.is(Kind::typed)) {
      const express::DefinedType* chosen = value.symbol().type;
      return chosen != nullptr && write_element(xml_name(chosen->spelling) + "-wrapper", value.inner(),
                                                express::Type{.kind = TypeKind::named, .named = {.target = chosen}});
    }
    if (type.kind == TypeKind::select || type.kind == TypeKind::named) {
      const model::Instance* target = value.is(Kind::reference) ? model_.find(value.id()) : nullptr;
      if (target == nullptr) return false;
      const Elements& names = elements_[target->layout->index];
      put("<",
          !names.is_regular         ? "p21:instance"
          : target->layout->complex ? "ex:complexEntity"
                                    : names.parts.front(),
          " ref=\"i", std::to_string(target->id), "\" xsi:nil=\"true\"/>");
      return true;
    }
    static const std::map<TypeKind, std::string> simple{{TypeKind::integer, "long"},
                                                        {TypeKind::real, "double"},
                                                        {TypeKind::number, "decimal"},
                                                        {TypeKind::binary, "hexBinary"}};
    if (named != nullptr) return write_element(xml_name(named->spelling) + "-wrapper", value, declared);
    if (type.is_aggregate()) return write_element("Seq-wrapper", value, declared);
    return write_element(
        fmt::format("ex:{}-wrapper", simple.contains(type.kind) ? simple.at(type.kind) : express::keyword(type.kind)),
        value, declared);
  }

  bool write_text(Value value, const express::Type& type) {
    switch (value.kind()) {
      case Kind::real:
        if (!std::isfinite(value.as_real()))
          return put(std::isnan(value.as_real()) ? "NaN"
                     : value.as_real() < 0       ? "-INF"
                                                 : "INF"),
                 type.kind == TypeKind::real;
        put(part21_text(value));
        return type.kind == TypeKind::real || type.kind == TypeKind::number;
      case Kind::integer:
        put(std::to_string(value.as_integer()));
        return type.kind == TypeKind::integer || type.kind == TypeKind::number;
      case Kind::string: return base::append_xml_escaped(out_, value.text()) && type.kind == TypeKind::string;
      case Kind::binary:
        put(base::bits_to_hex(std::string(value.text()).append((8 - value.text().size() % 8) % 8, '0')));
        return type.kind == TypeKind::binary;
      case Kind::enumeration: break;
      default: return false;
    }
    const std::string& item = value.symbol().name;
    if (type.kind == TypeKind::enumeration) return put(item), true;
    put(item == "t" ? "true" : item == "f" ? "false" : "unknown");
    return (type.kind == TypeKind::boolean || type.kind == TypeKind::logical) &&
           (item == "t" || item == "f" || item == "u");
  }

  const model::Model& model_;
  const std::vector<Elements>& elements_;
  base::Buffer& out_;
};

std::string start_of_document(const model::Model& model, std::string_view schema_id) {
  std::string text = fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<ex:iso_10303_28 version=\"2.0\" "
      "xmlns:ex=\"urn:iso.org:standard:10303:part(28):version(2):xmlschema:common\" "
      "xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" xmlns:p21=\"{}\">\n<ex:iso_10303_28_header>\n",
      part28_extras);
  for (const std::string_view name : {"name", "time_stamp", "author", "organization", "preprocessor_version",
                                      "originating_system", "authorization", "description"}) {
    text += fmt::format("<ex:{0}>{1}</ex:{0}>\n", name == "description" ? "documentation" : name,
                        base::xml_escaped(base::join(model::header_strings(model, model::header_field(name)), ", ")));
  }
  const std::string name = base::xml_escaped(base::upper(model.schema().name()));
  return text + fmt::format(
                    "</ex:iso_10303_28_header>\n<uos id=\"uos_1\" schema=\"{0}\" xmlns=\"urn:iso10303-28:schema/{0}\" "
                    "p21:schema=\"{1}\">\n<p21:header>{2}</p21:header>\n",
                    name, base::xml_escaped(schema_id),
                    base::xml_escaped(base::replace_all(part21_frame(model), "\n", "")));
}

}  // namespace

void write_part28(const model::Model& model, std::string_view schema_id, base::Output& output, unsigned threads,
                  const base::Progress& progress) {
  constexpr std::size_t job_size = 4096;
  std::vector<Elements> elements;
  for (const model::Layout& layout : model.names.layouts()) elements.push_back(elements_of(layout));
  output.write(start_of_document(model, schema_id));
  base::write_in_order(output, base::job_count(model.instances().size(), job_size), threads, progress,
                       [&](std::size_t job, unsigned, base::Piece& piece) {
                         XmlWriter writer(model, elements, piece.text);
                         for (const model::Instance& instance : base::job_of(model.instances(), job, job_size)) {
                           for (std::size_t i = 1; i < model.sections.size(); ++i) {
                             if (model.sections[i].first == model.index_of(instance))
                               piece.text.append("<p21:section/>\n");
                           }
                           writer.write(instance);
                         }
                       });
  output.write("</uos>\n</ex:iso_10303_28>\n");
}

}  // namespace stepgraph::exchange
