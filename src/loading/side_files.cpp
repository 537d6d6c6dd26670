#include "loading/side_files.hpp"

#include "exchange/archive.hpp"
#include "loading/input.hpp"

namespace stepgraph::loading {

void with_log(const Input& input, const Options& options, Diagnostics& diagnostics,
              const std::function<void(std::string_view, base::Log&)>& use) {
  constexpr std::string_view gzip_mark = "\x1F\x8B";
  base::Log log(name_of(input));
  base::Bytes bytes = bytes_of(input);
  if (bytes.view().starts_with(gzip_mark)) {
    const std::vector<exchange::Member> members = exchange::unpack({log.file(), bytes}, diagnostics);
    if (members.size() != 1) throw Error({log.file()}, "this archive must hold exactly one file");
    bytes = members.front().bytes;
  }
  try {
    use(bytes.view(), log);
  } catch (...) {
    log.flush(diagnostics, options.strict);
    throw;
  }
  log.flush(diagnostics, options.strict);
}

}  // namespace stepgraph::loading
