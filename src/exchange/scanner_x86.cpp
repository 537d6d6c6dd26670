#include "exchange/scanner.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace stepgraph::exchange {

#if defined(__x86_64__)
namespace {

// Comparisons are signed, which puts the bytes above ASCII below every printable one.

[[gnu::target("avx512bw")]] __mmask64 within(__m512i bytes, char first, char last) {
  return _mm512_cmpge_epi8_mask(bytes, _mm512_set1_epi8(first)) & _mm512_cmple_epi8_mask(bytes, _mm512_set1_epi8(last));
}

[[gnu::target("avx512bw")]] __mmask64 equal(__m512i bytes, char c) {
  return _mm512_cmpeq_epi8_mask(bytes, _mm512_set1_epi8(c));
}

[[gnu::target("avx512bw")]] void scan_avx512(const char* text, std::size_t blocks, std::uint64_t* token_ends,
                                             std::uint64_t* string_stops) {
  for (std::size_t block = 0; block < blocks; ++block) {
    const __m512i bytes = _mm512_loadu_si512(text + block * scan_block);
    token_ends[block] = ~(within(bytes, 'A', 'Z') | within(bytes, '0', '9') | within(bytes, '-', '.') |
                          equal(bytes, '_') | equal(bytes, '+'));
    string_stops[block] = ~within(bytes, ' ', '~') | equal(bytes, '\'') | equal(bytes, '\\');
  }
}

[[gnu::target("avx2")]] __m256i within(__m256i bytes, char first, char last) {
  return _mm256_cmpgt_epi8(bytes, _mm256_set1_epi8(static_cast<char>(first - 1))) &
         _mm256_cmpgt_epi8(_mm256_set1_epi8(static_cast<char>(last + 1)), bytes);
}

[[gnu::target("avx2")]] __m256i equal(__m256i bytes, char c) { return _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(c)); }

[[gnu::target("avx2")]] void scan_avx2(const char* text, std::size_t blocks, std::uint64_t* token_ends,
                                       std::uint64_t* string_stops) {
  for (std::size_t block = 0; block < blocks; ++block) {
    token_ends[block] = string_stops[block] = 0;
    for (std::size_t half = 0; half < scan_block; half += sizeof(__m256i)) {
      const __m256i bytes = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(text + block * scan_block + half));
      const __m256i ends = ~(within(bytes, 'A', 'Z') | within(bytes, '0', '9') | within(bytes, '-', '.') |
                             equal(bytes, '_') | equal(bytes, '+'));
      const __m256i stops = ~within(bytes, ' ', '~') | equal(bytes, '\'') | equal(bytes, '\\');
      token_ends[block] |= std::uint64_t{static_cast<std::uint32_t>(_mm256_movemask_epi8(ends))} << half;
      string_stops[block] |= std::uint64_t{static_cast<std::uint32_t>(_mm256_movemask_epi8(stops))} << half;
    }
  }
}

}  // namespace
#endif

std::vector<Scanner> x86_scanners() {
  std::vector<Scanner> found;
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx512bw")) found.push_back({"avx512", scan_avx512});
  if (__builtin_cpu_supports("avx2")) found.push_back({"avx2", scan_avx2});
#endif
  return found;
}

}  // namespace stepgraph::exchange
