#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "adit/base/files.hpp"
#include "adit/io/source/bytes.hpp"

namespace adit {

/// Collects bytes in memory and, past a bound, in a file without a name.
class Spool {
 public:
  Spool(std::size_t memory, std::string folder) : memory_(memory), folder_(std::move(folder)) {}

  void append(std::string_view bytes);
  [[nodiscard]] std::size_t size() const { return spilled_ + buffer_.size(); }
  Bytes freeze() &&;

 private:
  void spill();

  std::size_t memory_;
  std::string folder_;
  Pen buffer_;
  std::optional<File> file_;
  std::size_t spilled_ = 0;
};

}  // namespace adit
