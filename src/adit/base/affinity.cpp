#include "adit/base/affinity.hpp"

#include <tbb/task_scheduler_observer.h>
#include <unistd.h>

#include <mutex>
#include <set>

#include "adit/base/parallel.hpp"

namespace adit {
namespace {

/// Moves each thread that joins the caller's arena.
class CpuLoan : public tbb::task_scheduler_observer {
 public:
  explicit CpuLoan(const cpu_set_t& cpus) : lent_(cpus) { observe(true); }
  CpuLoan(const CpuLoan&) = delete;
  CpuLoan& operator=(const CpuLoan&) = delete;
  ~CpuLoan() override {
    observe(false);
    for (const pid_t thread : moved_) ::sched_setaffinity(thread, sizeof own_, &own_);
  }

  void on_scheduler_entry(bool /*is_worker*/) override {
    const std::lock_guard lock(mutex_);
    if (moved_.insert(::gettid()).second) ::sched_setaffinity(0, sizeof lent_, &lent_);
  }

 private:
  cpu_set_t own_ = own_cpus();
  cpu_set_t lent_;
  std::mutex mutex_;
  std::set<pid_t> moved_;
};

}  // namespace

cpu_set_t own_cpus() {
  cpu_set_t cpus{};
  ::sched_getaffinity(0, sizeof cpus, &cpus);
  return cpus;
}

void with_threads_on(const cpu_set_t& cpus, std::size_t threads, const std::function<void()>& body) {
  with_threads(threads, [&] {
    const CpuLoan loan(cpus);
    body();
  });
}

}  // namespace adit
