#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

namespace adit {

constexpr std::size_t kHugePage = std::size_t{2} << 20;

/// Asks for huge pages under the inside of a large array. They take a fraction of the time to fault in, and spare
/// random reads a walk through the page tables.
template <class T>
struct HugePageAllocator {
  using value_type = T;

  HugePageAllocator() = default;
  template <class Other>
  explicit HugePageAllocator(const HugePageAllocator<Other>& /*other*/) {}

  T* allocate(std::size_t count) {
    T* const start = std::allocator<T>().allocate(count);
    const std::size_t lead = -reinterpret_cast<std::uintptr_t>(start) % kHugePage;
    if (count * sizeof(T) >= lead + kHugePage)
      ::madvise(reinterpret_cast<char*>(start) + lead, (count * sizeof(T) - lead) / kHugePage * kHugePage,
                MADV_HUGEPAGE);
    return start;
  }
  void deallocate(T* start, std::size_t count) { std::allocator<T>().deallocate(start, count); }
  bool operator==(const HugePageAllocator&) const = default;
};

template <class T>
using HugeVector = std::vector<T, HugePageAllocator<T>>;

}  // namespace adit
