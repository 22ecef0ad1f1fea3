// The matches of every chain and triangle of three items, in one pass over their holders.
#pragma once

#include "adit/explore/ground.hpp"
#include "adit/explore/shuffle_test.hpp"
#include "adit/miners/mixing/table.hpp"

namespace adit::explore {

inline constexpr std::size_t kMostTriadItems = 12;

/// A triad has a name of four bytes.
void count_triads(const Ground& ground, const mixing::Holdings& held, const Heed& heed, NamedCounts& counts);
bool is_triangle(std::string_view name);
/// `items` are by the bits of the holdings.
match::Pattern triad_named(std::string_view name, const std::vector<std::string>& items);

}  // namespace adit::explore
