// A CAD file often holds only one or two words outside ASCII, too few for a statistical detector such as ICU's.
// Each candidate decodes the samples instead, and the reading that looks most like words of its languages wins.

#include <unicode/uchar.h>
#include <unicode/uscript.h>

#include <algorithm>
#include <array>
#include <limits>
#include <vector>

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace stepgraph::base {
namespace {

/// The double-byte codes in which a standard keeps its everyday characters.
struct Everyday {
  unsigned char first_lead = 0;
  unsigned char last_lead = 0;
  unsigned char first_trail = 0;
};

struct Candidate {
  std::string_view name;
  /// Frequent letters, or characters frequent in drawings and part names.
  std::u32string_view frequent;
  Everyday everyday;
};

// In order of precedence, for ties.
constexpr std::array<Candidate, 9> candidates{{
    {"windows-1252", U"äöüßéèêàáâçíîóôõãñúùûåæø"},
    {"windows-1251", U"оеаинтсрвлкмдпуяыьгзбчйш"},
    {"GBK",
     U"的一不大小中上下左右前后内外主副高长宽厚新个人用户电机器件零部组装配体总成图板盖座架轴承齿轮螺栓钉母丝垫圈片销键"
     U"弹簧"
     U"管套筒壳箱支底顶侧面孔圆角倒切除拉伸凸台旋转扫描放样阵列镜像实输入默认材料质钢铁铝铜塑连接固定动传杆块头法兰压力"
     U"模型"
     U"工具设计基准线号标草曲导出边盘环门泵阀公司国微软名称未指",
     {0xB0, 0xD7, 0xA1}},
    {"Big5",
     U"的一不大小中上下左右前後內外主副高長寬厚新個人用戶電機器件零部組裝配體總成圖板蓋座架軸承齒輪螺栓釘母絲墊圈片銷鍵"
     U"彈簧"
     U"管套筒殼箱支底頂側面孔圓角倒切除填伸旋轉掃疊層排列鏡射實輸入預設材料質鋼鐵鋁銅塑連接固定動傳桿塊頭法蘭壓力模型"
     U"工具計基準線號標草曲導出邊盤環門泵閥公司國名稱未指",
     {0xA4, 0xC6, 0x40}},
    {"Shift_JIS",
     U"部品組立図面板軸受歯車材料鋼鉄上下左右前後内外大小中本体台金具取付固定押出回転穴名称未義設計製作用株式会社形状階"
     U"壁",
     {0x88, 0x97, 0x40}},
    {"windows-949",
     U"이다의는에을하가지기리스트부품조립체도면판축어볼너나사베링커버프레임라브켓플핀모터상좌우재질돌출보컷회전필렛파본"
     U"정고대",
     {0xB0, 0xC8, 0xA1}},
    {"windows-1250", U"áéíýúěščřžůąęłńóśźżćőűöüäăş"},
    {"windows-1254", U"çğıöşüİ"},
    {"windows-1253", U"αοιετσνηυρπκμλςάέίόή"},
}};

// Signs that engineers do write, between digits or at the edge of a word.
constexpr std::u32string_view usual_signs = U"°±²³µ×Øø½¼¾©®™€–—‘’“”„«»·№§\u00A0";

UScriptCode script_of(char32_t c) {
  UErrorCode status = U_ZERO_ERROR;
  return uscript_getScript(static_cast<UChar32>(c), &status);
}

bool contains(std::u32string_view set, char32_t c) { return set.find(c) != std::u32string_view::npos; }
bool is_ascii_letter(char32_t c) { return c < 0x80 && is_letter(static_cast<char>(c)); }

int score_alphabetic(const Candidate& candidate, char32_t before, char32_t c, char32_t after) {
  const bool among_letters = u_isalpha(static_cast<UChar32>(before)) || u_isalpha(static_cast<UChar32>(after));
  if (contains(usual_signs, c) && !(among_letters && c == U'ø')) return before >= 0x80 || after >= 0x80 ? 0 : 6;
  if (!u_isalpha(static_cast<UChar32>(c))) return -8;

  const auto small = static_cast<char32_t>(u_tolower(static_cast<UChar32>(c)));
  int score = contains(candidate.frequent, small) || contains(candidate.frequent, c) ? 6 : 2;
  if (small != c && u_islower(static_cast<UChar32>(before))) score -= 10;
  const bool beside_ascii = is_ascii_letter(before) || is_ascii_letter(after);
  if (script_of(c) == USCRIPT_LATIN) return beside_ascii ? score : score - 7;
  return beside_ascii || !among_letters ? score - 8 : score;
}

int score_ideographic(const Candidate& candidate, char32_t before, char32_t c, char32_t after, std::string_view code) {
  const UScriptCode script = script_of(c);
  const bool japanese = candidate.name == "Shift_JIS";
  if (code.size() != 2) return japanese && script == USCRIPT_KATAKANA ? 1 : -8;

  const auto lead = static_cast<unsigned char>(code[0]);
  const auto trail = static_cast<unsigned char>(code[1]);
  const Everyday& range = candidate.everyday;
  int score = -4;
  if (lead >= range.first_lead && lead <= range.last_lead && trail >= range.first_trail) score = 7;
  if (script == USCRIPT_COMMON) score = 6;
  if (contains(candidate.frequent, c)) score = 16;
  if (japanese && (script == USCRIPT_HIRAGANA || script == USCRIPT_KATAKANA || c == U'ー')) score = 16;
  // An accented letter and its neighbour can pass for one ideograph in the middle of a Latin word.
  if (is_ascii_letter(before) && (is_ascii_letter(after) || trail < 0x80)) score -= 12;
  return score;
}

long score_sample(const Candidate& candidate, const Decoder& decoder, std::string_view bytes) {
  const Decoder::Result decoded = decoder.decode(bytes);
  if (!decoded.exact) return -8 * static_cast<long>(std::ranges::count_if(bytes, [](char c) { return !is_ascii(c); }));
  std::u32string text = U" ";
  for (std::size_t at = 0; at < decoded.text.size();) text += next_utf8(decoded.text, at);
  text += U' ';

  long score = 0;
  for (std::size_t i = 1, at = 0; i + 1 < text.size() && at < bytes.size(); ++i) {
    const bool half_width = text[i] >= 0xFF61 && text[i] <= 0xFF9F;
    const std::size_t length = candidate.everyday.first_lead == 0 || text[i] <= 0x80 || half_width ? 1 : 2;
    if (text[i] >= 0x80) {
      score += candidate.everyday.first_lead == 0
                   ? score_alphabetic(candidate, text[i - 1], text[i], text[i + 1])
                   : score_ideographic(candidate, text[i - 1], text[i], text[i + 1], bytes.substr(at, length));
    }
    at += length;
  }
  return score;
}

}  // namespace

std::string_view guess_encoding(std::span<const std::string_view> samples) {
  constexpr std::size_t enough = 500;
  std::vector<std::string_view> distinct;
  for (const std::string_view sample : samples) {
    if (distinct.size() < enough && std::ranges::find(distinct, sample) == distinct.end()) distinct.push_back(sample);
  }

  std::string_view best;
  long best_score = std::numeric_limits<long>::min();
  for (const Candidate& candidate : candidates) {
    const Decoder decoder(candidate.name);
    long score = 0;
    for (const std::string_view sample : distinct) score += score_sample(candidate, decoder, sample);
    if (score > best_score) {
      best = candidate.name;
      best_score = score;
    }
  }
  return best;
}

}  // namespace stepgraph::base
