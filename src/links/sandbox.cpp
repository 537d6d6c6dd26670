#include "links/sandbox.hpp"

#include <duktape.h>
#include <fcntl.h>
#include <malloc.h>
#include <poll.h>
#include <sys/time.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <csignal>

#include "base/bytes.hpp"
#include "base/cancellation.hpp"
#include "base/descriptor.hpp"
#include "base/spooler.hpp"

namespace stepgraph::links {
namespace {

/// The first byte that the child sends.
enum Outcome : char { answered = 'a', not_compiled = 'c', out_of_memory = 'm' };

// The child must not run the exit handlers of the program that it was copied from, so it waits to be killed.
[[noreturn]] void report(int pipe, Outcome outcome, std::string_view text = {}) {
  base::write_fully(pipe, std::string(1, outcome));
  base::write_fully(pipe, text);
  close(pipe);
  while (true) pause();
}

struct Heap {
  int pipe;
  std::size_t limit, used = 0;
  int refusals = 0;

  // Duktape collects its garbage and asks again some ten times. After that a script could catch the error and go on.
  static void* resize(void* self, void* block, duk_size_t size) {
    constexpr int most_refusals = 8;
    Heap& heap = *static_cast<Heap*>(self);
    const std::size_t others = heap.used - malloc_usable_size(block);
    if (size > heap.limit - std::min(others, heap.limit)) {
      if (++heap.refusals >= most_refusals) report(heap.pipe, out_of_memory);
      return nullptr;
    }
    void* moved = size == 0 ? (std::free(block), nullptr) : std::realloc(block, size);
    if (moved == nullptr && size != 0) report(heap.pipe, out_of_memory);
    heap.used = others + malloc_usable_size(moved);
    if (size != 0 && heap.used < heap.limit / 2) heap.refusals = 0;
    return moved;
  }
};

[[noreturn]] void be_the_child(std::string_view prelude, const std::string& source, const std::string& request,
                               double seconds, std::size_t bytes, int pipe) {
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  std::signal(SIGALRM, SIG_DFL);
  const auto microseconds = static_cast<std::int64_t>(std::clamp(seconds, 1e-3, 1e9) * 1e6);
  const itimerval timer{{}, {microseconds / 1'000'000, microseconds % 1'000'000}};
  setitimer(ITIMER_REAL, &timer, nullptr);
  Heap heap{pipe, bytes};
  duk_context* context =
      duk_create_heap([](void* self, duk_size_t size) { return Heap::resize(self, nullptr, size); }, Heap::resize,
                      [](void* self, void* block) { Heap::resize(self, block, 0); }, &heap,
                      [](void* self, const char*) { report(static_cast<Heap*>(self)->pipe, out_of_memory); });
  if (context == nullptr) report(pipe, out_of_memory);
  duk_push_string(context, "script");
  bool is_good = duk_pcompile_lstring_filename(context, 0, source.data(), source.size()) == 0;
  if (is_good) {
    duk_put_global_string(context, "stepgraphScript");
    duk_peval_lstring(context, prelude.data(), prelude.size());
    duk_push_lstring(context, request.data(), request.size());
    is_good = duk_pcall(context, 1) == 0;
  }
  report(pipe, is_good ? answered : not_compiled, duk_safe_to_string(context, -1));
}

// Returns when the child has begun to answer or has died, or when the work is cancelled.
void wait_for_answer(int pipe) {
  constexpr int patience_in_milliseconds = 50;
  pollfd watched{pipe, POLLIN, 0};
  while (!base::is_cancelled()) {
    const int ready = poll(&watched, 1, patience_in_milliseconds);
    if (ready > 0 || (ready < 0 && errno != EINTR)) return;
  }
}

}  // namespace

std::string run_in_duktape(std::string_view prelude, const std::string& source, const std::string& request,
                           double seconds, std::size_t bytes, const base::Log& of_script) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) base::throw_system_error(of_script.file(), "run");
  const base::Descriptor from_child(ends[0]);
  const pid_t child = fork();
  if (child == 0) be_the_child(prelude, source, request, seconds, bytes, ends[1]);
  close(ends[1]);
  if (child < 0) base::throw_system_error(of_script.file(), "run");
  wait_for_answer(from_child.get());
  std::string answer = base::is_cancelled() ? "" : base::read_all(from_child.get(), of_script.file());
  kill(child, SIGKILL);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  base::stop_if_cancelled();
  const char outcome = answer.empty() || WTERMSIG(status) == SIGALRM ? '\0' : answer.front();
  answer.erase(0, 1);
  if (outcome == answered) return answer;
  if (outcome == not_compiled) {
    const std::size_t mark = answer.rfind("(line ");
    const auto line = mark == answer.npos ? 0 : std::strtoul(&answer[mark + 6], nullptr, 10);
    throw Error(of_script.locate({static_cast<std::uint32_t>(line), 1}),
                answer.substr(0, mark) + (answer.starts_with("SyntaxError") ? "in ECMAScript 5" : ""));
  }
  const Location place = of_script.locate({});
  if (outcome == out_of_memory)
    throw Error(Error::Kind::limit, place,
                fmt::format("the script passed the limit of {} MiB; --memory-limit raises it", bytes >> 20));
  if (WTERMSIG(status) == SIGALRM)
    throw Error(Error::Kind::limit, place,
                fmt::format("the script passed the limit of {} s; --timeout raises it", seconds));
  throw Error(Error::Kind::system, place, "the script's interpreter was ended by a signal");
}

}  // namespace stepgraph::links
