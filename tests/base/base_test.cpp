#include <rapidcheck.h>
#include <unicode/ucnv.h>

#include <bit>
#include <charconv>

#include "base/encoding.hpp"
#include "base/log.hpp"
#include "base/numbers.hpp"
#include "base/parallel.hpp"
#include "support/support.hpp"

namespace test {
namespace {

using namespace stepgraph;

std::string double_text(double value) {
  std::array<char, base::number_room> text{};
  return {text.data(), base::write_double(text.data(), value)};
}

TEST(Numbers, DoublesHaveTheCanonicalForm) {
  EXPECT_EQ(double_text(25.4), "2.54E1");
  EXPECT_EQ(double_text(1e-7), "1.0E-7");
  EXPECT_EQ(double_text(-0.0), "-0.0E0");
  EXPECT_EQ(double_text(0.1 + 0.2), "3.0000000000000004E-1");
  EXPECT_EQ(double_text(5e-324), "5.0E-324");
  EXPECT_EQ(base::decimal_text(1e-7), "0.0000001");
  EXPECT_EQ(base::decimal_text(-1200), "-1200.0");
}

TEST(Numbers, TheCLibraryReadsBackEveryBit) {
  EXPECT_TRUE(rc::check([] {
    const auto bits = *rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>());
    const auto value = std::bit_cast<double>(bits);
    RC_PRE(std::isfinite(value));
    RC_ASSERT(std::bit_cast<std::uint64_t>(std::strtod(double_text(value).c_str(), nullptr)) == bits);
    RC_ASSERT(std::bit_cast<std::uint64_t>(std::strtod(base::decimal_text(value).c_str(), nullptr)) == bits);
  }));
}

TEST(Numbers, IntegersAreWrittenAsTheStandardLibraryDoes) {
  std::vector<std::int64_t> values{std::numeric_limits<std::int64_t>::min(), std::numeric_limits<std::int64_t>::max()};
  for (std::int64_t power = 1, count = 0; count < 18; ++count, power *= 10)
    values.insert(values.end(), {power - 1, power, -power, 10 * power - 7});
  for (std::int64_t value = 0; value < 100'000'000; value += 9973) values.push_back(value);
  for (const std::int64_t value : values) {
    std::array<char, base::number_room> text{};
    ASSERT_EQ(std::string(text.data(), base::write_integer(text.data(), value)), std::to_string(value));
  }
}

TEST(Encoding, OneOrTwoWordsAreEnoughToGuess) {
  const std::vector<std::pair<const char*, Lines>> samples{
      {"windows-1252",
       {"Träger", "Gehäuse", "Ø8 x 20", "pièce coulée", "Größe", "90°", "Tornillo cabeza allén", "KÖRPER", "Søjle",
        "Flansch Ø120 ±0,1", "Öl", "Écrou"}},
      {"windows-1251", {"Сборка", "Деталь 1", "ВАЛ", "Болт М8", "Корпус", "гайка", "КРЫШКА"}},
      {"GBK", {"零件1", "装配体", "凸台-拉伸1", "螺栓 M8", "底座", "电机支架", "深沟球轴承", "外壳"}},
      {"Big5", {"填料-伸長5", "零件1", "組合件", "螺絲 M8", "底座", "馬達支架", "軸承"}},
      {"Shift_JIS", {"部品1", "ボルト", "組立図", "ベース板", "軸受", "押し出し1"}},
      {"windows-949", {"부품1", "조립체", "볼트", "베어링", "하우징", "보스-돌출1"}},
      {"windows-1250", {"Łożysko kulkowe", "Těleso čerpadla", "Hřídel s kroužkem"}},
      {"windows-1254", {"Bağlantı parçası"}},
      {"windows-1253", {"Εξάρτημα"}}};
  for (const auto& [encoding, words] : samples) {
    for (const std::string& word : words) {
      std::array<char, 100> bytes{};
      UErrorCode status = U_ZERO_ERROR;
      const std::string_view sample(
          bytes.data(), ucnv_convert(encoding, "UTF-8", bytes.data(), bytes.size(), word.c_str(), -1, &status));
      EXPECT_EQ(base::as_utf8(sample), word) << encoding << " was taken for " << base::guess_encoding({&sample, 1});
    }
  }
}

TEST(Log, FoldsRepeatsAndSortsByPlace) {
  base::Log log("a.stp");
  for (std::uint32_t line = 5; line < 30; ++line) {
    log.warning({line, 2}, "", "odd {}", line);
    log.error({line + 100, 1}, "", "bad {}", line);
  }
  log.note({1, 1}, "", "first\x1B");
  Diagnostics diagnostics;
  log.flush(diagnostics, false);
  ASSERT_EQ(diagnostics.all().size(), 12U);
  EXPECT_EQ(to_string(diagnostics.all()[0]), "a.stp:1:1: note: first\\x1B");
  EXPECT_EQ(to_string(diagnostics.all()[1]), "a.stp:5:2: warning: odd 5 (and 24 more like it)");
  EXPECT_EQ(to_string(diagnostics.all()[11]), "a.stp:114:1: error: bad 14 (and 15 more like it)");
}

TEST(Output, AFileAppearsOnlyWhenCommitted) {
  const fs::path path = scratch_file("out.txt", "old");
  {
    base::FileOutput abandoned(path);
    abandoned.write("new");
  }
  EXPECT_EQ(contents(path), "old");
  EXPECT_EQ(std::distance(fs::directory_iterator(scratch("")), {}), 1);
}

TEST(Output, ALargeFileKeepsEveryByte) {
  std::string text;
  for (int i = 0; text.size() < 41'000'000; ++i) text += std::to_string(i) + std::string(1000, 'x');
  base::FileOutput file(scratch("large"));
  for (std::size_t at = 0; at < text.size(); at += 777'777) file.write(std::string_view(text).substr(at, 777'777));
  file.commit();
  EXPECT_TRUE(contents(scratch("large")) == text);
}

TEST(Parallel, PiecesComeInOrderAndAFailureEndsTheWait) {
  base::StringOutput output;
  const auto render = [](std::size_t job, unsigned, base::Piece& piece) {
    if (job == 60) throw Error("job 60");
    piece.text.append(static_cast<char>('0' + job % 10));
  };
  base::write_in_order(output, 25, 4, {}, render);
  EXPECT_EQ(output.text, "0123456789012345678901234");
  EXPECT_THAT(error_of([&] { base::write_in_order(output, 100, 4, {}, render); }), HasSubstr("job 60"));
}

}  // namespace
}  // namespace test
