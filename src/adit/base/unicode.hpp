#pragma once

#include <algorithm>
#include <string>
#include <string_view>

namespace adit {

/// False for ASCII and most Latin text: all below U+0300 is composed as it stands.
inline bool may_be_decomposed(std::string_view text) {
  return std::ranges::any_of(text, [](char byte) { return static_cast<unsigned char>(byte) >= 0xCC; });
}

/// In Unicode's normal form C. These two return text that is not UTF-8 as it is.
std::string composed(std::string_view text);
/// The same for any two texts that differ only by case, or as the wide forms of letters do.
std::string case_folded(std::string_view text);

/// `code` must be a Unicode scalar value.
void append_utf8(std::string& out, char32_t code);

}  // namespace adit
