#include "base/output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include <cstdio>
#include <ostream>
#include <random>

#include "base/boundary.hpp"

namespace stepgraph::base {

void StreamOutput::write(std::string_view text) {
  errno = EIO;
  call_back([&] { stream_.write(text.data(), static_cast<std::streamsize>(text.size())).flush(); });
  if (!stream_) throw_system_error({}, "write the output");
}

FileOutput::FileOutput(const std::filesystem::path& path) : name_(path.string()) {
  struct stat existing {};
  const bool exists = stat(path.c_str(), &existing) == 0;
  if (exists && !S_ISREG(existing.st_mode)) {
    file_ = Descriptor(open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (!file_.is_open()) throw_system_error(name_, "write");
    return;
  }

  // Through a symbolic link, the file that it points to is replaced and the link stays.
  target_ = exists ? std::filesystem::canonical(path) : std::filesystem::absolute(path);
  temporary_ = target_.parent_path() / fmt::format(".stepgraph-{:08x}", std::random_device()());
  // A file without a name vanishes even if the process is killed. Not every file system has them.
  if (access("/proc/self/fd", X_OK) == 0) {
    file_ = Descriptor(open(target_.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666));
  }
  if (!file_.is_open()) {
    file_ = Descriptor(open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666));
    temporary_exists_ = file_.is_open();
  }
  if (!file_.is_open()) throw_system_error(name_, "write");
  if (exists) fchmod(file_.get(), existing.st_mode & 0777);
}

FileOutput::~FileOutput() {
  if (temporary_exists_) unlink(temporary_.c_str());
}

void FileOutput::check(int error) const {
  errno = error;
  if (error != 0) throw_system_error(name_, "write");
}

void FileOutput::write(std::string_view text) {
  // Smaller files stay in the page cache, where the next program finds them.
  constexpr std::size_t large = 4 * Spooler::block_size;
  if (!spooler_) {
    const std::string_view first = is_regular_file() ? text.substr(0, large - size_) : text;
    check(write_fully(file_.get(), first));
    size_ += first.size();
    text.remove_prefix(first.size());
    if (text.empty()) return;
    spooler_.emplace(file_.get());
  }
  check(spooler_->write(text));
}

void FileOutput::commit(Durability durability) {
  if (!is_regular_file()) return;
  if (spooler_) check(spooler_->finish());
  if (durability == Durability::on_disk && fsync(file_.get()) != 0) check(errno);
  if (!temporary_exists_) {
    const std::string self = fmt::format("/proc/self/fd/{}", file_.get());
    temporary_exists_ = linkat(AT_FDCWD, self.c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) == 0;
  }
  if (!temporary_exists_ || std::rename(temporary_.c_str(), target_.c_str()) != 0) throw_system_error(name_, "write");
  temporary_exists_ = false;
  if (durability == Durability::on_disk)
    fsync(Descriptor(open(target_.parent_path().c_str(), O_RDONLY | O_CLOEXEC)).get());
}

NewFolder::NewFolder(const std::filesystem::path& path)
    : name_(path.string()), target_(std::filesystem::weakly_canonical(std::filesystem::absolute(path) / "")) {
  std::error_code ignored;
  if (!target_.has_filename()) target_ = target_.parent_path();
  if (std::filesystem::exists(target_, ignored) &&
      !(std::filesystem::is_directory(target_, ignored) && std::filesystem::is_empty(target_, ignored)))
    throw Error(Error::Kind::argument, {name_}, "this is there already; name a new folder, or an empty one");
  temporary_ = target_.parent_path() / fmt::format(".stepgraph-{:08x}", std::random_device()());
  if (mkdir(temporary_.c_str(), 0777) != 0) throw_system_error(name_, "write");
  sigset_t stops;
  sigemptyset(&stops);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&stops, signal);
  pthread_sigmask(SIG_BLOCK, &stops, &signals_before_);
}

NewFolder::~NewFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(temporary_, ignored);
  pthread_sigmask(SIG_SETMASK, &signals_before_, nullptr);
}

void NewFolder::write(const std::string& name, std::string_view text) {
  const Descriptor file(open((temporary_ / name).c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666));
  if (!file.is_open() || (errno = write_fully(file.get(), text)) != 0) throw_system_error(name_, "write");
}

void NewFolder::commit() {
  if (std::rename(temporary_.c_str(), target_.c_str()) != 0) throw_system_error(name_, "write");
}

void write_file(const std::filesystem::path& path, std::string_view text) {
  FileOutput file(path);
  file.write(text);
  file.commit();
}

}  // namespace stepgraph::base
