#pragma once

#include <functional>

#include "adit/chance/null_model.hpp"
#include "adit/run/pass.hpp"

namespace adit::run {

/// A pattern's measure in its graph, and in the shuffles so far.
struct Measures {
  std::optional<std::uint64_t> actual;
  std::uint64_t shuffles = 0;
  std::uint64_t sum = 0;
  void add_shuffle(std::uint64_t measure) { ++shuffles, sum += measure; }
  [[nodiscard]] Surprise surprise() const {
    const std::uint64_t measure = actual.value_or(0);
    const auto count = static_cast<double>(shuffles);
    return {measure, static_cast<double>(sum) / count,
            static_cast<double>(measure + 1) * count / static_cast<double>(sum + shuffles)};
  }
};

struct Shuffles {
  const NullModel& model;
  std::uint64_t first_seed;
  std::uint32_t count;
};

/// Measures every pattern, and hands them to `take` on rank 0, in order. Every rank must call it.
Outcome measure_all(const PassInput& input, const Shuffles& shuffles, const EngineSettings& settings,
                    const std::function<void(std::size_t index, const Measures&)>& take);

}  // namespace adit::run
