// Writes bodies, faces, edges and their geometry as concepts. Each function returns the IRI of what it wrote.

#include "base/cancellation.hpp"
#include "toolbox/concepts/module_concepts.hpp"

namespace stepgraph::toolbox::detail {
namespace {

std::string write_geometry(const Geometry& geometry, FileConcepts& file) {
  std::string iri = file.iri_of("Geometry", geometry.instance);
  if (!file.is_first_mention(iri)) return iri;
  const Concept subject = file.start("Geometry", geometry.instance);
  subject.say("kind", geometry.kind).say("name", geometry.name).place("placement", geometry.placement);
  for (const auto& [name, value] : geometry.parameters) subject.say(name, value);
  return iri;
}

void write_edges(const Concept& face, const std::vector<Edge>& edges, FileConcepts& file) {
  for (const Edge& edge : edges) {
    // The side of a polygon has no instance to be named after.
    if (edge.instance == 0) continue;
    const std::string iri = file.iri_of("Edge", edge.instance);
    face.link("edge", iri);
    if (!file.is_first_mention(iri)) continue;
    const Concept subject = file.start("Edge", edge.instance);
    subject.link("curve", write_geometry(edge.curve, file)).say("start", edge.start).say("end", edge.end);
  }
}

std::string write_body(const Body& body, FileConcepts& file) {
  const Concept subject = file.start("Body", body.instance);
  subject.say("name", body.name).say("kind", body.kind).paint(body.colour);
  for (const Face& face : body.faces) {
    base::stop_if_cancelled();
    const Concept face_subject = file.start("Face", face.instance);
    face_subject.link("surface", write_geometry(face.surface, file))
        .flag("is_reversed", face.is_reversed)
        .paint(face.colour);
    subject.link("face", face_subject.iri);
    write_edges(face_subject, face.edges, file);
  }
  return subject.iri;
}

}  // namespace

void write_shapes(Tree& tree, const Component& component, FileConcepts& file, ProductLinks& links) {
  for (const Body& body : tree.shapes().bodies(component)) links.push_back({"body", write_body(body, file)});
  for (const Geometry& geometry : tree.shapes().supplemental(component))
    links.push_back({"supplemental", write_geometry(geometry, file)});
}

}  // namespace stepgraph::toolbox::detail
