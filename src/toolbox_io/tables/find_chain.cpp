// The chain of dimensions between two faces that are given by name.

#include <algorithm>

#include "base/boundary.hpp"
#include "documents/documents.hpp"
#include "toolbox/stackup/stackup.hpp"
#include "toolbox_io/tables/naming.hpp"

namespace stepgraph::toolbox {
namespace {

// Supplemental geometry, such as a datum plane, serves as a face too.
std::vector<detail::FaceOf> faces_numbered(const Document& model, const std::vector<Component>& components,
                                           std::uint64_t number) {
  std::vector<detail::FaceOf> found;
  for (const Component& component : components) {
    const bool has_it = std::ranges::count(model.shapes().faces(component), number, &Face::instance) > 0 ||
                        std::ranges::count(model.shapes().supplemental(component), number, &Geometry::instance) > 0;
    if (has_it) found.push_back({component, number});
  }
  return found;
}

detail::FaceOf face_of_feature(const Document& model, const listing::ScopedName& scoped) {
  const auto [component, feature] = listing::feature_called(model, scoped.components, scoped.name);
  if (!feature.faces.empty()) return {component, feature.faces.front()};
  if (!feature.other_items.empty()) return {component, feature.other_items.front()};
  throw Error(fmt::format("the feature '{}' has no face", scoped.name));
}

// A number that is no face's may still be a feature's.
detail::FaceOf face_called(const Document& model, const std::string& text) {
  const listing::ScopedName scoped = listing::scoped_name(model, text, model.assembly().components());
  if (const std::optional<std::uint64_t> number = listing::number_in(listing::with_number_sign(scoped.name))) {
    const std::vector<detail::FaceOf> found = faces_numbered(model, scoped.components, *number);
    if (found.size() == 1) return found.front();
    if (found.size() > 1) {
      throw Error(fmt::format("{0} components have the face #{1}; name one, as in '{2}:#{1}'", found.size(), *number,
                              found.front().component.path()));
    }
  }
  return face_of_feature(model, scoped);
}

}  // namespace

Chain find_chain(const Document& model, const std::string& from, const std::string& to, Diagnostics& diagnostics) {
  return base::guarded([&] {
    const detail::FaceOf start = face_called(model, from);
    const detail::FaceOf end = face_called(model, to);
    return detail::find_loop(documents::tree_of(model), start, end, diagnostics);
  });
}

}  // namespace stepgraph::toolbox
