#pragma once

// The one definition of an instance's triples. What it calls on a Sink:
//   path(): the name of the current node, with size, cut, append and append_number as on rdf::LocalName
//   open(number), close(): around the statements about the current node
//   node(property, number, again): a link to the node that path() now names
//   instance(property, id, again), name(property, Name, again), individual()
//   real, integer, boolean, string, binary (property, value, again)
// Nodes other than instances are numbered in the order of their links, for sinks that have no use for names.

#include <algorithm>

#include "mapping/form.hpp"
#include "mapping/plan.hpp"

namespace stepgraph::mapping {

inline constexpr std::uint64_t instance_itself = ~std::uint64_t{0};

/// The path of a sink that has no use for names.
struct NoPath {
  static std::size_t size() { return 0; }
  static void cut(std::size_t /*size*/) {}
  static void append(const rdf::Fragment& /*more*/) {}
  static void append_number(std::uint64_t /*number*/) {}
};

template <class Sink>
class Walk {
 public:
  Walk(const Plan& plan, Sink& sink)
      : plan_(plan),
        sink_(sink),
        direct_(plan.vocabulary.settings().direct_literals),
        round_trip_(plan.vocabulary.settings().round_trip),
        declare_(plan.vocabulary.settings().declare_individuals),
        end_cell_(plan.vocabulary.settings().end_cell),
        names_every_cell_(plan.vocabulary.settings().names_every_cell) {}

  /// The number that the next node gets.
  std::uint64_t next_number = 0;

  void walk(const model::Instance& instance) {
    const LayoutPlan& layout = plan_.layouts[instance.layout->index];
    sink_.path().cut(0);
    sink_.path().append(layout.stem);
    sink_.path().append_number(instance.id);
    const std::size_t own = sink_.path().size();

    open(instance_itself);
    for (const Name* name : layout.classes) add_class(*name);
    std::uint64_t number = next_number;
    bool needs_outline = layout.needs_outline;
    const Value* value = instance.first_value;
    for (const SlotPlan& slot : layout.slots) {
      needs_outline = link_attribute(slot, *value++, own) || needs_outline;
    }
    if (round_trip_ && (needs_outline || plan_.model.sections.size() > 1)) annotate(instance, layout, needs_outline);
    sink_.close();

    const std::uint64_t end = next_number;
    value = instance.first_value;
    for (auto slot = layout.slots.begin(); number != end; ++slot) describe_attribute(*slot, *value++, own, number);
  }

 private:
  using Value = model::Value;
  using Kind = model::Kind;

  /// A value as it will be written.
  struct Reading {
    enum As : std::uint8_t { instance, individual, wrapper, item_wrapper, aggregate, box } as;
    Value value;
    const Shape* shape;
    /// The individual itself, or the class that the node has besides an aggregate's.
    const Name* name;
    /// The file named the type where Part 21 does not, which the way back could not guess.
    bool is_redundant = false;

    bool is_node() const { return as > individual; }
  };

  static std::optional<Scalar> scalar_of(Value value, const Shape& shape) {
    switch (value.kind()) {
      case Kind::real: return Scalar::real;
      case Kind::integer: return Scalar::integer;
      case Kind::string: return Scalar::string;
      case Kind::binary: return Scalar::binary;
      case Kind::enumeration:
        if (shape.scalar == Scalar::boolean && (value.symbol().name == "t" || value.symbol().name == "f"))
          return Scalar::boolean;
        return std::nullopt;
      default: return std::nullopt;
    }
  }

  static bool is_literal_of(Value value, const Shape& shape) {
    return shape.scalar && (scalar_of(value, shape) == shape.scalar || (shape.is_number && value.is(Kind::integer)));
  }

  static bool is_point(Value value) {
    return value.is(Kind::list) && value.elements().size() - 1 < 3 &&
           std::ranges::all_of(value.elements(), [](Value element) { return element.is(Kind::real); });
  }

  static const Name* item_of(Value value, const Shape& shape) {
    return value.is(Kind::enumeration) && !shape.items.empty() ? shape.items[value.symbol().index] : nullptr;
  }

