#include "exchange/numbering.hpp"

#include <algorithm>
#include <unordered_set>

namespace stepgraph::exchange {
namespace {

void drop_repeats(model::Model& model, base::Log& log) {
  model::Interface& interface = model.interface;
  std::unordered_set<std::string> anchors;
  std::erase_if(interface.anchors, [&](const model::Anchor& anchor) {
    if (anchors.insert(anchor.name).second) return false;
    log.error(anchor.at, "", "the anchor <{}> is already defined; this second one is left out", anchor.name);
    return true;
  });
  std::unordered_set<std::uint64_t> ids;
  std::erase_if(interface.references, [&](const model::Reference& reference) {
    if (model.find(reference.id) == nullptr && ids.insert(reference.id).second) return false;
    const bool has_number = !reference.is_value && !interface.names.contains(reference.id);
    log.error({reference.at, has_number ? std::optional(reference.id) : std::nullopt}, "",
              "{} is defined twice; this reference is left out", interface.spelling_of(reference));
    return true;
  });
  std::ranges::sort(interface.references, {}, &model::Reference::id);
}

void renumber(std::span<const Name> names, model::Model& model) {
  model::Interface& interface = model.interface;
  std::unordered_map<std::uint64_t, std::uint64_t> numbers;
  for (const Name& name : names) numbers.emplace(name.id, 0);
  std::uint64_t last = 0;
  const auto note = [&](std::uint64_t id) { last = id <= last || numbers.contains(id) ? last : id; };
  std::unordered_set<std::uint64_t> referenced;
  for (const model::Instance& instance : model.instances()) note(instance.id);
  for (const model::Reference& reference : interface.references) note(*referenced.insert(reference.id).first);
  model.change_values([&](model::Value& value) {
    if (value.is(model::Kind::reference)) note(value.id());
  });

  for (const Name& name : names) {
    std::uint64_t& number = numbers[name.id];
    if (number != 0) continue;
    if (++last == 0) throw Error(Error::Kind::limit, "no instance number is left for " + name.text);
    number = last;
    const bool is_resource = name.text.starts_with('<');
    if (!is_resource && !name.text.starts_with(anonymous_mark)) interface.names.emplace(number, name.text);
    if (model.find(name.id) != nullptr || referenced.contains(name.id)) continue;
    interface.references.push_back(
        {number,
         is_resource ? model::resource(name.text.substr(1), model.names, model.arena) : model::Value(),
         {},
         name.at,
         name.text.starts_with('@'),
         !is_resource});
  }
  const auto number_of = [&](std::uint64_t id) {
    const auto found = numbers.find(id);
    return found != numbers.end() ? found->second : id;
  };
  for (model::Reference& reference : interface.references) reference.id = number_of(reference.id);
  model.change_values([&](model::Value& value) {
    if (value.is(model::Kind::reference)) value = model::Value::reference(number_of(value.id()), model.arena);
  });
  model.renumber(number_of);
}

}  // namespace

void number_names(std::span<const Name> names, model::Model& model, base::Log& log) {
  if (!names.empty()) renumber(names, model);
  drop_repeats(model, log);
}

}  // namespace stepgraph::exchange
