#include "process/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/auxv.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <bit>
#include <chrono>
#include <csignal>
#include <filesystem>

#include "base/cancellation.hpp"
#include "base/descriptor.hpp"

namespace stepgraph::process {
namespace {

Error cannot_run(const std::string& program, int error_number) {
  return {Error::Kind::system, "cannot run " + program + ": " + std::generic_category().message(error_number)};
}

/// A running program, which reads nothing and writes to a pipe. It does not outlive this object.
class Child {
 public:
  explicit Child(std::vector<std::string> words) {
    if (words.empty()) throw Error(Error::Kind::internal, "no program is named");
    std::vector<char*> arguments;
    for (std::string& word : words) arguments.push_back(word.data());
    arguments.push_back(nullptr);

    std::array<int, 2> pipe_ends{};
    if (pipe2(pipe_ends.data(), O_CLOEXEC) != 0) throw cannot_run(words.front(), errno);
    messages_ = base::Descriptor(pipe_ends[0]);
    const base::Descriptor writing_end(pipe_ends[1]);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, writing_end.get(), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, writing_end.get(), STDERR_FILENO);
    const int error_number = posix_spawnp(&id_, arguments.front(), &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error_number != 0) throw cannot_run(words.front(), error_number);
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    if (has_ended_) return;
    kill_now();
    wait_for_end();
  }

  /// Appends what it writes within a short while. Returns false once it has closed the pipe.
  bool read_messages(std::string& messages) {
    constexpr int longest_wait_ms = 100;
    pollfd wanted{.fd = messages_.get(), .events = POLLIN};
    if (poll(&wanted, 1, longest_wait_ms) <= 0) return true;
    std::array<char, 4096> block{};
    const ssize_t size = read(messages_.get(), block.data(), block.size());
    if (size > 0) messages.append(block.data(), static_cast<std::size_t>(size));
    return size != 0;
  }

  void kill_now() const { kill(id_, SIGKILL); }

  /// Returns what Ending::status holds.
  int wait_for_end() {
    int status = 0;
    pid_t result = 0;
    do {
      result = waitpid(id_, &status, 0);
    } while (result < 0 && errno == EINTR);
    has_ended_ = true;
    return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
  }

 private:
  pid_t id_ = 0;
  base::Descriptor messages_;
  bool has_ended_ = false;
};

}  // namespace

Ending run(const std::vector<std::string>& words, double seconds) {
  Child child(words);
  const auto start = std::chrono::steady_clock::now();
  Ending ending;
  while (child.read_messages(ending.messages)) {
    base::stop_if_cancelled();
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    if (seconds > 0 && elapsed.count() > seconds) {
      child.kill_now();
      ending.is_late = true;
    }
  }
  ending.status = child.wait_for_end();
  return ending;
}

// This does not ask /proc, which a chroot may lack.
std::string own_program() {
  std::error_code ignored;
  return std::filesystem::canonical(std::bit_cast<const char*>(getauxval(AT_EXECFN)), ignored);
}

}  // namespace stepgraph::process
