// The part of Knowledge that reads stores in place.

#include <algorithm>

#include "dataset/knowledge.hpp"
#include "loading/handles.hpp"
#include "loading/store_loader.hpp"

namespace stepgraph::dataset {

// A stored model's triples serve as they are, unless the options ask for others.
void Knowledge::take_indexed(std::vector<Input>& inputs, const DatasetOptions& options, Diagnostics& diagnostics) {
  const auto is_a_table = [](const Input& input) {
    const std::string ending = base::lower(loading::path_of(input).extension().string());
    return ending == ".csv" || ending == ".tsv";
  };
  const auto is_a_stored_model = [](const Input& input) {
    return loading::stored_of(input) && !loading::stored_of(input)->item.base.empty();
  };
  if (std::ranges::none_of(inputs, is_a_stored_model)) return;
  const bool are_plain = options.infer != Inference::owl && options.rules.empty() && !options.derived &&
                         options.base.empty() && options.schema.empty() && std::ranges::none_of(inputs, is_a_table);
  const std::string mapping = mapping_mark(options);
  std::vector<Input> others;
  for (Input& input : inputs) {
    const auto& stored = loading::stored_of(input);
    const bool serves = are_plain && is_a_stored_model(input) && stored->item.mapping == mapping &&
                        stored->item.index_version == store::index_version;
    (serves ? indexed_ : others).push_back(std::move(input));
  }
  inputs = std::move(others);
  if (const auto count = static_cast<std::size_t>(std::ranges::count_if(inputs, is_a_stored_model)); count > 0)
    diagnostics.add({Severity::note,
                     {},
                     fmt::format("the store's index does not serve this mapping or inference, so {} read into memory",
                                 count == 1 ? "1 model is" : fmt::format("{} models are", count))});
}

void Knowledge::add_indexed(const mapping::Settings& settings, const std::set<std::string>& bases,
                            const DatasetOptions& options, std::vector<Named>& named) {
  std::erase_if(indexed_, [&](const Input& input) { return bases.contains(loading::stored_of(input)->item.base); });
  std::set<std::string_view> schemas, seen;
  for (const Input& input : indexed_) {
    const auto& stored = loading::stored_of(input);
    const store::Item& item = stored->item;
    if (!seen.insert(item.base).second) continue;
    named.push_back(
        {&store_.add_stored(
             {{stored, &stored->image}, item.base, item.instances, tbox_ == TBox::imported, infer_ != Inference::none}),
         item.base, item.name, true});
    try {
      base::Log substitutions;
      if (schemas.insert(item.schema).second)
        know(schema_of({.schema = item.schema}, options, substitutions), settings);
    } catch (const Error&) {
      // The triples need no schema. Only its TBox and the check of names are missed.
      continue;
    }
  }
  if (indexed_.size() == 1) add_prefix("", loading::stored_of(indexed_.front())->item.base);
}

}  // namespace stepgraph::dataset
