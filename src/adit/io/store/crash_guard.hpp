#pragma once

#include <array>
#include <csignal>
#include <functional>
#include <string>

namespace adit {

/// While it lives, a crash, or `cpu_seconds` of work, prints `message` and ends the process with exit 2.
/// HDF5 follows the structures of a file that has no checksums, so damage there can crash it or trap it in a loop.
class CrashGuard {
 public:
  CrashGuard(std::string message, long cpu_seconds);
  CrashGuard(const CrashGuard&) = delete;
  CrashGuard& operator=(const CrashGuard&) = delete;
  ~CrashGuard();

 private:
  static constexpr std::array kSignals{SIGSEGV, SIGBUS, SIGFPE, SIGABRT, SIGVTALRM};

  std::string message_;
  std::array<struct sigaction, kSignals.size()> before_{};
};

/// Whether `work` gets past such a guard, tried in a child process: for a caller whose own must live on. The program
/// does not use it, since some networks of clusters break when an MPI process forks.
/// An InputError is passed on, as HDF5 would leak in meeting it again, and complain of that at exit.
bool survives(const std::function<void()>& work, long cpu_seconds);

}  // namespace adit
