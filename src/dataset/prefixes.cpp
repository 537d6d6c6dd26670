#include "dataset/prefixes.hpp"

#include <algorithm>

#include "mapping/abox_header.hpp"
#include "mapping/meta.hpp"
#include "toolbox/concepts/concepts.hpp"

namespace stepgraph::dataset {
namespace {

constexpr std::array protocol_aliases{"ap203", "ap214", "ap242"};

}  // namespace

std::vector<rdf::Prefix> standard_prefixes() {
  std::vector<rdf::Prefix> prefixes{{"rdf", std::string(rdf::ns::rdf)},
                                    {"rdfs", std::string(rdf::ns::rdfs)},
                                    {"owl", std::string(rdf::ns::owl)},
                                    {"xsd", std::string(rdf::ns::xsd)},
                                    {"p21", std::string(mapping::part21_namespace)},
                                    {"tag", std::string(mapping::tag_namespace)},
                                    {"express", std::string(mapping::express_namespace)},
                                    {"meta", std::string(mapping::meta_namespace)},
                                    {"tb", std::string(toolbox::detail::toolbox_namespace)}};
  for (const char* name : {"step", "ifc", "cpm", "oam"})
    prefixes.push_back({name, fmt::format("urn:stepgraph:{}#", name)});
  for (const char* alias : protocol_aliases) prefixes.push_back({alias, "urn:stepgraph:step#"});
  return prefixes;
}

void Prefixes::add(const std::string& name, const std::string& iri) {
  if (std::ranges::find(all_, name, &rdf::Prefix::name) == all_.end()) all_.push_back({name, iri});
}

void Prefixes::add_for(const mapping::Vocabulary& vocabulary) {
  const rdf::Prefix& own = vocabulary.prefix();
  const schemas::Family family = vocabulary.loaded().family;
  add(own.name, own.iri);
  if (family == schemas::Family::other) {
    add(std::string(vocabulary.schema().name()), own.iri);
  } else if (family == schemas::Family::step) {
    for (const char* alias : protocol_aliases) add(alias, own.iri);
  }
  if (vocabulary.settings().releases.contains(vocabulary.loaded().entry.id)) add(vocabulary.loaded().entry.id, own.iri);
  for (const auto& [name, iri] : vocabulary.settings().prefixes) add(name, iri);
}

void Prefixes::add_for(const mapping::Settings& settings) {
  for (const auto& [name, iri] : settings.prefixes) add(name, iri);
  for (const auto& [name, iri] : settings.releases)
    add(name, settings.chosen_namespace.empty() ? iri : settings.chosen_namespace);
}

void Prefixes::add_declared(const std::vector<rdf::Prefix>& declared) {
  declared_.insert(declared_.end(), declared.begin(), declared.end());
}

// The empty prefix is the first model's, so a product model's own is also called `design`.
void Prefixes::finish() {
  for (const rdf::Prefix& prefix : standard_prefixes()) add(prefix.name, prefix.iri);
  for (const rdf::Prefix& prefix : declared_) add(prefix.name.empty() ? "design" : prefix.name, prefix.iri);
  for (const rdf::Prefix& prefix : declared_) add(prefix.name, prefix.iri);
  const auto empty = std::ranges::find(all_, "", &rdf::Prefix::name);
  if (empty != all_.end()) add("design", std::string(empty->iri));
}

}  // namespace stepgraph::dataset
