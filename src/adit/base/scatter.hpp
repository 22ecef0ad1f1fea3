// Fills rows from many threads with no lock and no sort: each part counts what it will add, and then adds it.
#pragma once

#include <utility>

#include "adit/base/array.hpp"
#include "adit/base/huge_pages.hpp"
#include "adit/base/parallel.hpp"

namespace adit {

/// Its pages are first touched by the threads that fill it.
template <class T>
std::shared_ptr<T[]> unfilled(std::size_t size) {
  return {HugePageAllocator<T>().allocate(size + 1), [](T* block) { HugePageAllocator<T>().deallocate(block, 0); }};
}

/// Cuts [0, count) into parts of about equal weight, but only where they pay for a pass over all the rows.
template <class Weight>
std::vector<std::size_t> even_parts(std::size_t count, std::size_t total, Weight weight) {
  const std::size_t parts = std::clamp<std::size_t>(total / (2 * count + (1 << 15)), 1, available_threads());
  std::vector<std::size_t> starts{0};
  for (std::size_t at = 0, sum = 0; at < count && starts.size() < parts; sum += weight(at++)) {
    if (sum >= total / parts * starts.size()) starts.push_back(at);
  }
  return starts.push_back(count), starts;
}

/// `visit(i, put)` calls `put(row, value)` on each of the `weight(i)` values that i adds. Rows get them in the order
/// of i.
template <class T, class Weight, class Visit>
Lists<T> scattered(std::size_t count, std::size_t total, Weight weight, Visit visit) {
  const std::vector<std::size_t> starts = even_parts(count, total, weight);
  std::vector<std::vector<std::uint64_t>> cursors(starts.size() - 1);
  const auto in_parts = [&](auto put) {
    parallel_for(cursors.size(), [&](std::size_t part) {
      cursors[part].resize(count);
      const auto put_own = [&, own = cursors[part].data()](std::uint32_t row, T value) { put(own[row], value); };
      for (std::size_t i = starts[part]; i < starts[part + 1]; ++i) visit(static_cast<std::uint32_t>(i), put_own);
    });
  };
  in_parts([](std::uint64_t& size, T /*value*/) { ++size; });
  std::vector<std::uint64_t> offsets(count + 1);
  for (std::size_t row = 0, sum = 0; row < count; offsets[++row] = sum) {
    for (std::vector<std::uint64_t>& own : cursors) sum += std::exchange(own[row], sum);
  }
  const std::size_t size = offsets.back();
  const auto values = unfilled<T>(size);
  in_parts([out = values.get()](std::uint64_t& cursor, T value) { out[cursor++] = value; });
  return {std::move(offsets), {{values.get(), size}, values}};
}

}  // namespace adit
