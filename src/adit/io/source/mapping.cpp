#include "adit/io/source/mapping.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/uio.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstring>
#include <functional>
#include <mutex>

#include "adit/base/text.hpp"

namespace adit {
namespace {

// A signal handler reads these. Each listed mapping keeps a descriptor, so they are few.
std::array<std::atomic<const Mapping*>, 32> listed_mappings;
std::mutex listing_mutex;
const char* crash_prefix = "";
std::array<struct sigaction, NSIG> earlier_actions;

}  // namespace

InputError changed_file_error(std::string_view name) {
  return {name, 0, "this file was cut short or changed while the run was using it",
          "leave a graph alone until its runs have ended, then run the command again"};
}

std::shared_ptr<Mapping> Mapping::of(const File& file, const struct stat& status) {
  const auto size = static_cast<std::size_t>(status.st_size);
  void* const start = ::mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file.descriptor(), 0);
  if (start == MAP_FAILED) return nullptr;
  return std::shared_ptr<Mapping>(new Mapping({static_cast<const char*>(start), size}, file, status));
}

Mapping::Mapping(std::string_view bytes, const File& file, const struct stat& status)
    : bytes_(bytes), status_(status), last_words_(printable(changed_file_error(file.path()).what()) + "\n") {
  const std::lock_guard lock(listing_mutex);
  for (std::atomic<const Mapping*>& entry : listed_mappings) {
    if (entry != nullptr) continue;
    file_ = File(::fcntl(file.descriptor(), F_DUPFD_CLOEXEC, 0), file.path());
    if (file_.descriptor() >= 0) entry = this;
    return;
  }
}

Mapping::~Mapping() {
  const std::lock_guard lock(listing_mutex);
  for (std::atomic<const Mapping*>& entry : listed_mappings) {
    if (entry == this) entry = nullptr;
  }
  ::munmap(const_cast<char*>(bytes_.data()), bytes_.size());
}

bool Mapping::holds(const void* address) const {
  const std::less<const void*> before;
  return !before(address, bytes_.data()) && before(address, bytes_.data() + bytes_.size());
}

bool Mapping::has_changed() const {
  struct stat now {};
  return ::fstat(file_.descriptor(), &now) != 0 || now.st_size != status_.st_size ||
         now.st_mtim.tv_sec != status_.st_mtim.tv_sec || now.st_mtim.tv_nsec != status_.st_mtim.tv_nsec;
}

bool Mapping::has_changed_at(const void* address) {
  const std::lock_guard lock(listing_mutex);
  for (const Mapping* const mapping : listed_mappings) {
    if (mapping != nullptr && mapping->holds(address)) return mapping->has_changed();
  }
  return false;
}

void Mapping::explain_crashes(const char* prefix) {
  crash_prefix = prefix;
  struct sigaction action {};
  action.sa_flags = SA_SIGINFO;
  action.sa_sigaction = [](int number, siginfo_t* fault, void* /*context*/) {
    for (const Mapping* const mapping : listed_mappings) {
      if (mapping == nullptr || !((number == SIGBUS && mapping->holds(fault->si_addr)) || mapping->has_changed()))
        continue;
      // All threads may get here at once.
      static std::atomic_flag is_told;
      while (is_told.test_and_set()) ::pause();
      const iovec parts[] = {{const_cast<char*>(crash_prefix), std::strlen(crash_prefix)},
                             {const_cast<char*>(mapping->last_words_.data()), mapping->last_words_.size()}};
      ::_exit(::writev(STDERR_FILENO, parts, 2) < 0 ? 1 : 2);
    }
    ::sigaction(number, &earlier_actions[number], nullptr);
    // A fault comes again by itself, with its address.
    if (fault->si_code <= 0) ::raise(number);
  };
  // New bytes are unchecked, so they can lead anywhere.
  for (const int number : {SIGBUS, SIGSEGV, SIGFPE, SIGABRT}) ::sigaction(number, &action, &earlier_actions[number]);
}

}  // namespace adit
