#include "adit/base/machine.hpp"

#include <unistd.h>

#include <malloc.h>
#include <algorithm>
#include <ctime>
#include <fstream>
#include <string>

namespace adit {
namespace {

/// The tightest limit on the control group at `path` and on those above it.
std::uint64_t group_limit(const std::string& root, std::string path, const char* file) {
  std::uint64_t least = UINT64_MAX;
  while (true) {
    std::uint64_t limit = 0;
    if (std::ifstream(root + path + file) >> limit) least = std::min(least, limit);
    const std::size_t slash = path.rfind('/');
    if (slash == std::string::npos) return least;
    path.resize(slash);
  }
}

}  // namespace

std::uint64_t peak_memory() {
  // getrusage would include the peak of whichever process forked this one.
  std::ifstream status("/proc/self/status");
  std::uint64_t kilobytes = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:" && status >> kilobytes) break;
  }
  return kilobytes * 1024;
}

double thread_cpu_seconds() {
  timespec time{};
  ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

double cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

std::uint64_t node_memory() {
  auto least = static_cast<std::uint64_t>(::sysconf(_SC_PHYS_PAGES) * ::sysconf(_SC_PAGESIZE));
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::string path = line.substr(line.rfind(':') + 1);
    if (line.starts_with("0::")) least = std::min(least, group_limit("/sys/fs/cgroup", path, "/memory.max"));
    if (line.find(":memory:") != std::string::npos) {
      least = std::min(least, group_limit("/sys/fs/cgroup/memory", path, "/memory.limit_in_bytes"));
    }
  }
  return least;
}

void return_free_memory() {
#ifdef __GLIBC__
  ::malloc_trim(0);
#endif
}

}  // namespace adit
