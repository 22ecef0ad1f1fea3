#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "adit/graph/array.hpp"

namespace adit {

/// A string that occurs twice among names[first, end), if there is one.
std::optional<std::string_view> find_repeat(const Strings& names, std::size_t first, std::size_t end);

}  // namespace adit
