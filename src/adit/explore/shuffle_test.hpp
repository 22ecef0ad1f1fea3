// Counts against the same counts in shuffles. Each shuffle is searched as the graph is, which pays for the search.
#pragma once

#include "adit/explore/finding.hpp"
#include "adit/explore/workbench.hpp"

namespace adit::explore {

/// What was counted in one graph. A name that is missing had none.
struct NamedCounts {
  void add(std::string_view name, std::uint64_t count) {
    if (count > 0) append_sized(bytes, name), append_ascending(bytes, count);
  }

  std::string bytes;
};

struct Tested : Claim {
  /// From 1 up, whether it is an excess or a lack.
  [[nodiscard]] double lift() const { return score > 0 ? observed / expected : expected / observed; }
  [[nodiscard]] bool stands_out(double least_lift = kLeastLift) const;

  std::string name;
  /// Its distance from chance, in about standard deviations, times its weight.
  double score = 0;
};

/// The counts of one null model.
struct Family {
  /// Gets 0 for the graph itself, and else a seed.
  using Count = std::function<void(std::uint32_t variant, const Heed&, NamedCounts&)>;

  Family(Workbench& bench, std::string_view name, std::uint32_t shuffles, std::string_view chance, Count count);

  /// Null if no graph had it.
  [[nodiscard]] const Tested* find(std::string_view name) const;

  const Steps& steps;
  std::string_view null;
  /// From 0 to 1: how much a name counts in the search. One of 0 is not tested.
  std::function<double(std::string_view name)> weight = [](std::string_view /*name*/) { return 1; };
  /// If so, a lack is never claimed.
  bool is_one_sided = false;
  /// The furthest from chance first. Empty unless its steps are done.
  std::vector<Tested> tested;
};

/// Fills in what was tested, with p adjusted for all the families, which must have as many shuffles. Returns how many
/// counts that was.
std::size_t test_together(const std::vector<Family*>& families);

}  // namespace adit::explore
