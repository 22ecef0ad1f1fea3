#pragma once

#include <string_view>
#include <vector>

namespace adit {

/// For names of times that differ only in a number, as wave2 and wave10 do, or also in a year, as Q4 2023 and Q1 2024.
/// Keys that sort them, or none for other names.
std::vector<std::vector<double>> natural_keys(const std::vector<std::string_view>& names);

}  // namespace adit
