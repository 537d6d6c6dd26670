#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <memory>
#include <string_view>

namespace stepgraph::base {

/// Growing text for writers' inner loops: reserve once, write through a pointer, say where the writing ended.
class Buffer {
 public:
  /// Returns where the next `size` bytes go. They count once `advance_to` is called.
  char* reserve(std::size_t size) {
    if (static_cast<std::size_t>(limit_ - end_) < size) grow(size);
    return end_;
  }
  void advance_to(char* end) { end_ = end; }

  void append(std::string_view text) { advance_to(std::copy(text.begin(), text.end(), reserve(text.size()))); }
  void append(char c) { append(std::string_view(&c, 1)); }

  std::size_t size() const { return static_cast<std::size_t>(end_ - data_.get()); }
  std::string_view view() const { return {data_.get(), size()}; }
  void truncate(std::size_t size) { end_ = data_.get() + size; }

 private:
  [[gnu::noinline]] void grow(std::size_t more) {
    const std::string_view old = view();
    const std::size_t capacity = 2 * (old.size() + more) + 256;
    auto data = std::make_unique_for_overwrite<char[]>(capacity);
    end_ = std::copy(old.begin(), old.end(), data.get());
    limit_ = data.get() + capacity;
    data_ = std::move(data);
  }

  std::unique_ptr<char[]> data_;
  char* end_ = nullptr;
  char* limit_ = nullptr;
};

}  // namespace stepgraph::base
