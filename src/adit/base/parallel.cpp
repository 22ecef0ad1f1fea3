#include "adit/base/parallel.hpp"

#include <pthread.h>
#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <tbb/version.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <memory>
#include <mutex>
#include <vector>

#include "adit/errors.hpp"

namespace adit {
namespace {

/// oneTBB's threads, which the whole process shares. A forked child has none of them, and would wait for them for ever,
/// so they are ended before a fork if they can be.
class Scheduler {
 public:
  /// Never destroyed, as threads may outlive `main`.
  static Scheduler& get() {
    static auto* const only = new Scheduler;
    return *only;
  }

  /// False in the child of a fork at which the threads were in use.
  bool attach() {
    if (is_attached_) return true;
    const std::lock_guard lock(mutex_);
    if (is_lost_) return false;
    if (!handle_) handle_ = tbb::task_scheduler_handle(tbb::attach{});
    return is_attached_ = true;
  }

  /// Of several limits oneTBB obeys the least, so one run of a process would starve another. This keeps their sum.
  void claim(std::ptrdiff_t threads) {
    const std::lock_guard lock(mutex_);
    claimed_ += threads;
    // One more, since the engine's calling thread only coordinates while the others work.
    limit_ = claimed_ == 0 ? nullptr : std::make_unique<Control>(Control::max_allowed_parallelism, claimed_ + 1);
  }

 private:
  using Control = tbb::global_control;

  Scheduler() {
    ::pthread_atfork([] { get().prepare_fork(); }, [] { get().mutex_.unlock(); },
                     [] {
                       get().is_lost_ |= get().is_running_at_fork_;
                       get().mutex_.unlock();
                     });
  }

  void prepare_fork() {
    mutex_.lock();
    is_attached_ = false;
    if (!is_lost_ && claimed_ == 0 && !handle_) handle_ = tbb::task_scheduler_handle(tbb::attach{});
    is_running_at_fork_ = is_lost_ || claimed_ > 0 || !tbb::finalize(handle_, std::nothrow);
  }

  // Searches recurse once for each step of a pattern. It counts only if it is set before the threads start.
  Control stack_{Control::thread_stack_size, std::size_t{32} << 20};
  std::mutex mutex_;
  tbb::task_scheduler_handle handle_;
  std::atomic<bool> is_attached_ = false;
  std::ptrdiff_t claimed_ = 0;
  std::unique_ptr<Control> limit_;
  bool is_running_at_fork_ = false;
  bool is_lost_ = false;
};

class ThreadClaim {
 public:
  explicit ThreadClaim(std::size_t threads) : threads_(static_cast<std::ptrdiff_t>(threads)) {
    if (!Scheduler::get().attach()) {
      throw SystemError(
          "this process was forked while Adit's threads were in use, and lacks them; fork while no call is running, or "
          "start processes afresh, as multiprocessing.get_context('spawn') does");
    }
    Scheduler::get().claim(threads_);
  }
  ThreadClaim(const ThreadClaim&) = delete;
  ThreadClaim& operator=(const ThreadClaim&) = delete;
  ~ThreadClaim() { Scheduler::get().claim(-threads_); }

 private:
  std::ptrdiff_t threads_;
};

std::vector<std::exception_ptr> attempt_all(std::size_t first, std::size_t count, const IndexedWork& work) {
  std::vector<std::exception_ptr> errors(count);
  parallel_for(count, [&](std::size_t i) {
    try {
      work(first + i);
    } catch (...) {
      errors[i] = std::current_exception();
    }
  });
  return errors;
}

}  // namespace

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body) {
  if (count <= 1 || available_threads() == 1 || !Scheduler::get().attach()) {
    for (std::size_t i = 0; i < count; ++i) body(i);
    return;
  }
  tbb::this_task_arena::isolate([&] { tbb::parallel_for(std::size_t{0}, count, body, tbb::simple_partitioner()); });
}

void parallel_ranges(std::size_t count, std::size_t grain, const std::function<void(std::size_t, std::size_t)>& body) {
  parallel_for((count + grain - 1) / grain, [&](std::size_t i) { body(i * grain, std::min(count, (i + 1) * grain)); });
}

void with_threads(std::size_t threads, const std::function<void()>& body) {
  const ThreadClaim claim(threads);
  tbb::task_arena(static_cast<int>(threads)).execute(body);
}

std::size_t available_threads() { return static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()); }

std::string tbb_version() { return TBB_runtime_version(); }

void run_as_one_wave(std::size_t count, const IndexedWork& work) {
  for (const std::exception_ptr& error : attempt_all(0, count, work)) {
    if (error) std::rethrow_exception(error);
  }
}

void run_in_waves(std::size_t count, const IndexedWork& prepare, const IndexedWork& commit, bool starts_wide) {
  const std::size_t widest = count > 1 ? 8 * available_threads() : 1;
  for (std::size_t done = 0; done < count;) {
    const std::size_t width = std::min({starts_wide ? widest : done + 1, widest, count - done});
    for (const std::exception_ptr& error : attempt_all(done, width, prepare)) {
      if (error) std::rethrow_exception(error);
      commit(done++);
    }
  }
}

}  // namespace adit
