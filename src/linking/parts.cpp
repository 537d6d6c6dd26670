#include "linking/parts.hpp"

#include "loading/input.hpp"
#include "loading/unpacking.hpp"

namespace stepgraph::linking {

std::vector<links::Part> parts_of(const Input& input, const PartsWanted& wanted, const Options& options,
                                  Diagnostics& diagnostics) {
  links::Places places(options.reach, diagnostics);
  std::vector<links::Opened> files = loading::enter(input, places);
  const links::Opened* root = loading::root_among(files, places);
  if (root != nullptr && wanted.only_root) files = {*root};

  std::vector<links::Part> parts;
  for (links::Opened& file : files) {
    base::Log log(file.name);
    const std::string encoding = loading::narrow(file.bytes, options.encoding, log);
    if (!exchange::looks_like_part21(file.bytes.view())) {
      if (files.size() == 1) throw Error({file.name}, "this is not Part 21, which starts with ISO-10303-21;");
      continue;
    }
    parts.push_back(
        {file, exchange::read_part21(file.bytes, {.encoding = encoding, .interface_only = !wanted.with_data}, log)});
    log.flush(diagnostics, options.strict);
  }
  if (parts.empty()) throw Error({loading::name_of(input)}, "the archive holds no Part 21 file");
  return parts;
}

}  // namespace stepgraph::linking
