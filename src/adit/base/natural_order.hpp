#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace adit {

/// For names of times that differ only in what they count: wave2 and wave10, Q4 2023 and Q1 2024, or Jan and Feb.
/// Keys that sort them, or none if that is in doubt. Their order in the list settles some doubts.
std::vector<std::vector<std::uint64_t>> natural_keys(const std::vector<std::string_view>& names);

}  // namespace adit
