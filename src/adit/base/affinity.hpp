// Launchers bind each rank to a few cores. These let one rank use those of its neighbours while they wait.
#pragma once

#include <sched.h>

#include <functional>

namespace adit {

/// Those on which the calling thread may run. None if the machine has too many to tell.
cpu_set_t own_cpus();

/// As `with_threads`, on `cpus` as far as the system allows. The threads then go back to the caller's CPUs.
void with_threads_on(const cpu_set_t& cpus, std::size_t threads, const std::function<void()>& body);

}  // namespace adit
