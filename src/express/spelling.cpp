#include "express/spelling.hpp"

#include <functional>

namespace stepgraph::express {

// Names are views of the text in lower case, which has the same length as the text itself.
std::string_view spelling_in(const Source& source, std::string_view name) {
  const char* lower = source.lower_text.data();
  const bool is_in_text =
      std::less_equal()(lower, name.data()) && std::less()(name.data(), lower + source.lower_text.size());
  if (!is_in_text) return name;
  return std::string_view(source.text).substr(static_cast<std::size_t>(name.data() - lower), name.size());
}

}  // namespace stepgraph::express
