// What a component is for: from an attached product model, and from the properties that one was saved as.

#include <algorithm>

#include "toolbox/core/edits.hpp"
#include "toolbox/assembly/tree.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

constexpr const char* group = "product model";

Refs saved_on(const Ref& definition) {
  Refs properties = definition.users("property_definition", "definition");
  std::erase_if(properties, [](const Ref& one) { return one.text("description") != group; });
  return properties;
}

// Each statement is a name, such as `function` or `fixed connection`, and a text.
Statements statements_of(const Component& component) {
  const TreeLink& link = *Tree::node(component).link;
  Statements all;
  for (const Ref& definition : {link.definition, link.content}) {
    for (const Ref& subject : {definition, product_of(definition)}) {
      const auto& attached = definition.file().attached;
      if (const auto found = attached.find(subject.id()); found != attached.end())
        all.insert(found->second.begin(), found->second.end());
    }
    for (const Ref& property : saved_on(definition))
      all.emplace(property.text("name"), text_item(property).text("description"));
  }
  return all;
}

std::vector<std::string> texts_named(const Component& component, std::string_view wanted) {
  std::vector<std::string> texts;
  for (const auto& [name, text] : statements_of(component)) {
    if (name == wanted) texts.push_back(text);
  }
  return texts;
}

}  // namespace

std::vector<std::string> Component::functions() const { return texts_named(*this, "function"); }
std::vector<std::string> Component::requirements() const { return texts_named(*this, "requirement"); }

std::vector<Connection> Component::connections() const {
  std::vector<Connection> all;
  for (const auto& [name, text] : statements_of(*this)) {
    if (name.ends_with(" connection")) all.push_back({name.substr(0, name.find(' ')), text});
  }
  return all;
}

void Assembly::store_design() {
  for (const Component& component : components()) {
    const Ref definition = Tree::node(component).link->definition;
    if (&definition.file() != &tree_->own()) continue;
    Statements missing = statements_of(component);
    for (const Ref& property : saved_on(definition))
      missing.erase({property.text("name"), text_item(property).text("description")});
    if (!missing.empty()) tree_->prepare_to_edit(definition, Need::products);
    for (const auto& [name, text] : missing) add_text(definition, {name, group}, name, text);
  }
}

}  // namespace stepgraph::toolbox
