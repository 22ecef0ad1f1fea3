#pragma once

#include <cstdint>
#include <string_view>

#include "adit/base/fraction.hpp"

namespace adit::generate {

/// `count` × `factor`, to the nearest whole number, and at most UINT64_MAX.
std::uint64_t scaled(std::uint64_t count, Fraction factor);

/// Throws unless `count` of these `things` can be numbered in 32 bits.
std::uint32_t checked_count(Wide count, std::string_view things, std::string_view remedy);

/// How many vertices or graphs there are at `scale`, given those at scale 1. Throws unless there are two or more.
std::uint32_t count_at_scale(std::uint64_t unit, Fraction scale, std::string_view things);

/// Throws unless a graph of `bytes` can be made and saved. Otherwise the kernel would end the process without a word.
void check_memory(double bytes);

/// Throws if planted patterns need more vertices or arcs than there are. They may take a quarter of the vertices.
void check_room(std::uint64_t needed, std::uint64_t there, std::string_view things, std::string_view option);

}  // namespace adit::generate
