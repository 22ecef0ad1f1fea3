#pragma once

#include <cmath>

namespace adit {

/// Minus the logarithm of Chernoff's bound on the chance that a Poisson count of this mean is as high as `observed`.
inline double evidence(double observed, double expected) {
  return observed <= expected ? 0 : observed * std::log(observed / expected) - (observed - expected);
}

/// What evidence must exceed the logarithm of the number of patterns that could have been picked by: odds of 100 to 1.
inline const double kMargin = std::log(100.0);
/// However sure, less than this is not worth a reader's time.
constexpr double kLeastLift = 1.3;

/// How many vertices a dynamic pattern has, and how many chance would give it.
struct Comparison {
  double observed = 0;
  double expected = 0;
  /// Less what the choice of this pattern among all like it costs.
  double evidence = 0;
};

}  // namespace adit
