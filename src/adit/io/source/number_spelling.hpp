#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace adit {

/// The plain digits of a whole number that is spelled as pandas and R spell floats: 1.0, 1e+05 or 1.5e+06.
/// Nothing for any other text, such as 1, 007.0, 1.00, 1.10 or 1e5.
std::optional<std::string> whole_float(std::string_view text);

/// That, or else `text` as it is.
inline std::string plainly_spelled(std::string_view text) { return whole_float(text).value_or(std::string(text)); }

}  // namespace adit
