#include "store/codec.hpp"

#include <zstd.h>

#include <memory>

namespace stepgraph::store {

void fail_as_damaged(const std::string& what) {
  throw Error(Error::Kind::input,
              "the store is damaged, at " + what + "; `stepgraph load STORE --verify` names the files to load again");
}

void append_compressed(std::string& out, std::string_view bytes) {
  thread_local const std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context(ZSTD_createCCtx(), ZSTD_freeCCtx);
  ZSTD_CCtx_setParameter(context.get(), ZSTD_c_compressionLevel, 1);
  ZSTD_CCtx_setParameter(context.get(), ZSTD_c_checksumFlag, 1);
  base::Buffer frame;
  const std::size_t room = ZSTD_compressBound(bytes.size());
  char* start = frame.reserve(room);
  const std::size_t size = ZSTD_compress2(context.get(), start, room, bytes.data(), bytes.size());
  if (ZSTD_isError(size) != 0) throw std::bad_alloc();
  out.append(start, size);
}

std::string decompressed(std::string_view frame, const std::string& owner) {
  // Four bytes of a frame can stand for 128 KiB, and no more.
  constexpr std::size_t greatest_ratio = std::size_t{1} << 15;
  thread_local const std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context(ZSTD_createDCtx(), ZSTD_freeDCtx);
  const auto size = ZSTD_getFrameContentSize(frame.data(), frame.size());
  if (size > frame.size() * greatest_ratio) fail_as_damaged(owner);
  std::string bytes(size, '\0');
  if (ZSTD_decompressDCtx(context.get(), bytes.data(), bytes.size(), frame.data(), frame.size()) != size)
    fail_as_damaged(owner);
  return bytes;
}

}  // namespace stepgraph::store
