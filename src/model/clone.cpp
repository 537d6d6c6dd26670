#include "model/model.hpp"

namespace stepgraph::model {
namespace {

// Gives values and layouts of one model their twins in another.
class Copier {
 public:
  Copier(const Model& source, Model& target) : target_(target) {
    for (const Symbol& symbol : source.names.symbols()) symbols_.push_back(&target.names.symbol(symbol.name));
    for (const Layout& layout : source.names.layouts()) {
      std::vector<Part> parts = layout.parts;
      for (Part& part : parts) part.name = &twin_of(*part.name);
      layouts_.push_back(&target.names.layout(parts, layout.complex));
    }
  }

  const Symbol& twin_of(const Symbol& symbol) const { return *symbols_[symbol.index]; }
  const Layout& twin_of(const Layout& layout) const { return *layouts_[layout.index]; }

  /// Each value comes to point into the target alone.
  void take_over(std::span<Value> values) const {
    for (Value& value : values) value = copy_of(value);
  }

  template <class Entry>
  void take_over_entry(Entry& entry) const {
    entry.value = copy_of(entry.value);
    for (Tag& tag : entry.tags) tag.value = copy_of(tag.value);
  }

 private:
  Value copy_of(Value value) const {
    base::Arena& arena = target_.arena;
    switch (value.kind()) {
      case Kind::real:
      case Kind::unset:
      case Kind::derived: return value;
      case Kind::integer: return Value::integer(value.as_integer(), arena);
      case Kind::reference: return Value::reference(value.id(), arena);
      case Kind::string: return Value::string(value.text(), arena);
      case Kind::binary: return Value::binary(value.text(), arena);
      case Kind::enumeration: return Value::enumeration(twin_of(value.symbol()));
      case Kind::typed: return Value::typed(twin_of(value.symbol()), copy_of(value.inner()), arena);
      case Kind::list: break;
    }
    const Value list = Value::list(value.elements(), arena);
    take_over(list.elements());
    return list;
  }

  Model& target_;
  std::vector<const Symbol*> symbols_;
  std::vector<const Layout*> layouts_;
};

}  // namespace

std::unique_ptr<Model> Model::clone() const {
  auto copy = std::make_unique<Model>();
  const Copier copier(*this, *copy);
  if (schema_) copy->bind(schema_);
  // Derived attributes have slots that no part counts.
  for (const Layout& layout : names.layouts()) copy->names.layouts_[copier.twin_of(layout).index].slots = layout.slots;

  copy->header = header;
  for (HeaderRecord& record : copy->header) {
    record.name = &copier.twin_of(*record.name);
    copier.take_over(record.values);
  }
  copy->sections = sections;
  for (Section& section : copy->sections) copier.take_over(section.parameters);
  copy->interface = interface;
  for (Anchor& anchor : copy->interface.anchors) copier.take_over_entry(anchor);
  for (Reference& reference : copy->interface.references) copier.take_over_entry(reference);

  copy->reserve(instances_.size());
  for (const Instance& instance : instances_) {
    const std::span<Value> values = copy->arena.copy(std::span<const Value>(instance.values()));
    copier.take_over(values);
    copy->add({instance.id, &copier.twin_of(*instance.layout), values.data(), instance.at});
  }
  return copy;
}

}  // namespace stepgraph::model