  Reading read(Value value, const Shape& shape) const {
    if (value.is(Kind::reference)) return {Reading::instance, value};
    if (const auto scalar = scalar_of(value, shape)) {
      return {Reading::wrapper, value, &shape,
              shape.scalar ? shape.name : plan_.scalar_classes[static_cast<std::size_t>(*scalar)]};
    }
    switch (value.kind()) {
      case Kind::list:
        return shape.element != nullptr ? Reading{Reading::aggregate, value, &shape, shape.name}
                                        : Reading{Reading::aggregate, value, plan_.any_list};
      case Kind::enumeration: {
        const Name* item = item_of(value, shape);
        if (item != nullptr && shape.wraps_items) return {Reading::item_wrapper, value, &shape, shape.name};
        return {Reading::individual, value, &shape,
                item != nullptr ? item : plan_.unscoped_items[value.symbol().index]};
      }
      case Kind::typed: return read_typed(value.inner(), *plan_.typed[value.symbol().index], !shape.expects_typed);
      default:
        return {Reading::individual, value, &shape, value.is(Kind::unset) ? plan_.unset_member : plan_.derived_member};
    }
  }

  Reading read_typed(Value inner, const Shape& type, bool is_redundant) const {
    if (scalar_of(inner, type)) return {Reading::wrapper, inner, &type, type.name, is_redundant};
    if (inner.is(Kind::list))
      return {Reading::aggregate, inner, type.element != nullptr ? &type : plan_.any_list, type.name, is_redundant};
    if (const Name* item = item_of(inner, type)) {
      if (type.wraps_items) return {Reading::item_wrapper, inner, &type, type.name, is_redundant};
      if (!is_redundant && !item->is_boxed) return {Reading::individual, inner, &type, item};
    }
    return {Reading::box, inner, &type, type.name, is_redundant};
  }

  void open(std::uint64_t number) {
    sink_.open(number);
    has_class_ = declare_;
    if (declare_) sink_.individual();
  }

  void add_class(const Name& name) {
    name.note_use();
    sink_.name(*plan_.type, name, std::exchange(has_class_, true));
  }

  void add_literal(const Property& property, Value value, bool again = false) {
    switch (value.kind()) {
      case Kind::real: return sink_.real(property, value.as_real(), again);
      case Kind::integer: return sink_.integer(property, value.as_integer(), again);
      case Kind::string: return sink_.string(property, value.text(), again);
      case Kind::binary: return sink_.binary(property, value.text(), again);
      default: return sink_.boolean(property, value.symbol().name == "t", again);
    }
  }

  void add_scalar(Value value, const Shape& shape) {
    add_literal(*plan_.scalar_properties[static_cast<std::size_t>(scalar_of(value, shape).value_or(Scalar::string))],
                value);
  }

  void add_wrapped(Value value, const Shape& shape) {
    if (!value.is(Kind::integer) || plan_.written_integer == nullptr || shape.scalar != Scalar::real)
      return add_scalar(value, shape);
    sink_.real(*plan_.scalar_properties[static_cast<std::size_t>(Scalar::real)],
               static_cast<double>(value.as_integer()), false);
    if (round_trip_) sink_.integer(*plan_.written_integer, value.as_integer(), false);
  }

  void add_point(const std::array<const Property*, 3>& axes, Value point) {
    for (std::size_t i = 0; i < point.elements().size(); ++i)
      sink_.real(*axes[i], point.elements()[i].as_real(), false);
  }

  // Names the cell at `index` of the aggregate whose name ends at `own`. The one past the last is the empty cell.
  void name_cell(std::size_t own, std::size_t index, std::size_t count) {
    sink_.path().cut(own);
    if (index == count) return sink_.path().append(last_mark_);
    sink_.path().append(number_mark_);
    sink_.path().append_number(index + 1);
  }

  void name_member(std::size_t own, std::size_t index) {
    name_cell(own, index, index + 1);
    sink_.path().append(value_mark_);
  }

  // The path names the value. A chain of cells is entered at its first, whose name is longer.
  void link(const Property& property, const Reading& reading, bool again = false) {
    if (reading.as == Reading::instance) return sink_.instance(property, reading.value.id(), again);
    if (reading.as == Reading::individual) return sink_.name(property, *reading.name, again);
    if (reading.as == Reading::aggregate && reading.shape->structure == Structure::cells) {
      name_cell(sink_.path().size(), 0, reading.value.elements().size());
    }
    sink_.node(property, next_number++, again);
  }

  enum class Route : std::uint8_t { nothing, single, numbered, point, literal, members, occurrences };

  Route route(const SlotPlan& slot, Value value) const {
    if (value.is(Kind::unset) || value.is(Kind::derived)) return Route::nothing;
    if (slot.axes[0] != nullptr && is_point(value)) return Route::point;
    if (!slot.is_demanding)
      return slot.structure == Structure::occurrences && value.is(Kind::list) ? Route::occurrences : Route::single;
    if (slot.structure != Structure::repeated)
      return is_literal_of(value, *slot.shape) ? Route::literal : Route::numbered;
    const auto fits = [&](Value member) { return !slot.is_data || is_literal_of(member, *slot.shape->element); };
    return value.is(Kind::list) && std::ranges::all_of(value.elements(), fits) ? Route::members : Route::numbered;
  }

