#include "change/update/header_edits.hpp"

#include <algorithm>

#include "mapping/vocabulary.hpp"
#include "model/header.hpp"

namespace stepgraph::change {
namespace {

void edit_field(const model::HeaderField& field, const Edits& edits, model::Model& model, const Refuser& refuser) {
  const std::string predicate = mapping::part21_term(field.name);
  const std::vector<std::string_view> before = model::header_strings(model, field);
  std::vector<std::string_view> texts = before;
  const Edit* last = nullptr;
  for (const Edit& edit : edits) {
    if (edit.predicate.value != predicate) continue;
    last = &edit;
    if (edit.object != rdf::literal(edit.object.value)) {
      if (edit.is_insertion) refuser.refuse(edit, "a field of the header takes a plain text");
    } else if (!edit.is_insertion) {
      std::erase(texts, edit.object.value);
    } else if (std::ranges::count(texts, edit.object.value) == 0) {
      // An empty text is how a header says that it has none.
      std::erase(texts, "");
      texts.push_back(edit.object.value);
    }
  }
  if (last == nullptr || std::ranges::is_permutation(texts, before)) return;
  if (field.entity == "file_schema") refuser.refuse(*last, "the instances would not follow to another schema");
  if (texts.size() > 1 && !field.is_list) refuser.refuse(*last, "the field holds one text, so delete the old one");
  // Part 21 has no header field without a text.
  if (texts.empty()) texts.emplace_back();
  std::vector<model::Value> values;
  values.reserve(texts.size());
  for (const std::string_view text : texts) values.push_back(model::Value::string(text, model.arena));
  model::header_value(model, field) = field.is_list ? model::Value::list(values, model.arena) : values.front();
}

}  // namespace

void edit_header(const Edits& edits, model::Model& model, const Refuser& refuser) {
  for (const Edit& edit : edits) {
    const auto is_its_field = [&](const model::HeaderField& field) {
      return edit.predicate.value == mapping::part21_term(field.name);
    };
    if (std::ranges::none_of(model::header_fields, is_its_field))
      refuser.refuse(edit, "of the ontology, only the header's fields can change, such as p21:author");
  }
  for (const model::HeaderField& field : model::header_fields) edit_field(field, edits, model, refuser);
}

}  // namespace stepgraph::change
