#pragma once

#include <condition_variable>
#include <cstdlib>
#include <memory>
#include <mutex>
#include <string_view>
#include <thread>

namespace stepgraph::base {

/// Writes all of `text`. Returns zero, or the error's number.
int write_fully(int descriptor, std::string_view text);

/// Appends to a large file from a thread of its own, past the page cache for as long as the device keeps up.
/// Filling new cache pages can cost more than making the text does, above all in a virtual machine.
class Spooler {
 public:
  static constexpr std::size_t block_size = std::size_t{4} << 20;

  /// The file's size must be a multiple of `block_size`.
  explicit Spooler(int descriptor);
  Spooler(const Spooler&) = delete;
  Spooler& operator=(const Spooler&) = delete;
  ~Spooler() { stop(); }

  /// Both return zero, or the number of the first error so far.
  int write(std::string_view text);
  int finish();

 private:
  static constexpr std::size_t block_count = 4;

  char* block(std::size_t number) const { return memory_.get() + number % block_count * block_size; }
  void run();
  void stop();
  bool set_direct(bool on) const;

  int descriptor_;
  std::unique_ptr<char, decltype(&std::free)> memory_;
  /// Of the block that is being filled.
  std::size_t used_ = 0;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::size_t filled_ = 0;
  std::size_t written_ = 0;
  bool stopping_ = false;
  int error_ = 0;
  std::thread thread_;
};

}  // namespace stepgraph::base
