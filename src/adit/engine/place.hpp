#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <span>
#include <utility>
#include <vector>

#include "adit/base/stopwatch.hpp"
#include "adit/engine/contract.hpp"

namespace adit {

// A task's place is words of 32 bits. Plain values take one or more. A struct with a member `fields(io)` calls `io` on
// what it saves, both to write it and to read it. A list follows its length.

template <class T, class Io>
concept HasFields = requires(T& value, Io& io) {
  value.fields(io);
};
template <class List, class Io>
using LengthOf = std::conditional_t<HasFields<typename List::value_type, Io>, std::uint64_t, std::uint32_t>;

struct PlaceWriter {
  void operator()(const auto&... values) { (put(values), ...); }

  template <class T>
  void put(const T& value) {
    if constexpr (HasFields<T, PlaceWriter>) {
      const_cast<T&>(value).fields(*this);
    } else if constexpr (std::ranges::range<T>) {
      put(static_cast<LengthOf<T, PlaceWriter>>(value.size()));
      for (const auto& each : value) put(each);
    } else if constexpr (std::is_same_v<T, bool>) {
      words.push_back(value);
    } else {
      for (const std::uint32_t word : std::bit_cast<std::array<std::uint32_t, sizeof(T) / 4>>(value))
        words.push_back(word);
    }
  }

  std::vector<std::uint32_t> words;
};

std::vector<std::uint32_t> place_of(const auto&... values) {
  PlaceWriter out;
  return out(values...), std::move(out.words);
}

class PlaceReader {
 public:
  explicit PlaceReader(std::span<const std::uint32_t> words) : rest_(words) {}

  void operator()(auto&... values) { (take(values), ...); }
  template <class T = std::uint32_t>
  T next() {
    T value{};
    return take(value), value;
  }
  /// A list of words, or a part's answer, without a copy.
  std::span<const std::uint32_t> next_words() {
    const std::uint32_t size = next();
    return std::exchange(rest_, rest_.subspan(size)).first(size);
  }
  [[nodiscard]] bool at_end() const { return rest_.empty(); }

 private:
  template <class T>
  void take(T& value) {
    if constexpr (HasFields<T, PlaceReader>) {
      value.fields(*this);
    } else if constexpr (std::ranges::range<T>) {
      value.resize(next<LengthOf<T, PlaceReader>>());
      for (auto& each : value) take(each);
    } else if constexpr (std::is_same_v<T, bool>) {
      value = next() != 0;
    } else {
      std::memcpy(static_cast<void*>(&value), rest_.data(), sizeof value);
      rest_ = rest_.subspan(sizeof value / 4);
    }
  }

  std::span<const std::uint32_t> rest_;
};

/// Bytes as words, after their number.
inline std::vector<std::uint32_t> words_of(std::string_view bytes) {
  std::vector<std::uint32_t> words(1 + (bytes.size() + 3) / 4);
  words[0] = static_cast<std::uint32_t>(bytes.size());
  return bytes.copy(reinterpret_cast<char*>(words.data() + 1), bytes.size()), words;
}

/// Removes from `words` what that has put first.
inline std::string_view take_bytes(std::span<const std::uint32_t>& words) {
  const std::string_view bytes(reinterpret_cast<const char*>(words.data() + 1), words[0]);
  return words = words.subspan(1 + (bytes.size() + 3) / 4), bytes;
}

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
