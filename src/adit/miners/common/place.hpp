#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

#include "adit/base/stopwatch.hpp"
#include "adit/engine/contract.hpp"

namespace adit {

/// Packs lists of numbers into a task's place, each after its length.
class PlaceWriter {
 public:
  PlaceWriter& number(std::uint32_t value) {
    words.push_back(value);
    return *this;
  }

  PlaceWriter& wide(std::uint64_t value) {
    return number(static_cast<std::uint32_t>(value)).number(static_cast<std::uint32_t>(value >> 32));
  }

  template <class T>
  PlaceWriter& list(const std::vector<T>& values) {
    static_assert(sizeof(T) % sizeof(std::uint32_t) == 0);
    number(static_cast<std::uint32_t>(values.size()));
    for (const T& value : values) {
      for (const std::uint32_t word : std::bit_cast<std::array<std::uint32_t, sizeof(T) / 4>>(value)) number(word);
    }
    return *this;
  }

  std::vector<std::uint32_t> words;
};

class PlaceReader {
 public:
  explicit PlaceReader(std::span<const std::uint32_t> words) : rest_(words) {}

  std::uint32_t number() {
    const std::uint32_t value = rest_.front();
    rest_ = rest_.subspan(1);
    return value;
  }

  std::uint64_t wide() {
    const std::uint64_t low = number();
    return low | std::uint64_t{number()} << 32;
  }

  [[nodiscard]] bool at_end() const { return rest_.empty(); }

  template <class T = std::uint32_t>
  std::vector<T> list() {
    std::vector<T> values(number());
    if (!values.empty()) std::memcpy(static_cast<void*>(values.data()), rest_.data(), values.size() * sizeof(T));
    rest_ = rest_.subspan(values.size() * sizeof(T) / sizeof(std::uint32_t));
    return values;
  }

 private:
  std::span<const std::uint32_t> rest_;
};

/// Cuts [begin, end) into a few ranges, to become tasks: enough to share, and not so many that they cost.
template <class Visit>
void for_each_part(std::uint32_t begin, std::uint32_t end, Visit visit) {
  constexpr std::uint32_t kParts = 8;
  const std::uint32_t size = (end - begin + kParts - 1) / kParts;
  for (; begin < end; begin += size) visit(begin, std::min(end, begin + size));
}

/// Calls `visit` on each of [0, count) until the task should split, then `spawn` on a few ranges of the rest. A ranked
/// run goes backwards, from the commonest labels, so that its bound rises early. Each range will repeat a scan
/// that took `scan_seconds`, so it first does enough work to pay for that.
template <class Visit, class Spawn>
void visit_or_spawn(std::size_t count, double scan_seconds, Context& context, Visit visit, Spawn spawn) {
  constexpr double kTrivialSeconds = 50e-6;
  const Stopwatch watch;
  const auto size = static_cast<std::uint32_t>(count);
  const bool backwards = context.is_ranked();
  for (std::uint32_t i = 0; i < size; ++i) {
    if (i > 0 && context.should_split() && (scan_seconds < kTrivialSeconds || watch.seconds() > 4 * scan_seconds)) {
      return for_each_part(i, size,
                           [&](auto from, auto to) { backwards ? spawn(size - to, size - from) : spawn(from, to); });
    }
    context.check_cancelled();
    visit(backwards ? size - 1 - i : i);
  }
}

}  // namespace adit
