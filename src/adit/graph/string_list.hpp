#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "adit/graph/array.hpp"

namespace adit {

/// Strings under construction.
class StringList {
 public:
  void push_back(std::string_view text) {
    bytes_.insert(bytes_.end(), text.begin(), text.end());
    offsets_.push_back(bytes_.size());
  }
  [[nodiscard]] std::size_t size() const { return offsets_.size() - 1; }
  [[nodiscard]] bool empty() const { return size() == 0; }
  std::string_view operator[](std::size_t i) const {
    return {bytes_.data() + offsets_[i], offsets_[i + 1] - offsets_[i]};
  }
  [[nodiscard]] const std::uint64_t* offset_of(std::size_t i) const { return &offsets_[i]; }

  Strings freeze() && { return empty() ? Strings{} : Strings{{std::move(offsets_), std::move(bytes_)}}; }

 private:
  std::vector<std::uint64_t> offsets_{0};
  std::vector<char> bytes_;
};

}  // namespace adit
