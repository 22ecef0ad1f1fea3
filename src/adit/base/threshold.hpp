#pragma once

#include <algorithm>
#include <cstdint>

#include "adit/base/fraction.hpp"

namespace adit {

/// A count, or a percentage of a total that is not known yet.
struct Threshold {
  Fraction amount;
  bool is_percentage = false;

  /// Percentages round up.
  [[nodiscard]] std::uint32_t of(std::uint64_t total) const {
    const Wide whole = Wide{amount.denominator} * 100;
    const Wide count = is_percentage ? (Wide{amount.numerator} * total + whole - 1) / whole : amount.numerator;
    return static_cast<std::uint32_t>(std::clamp<Wide>(count, 1, UINT32_MAX));
  }
};

}  // namespace adit
