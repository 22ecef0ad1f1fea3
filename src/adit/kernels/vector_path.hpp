#pragma once

#include <cstddef>
#include <cstdint>

namespace adit {

/// The kernels as compiled for one instruction set.
struct VectorPath {
  /// Highway's number for it.
  std::int64_t target;
  std::size_t (*intersect)(const std::uint32_t*, const std::uint32_t*, const std::uint32_t*, const std::uint32_t*,
                           std::uint32_t*);
  std::size_t (*count_common)(const std::uint64_t*, const std::uint64_t*, std::size_t);
};

}  // namespace adit
