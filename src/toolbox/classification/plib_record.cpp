#include "toolbox/classification/plib_record.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "toolbox/core/file.hpp"

namespace stepgraph::toolbox::detail {

bool PlibRecord::is(std::string_view entity) const {
  if (instance_ == nullptr || instance_->layout->parts.empty()) return false;
  return instance_->layout->parts.front().name->name == entity;
}

model::Value PlibRecord::value(std::size_t position) const {
  if (position >= size()) return {};
  model::Value found = instance_->values()[position];
  while (found.is(model::Kind::typed)) found = found.inner();
  return found;
}

PlibRecord PlibRecord::referred_to_by(model::Value reference) const {
  if (!reference.is(model::Kind::reference)) return {};
  return {*model_, model_->find(reference.id())};
}

std::vector<PlibRecord> PlibRecord::all(std::size_t position) const {
  std::vector<PlibRecord> found;
  model::for_each_reference(value(position), [&](std::uint64_t id) { found.emplace_back(*model_, model_->find(id)); });
  return found;
}

std::string PlibRecord::text(std::size_t position) const {
  const model::Value found = value(position);
  if (found.is(model::Kind::enumeration)) return found.symbol().name;
  if (found.is(model::Kind::string)) return std::string(base::trim(found.text()));
  return (*this)[position].english_translation();
}

// A translated text has a list of texts, and then an instance with the list of their languages.
std::string PlibRecord::english_translation() const {
  const std::span<model::Value> texts = elements_of(value(0));
  const std::span<model::Value> languages = elements_of((*this)[1].value(0));
  if (texts.empty()) return {};
  model::Value chosen = texts.front();
  for (std::size_t i = 0; i < std::min(languages.size(), texts.size()); ++i) {
    // A language is a code in some editions, and an instance that starts with one in others.
    const model::Value code =
        languages[i].is(model::Kind::reference) ? referred_to_by(languages[i]).value(0) : languages[i];
    if (code.is(model::Kind::string) && code.text().starts_with("en")) chosen = texts[i];
  }
  return chosen.is(model::Kind::string) ? std::string(base::trim(chosen.text())) : "";
}

}  // namespace stepgraph::toolbox::detail
