#include "base/spooler.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>

#include "base/arena.hpp"

namespace stepgraph::base {
namespace {

// A device below 500 MB/s is slower than the page cache at its worst. The allowance forgives a hiccup.
constexpr auto time_for_a_block = std::chrono::milliseconds(8);
constexpr auto allowance = std::chrono::milliseconds(60);

}  // namespace

int write_fully(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = ::write(descriptor, text.data(), text.size());
    if (count < 0 && errno != EINTR) return errno;
    if (count > 0) text.remove_prefix(static_cast<std::size_t>(count));
  }
  return 0;
}

Spooler::Spooler(int descriptor)
    : descriptor_(descriptor),
      memory_(static_cast<char*>(allocate_pages(block_count * block_size)), std::free),
      thread_([this] { run(); }) {}

bool Spooler::set_direct(bool on) const {
  const int flags = fcntl(descriptor_, F_GETFL);
  return fcntl(descriptor_, F_SETFL, on ? flags | O_DIRECT : flags & ~O_DIRECT) == 0 && on;
}

void Spooler::run() {
  using Clock = std::chrono::steady_clock;
  bool direct = set_direct(true);
  Clock::duration credit = allowance;
  for (std::unique_lock lock(mutex_); error_ == 0; changed_.notify_all()) {
    changed_.wait(lock, [&] { return stopping_ || written_ < filled_; });
    if (written_ == filled_) break;
    const std::string_view text(block(written_), block_size);
    lock.unlock();

    const auto start = Clock::now();
    const ssize_t count = direct ? ::write(descriptor_, text.data(), text.size()) : 0;
    const auto done = static_cast<std::size_t>(std::max<ssize_t>(count, 0));
    credit += time_for_a_block - (Clock::now() - start);
    if (direct && (done != text.size() || credit.count() < 0)) direct = set_direct(false);
    const int error = write_fully(descriptor_, text.substr(done));

    lock.lock();
    error_ = error;
    ++written_;
  }
  set_direct(false);
}

int Spooler::write(std::string_view text) {
  while (!text.empty()) {
    const std::size_t count = text.copy(block(filled_) + used_, block_size - used_);
    text.remove_prefix(count);
    used_ = (used_ + count) % block_size;
    if (used_ != 0) break;
    std::unique_lock lock(mutex_);
    ++filled_;
    changed_.notify_all();
    changed_.wait(lock, [&] { return error_ != 0 || filled_ - written_ < block_count; });
    if (error_ != 0) return error_;
  }
  return 0;
}

void Spooler::stop() {
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  changed_.notify_all();
  if (thread_.joinable()) thread_.join();
}

int Spooler::finish() {
  stop();
  return error_ != 0 ? error_ : write_fully(descriptor_, {block(filled_), used_});
}

}  // namespace stepgraph::base
