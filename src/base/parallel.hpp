#pragma once

#include <cstddef>
#include <functional>
#include <span>

#include "base/buffer.hpp"
#include "base/output.hpp"

namespace stepgraph::base {

/// Told how much of a job is done, from 0 to 1, by one thread at a time.
using Progress = std::function<void(double)>;

/// How many workers `jobs` jobs get. Zero threads means one for each core that the process may use.
unsigned worker_count(unsigned threads, std::size_t jobs);

constexpr std::size_t job_count(std::size_t items, std::size_t job_size) { return (items + job_size - 1) / job_size; }

template <class T>
std::span<T> job_of(std::span<T> items, std::size_t job, std::size_t job_size) {
  return items.subspan(job * job_size, std::min(job_size, items.size() - job * job_size));
}

/// Runs `work(job, worker)` for every job below `jobs`, handing them out in order. Passes on the first exception.
/// The caller's CancelScope holds for the workers too, and is asked between jobs.
void parallel_for(std::size_t jobs, unsigned threads, const std::function<void(std::size_t, unsigned)>& work);

/// One job's share of a text that several threads render.
struct Piece {
  Buffer text;
  /// Waits for this job's turn and writes out the first `size` bytes of `text`, which bounds a huge job's memory.
  std::function<void(std::size_t size)> drain;
};

/// Renders jobs in parallel and writes them in order, so the output does not depend on the number of threads.
void write_in_order(Output& output, std::size_t jobs, unsigned threads, const Progress& progress,
                    const std::function<void(std::size_t job, unsigned worker, Piece&)>& render);

}  // namespace stepgraph::base
