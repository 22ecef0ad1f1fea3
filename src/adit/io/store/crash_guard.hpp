#pragma once

#include <array>
#include <csignal>
#include <functional>
#include <string>

namespace adit {

/// While it lives, a crash prints `message` and ends the process with exit 2.
/// HDF5 follows the structures of a file that has no checksums, so damage there can crash it beyond any check of ours.
class CrashGuard {
 public:
  explicit CrashGuard(std::string message);
  CrashGuard(const CrashGuard&) = delete;
  CrashGuard& operator=(const CrashGuard&) = delete;
  ~CrashGuard();

 private:
  static constexpr std::array kSignals{SIGSEGV, SIGBUS, SIGFPE, SIGABRT};

  std::string message_;
  std::array<struct sigaction, kSignals.size()> before_{};
};

/// Whether `work` ends without a crash, tried in a child process: for a caller whose own must live on. The program does
/// not use it, since some networks of clusters break when an MPI process forks.
bool survives(const std::function<void()>& work);

}  // namespace adit
