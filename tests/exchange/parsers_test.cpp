// The fast paths against their slow twins.

#include <rapidcheck.h>

#include <random>

#include "exchange/part21.hpp"
#include "exchange/scanner.hpp"
#include "support/random_model.hpp"
#include "support/support.hpp"

namespace test {
namespace {

using namespace stepgraph;

// The instances, where they are, and every message.
std::string all_that_is_read(const std::string& text, const exchange::ReadOptions& options) {
  base::Log log;
  const auto model = exchange::read_part21(base::Bytes(text), options, log);
  base::StringOutput output;
  exchange::write_part21(*model, output, options.threads, {}, log);
  for (const model::Instance& instance : model->instances())
    output.text += fmt::format("{}:{} ", instance.at.line, instance.at.column);
  Diagnostics diagnostics;
  log.flush(diagnostics, false);
  for (const Diagnostic& diagnostic : diagnostics.all()) output.text += to_string(diagnostic) + "\n";
  return output.text;
}

std::string damaged(std::string text, std::mt19937_64& random) {
  static const Lines splinters{"'",     "\\",     "\n",    ";", "/*", "*/", "(",    ")",       ",",    "#",
                               "\n#7=", ";#8=A(", "\\S\\", " ", "e",  ".",  "\xE4", "ENDSEC;", "DATA;"};
  for (auto count = random() % 4; count > 0; --count) {
    text.replace(random() % text.size(), random() % 3, splinters[random() % splinters.size()]);
  }
  return text;
}

TEST(Scanner, EveryVectorKernelAgreesWithThePortableOne) {
  std::string text;
  for (int i = 0; i < 256 * 65; ++i) text += static_cast<char>(i + i / 256);
  const std::size_t blocks = text.size() / exchange::scan_block;
  const auto marks = [&](exchange::ScanFunction scan) {
    std::vector<std::uint64_t> words(2 * blocks);
    scan(text.data(), blocks, words.data(), words.data() + blocks);
    return words;
  };
  EXPECT_EQ(marks(exchange::scanners().back().scan)[0], ~0x03FF680000000000U);
  for (const exchange::Scanner& scanner : exchange::scanners())
    EXPECT_EQ(marks(scanner.scan), marks(exchange::scanners().back().scan)) << scanner.name;
}

TEST(Parsers, WriteThenReadIsTheIdentity) {
  EXPECT_TRUE(rc::check([](std::uint64_t seed) {
    const std::string text = random_part21(seed);
    const std::string read = all_that_is_read(text, {});
    RC_ASSERT(read.substr(0, text.size()) == text);
    RC_ASSERT(read.find("stepgraph:") == std::string::npos);
  }));
}

TEST(Parsers, LineBreaksAnywhereChangeNothing) {
  EXPECT_TRUE(rc::check([](std::uint64_t seed) {
    const std::string text = random_part21(seed);
    const std::size_t data = text.find('#', text.find("\nDATA"));
    std::string wrapped = text.substr(0, data);
    for (std::size_t at = data, width = 1 + seed % 9; at < text.size(); at += width)
      wrapped += text.substr(at, width) + "\r\n";
    RC_ASSERT(all_that_is_read(wrapped, {}).substr(0, text.size()) == text);
  }));
}

TEST(Parsers, NeitherChunksNorThreadsNorTheFastParserChangeWhatIsRead) {
  std::mt19937_64 random(21);
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    const std::string text = damaged(random_part21(seed), random);
    ASSERT_EQ(all_that_is_read(text, {.threads = 3, .chunk_size = 16 + random() % 100}),
              all_that_is_read(text, {.threads = 1, .lenient_only = true}))
        << text;
  }
}

}  // namespace
}  // namespace test
