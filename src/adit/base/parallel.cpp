#include "adit/base/parallel.hpp"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <tbb/version.h>

#include <algorithm>
#include <exception>
#include <memory>
#include <mutex>
#include <vector>

namespace adit {
namespace {

/// Of several limits oneTBB obeys the least, so one run of a process would starve another. This keeps their sum.
class ThreadClaim {
 public:
  explicit ThreadClaim(std::size_t threads) : threads_(static_cast<std::ptrdiff_t>(threads)) { change(threads_); }
  ThreadClaim(const ThreadClaim&) = delete;
  ThreadClaim& operator=(const ThreadClaim&) = delete;
  ~ThreadClaim() { change(-threads_); }

 private:
  static void change(std::ptrdiff_t threads) {
    static std::mutex mutex;
    static std::ptrdiff_t total = 0;
    static std::unique_ptr<tbb::global_control> limit;
    const std::lock_guard lock(mutex);
    total += threads;
    // One more, since the engine's calling thread only coordinates while the others work.
    limit = total == 0 ? nullptr
                       : std::make_unique<tbb::global_control>(tbb::global_control::max_allowed_parallelism, total + 1);
  }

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
  if (count <= 1 || available_threads() == 1) {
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
  // Searches recurse once for each step of a pattern.
  const tbb::global_control stack(tbb::global_control::thread_stack_size, std::size_t{32} << 20);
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
