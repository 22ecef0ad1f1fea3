#pragma once

#include <cstdint>

#include "adit/base/fraction.hpp"

namespace adit::coevolution {

constexpr std::uint32_t kAnyDiameter = UINT32_MAX;

struct Params {
  std::uint32_t min_vertices = 2;
  std::uint32_t min_times = 1;
  std::uint32_t min_attributes = 1;
  std::uint64_t min_volume = 1;
  Fraction min_purity{75, 100};
  Fraction min_gain{11, 10};
  std::uint32_t max_diameter = kAnyDiameter;
  bool keep_general = false;
  Fraction tolerance;
};

}  // namespace adit::coevolution
