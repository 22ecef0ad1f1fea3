#pragma once

#include <algorithm>
#include <cstdint>
#include <string>

#include "adit/base/compression.hpp"
#include "adit/base/text.hpp"

namespace adit {

/// How the patterns' texts become the bytes of a file.
struct Layout {
  /// Patterns are numbered from 1, between these two, unless both are empty.
  std::string before_number;
  std::string after_number;
  Compression compression = Compression::none;

  [[nodiscard]] bool is_numbered() const { return !before_number.empty() || !after_number.empty(); }

  void append_numbering(std::string& out, std::uint64_t number) const {
    if (!is_numbered()) return;
    append_number(out += before_number, number);
    out += after_number;
  }

  /// Of the first `patterns`.
  [[nodiscard]] std::uint64_t numbering_bytes(std::uint64_t patterns) const {
    if (!is_numbered()) return 0;
    std::uint64_t bytes = patterns * (before_number.size() + after_number.size());
    for (std::uint64_t least = 1; least <= patterns; least *= 10) bytes += patterns - least + 1;
    return bytes;
  }
};

/// A file that is being written under another name, and where the patterns start in it.
struct Draft {
  /// Empty if the output is no plain file.
  std::string path;
  std::uint64_t offset = 0;
};

}  // namespace adit
