// The shared library's symbols, held against the static library's and the public headers.

#include <regex>
#include <set>

#include "support/support.hpp"

namespace test {
namespace {

/// The demangled names of a library's symbols, of those whose type matches a pattern for nm's letters.
std::set<std::string> symbols_of(const std::string& options, const std::string& library, const std::string& types) {
  const Outcome listed = shell("nm --defined-only --demangle " + options + " " + quoted(built(library)) +
                               " | sed -n 's/^[0-9a-f]* " + types + " //p'");
  EXPECT_EQ(listed.status, 0) << listed.err;
  const Lines names = lines_of(listed.out);
  return {names.begin(), names.end()};
}

std::set<std::string> exported_symbols() { return symbols_of("--dynamic", "libstepgraph.so", "."); }

/// Is true if a symbol names anything of a namespace that is not public. Only namespaces start with a small letter.
bool mentions_private_namespace(const std::string& symbol) {
  static const std::regex inner(R"(stepgraph::(toolbox::[a-z_0-9]+|(?!toolbox::)[a-z_0-9]+)::)");
  return std::regex_search(symbol, inner);
}

/// The classes that the public headers define and the functions that they declare outside classes, with namespaces.
std::set<std::string> public_names() {
  static const std::regex definition(R"(^(?:class|struct) (?:STEPGRAPH_API )?(\w+)[^;]*\{)");
  static const std::regex function(R"(^[\w\[][^(]* (operator[^(]+|\w+)\()");
  std::set<std::string> names;
  for (const auto& header : fs::recursive_directory_iterator(source("include/stepgraph"))) {
    // Redland's function is in a library of its own.
    if (!header.is_regular_file() || header.path().filename() == "redland.hpp") continue;
    const std::string text = contents(header.path());
    const bool is_toolbox = text.find("namespace stepgraph::toolbox {") != std::string::npos;
    for (const std::string& line : lines_of(text)) {
      std::smatch found;
      if (std::regex_search(line, found, definition) || std::regex_search(line, found, function))
        names.insert((is_toolbox ? "stepgraph::toolbox::" : "stepgraph::") + found.str(1));
    }
  }
  return names;
}

TEST(SharedLibrary, ExportsEveryPublicFunction) {
  static const std::regex outermost(R"(^stepgraph::(toolbox::)?(operator[^(\[]+|\w+))");
  const std::set<std::string> names = public_names();
  const std::set<std::string> exported = exported_symbols();
  int checked = 0;
  for (const std::string& symbol : symbols_of("", "libstepgraph.a", "T")) {
    std::smatch found;
    if (!std::regex_search(symbol, found, outermost) || !names.contains(found.str())) continue;
    // A user cannot call a function that takes a private type.
    if (mentions_private_namespace(symbol)) continue;
    EXPECT_TRUE(exported.contains(symbol)) << symbol << " lacks STEPGRAPH_API";
    ++checked;
  }
  EXPECT_GT(checked, 150);
}

TEST(SharedLibrary, ExportsTheTypeOfItsErrors) {
  EXPECT_THAT(exported_symbols(), Contains("typeinfo for stepgraph::Error"));
}

TEST(SharedLibrary, ExportsNothingPrivate) {
  static const std::regex owner(R"(^(?:[a-z ]+ for )?(stepgraph::(?:toolbox::)?(?:operator[^(\[]+|\w+)))");
  const std::set<std::string> names = public_names();
  const std::set<std::string> exported = exported_symbols();
  ASSERT_GT(exported.size(), 150U);
  for (const std::string& symbol : exported) {
    std::smatch found;
    EXPECT_TRUE(std::regex_search(symbol, found, owner) && names.contains(found.str(1))) << symbol;
  }
}

}  // namespace
}  // namespace test
