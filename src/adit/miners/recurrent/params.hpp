#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "adit/base/threshold.hpp"

namespace adit::recurrent {

enum class Connectivity { common, each };

struct Params {
  /// A percentage is of the steps.
  Threshold min_support{{2}};
  std::uint32_t min_vertices = 2;
  std::uint32_t min_common = 1;
  Connectivity connectivity = Connectivity::common;
  bool steady = false;
  std::vector<std::string> categorical;
  bool drop_suffixes = false;
  Fraction tolerance;
  /// Up to this many steps, every set of starts is tried. It never changes the result, but it decides what the places
  /// in a checkpoint mean.
  std::uint32_t short_history = 12;
};

}  // namespace adit::recurrent
