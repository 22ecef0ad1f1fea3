#include "adit/base/affinity.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <thread>

#include "adit/base/parallel.hpp"

namespace adit {
namespace {

/// Of 200 short pieces of work, those that ran on a thread which was bound to just these CPUs.
int pieces_run_on(const cpu_set_t& cpus) {
  std::atomic<int> pieces = 0;
  parallel_for(200, [&](std::size_t) {
    const cpu_set_t own = own_cpus();
    pieces += CPU_EQUAL(&own, &cpus) ? 1 : 0;
    std::this_thread::sleep_for(std::chrono::microseconds(100));
  });
  return pieces;
}

TEST(Affinity, ThreadsMoveToLentCpusAndBack) {
  const cpu_set_t all = own_cpus();
  cpu_set_t one{};
  CPU_SET(::sched_getcpu(), &one);
  with_threads_on(one, 3, [&] { EXPECT_EQ(pieces_run_on(one), 200); });
  with_threads(3, [&] { EXPECT_EQ(pieces_run_on(all), 200); });
}

}  // namespace
}  // namespace adit
