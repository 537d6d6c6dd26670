#pragma once

#include <httplib.h>

#include <condition_variable>
#include <deque>
#include <thread>
#include <vector>

namespace stepgraph::server {

/// Gives each open connection a thread, and starts one only when none is idle. httplib's own pool takes turns through
/// all of its threads, and the memory then climbs until each has had one.
class Connections final : public httplib::TaskQueue {
 public:
  /// Newer releases of httplib ask whether the task was accepted, and in older ones this is void.
  using Accepted = decltype(std::declval<httplib::TaskQueue&>().enqueue(nullptr));

  Accepted enqueue(std::function<void()> task) override;
  void shutdown() override;

 private:
  static constexpr std::size_t most_threads = 128;

  void add(std::function<void()> task);
  void work();

  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<std::function<void()>> tasks_;
  std::vector<std::thread> threads_;
  std::size_t busy_ = 0;
  bool is_stopping_ = false;
};

}  // namespace stepgraph::server
