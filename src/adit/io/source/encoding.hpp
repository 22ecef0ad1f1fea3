#pragma once

#include <string>
#include <string_view>

#include "adit/io/source/bytes.hpp"

namespace adit {

/// The encoding that `text` shows by a byte-order mark, by its zero bytes, or in an XML declaration. Empty if none.
std::string marked_encoding(std::string_view text);

/// Whether the bytes beyond ASCII are as few and scattered as Western letters are, and none of them is UTF-8.
bool looks_western(std::string_view text);

/// `text` as UTF-8. Throws InputError, naming `file`, if it is not in `encoding`.
Bytes converted(std::string_view text, const std::string& encoding, std::string_view file);

}  // namespace adit
