#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "adit/io/reading.hpp"
#include "adit/io/table/columns.hpp"

namespace adit {

/// For each of `columns`: the decimal mark by which to respell its numbers, or 0 to keep them as they are.
/// Reads ahead of `reader`, and notes what it decides. Throws InputError if a dynamic graph leaves it in doubt.
std::vector<char> decimal_marks(const CsvReader& reader, const Header& header, std::span<const std::size_t> columns,
                                Reading& reading);

}  // namespace adit
