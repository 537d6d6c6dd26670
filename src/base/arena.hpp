#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

namespace stepgraph::base {

/// Memory from `malloc`, in huge pages where it is large: page faults otherwise cost more than parsing does.
void* allocate_pages(std::size_t size);

/// For large flat arrays: huge pages, and no zeroing of elements that are about to be written.
template <class T>
struct PageAllocator {
  using value_type = T;
  PageAllocator() = default;
  template <class Other>
  explicit PageAllocator(const PageAllocator<Other>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_pages(count * sizeof(T))); }
  void deallocate(T* memory, std::size_t /*count*/) { std::free(memory); }
  bool operator==(const PageAllocator&) const = default;
};
template <class T>
using LargeVector = std::vector<T, PageAllocator<T>>;

/// Many small objects that stay where they are and die together. Not for two threads at once.
class Arena {
 public:
  Arena() = default;
  Arena(Arena&& other) noexcept;
  Arena& operator=(Arena&& other) noexcept;

  /// Aligned to eight bytes.
  void* allocate(std::size_t size) {
    size = (size + 7) & ~std::size_t{7};
    if (size > room_) grow(size);
    void* memory = next_;
    next_ += size;
    room_ -= size;
    return memory;
  }

  template <class T>
  T* make(const T& value) {
    return copy(std::span<const T>(&value, 1)).data();
  }

  template <class T>
  std::span<T> copy(std::span<const T> values) {
    static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= 8);
    T* memory = static_cast<T*>(allocate(values.size_bytes()));
    std::uninitialized_copy(values.begin(), values.end(), memory);
    return {memory, values.size()};
  }

  std::string_view copy(std::string_view text) { return {copy(std::span(text)).data(), text.size()}; }

  /// Keeps another arena's objects alive.
  void adopt(Arena&& other);

 private:
  struct Free {
    void operator()(void* block) const { std::free(block); }
  };
  void grow(std::size_t size);

  std::vector<std::unique_ptr<void, Free>> blocks_;
  char* next_ = nullptr;
  std::size_t room_ = 0;
};

}  // namespace stepgraph::base
