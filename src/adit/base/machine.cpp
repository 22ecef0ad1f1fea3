#include "adit/base/machine.hpp"

#include <unistd.h>

#include <malloc.h>
#include <algorithm>
#include <cstdlib>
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

/// A site may enforce it without a control group.
std::uint64_t slurm_allocation() {
  std::uint64_t megabytes = number_in("SLURM_MEM_PER_NODE");
  if (megabytes == 0)
    megabytes = number_in("SLURM_MEM_PER_CPU") * std::max<std::uint64_t>(1, number_in("SLURM_CPUS_ON_NODE"));
  // Zero asks for all.
  return megabytes == 0 || megabytes > UINT32_MAX ? UINT64_MAX : megabytes << 20;
}

struct Residence {
  Residence() {
    std::uint64_t mapped = 0;
    std::ifstream("/proc/self/statm") >> mapped >> all >> shared;
    for (std::uint64_t* pages : {&all, &shared}) *pages *= static_cast<std::uint64_t>(::sysconf(_SC_PAGESIZE));
  }

  std::uint64_t all = 0;
  std::uint64_t shared = 0;
};

}  // namespace

std::uint64_t number_in(const char* variable) {
  const char* const text = std::getenv(variable);
  return text == nullptr ? 0 : std::strtoull(text, nullptr, 10);
}

std::uint64_t private_memory() {
  const Residence now;
  return now.all - std::min(now.all, now.shared);
}

std::uint64_t shared_memory() { return Residence().shared; }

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
  least = std::min(least, slurm_allocation());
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
