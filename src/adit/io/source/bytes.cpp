#include "adit/io/source/bytes.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <new>
#include <system_error>

#include "adit/base/files.hpp"
#include "adit/errors.hpp"
#include "adit/io/source/mapping.hpp"

namespace adit {
namespace {

Bytes read_to_end(const File& file) {
  constexpr std::size_t kStep = 1 << 16;
  Pen buffer;
  while (true) {
    char* const into = buffer.room(kStep);
    const ssize_t got = ::read(file.descriptor(), into, kStep);
    if (got < 0 && errno == EINTR) continue;
    if (got < 0) throw SystemError("read " + file.path(), errno);
    // No form starts with so many zeros, and a device may give them for ever.
    const bool hopeless = buffer.size() == 0 && got >= 64 && std::count(into, into + 64, '\0') == 64;
    buffer.advance(static_cast<std::size_t>(got));
    if (got == 0 || hopeless) return frozen(std::move(buffer));
  }
}

}  // namespace

void Bytes::release(std::string_view part) const {
  if (!mapped) return;
  static const auto page = static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
  const std::size_t lead = reinterpret_cast<std::uintptr_t>(part.data()) % page;
  ::madvise(const_cast<char*>(part.data()) - lead, (lead + part.size()) / page * page, MADV_DONTNEED);
}

Bytes frozen(Pen buffer) {
  if (buffer.size() == 0) return {};
  buffer.reserve(buffer.size());
  return {buffer.view(), std::make_shared<Pen>(std::move(buffer))};
}

Bytes read_bytes(const std::string& path, std::string_view name) {
  const int descriptor = path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) {
    const int cause = errno;
    throw InputError(name, 0, "cannot open this file: " + std::generic_category().message(cause),
                     cause == EACCES ? "check its permissions" : "check the path");
  }
  const File file(descriptor, std::string(name));
  struct stat status {};
  if (::fstat(descriptor, &status) != 0) throw SystemError("read " + file.path(), errno);
  if (S_ISDIR(status.st_mode)) throw InputError(name, 0, "this is a folder", "name a file");
  if (path == "-" || !S_ISREG(status.st_mode) || status.st_size == 0) return read_to_end(file);

  const std::shared_ptr<Mapping> mapping = Mapping::of(file, status);
  // Some network file systems cannot map.
  return mapping ? Bytes{mapping->bytes(), mapping, true} : read_to_end(file);
}

}  // namespace adit
