#include "adit/base/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <system_error>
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

File File::open(const std::string& path) {
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) throw SystemError("open " + path, errno);
  return {descriptor, path};
}

File File::create(const std::string& path) {
  const int descriptor = ::open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (descriptor < 0) throw SystemError("create " + path, errno);
  return {descriptor, path};
}

File File::reopen(const std::string& path, bool is_direct) {
  const int descriptor = ::open(path.c_str(), O_RDWR | O_CLOEXEC | (is_direct ? O_DSYNC : 0));
  if (descriptor < 0) throw SystemError("open " + path, errno);
  return {descriptor, path};
}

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

namespace {

/// A process that is killed leaves its draft, which may be huge. A live one holds a lock on it.
void delete_abandoned_drafts(const std::filesystem::path& target) {
  const std::string mark = target.filename().string() + ".adit-";
  std::error_code ignored;
  for (const auto& entry :
       std::filesystem::directory_iterator(std::filesystem::absolute(target).parent_path(), ignored)) {
    const std::string name = entry.path().filename();
    if (!name.starts_with(mark) || !name.ends_with(".part") || !entry.is_regular_file(ignored)) continue;
    const File draft(::open(entry.path().c_str(), O_WRONLY | O_CLOEXEC), name);
    if (::flock(draft.descriptor(), LOCK_EX | LOCK_NB) == 0) ::unlink(entry.path().c_str());
  }
}

}  // namespace

AtomicFile::AtomicFile(const std::string& path) : target_(path) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  const fs::file_status status = fs::status(path, ignored);
  if (fs::is_directory(status)) throw InputError(path, 0, "this is a folder", "name a file to write");
  in_place_ = fs::exists(status) && !fs::is_regular_file(status);
  // Renaming onto a link would replace the link, not the file that the user means.
  if (fs::is_regular_file(status)) target_ = fs::canonical(path);
  if (!in_place_) {
    delete_abandoned_drafts(target_);
    draft_ = fmt::format("{}.adit-{}.part", target_, ::getpid());
  }

  const int descriptor = ::open(draft_path().c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (descriptor < 0) {
    const int cause = errno;
    if (cause == ENOSPC || cause == EDQUOT) throw SystemError("create " + path, cause);
    throw InputError(path, 0, "cannot create this file: " + std::generic_category().message(cause),
                     "name a file in a folder that exists and that you may write to");
  }
  file_ = File(descriptor, path);
  if (!in_place_) ::flock(descriptor, LOCK_EX | LOCK_NB);
}

AtomicFile::~AtomicFile() {
  if (!draft_.empty()) ::unlink(draft_.c_str());
}

void AtomicFile::commit() {
  if (in_place_) return;
  file_.sync();
  if (std::rename(draft_.c_str(), target_.c_str()) != 0) throw SystemError("write " + target_, errno);
  draft_.clear();
}

void sync_folder(const std::string& folder) { File::open(folder).sync(); }

}  // namespace adit