  static bool needs_ranks(Route way, Value value) {
    if (way == Route::members) return value.elements().empty() || !is_in_order(value.elements(), false);
    return way == Route::occurrences && !is_in_order(value.elements(), true);
  }

  void name_attribute(const SlotPlan& slot, std::size_t own) {
    sink_.path().cut(own);
    sink_.path().append(slot.suffix);
  }

  // Returns whether the triples leave out something about the value.
  bool link_attribute(const SlotPlan& slot, Value value, std::size_t own) {
    const Route way = route(slot, value);
    if (way == Route::nothing) return value.is(Kind::derived) != slot.derived;
    if (way == Route::single || way == Route::numbered) {
      const Property& property = way == Route::single ? *slot.property : *slot.numbered;
      const Reading reading = read(value, way == Route::single ? *slot.shape : *plan_.anything);
      if (reading.is_node()) name_attribute(slot, own);
      property.note_use();
      link(property, reading);
      return false;
    }
    if (way == Route::point) add_point(slot.axes, value);
    if (way == Route::literal) add_literal(*slot.property, value);
    if (way == Route::members || way == Route::occurrences) {
      name_attribute(slot, own);
      link_each(slot, way, value.elements());
    }
    return round_trip_ && needs_ranks(way, value);
  }

  void link_each(const SlotPlan& slot, Route way, std::span<const Value> members) {
    const std::size_t own = sink_.path().size();
    if (way == Route::members && !slot.is_data) return link_members(*slot.property, members, *slot.shape->element, own);
    const std::size_t count = way == Route::occurrences ? std::max<std::size_t>(members.size(), 1) : members.size();
    for (std::size_t i = 0; i < count; ++i) {
      if (way == Route::members) {
        add_literal(*slot.property, members[i], i > 0);
      } else {
        name_cell(own, i, members.size());
        sink_.node(*slot.property, next_number++, i > 0);
      }
    }
  }

  void link_members(const Property& property, std::span<const Value> members, const Shape& shape, std::size_t own) {
    for (std::size_t i = 0; i < members.size(); ++i) {
      const Reading reading = read(members[i], shape);
      if (reading.is_node()) name_member(own, i);
      link(property, reading, i > 0);
    }
  }

  void annotate(const model::Instance& instance, const LayoutPlan& layout, bool needs_outline) {
    const auto& sections = plan_.model.sections;
    const auto section =
        std::ranges::upper_bound(sections, plan_.model.index_of(instance), {}, &model::Section::first) -
        sections.begin();
    if (section > 1) sink_.integer(*plan_.section, section, false);
    if (!needs_outline) return;
    std::vector<std::string> marks;
    for (const Value value : instance.values()) {
      const bool has_ranks = needs_ranks(route(layout.slots[marks.size()], value), value);
      marks.push_back(has_ranks ? "[" + ranks_of(value.elements()) + "]" : value.is(Kind::derived) ? "*" : "_");
    }
    sink_.string(*plan_.outline, outline_text(*instance.layout, marks), false);
  }

  // The describe functions take the numbers that the links gave out, in the same order.

  void describe_attribute(const SlotPlan& slot, Value value, std::size_t own, std::uint64_t& number) {
    if (value.is(Kind::reference)) return;
    const Route way = route(slot, value);
    if (way == Route::nothing || way == Route::point || way == Route::literal) return;
    name_attribute(slot, own);
    if (way == Route::single || way == Route::numbered) {
      const Reading reading = read(value, way == Route::single ? *slot.shape : *plan_.anything);
      if (reading.is_node()) describe(reading, number++);
    } else if (way == Route::occurrences) {
      const std::size_t start = sink_.path().size();
      const Reading bag{Reading::aggregate, value, slot.shape, slot.shape->name};
      for (std::size_t i = 0; i < std::max<std::size_t>(value.elements().size(), 1); ++i)
        describe_cell(bag, start, i, number++, false);
    } else if (!slot.is_data) {
      describe_members(value.elements(), *slot.shape->element, sink_.path().size(), number);
    }
  }

