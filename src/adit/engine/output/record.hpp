#pragma once

#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

#include "adit/base/bytes.hpp"
#include "adit/engine/ranking.hpp"
#include "adit/errors.hpp"

namespace adit {

/// A pattern in memory, on disk and on the wire: two 32-bit sizes, the key, the value.
class Record {
 public:
  static constexpr std::size_t kHeaderSize = 8;

  Record() = default;
  explicit Record(const char* start) : start_(start) {}

  static void append(std::string& out, std::string_view key, std::string_view value) {
    if (key.size() > UINT32_MAX || value.size() > UINT32_MAX) {
      throw SystemError("one pattern takes more than 4 GB to write; raise the thresholds");
    }
    const std::uint32_t sizes[] = {static_cast<std::uint32_t>(key.size()), static_cast<std::uint32_t>(value.size())};
    out.append(reinterpret_cast<const char*>(sizes), kHeaderSize).append(key).append(value);
  }

  explicit operator bool() const { return start_ != nullptr; }
  [[nodiscard]] std::string_view key() const { return {start_ + kHeaderSize, field(0)}; }
  [[nodiscard]] std::string_view value() const { return {start_ + kHeaderSize + field(0), field(1)}; }
  [[nodiscard]] std::size_t size() const { return kHeaderSize + field(0) + field(1); }
  [[nodiscard]] std::string_view bytes() const { return {start_, size()}; }
  void prefetch() const {
    for (std::size_t line = 0; line < 4; ++line) __builtin_prefetch(start_ + 64 * line);
  }

 private:
  [[nodiscard]] std::size_t field(std::size_t index) const {
    std::uint32_t size = 0;
    std::memcpy(&size, start_ + index * sizeof size, sizeof size);
    return size;
  }

  const char* start_ = nullptr;
};

/// A record's key in a ranked run.
struct RankedKey {
  Grade grade;
  std::uint64_t round = 0;
  /// The miner's.
  std::string_view own;

  static RankedKey from(std::string_view key) {
    const Grade grade{take_descending(key), ~take_descending(key)};
    const std::uint64_t round = take_ascending(key);
    return {grade, round, key};
  }

  [[nodiscard]] std::string bytes() const {
    std::string key;
    append_descending(key, grade.score);
    append_descending(key, ~grade.size);
    append_ascending(key, round);
    return key += own;
  }
};

/// Records in key order.
class RecordStream {
 public:
  virtual ~RecordStream() = default;
  /// Null at the end. A record lasts until the next call.
  virtual Record next() = 0;
};

}  // namespace adit
