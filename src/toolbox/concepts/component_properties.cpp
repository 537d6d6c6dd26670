// Gathers a component's properties from the modules that have some.

#include <algorithm>

#include "toolbox/assembly/properties.hpp"
#include "toolbox/forms/forms.hpp"
#include "toolbox/kinematics/kinematics.hpp"

namespace stepgraph::toolbox {

std::vector<Property> Component::properties() const {
  return base::guarded([&] {
    const detail::TreeLink& link = *detail::Tree::node(*this).link;
    std::vector<Property> all = detail::properties_of(link.content, detail::is_kinematic);
    for (const detail::Ref& other : {link.definition, link.usage}) {
      if (other == link.content) continue;
      std::ranges::move(detail::properties_of(other, detail::is_kinematic), std::back_inserter(all));
    }
    std::ranges::move(detail::extension_properties_of(link.content), std::back_inserter(all));
    return all;
  });
}

}  // namespace stepgraph::toolbox
