#include "base/arena.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <new>
#include <utility>

namespace stepgraph::base {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20;

}  // namespace

void* allocate_pages(std::size_t size) {
  void* memory = nullptr;
  if (size < huge_page) {
    memory = std::malloc(std::max<std::size_t>(size, 1));
  } else if (posix_memalign(&memory, huge_page, size) == 0) {
    madvise(memory, size, MADV_HUGEPAGE);
  }
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

Arena::Arena(Arena&& other) noexcept { *this = std::move(other); }

Arena& Arena::operator=(Arena&& other) noexcept {
  blocks_.swap(other.blocks_);
  std::swap(next_, other.next_);
  std::swap(room_, other.room_);
  return *this;
}

void Arena::grow(std::size_t size) {
  // Blocks start small, as a linked model may have thousands of tiny files.
  constexpr std::size_t first_block = 4096;
  room_ = 0;
  const std::size_t block = std::max(size, blocks_.size() < 9 ? first_block << blocks_.size() : 2 * huge_page);
  next_ = static_cast<char*>(blocks_.emplace_back(allocate_pages(block)).get());
  room_ = block;
}

void Arena::adopt(Arena&& other) {
  for (auto& block : other.blocks_) blocks_.push_back(std::move(block));
  other.blocks_.clear();
  other.room_ = 0;
}

}  // namespace stepgraph::base
