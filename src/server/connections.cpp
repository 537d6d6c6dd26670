#include "connections.hpp"

namespace stepgraph::server {

Connections::Accepted Connections::enqueue(std::function<void()> task) {
  add(std::move(task));
  return static_cast<Accepted>(true);
}

void Connections::add(std::function<void()> task) {
  const std::lock_guard lock(mutex_);
  tasks_.push_back(std::move(task));
  changed_.notify_one();
  const bool has_idle_thread = busy_ + tasks_.size() <= threads_.size();
  if (has_idle_thread || threads_.size() == most_threads) return;
  try {
    threads_.emplace_back([this] { work(); });
  } catch (const std::system_error&) {
    // The connection waits for one of the threads that there are.
    return;
  }
}

void Connections::shutdown() {
  {
    const std::lock_guard lock(mutex_);
    is_stopping_ = true;
  }
  changed_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void Connections::work() {
  std::unique_lock lock(mutex_);
  while (true) {
    changed_.wait(lock, [&] { return is_stopping_ || !tasks_.empty(); });
    if (tasks_.empty()) return;
    const std::function<void()> task = std::move(tasks_.front());
    tasks_.pop_front();
    ++busy_;
    lock.unlock();
    task();
    lock.lock();
    --busy_;
  }
}

}  // namespace stepgraph::server
