#include "change/update/concepts/editors.hpp"

namespace stepgraph::change {

using toolbox::detail::Item;
using toolbox::detail::Ref;

Item item_for(model::Value value) {
  Item item = Item::of(value.kind());
  switch (value.kind()) {
    case model::Kind::real: item.number = value.as_real(); break;
    case model::Kind::integer: item.number = static_cast<double>(value.as_integer()); break;
    case model::Kind::reference: item.id = value.id(); break;
    case model::Kind::string:
    case model::Kind::binary: item.text = value.text(); break;
    case model::Kind::enumeration: item.text = value.symbol().name; break;
    case model::Kind::typed: return Item::typed(value.symbol().name, item_for(value.inner()));
    case model::Kind::list:
      for (const model::Value member : value.elements()) item.items.push_back(item_for(member));
      break;
    case model::Kind::unset:
    case model::Kind::derived: break;
  }
  return item;
}

Ref add_copy_of(const Ref& instance) {
  const model::Instance record = *instance.instance();
  toolbox::detail::Parts parts;
  for (const model::Part& part : record.layout->parts) parts[part.name->name];
  for (std::size_t i = 0; i < record.values().size(); ++i)
    parts[record.layout->parts[record.layout->slots[i].part].name->name].push_back(item_for(record.values()[i]));
  if (record.layout->complex) return instance.file().add(parts);
  return instance.file().add(parts.begin()->first, parts.begin()->second);
}

void replace_member(const Ref& holder, std::string_view attribute, const Ref& member, const Ref& replacement) {
  std::vector<Item> members;
  for (const model::Value value : toolbox::detail::elements_of(holder.value(attribute))) {
    if (!value.is(model::Kind::reference) || value.id() != member.id()) {
      members.push_back(item_for(value));
    } else if (replacement) {
      members.emplace_back(replacement);
    }
  }
  holder.file().set(holder, attribute, Item::list(std::move(members)));
}

}  // namespace stepgraph::change
