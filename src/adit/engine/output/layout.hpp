#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "adit/base/compression.hpp"
#include "adit/base/pen.hpp"

namespace adit {

/// How records become the bytes of a file.
struct Layout {
  /// Any thread may call it.
  std::function<void(std::string_view record, Pen& out)> render = [](std::string_view record, Pen& out) {
    out << record;
  };
  /// Patterns are numbered from 1, between these two, unless both are empty.
  std::string before_number;
  std::string after_number;
  Compression compression = Compression::none;

  [[nodiscard]] bool is_numbered() const { return !before_number.empty() || !after_number.empty(); }
};

/// A file that is being written under another name, and where the patterns start in it.
struct Draft {
  /// Empty if the output is no plain file.
  std::string path;
  std::uint64_t offset = 0;
};

}  // namespace adit
