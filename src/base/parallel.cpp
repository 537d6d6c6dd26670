#include "base/parallel.hpp"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include "base/cancellation.hpp"

namespace stepgraph::base {
namespace {

unsigned usable_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : std::thread::hardware_concurrency();
}

/// Lets jobs pass one at a time, in the order of their numbers.
class Turnstile {
 public:
  /// False if a job has failed, so that the turn will never come.
  bool wait_for(std::size_t job) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return broken_ || turn_ == job; });
    return !broken_;
  }
  void pass(bool succeeded) {
    const std::lock_guard lock(mutex_);
    ++turn_;
    broken_ = broken_ || !succeeded;
    changed_.notify_all();
  }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::size_t turn_ = 0;
  bool broken_ = false;
};

}  // namespace

unsigned worker_count(unsigned threads, std::size_t jobs) {
  return static_cast<unsigned>(
      std::max<std::size_t>(std::min<std::size_t>(threads ? threads : usable_cores(), jobs), 1));
}

void parallel_for(std::size_t jobs, unsigned threads, const std::function<void(std::size_t, unsigned)>& work) {
  std::atomic<std::size_t> next = 0;
  std::exception_ptr failure;
  std::once_flag failed;
  const CancelScope* scope = current_cancel_scope();
  const auto run = [&](unsigned worker) {
    if (worker != 0) adopt_cancel_scope(scope);
    try {
      // A job that was taken must run, as later ones may wait for it.
      stop_if_cancelled();
      for (std::size_t job = next++; job < jobs; job = next++) {
        work(job, worker);
        stop_if_cancelled();
      }
    } catch (...) {
      next = jobs;
      std::call_once(failed, [&] { failure = std::current_exception(); });
    }
  };
  {
    std::vector<std::jthread> helpers;
    for (unsigned worker = 1, count = worker_count(threads, jobs); worker < count; ++worker) {
      try {
        helpers.emplace_back(run, worker);
      } catch (const std::system_error&) {
        break;  // The threads that did start share the work.
      }
    }
    run(0);
  }
  if (failure) std::rethrow_exception(failure);
}

void write_in_order(Output& output, std::size_t jobs, unsigned threads, const Progress& progress,
                    const std::function<void(std::size_t, unsigned, Piece&)>& render) {
  // Apart from each other, as every write to a buffer moves its end.
  struct alignas(128) Slot {
    Piece piece;
  };
  std::vector<Slot> slots(worker_count(threads, jobs));
  Turnstile turnstile;
  parallel_for(jobs, static_cast<unsigned>(slots.size()), [&](std::size_t job, unsigned worker) {
    Piece& piece = slots[worker].piece;
    piece.drain = [&](std::size_t size) {
      const bool may_write = turnstile.wait_for(job);
      if (may_write) output.write(piece.text.view().substr(0, size));
      const std::string rest(piece.text.view().substr(size));
      piece.text.truncate(0);
      piece.text.append(rest);
    };
    try {
      render(job, worker, piece);
      piece.drain(piece.text.size());
      if (progress && turnstile.wait_for(job)) progress(static_cast<double>(job + 1) / static_cast<double>(jobs));
    } catch (...) {
      turnstile.pass(false);
      throw;
    }
    turnstile.pass(true);
  });
}

}  // namespace stepgraph::base
