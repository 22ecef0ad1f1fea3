#pragma once

#include <algorithm>
#include <cmath>

namespace adit::explore {

/// Minus the logarithm of Chernoff's bound on the chance that a Poisson count of this mean is as far from it.
inline double poisson_evidence(double observed, double expected) {
  return (observed > 0 ? observed * std::log(observed / expected) : 0) - (observed - expected);
}

/// The same for the successes among independent `trials`, whatever the chance of each (Hoeffding, 1963).
inline double binomial_evidence(double observed, double expected, double trials) {
  return poisson_evidence(observed, expected) + poisson_evidence(trials - observed, trials - expected);
}

inline double log_choose(std::size_t all, std::size_t taken) {
  int sign = 0;
  const auto log_factorial = [&](std::size_t number) { return ::lgamma_r(static_cast<double>(number) + 1, &sign); };
  return log_factorial(all) - log_factorial(taken) - log_factorial(all - taken);
}

/// The p of such a bound. It stays one if it is raised to what a double can hold.
inline double p_of(double evidence) { return std::clamp(std::exp(-evidence), 1e-300, 1.0); }

}  // namespace adit::explore
