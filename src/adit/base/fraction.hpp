#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <optional>
#include <string_view>

namespace adit {

__extension__ using Wide = unsigned __int128;

/// A non-negative ratio that compares exactly: 1.2 is 12/10, not the nearest double.
struct Fraction {
  std::uint64_t numerator = 0;
  std::uint64_t denominator = 1;

  /// Reads a plain decimal, such as 12 or 0.35, of up to 18 digits.
  static std::optional<Fraction> parse(std::string_view text) {
    constexpr std::uint64_t kLimit = 100'000'000'000'000'000;
    Fraction value;
    bool point = false;
    for (const char c : text) {
      if (c == '.' && !point) {
        point = true;
        continue;
      }
      if (c < '0' || c > '9' || value.numerator >= kLimit || value.denominator > kLimit) return std::nullopt;
      value = {value.numerator * 10 + static_cast<std::uint64_t>(c - '0'), value.denominator * (point ? 10 : 1)};
    }
    return text.size() > (point ? 1U : 0U) ? std::optional(value) : std::nullopt;
  }

  [[nodiscard]] double to_double() const { return static_cast<double>(numerator) / static_cast<double>(denominator); }

  friend std::strong_ordering operator<=>(const Fraction& a, const Fraction& b) {
    return Wide{a.numerator} * b.denominator <=> Wide{b.numerator} * a.denominator;
  }
  friend bool operator==(const Fraction& a, const Fraction& b) { return std::is_eq(a <=> b); }
};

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
