#include "change/update/instance_edits.hpp"

#include <algorithm>

#include "change/update/instance_graph.hpp"
#include "exchange/original.hpp"
#include "mapping/rebuild.hpp"
#include "model/conformance.hpp"

namespace stepgraph::change {
namespace {

using model::Kind;
using model::Value;
using Touched = InstanceGraph::Touched;

struct Rebuilt {
  std::unique_ptr<model::Model> model;
  /// This is the first thing that had no form in Part 21, or empty.
  std::string fault;
};

// The way back says what it does in place of a refusal, and here it does none of that.
std::string without_remedy(std::string message) {
  for (const std::string_view remedy : {"; read as $", "; only the least is kept", ", so that statement is left out"})
    message = base::replace_all(message, remedy, "");
  return message;
}

std::string with_short_names(const std::string& message, const std::string& base) {
  std::string text = base::replace_all(message, base, ":");
  for (std::size_t open = text.find("<:"); open != std::string::npos; open = text.find("<:", open)) {
    text.erase(open, 1);
    text.erase(std::min(text.find('>', open), text.size()), 1);
  }
  return text;
}

Rebuilt rebuild_instances(const InstanceGraph& graph, std::span<const Touched> instances,
                          const mapping::Vocabulary& vocabulary) {
  if (std::ranges::all_of(instances, &Touched::is_deleted)) return {};
  base::Log log;
  Rebuilt rebuilt;
  try {
    rebuilt.model = mapping::rebuild(graph.graph_of(instances), {}, vocabulary, log);
  } catch (const Error& error) {
    if (error.kind() == Error::Kind::cancelled) throw;
    return {nullptr, error.diagnostic().message};
  }
  Diagnostics faults;
  log.flush(faults, false);
  if (!faults.all().empty()) rebuilt.fault = without_remedy(faults.all().front().message);
  for (const Touched& instance : instances) {
    if (rebuilt.fault.empty() && !instance.is_deleted && rebuilt.model->find(instance.id) == nullptr)
      rebuilt.fault = fmt::format("#{} would be no instance", instance.id);
  }
  return rebuilt;
}

// Halving finds the instance that is at fault.
[[noreturn]] void refuse_first_fault(const InstanceGraph& graph, const mapping::Vocabulary& vocabulary,
                                     const Refuser& refuser, const std::string& base) {
  std::span<const Touched> suspects = graph.touched();
  while (suspects.size() > 1) {
    const std::span<const Touched> first_half = suspects.first(suspects.size() / 2);
    suspects = rebuild_instances(graph, first_half, vocabulary).fault.empty() ? suspects.subspan(first_half.size())
                                                                              : first_half;
  }
  const std::string fault = rebuild_instances(graph, suspects, vocabulary).fault;
  const std::vector<const Edit*>& edits = suspects.front().edits;
  const auto named = std::ranges::find_if(edits, [&](const Edit* edit) {
    const std::string_view property = edit->predicate.value.substr(edit->predicate.value.find_last_of("#/") + 1);
    return edit->predicate.value != rdf::rdf_type && fault.find(property) != std::string::npos;
  });
  refuser.refuse(named != edits.end() ? **named : *edits.front(), with_short_names(fault, base));
}

Value copied_into(model::Model& model, Value value) {
  switch (value.kind()) {
    case Kind::integer: return Value::integer(value.as_integer(), model.arena);
    case Kind::reference: return Value::reference(value.id(), model.arena);
    case Kind::string: return Value::string(value.text(), model.arena);
    case Kind::binary: return Value::binary(value.text(), model.arena);
    case Kind::enumeration: return Value::enumeration(model.names.symbol(value.symbol().name));
    case Kind::typed:
      return Value::typed(model.names.symbol(value.symbol().name), copied_into(model, value.inner()), model.arena);
    case Kind::real:
    case Kind::unset:
    case Kind::derived: return value;
    case Kind::list: break;
  }
  std::vector<Value> members;
  for (const Value member : value.elements()) members.push_back(copied_into(model, member));
  return Value::list(members, model.arena);
}

// A graph has no order among the members of a set, so those that stay keep theirs and new ones go last.
void restore_order(const express::Attribute* attribute, Value before, Value after) {
  if (attribute == nullptr || !before.is(Kind::list) || !after.is(Kind::list)) return;
  const express::TypeKind kind = express::underlying(*attribute->type).kind;
  if (kind != express::TypeKind::set && kind != express::TypeKind::bag) return;
  const auto precedes = [](Value a, Value b) { return model::compare(a, b) < 0; };
  std::multiset<Value, decltype(precedes)> unplaced(after.elements().begin(), after.elements().end(), precedes);
  auto next = after.elements().begin();
  for (const Value member : before.elements()) {
    if (const auto kept = unplaced.find(member); kept != unplaced.end()) *next++ = unplaced.extract(kept).value();
  }
  std::ranges::copy(unplaced, next);
}

void take_over(const model::Instance& rebuilt, model::Model& model) {
  std::vector<model::Part> parts;
  for (const model::Part& part : rebuilt.layout->parts)
    parts.push_back({&model.names.symbol(part.name->name), part.count});
  std::vector<Value> values;
  for (const Value value : rebuilt.values()) values.push_back(copied_into(model, value));
  model::Instance instance{rebuilt.id, &model.names.layout(parts, rebuilt.layout->complex),
                           model.arena.copy(std::span<const Value>(values)).data()};
  const model::Instance* old = model.find(rebuilt.id);
  if (old == nullptr) {
    model.add(instance);
    return;
  }
  for (std::size_t i = 0; old->layout == instance.layout && i < values.size(); ++i) {
    if (model::compare(old->values()[i], values[i]) != 0)
      restore_order(instance.layout->slots[i].attribute, old->values()[i], values[i]);
  }
  instance.at = old->at;
  model.replace(instance);
}

}  // namespace

void edit_instances(const Edits& edits, toolbox::detail::File& file, const mapping::Vocabulary& vocabulary,
                    const Refuser& refuser, Causes& causes) {
  const InstanceGraph graph(edits, file, vocabulary, refuser);
  const Rebuilt rebuilt = rebuild_instances(graph, graph.touched(), vocabulary);
  if (!rebuilt.fault.empty()) refuse_first_fault(graph, vocabulary, refuser, file.base);

  model::Model& model = *file.model;
  std::vector<model::Instance> changed;
  for (const Touched& touched : graph.touched()) {
    for (const Edit* edit : touched.edits) causes[touched.id].push_back(*edit);
    if (touched.is_deleted) continue;
    take_over(*rebuilt.model->find(touched.id), model);
    changed.push_back(*model.find(touched.id));
  }
  // This makes a whole number the real that its attribute wants. What is wrong is found at the end of the update.
  base::Log misfits;
  model::conform(model, "", 1, misfits, changed);

  std::vector<bool> is_deleted(model.instances().size());
  for (const Touched& touched : graph.touched()) {
    if (touched.is_deleted) is_deleted[model.index_of(*model.find(touched.id))] = true;
  }
  if (changed.size() < graph.touched().size()) model.remove(is_deleted);
}

}  // namespace stepgraph::change
