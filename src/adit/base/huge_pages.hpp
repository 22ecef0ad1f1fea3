#pragma once

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <vector>

namespace adit {

constexpr std::size_t kHugePage = std::size_t{2} << 20;

/// Asks for huge pages under a large block of the heap. They take a fraction of the time to fault in, and spare random
/// reads a walk through the page tables.
inline void want_huge_pages(void* block, std::size_t bytes) {
  if (bytes < 2 * kHugePage) return;
  // All of its mapping, which realloc could not move once it was split.
  const std::size_t lead = reinterpret_cast<std::uintptr_t>(block) % static_cast<std::size_t>(::getpagesize());
  ::madvise(static_cast<char*>(block) - lead, lead + ::malloc_usable_size(block), MADV_HUGEPAGE);
}

template <class T>
struct HugePageAllocator {
  using value_type = T;

  HugePageAllocator() = default;
  template <class Other>
  explicit HugePageAllocator(const HugePageAllocator<Other>& /*other*/) {}

  T* allocate(std::size_t count) {
    void* const block = std::malloc(count * sizeof(T));
    if (block == nullptr) throw std::bad_alloc();
    want_huge_pages(block, count * sizeof(T));
    return static_cast<T*>(block);
  }
  void deallocate(T* start, std::size_t /*count*/) { std::free(start); }
  bool operator==(const HugePageAllocator&) const = default;
};

template <class T>
using HugeVector = std::vector<T, HugePageAllocator<T>>;

}  // namespace adit
