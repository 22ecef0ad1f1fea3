#include "adit/base/files.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <thread>
#include <utility>

#include "adit/errors.hpp"

namespace adit {

File::File(File&& other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)), path_(std::move(other.path_)) {}

File& File::operator=(File&& other) noexcept {
  std::swap(descriptor_, other.descriptor_);
  std::swap(path_, other.path_);
  return *this;
}

File::~File() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

File File::opened(const std::string& path, int flags) {
  const int descriptor = ::open(path.c_str(), flags | O_CLOEXEC, 0666);
  if (descriptor < 0) throw SystemError(((flags & O_CREAT) != 0 ? "create " : "open ") + path, errno);
  return {descriptor, path};
}

File File::open(const std::string& path) { return opened(path, O_RDONLY); }
File File::create(const std::string& path) { return opened(path, O_RDWR | O_CREAT); }
File File::reopen(const std::string& path, bool is_direct) { return opened(path, O_RDWR | (is_direct ? O_DSYNC : 0)); }

File File::scratch(const std::string& folder) {
  std::string name = folder + "/.adit-XXXXXX";
  const int descriptor = ::mkostemp(name.data(), O_CLOEXEC);
  if (descriptor < 0) throw SystemError("create a temporary file in " + folder, errno);
  ::unlink(name.c_str());
  return {descriptor, "a temporary file in " + folder};
}

File File::standard_output() { return {::dup(STDOUT_FILENO), "standard output"}; }

void File::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno == EINTR) continue;
    if (written < 0 && errno == EAGAIN) {
      // Whoever handed us this descriptor made it non-blocking.
      pollfd wanted{descriptor_, POLLOUT, 0};
      ::poll(&wanted, 1, -1);
      continue;
    }
    if (written < 0) throw SystemError("write " + path_, errno);
    bytes.remove_prefix(static_cast<std::size_t>(written));
  }
}

void File::write_at(std::uint64_t offset, std::string_view bytes) {
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t written =
        ::pwrite(descriptor_, bytes.data() + done, bytes.size() - done, static_cast<off_t>(offset + done));
    if (written < 0 && errno == EINTR) continue;
    if (written < 0) throw SystemError("write " + path_, errno);
    done += static_cast<std::size_t>(written);
  }
}

std::string File::read_all() const {
  std::string bytes(size(), '\0');
  read_at(0, bytes.data(), bytes.size());
  return bytes;
}

void File::read_at(std::uint64_t offset, char* into, std::size_t size) const {
  for (std::size_t done = 0; done < size;) {
    const ssize_t got = ::pread(descriptor_, into + done, size - done, static_cast<off_t>(offset + done));
    if (got < 0 && errno == EINTR) continue;
    if (got <= 0) throw SystemError("read " + path_, got < 0 ? errno : EIO);
    done += static_cast<std::size_t>(got);
  }
}

std::uint64_t File::size() const {
  struct stat status {};
  if (::fstat(descriptor_, &status) != 0) throw SystemError("read " + path_, errno);
  return static_cast<std::uint64_t>(status.st_size);
}

void File::start_sync() const { ::sync_file_range(descriptor_, 0, 0, SYNC_FILE_RANGE_WRITE); }

void File::sync() {
  if (::fsync(descriptor_) != 0 && errno != EINVAL) throw SystemError("write " + path_, errno);
}

bool File::try_lock(double patience) const {
  constexpr std::chrono::duration<double> kPause(0.1);
  for (; ::flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK; patience -= kPause.count()) {
    if (patience <= 0) return false;
    std::this_thread::sleep_for(kPause);
  }
  return true;
}

void sync_folder(const std::string& folder) { File::open(folder).sync(); }

}  // namespace adit
