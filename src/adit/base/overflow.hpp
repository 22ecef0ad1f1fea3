// Keeps the largest arrays of an import within a limit. What does not fit the heap's share of it lies in a mapped
// scratch file, whose pages are handed back to the system as they pile up. So it is fast only if it is read in order,
// or within one window.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace adit::overflow {

/// For the rest of the process. Until then there is no limit.
void limit_to(std::uint64_t memory, const std::string& folder);

/// How many bytes of an array of this size may be used at random at one time.
std::uint64_t window_for(std::uint64_t bytes);
/// The same, for one that is there already.
std::uint64_t window_in(const void* start, std::uint64_t bytes);

void* allocate(std::size_t bytes);
void release(void* start, std::size_t bytes);

template <class T>
struct Allocator {
  using value_type = T;

  Allocator() = default;
  template <class Other>
  explicit Allocator(const Allocator<Other>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(overflow::allocate(count * sizeof(T))); }
  void deallocate(T* start, std::size_t count) { release(start, count * sizeof(T)); }
  bool operator==(const Allocator&) const = default;
};

template <class T>
using Vector = std::vector<T, Allocator<T>>;

}  // namespace adit::overflow
