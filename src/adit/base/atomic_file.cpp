#include "adit/base/atomic_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <cstdio>
#include <filesystem>
#include <system_error>

#include "adit/errors.hpp"

namespace adit {
namespace {

namespace fs = std::filesystem;

/// Locks a byte that no file reaches. On SMB mounts locks are mandatory, so one on the content would shut out the
/// other threads and ranks that write it.
bool mark_as_live(const File& draft) {
  struct flock beyond {
    .l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = off_t{1} << 62, .l_len = 1
  };
  return ::fcntl(draft.descriptor(), F_OFD_SETLK, &beyond) == 0;
}

/// A process that is killed leaves its draft, which may be huge.
void delete_abandoned_drafts(const fs::path& target) {
  const std::string mark = target.filename().string() + ".adit-";
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(fs::absolute(target).parent_path(), ignored)) {
    const std::string name = entry.path().filename();
    if (!name.starts_with(mark) || !name.ends_with(".part") || !entry.is_regular_file(ignored)) continue;
    const File draft(::open(entry.path().c_str(), O_WRONLY | O_CLOEXEC), name);
    if (mark_as_live(draft)) ::unlink(entry.path().c_str());
  }
}

/// Opening a descriptor's path anew would lose its place in the file, and fails for a socket.
int open_stream(const Destination& stream) {
  if (stream.descriptor < 0) return ::open(stream.path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  if ((::fcntl(stream.descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY)
    return ::fcntl(stream.descriptor, F_DUPFD_CLOEXEC, 0);
  errno = EBADF;
  return -1;
}

/// The file gets the group of `model`, and only those of `mode`'s rights that `model` has too.
mode_t narrowed(const File& file, mode_t mode, const struct stat& model) {
  const bool has_its_group = ::fchown(file.descriptor(), static_cast<uid_t>(-1), model.st_gid) == 0;
  return mode & model.st_mode & (has_its_group ? 0777 : 0707);
}

bool is_at_its_path(const File& file) {
  struct stat opened {};
  struct stat named {};
  return ::fstat(file.descriptor(), &opened) == 0 && ::stat(file.path().c_str(), &named) == 0 &&
         opened.st_ino == named.st_ino;
}

}  // namespace

Destination::Destination(const std::string& given) : path(given) {
  constexpr int kMostLinks = 40;
  std::error_code ignored;
  for (int links = 0; links < kMostLinks; ++links) {
    const fs::path at = path;
    const fs::path folder = fs::canonical(fs::absolute(at, ignored).parent_path(), ignored);
    if (folder.native().starts_with("/proc/") && folder.filename() == "fd") {
      const std::string number = at.filename();
      if (folder.native().starts_with(fs::canonical("/proc/self", ignored).native() + "/")) {
        std::from_chars(number.data(), number.data() + number.size(), descriptor);
      }
      break;
    }
    if (!fs::is_symlink(at, ignored)) {
      is_stream = fs::is_other(at, ignored);
      return;
    }
    path = at.parent_path() / fs::read_symlink(at, ignored);
  }
  // For a loop of links, opening it gives the error.
  is_stream = true;
}

AtomicFile::AtomicFile(const std::string& path, const Sources& sources, const std::string& private_as) : target_(path) {
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) throw InputError(path, 0, "this is a folder", "name a file to write");
  sources.protect_from(path);
  std::vector<struct stat> models;
  if (!in_place()) {
    // Renaming would not ask.
    if (::access(path.c_str(), W_OK) != 0 && errno == EACCES && fs::exists(path, ignored))
      throw InputError(path, 0, "this file is write-protected", "name another file, or delete this one first");
    delete_abandoned_drafts(target_.path);
    draft_ = fmt::format("{}.adit-{}.part", target_.path, ::getpid());
    for (const std::string& model : {target_.path, private_as}) {
      if (struct stat status{}; ::stat(model.c_str(), &status) == 0) models.push_back(status);
    }
  }
  const int descriptor = in_place() ? open_stream(target_)
                                    : ::open(draft_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOFOLLOW,
                                             models.empty() ? 0666 : 0600);
  if (descriptor < 0) {
    const int cause = errno;
    if (cause == ENOSPC || cause == EDQUOT) throw SystemError("create " + path, cause);
    throw InputError(path, 0, "cannot create this file: " + std::generic_category().message(cause),
                     "name a file in a folder that exists and that you may write to");
  }
  file_ = File(descriptor, path);
  if (in_place()) return;
  mark_as_live(file_);
  mode_t mode = 0777;
  for (const struct stat& model : models) mode = narrowed(file_, mode, model);
  // Other ranks must be able to open the draft.
  if (!models.empty()) ::fchmod(descriptor, mode | 0600);
}

AtomicFile::~AtomicFile() {
  if (!draft_.empty()) ::unlink(draft_.c_str());
}

void AtomicFile::commit_as(const std::string& path) {
  if (in_place()) return;
  file_.sync();
  if (std::rename(draft_.c_str(), path.c_str()) != 0) throw SystemError("write " + path, errno);
  draft_.clear();
}

OutputClaim::OutputClaim(const std::string& path, double patience) {
  const Destination target(path);
  if (target.is_stream) return;
  const fs::path file = fs::absolute(target.path);
  const std::string name = file.parent_path() / ("." + file.filename().string() + ".adit-lock");
  // The last holder deletes its file, perhaps after this has opened it.
  for (int tries = 0; tries < 3; ++tries) {
    File lock(::open(name.c_str(), O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666), name);
    if (lock.descriptor() < 0) return;
    if (!lock.try_lock(patience)) {
      throw InputError(path, 0, "another run is writing this file", "give each run an output of its own");
    }
    lock_ = std::move(lock);
    if (is_at_its_path(lock_)) return;
  }
}

OutputClaim::~OutputClaim() {
  if (lock_.descriptor() >= 0 && is_at_its_path(lock_)) ::unlink(lock_.path().c_str());
}

}  // namespace adit
