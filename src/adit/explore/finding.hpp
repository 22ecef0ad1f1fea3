#pragma once

#include <optional>

#include "adit/base/json_writer.hpp"
#include "adit/match/pattern.hpp"
#include "adit/options/option.hpp"

namespace adit::explore {

/// At each level, the most that the chance of any false claim may be.
inline constexpr double kLevel = 0.05;
/// However sure, less than this is not worth a reader's time.
inline constexpr double kLeastLift = 1.3;

/// That a count is not what chance gives.
struct Claim {
  /// One word for what chance means.
  std::string_view null;
  double observed = 0;
  double expected = 0;
  double adjusted_p = 1;
  /// The count in each shuffle. Empty where the p is a bound.
  std::vector<double> shuffled;
};

/// A run whose result holds a finding.
struct Again {
  std::string_view miner;
  Settings settings;
  /// For `match`.
  std::string pattern;
};

struct Finding {
  std::string_view miner;
  /// The JSON object of its pattern.
  std::string object;
  std::optional<Claim> claim;
  std::string sentence;
  std::string reason;
  Again again;
  /// Whether its matches are triangles of the graph.
  bool is_triangle = false;
};

/// The best first. None is explained by one before it.
using Findings = std::vector<Finding>;

/// The object of a line of `match` or `motifs`.
std::string counted_object(const match::Pattern& pattern, const std::string& text, double matches,
                           const Json::Fields& more = {});

/// Its line of JSON Lines. `number` is from 1.
std::string line_of(const Finding& finding, std::size_t number, const std::string& command);

}  // namespace adit::explore
