#pragma once

#include <cstddef>
#include <functional>

namespace adit {

using IndexedWork = std::function<void(std::size_t)>;

/// Like parallel_for, but if several calls throw, the lowest index wins: bad input always gets the same message.
void run_as_one_wave(std::size_t count, const IndexedWork& work);

/// Calls `prepare` on a few indices at a time across threads, then `commit` on those in order, and so on.
/// The two never overlap, so `prepare` may read what `commit` writes. Errors come in index order.
void run_in_waves(std::size_t count, const IndexedWork& prepare, const IndexedWork& commit);

}  // namespace adit
