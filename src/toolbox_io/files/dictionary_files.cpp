// PLib dictionaries from Part 21 files.

#include <algorithm>

#include "base/boundary.hpp"
#include "base/encoding.hpp"
#include "exchange/archive.hpp"
#include "exchange/part21.hpp"
#include "loading/input.hpp"
#include "toolbox/classification/plib.hpp"

namespace stepgraph::toolbox {

Dictionary Dictionary::open(const Input& input, const Options& options, Diagnostics& diagnostics) {
  return base::guarded([&] {
    std::vector<Class> classes;
    const std::string name = loading::name_of(input);
    for (const exchange::Member& member : exchange::unpack({name, loading::bytes_of(input)}, diagnostics)) {
      const base::Bytes text = base::narrowed(member.bytes);
      // An archive may hold drawings and notes beside the dictionary.
      if (!exchange::looks_like_part21(text.view())) continue;
      base::Log log(member.name);
      const auto model = exchange::read_part21(text, {.encoding = options.encoding, .threads = options.threads}, log);
      log.flush(diagnostics, options.strict);
      std::ranges::move(detail::classes_of(*model, log), std::back_inserter(classes));
    }
    if (classes.empty()) throw Error({name}, "this is no PLib dictionary, as it is not Part 21 with a CLASS_BSU");
    return Dictionary(std::move(classes));
  });
}

bool Dictionary::is_one(const std::filesystem::path& path) {
  return base::guarded([&] {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(path, ignored)) return false;
    const base::Bytes text = base::narrowed(base::Bytes::read(path));
    const auto mentions = [&](std::string_view entity) { return text.view().find(entity) != std::string_view::npos; };
    return mentions("CLASS_BSU") && mentions("SUPPLIER_BSU");
  });
}

}  // namespace stepgraph::toolbox
