#pragma once

// Each checker restates one definition as plainly as it can. Of the miners, it knows the thresholds alone.

#include <fmt/format.h>

#include <cstdint>
#include <memory>
#include <string_view>

#include "adit/base/bytes.hpp"
#include "adit/base/checksum.hpp"
#include "adit/base/name_filter.hpp"
#include "adit/base/text.hpp"
#include "adit/graph/graph.hpp"
#include "adit/inspect/results/parse.hpp"

namespace adit::verify {

/// How a result was mined, beside the miner's own options.
struct Claim {
  NameFilter filter;
  bool names = false;
  /// If not, each pattern is held only to what it would meet under any thresholds.
  bool has_thresholds = true;
  /// The patterns that a test of significance corrected for, if the account says.
  std::uint64_t tested = 0;
};

/// Safe across threads. The graph must outlive it.
class Checker {
 public:
  virtual ~Checker() = default;
  /// Throws results::Untrue at the first fault. Returns a number that is equal for equal patterns.
  [[nodiscard]] virtual std::uint64_t check(const results::Pattern& pattern) const = 0;
  /// For two that have passed.
  [[nodiscard]] virtual bool are_equal(const results::Pattern& a, const results::Pattern& b) const = 0;
};

/// Each miner defines it for its own Params.
template <class Params>
std::unique_ptr<Checker> make_checker(const Graph& graph, const Params& params, const Claim& claim);

template <class... Values>
[[noreturn]] void refute(fmt::format_string<Values...> why, Values&&... values) {
  throw results::Untrue(fmt::format(why, std::forward<Values>(values)...));
}

inline void require_stated(std::string_view what, std::uint64_t stated, std::uint64_t actual) {
  if (stated != actual) refute("its {} is {}, not {}", what, actual, stated);
}

inline void require_at_least(std::string_view what, std::uint64_t actual, std::string_view option,
                             std::uint64_t least) {
  if (actual < least) refute("its {}, {}, is below --{} {}", what, actual, option, least);
}

inline void require_containing(const std::vector<std::string>& globs, const std::vector<std::string>& items) {
  for (const std::string& glob : globs) {
    if (std::ranges::any_of(items, [&](const std::string& item) { return NameFilter{{glob}}.keeps(item); })) continue;
    refute("it has no match for --containing {}", excerpt(glob));
  }
}

/// For a list of numbers.
template <class Numbers>
std::uint64_t hash_of(const Numbers& numbers, std::uint64_t seed = 0) {
  return checksum(bytes_of(std::span(numbers)), seed);
}

}  // namespace adit::verify