  void describe_members(std::span<const Value> members, const Shape& shape, std::size_t own, std::uint64_t& number) {
    for (std::size_t i = 0; i < members.size(); ++i) {
      const Reading reading = read(members[i], shape);
      if (!reading.is_node()) continue;
      name_member(own, i);
      describe(reading, number++);
    }
  }

  void add_own_class(const Reading& reading) {
    if (reading.name != nullptr) add_class(*reading.name);
    if (reading.is_redundant && round_trip_) sink_.integer(*plan_.redundant_type, 1, false);
  }

  void describe(const Reading& reading, std::uint64_t number) {
    const std::size_t own = sink_.path().size();
    if (reading.as == Reading::wrapper) {
      open(number);
      add_own_class(reading);
      add_wrapped(reading.value, *reading.shape);
      sink_.close();
    } else if (reading.as == Reading::item_wrapper) {
      describe_item_wrapper(reading, number);
    } else if (reading.as == Reading::box) {
      describe_box(reading, number);
    } else if (reading.shape->structure == Structure::node) {
      describe_set(reading, number);
    } else {
      const std::size_t count = reading.value.elements().size();
      const std::size_t cells = end_cell_ || count == 0 ? count + 1 : count;
      for (std::size_t i = 0; i < cells; ++i) number = describe_cell(reading, own, i, number, true);
    }
  }

  void describe_item_wrapper(const Reading& reading, std::uint64_t number) {
    open(number);
    add_own_class(reading);
    sink_.name(*plan_.logical, *item_of(reading.value, *reading.shape), false);
    sink_.close();
  }

  void describe_box(const Reading& reading, std::uint64_t number) {
    open(number);
    if (names_every_cell_ && reading.shape->element != nullptr) add_class(*plan_.box);
    add_own_class(reading);
    sink_.path().append(value_mark_);
    const std::size_t inner_name = sink_.path().size();
    const std::uint64_t inner_number = next_number;
    const Reading inner = read(reading.value, *plan_.anything);
    link(*plan_.any_list->content, inner);
    sink_.close();
    sink_.path().cut(inner_name);
    if (inner.is_node()) describe(inner, inner_number);
  }

  void describe_set(const Reading& reading, std::uint64_t number) {
    const std::size_t own = sink_.path().size();
    const std::span<const Value> members = reading.value.elements();
    open(number);
    add_class(*reading.shape->aggregate);
    add_own_class(reading);
    number = next_number;
    link_members(*reading.shape->content, members, *reading.shape->element, own);
    if (round_trip_ && members.size() > 1 && !is_in_order(members, false))
      sink_.string(*plan_.order, ranks_of(members), false);
    sink_.close();
    if (number != next_number) describe_members(members, *reading.shape->element, own, number);
  }

  // Returns the number of the next cell.
  std::uint64_t describe_cell(const Reading& reading, std::size_t own, std::size_t index, std::uint64_t number,
                              bool is_chained) {
    const Shape& shape = *reading.shape;
    const std::span<const Value> members = reading.value.elements();
    name_cell(own, index, members.size());
    open(number);
    const bool is_named = names_every_cell_ && is_chained && reading.name != nullptr && &shape != plan_.any_list;
    if (index == members.size()) {
      add_class(*shape.empty);
    } else if (!is_named) {
      add_class(*shape.aggregate);
    } else if (index > 0) {
      add_class(*reading.name);
    }
    if (index == 0 || !is_chained) add_own_class(reading);
    if (index == members.size()) {
      sink_.close();
      return number;
    }

    const Value member = members[index];
    const std::uint64_t member_number = next_number;
    Reading content{Reading::individual};
    if (direct_ && is_literal_of(member, *shape.element)) {
      add_scalar(member, *shape.element);
    } else if (shape.axes[0] != nullptr && is_point(member)) {
      add_point(shape.axes, member);
    } else if (!member.is(Kind::unset)) {
      content = read(member, *shape.element);
      if (content.is_node()) sink_.path().append(value_mark_);
      link(*shape.content, content);
    }
    const std::uint64_t next = next_number;
    if (is_chained && (end_cell_ || index + 1 < members.size())) {
      name_cell(own, index + 1, members.size());
      sink_.node(*shape.next, next_number++, false);
    }
    sink_.close();

    if (content.is_node()) {
      name_member(own, index);
      describe(content, member_number);
    }
    return next;
  }

  const Plan& plan_;
  Sink& sink_;
  bool direct_, round_trip_, declare_, end_cell_, names_every_cell_;
  bool has_class_ = false;
  rdf::Fragment number_mark_{"_"}, value_mark_{"_value"}, last_mark_{"_last"};
};

}  // namespace stepgraph::mapping
