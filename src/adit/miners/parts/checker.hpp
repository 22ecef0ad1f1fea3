#pragma once

// Each checker restates one definition as plainly as it can. Of the miners, it knows the thresholds alone.

#include <fmt/format.h>

#include "adit/base/checksum.hpp"
#include "adit/miners/parts/definition.hpp"
#include "adit/patterns/codec.hpp"

namespace adit {

/// Thrown where a pattern would take a checker too long. It is then neither right nor wrong.
struct Unchecked {};

/// Safe across threads. The graph must outlive it.
class Checker : public PatternReader {
 public:
  using PatternReader::PatternReader;
  /// Throws Untrue at the first fault. Returns a number that is equal for equal patterns.
  [[nodiscard]] virtual std::uint64_t check(const AnyPattern& pattern) const = 0;
  /// For two that have passed.
  [[nodiscard]] virtual bool are_equal(const AnyPattern& a, const AnyPattern& b) const = 0;
};

template <class... Parts>
[[noreturn]] void refute(fmt::format_string<Parts...> why, Parts&&... parts) {
  throw Untrue(fmt::format(why, std::forward<Parts>(parts)...));
}

inline void require_stated(std::string_view what, std::uint64_t stated, std::uint64_t actual) {
  if (stated != actual) refute("its {} is {}, not {}", what, actual, stated);
}

inline void require_at_least(std::string_view what, std::uint64_t actual, std::string_view option,
                             std::uint64_t least) {
  if (actual < least) refute("its {}, {}, is below `{}` {}"_msg, what, actual, option, least);
}

inline void require_containing(const std::vector<std::string>& globs, const std::vector<std::string>& items) {
  for (const std::string& glob : globs) {
    if (std::ranges::any_of(items, [&](const std::string& item) { return NameFilter{{glob}}.keeps(item); })) continue;
    refute("it has no match for `containing` {}"_msg, excerpt(glob));
  }
}

/// For a list of numbers.
template <class Numbers>
std::uint64_t hash_of(const Numbers& numbers, std::uint64_t seed = 0) {
  return checksum(bytes_of(std::span(numbers)), seed);
}

}  // namespace adit
