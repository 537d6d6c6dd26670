#include "dataset/namespace_doubts.hpp"

#include <algorithm>

#include "mapping/ifcowl.hpp"

namespace stepgraph::dataset {
namespace {

bool has_release_namespace(const KnownSchema& known) {
  return known.vocabulary->loaded().family == schemas::Family::ifc && !known.vocabulary->settings().releases.empty();
}

const sparql::Query::Mention* first_mention_in(const std::string& space, const sparql::Query& query) {
  const auto is_in_it = [&](const sparql::Query::Mention& mention) { return mention.iri.starts_with(space); };
  const auto found = std::ranges::find_if(query.mentions, is_in_it);
  return found != query.mentions.end() ? &*found : nullptr;
}

}  // namespace

std::optional<Doubt> doubt_of_ifcowl_name(std::string_view iri, const std::deque<KnownSchema>& schemas) {
  const auto wanted = mapping::ifcowl_namespace_of(iri);
  if (!wanted || schemas.empty()) return std::nullopt;
  const auto is_ifc = [](const KnownSchema& known) {
    return known.vocabulary->loaded().family == schemas::Family::ifc;
  };
  const auto ifc = std::ranges::find_if(schemas, is_ifc);
  std::string message = fmt::format("no input has names in <{}>", wanted->iri);
  if (ifc == schemas.end()) {
    message += ", which is for IFC";
  } else {
    const std::string& release = ifc->vocabulary->loaded().entry.id;
    const mapping::Settings ifcowl = mapping::Settings::load(std::string(mapping::ifcowl_mapping));
    const auto usual = ifcowl.releases.find(release);
    const bool is_usual = usual != ifcowl.releases.end() && usual->second == wanted->iri;
    message += fmt::format("; those of {} are in <{}>. Use that, or pass --mapping {}", release,
                           ifc->vocabulary->space(), is_usual ? "ifcowl" : fmt::format("'ifcowl={}'", wanted->iri));
  }
  return Doubt{.kind = Doubt::Kind::foreign_name, .message = std::move(message)};
}

std::vector<Doubt> doubts_of_releases(const sparql::Query& query, const std::deque<KnownSchema>& schemas) {
  const sparql::Query::Mention* first = nullptr;
  std::string named;
  std::vector<const mapping::Vocabulary*> left_out;
  for (const KnownSchema& known : schemas) {
    if (!has_release_namespace(known)) continue;
    const sparql::Query::Mention* mention = first_mention_in(known.vocabulary->space(), query);
    if (mention == nullptr) {
      left_out.push_back(known.vocabulary.get());
    } else if (first == nullptr) {
      first = mention;
      named = known.vocabulary->space();
    }
  }
  std::vector<Doubt> doubts;
  if (first == nullptr) return doubts;
  for (const mapping::Vocabulary* vocabulary : left_out) {
    doubts.push_back({.kind = Doubt::Kind::foreign_name,
                      .at = first->at,
                      .message = fmt::format("this leaves out the inputs of {}, whose names are in <{}>; --mapping "
                                             "'ifcowl={}' gives all releases one namespace",
                                             vocabulary->loaded().entry.id, vocabulary->space(), named)});
  }
  return doubts;
}

}  // namespace stepgraph::dataset
