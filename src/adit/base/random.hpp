// Integers only: the standard distributions, pow and log differ between libraries.
// Never draw twice in one expression, whose order of evaluation is the compiler's choice.
#pragma once

#include <algorithm>
#include <cstdint>
#include <unordered_set>
#include <vector>

#include "adit/base/fraction.hpp"
#include "adit/base/mix.hpp"

namespace adit {

/// Renumbering these changes every graph.
enum class Stream : std::uint8_t {
  planting,
  communities,
  weights,
  arcs,
  items,
  values,
  moods,
  shuffling,
  rewiring,
  relabelling,
  retiming,
  wandering
};

/// Each vertex or graph has streams of its own, so it does not matter which thread draws them.
class Random {
 public:
  Random(std::uint64_t seed, Stream stream, std::uint64_t index = 0)
      : key_(mix(mix(mix(seed), static_cast<std::uint64_t>(stream)), index)) {}

  /// From 0 to `end` - 1.
  template <class Number>
  Number below(Number end) {
    return static_cast<Number>(Wide{mix(key_, drawn_++)} * static_cast<std::uint64_t>(end) >> 64);
  }

  bool chance(unsigned percent) { return below(100U) < percent; }

  /// `count` distinct numbers below `end`, in any order. It is quick unless they are nearly all of them.
  std::vector<std::uint32_t> sample(std::size_t count, std::uint32_t end) {
    std::vector<std::uint32_t> chosen;
    std::unordered_set<std::uint32_t> seen;
    while (chosen.size() < count) {
      const std::uint32_t number = below(end);
      if (seen.insert(number).second) chosen.push_back(number);
    }
    return chosen;
  }

 private:
  std::uint64_t key_;
  std::uint64_t drawn_ = 0;
};

/// Draws k, from 0 to `count` - 1, in proportion to 1 / (k + 1).
class Zipf {
 public:
  explicit Zipf(std::uint32_t count) : sums_(count) {
    std::uint64_t sum = 0;
    for (std::size_t k = 0; k < sums_.size(); ++k) sums_[k] = sum += (std::uint64_t{1} << 48) / (k + 1);
  }

  std::uint32_t operator()(Random& random) const {
    const auto found = std::upper_bound(sums_.begin(), sums_.end(), random.below(sums_.back()));
    return static_cast<std::uint32_t>(found - sums_.begin());
  }

 private:
  std::vector<std::uint64_t> sums_;
};

}  // namespace adit
