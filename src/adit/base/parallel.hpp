#pragma once

#include <cstddef>
#include <functional>
#include <string>

namespace adit {

/// Calls body(0) … body(count - 1), sharing the calls with any idle threads. While it waits, the caller takes on
/// no other work, so its scratch space and locks are safe. The first exception is passed on.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body);

/// The same, by ranges [begin, end) of `grain` indices.
void parallel_ranges(std::size_t count, std::size_t grain, const std::function<void(std::size_t, std::size_t)>& body);

/// Runs `body` with `threads` threads at its disposal.
void with_threads(std::size_t threads, const std::function<void()>& body);

/// The threads at the caller's disposal. Outside `with_threads`, the CPUs that the process may use.
std::size_t available_threads();

/// Of the library that is loaded.
std::string tbb_version();

using IndexedWork = std::function<void(std::size_t)>;

/// Like parallel_for, but if several calls throw, the lowest index wins: bad input always gets the same message.
void run_as_one_wave(std::size_t count, const IndexedWork& work);

/// Calls `prepare` on a few indices at a time across threads, then `commit` on those in order, and so on.
/// The two never overlap, so `prepare` may read what `commit` writes. Errors come in index order.
/// Waves start narrow, since the first commits teach the most to later ones, unless these follow others.
void run_in_waves(std::size_t count, const IndexedWork& prepare, const IndexedWork& commit, bool starts_wide = false);

}  // namespace adit
