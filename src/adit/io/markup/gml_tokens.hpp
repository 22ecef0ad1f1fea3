#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "adit/io/source/text_file.hpp"

namespace adit {

struct GmlToken {
  enum class Kind : std::uint8_t { kWord, kString, kOpen, kClose, kEnd };

  /// With the character entities of a string decoded.
  [[nodiscard]] std::string value() const;

  Kind kind;
  /// In the file, and without quotes.
  std::string_view text;
};

/// Removes the next token from `rest`, a part of `file`. Comments are skipped.
GmlToken take_gml_token(const TextFile& file, std::string_view& rest);

}  // namespace adit
