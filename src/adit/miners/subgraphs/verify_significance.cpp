#include "adit/miners/subgraphs/verify_significance.hpp"

#include <cmath>

namespace adit::subgraphs {
namespace {

constexpr long double kTolerance = 1e-9L;

long double log_ways(std::uint64_t all, std::uint64_t taken) {
  int sign = 0;
  const auto log_factorial = [&](std::uint64_t number) {
    return ::lgammal_r(static_cast<long double>(number) + 1, &sign);
  };
  return log_factorial(all) - log_factorial(taken) - log_factorial(all - taken);
}

/// Twice the smaller tail, when `seen` of `drawn` graphs are among the `marked` of `all`.
long double fisher(std::uint64_t all, std::uint64_t marked, std::uint64_t drawn, std::uint64_t seen) {
  long double lower = 0;
  long double upper = 0;
  for (std::uint64_t count = drawn - std::min(drawn, all - marked); count <= std::min(drawn, marked); ++count) {
    const long double chance =
        std::exp(log_ways(marked, count) + log_ways(all - marked, drawn - count) - log_ways(all, drawn));
    if (count <= seen) lower += chance;
    if (count >= seen) upper += chance;
  }
  return std::min(1.0L, 2 * std::min(lower, upper));
}

/// What no double can hold was read as zero.
bool is_close(double stated, long double actual) { return std::abs(stated - actual) <= kTolerance * actual + 1e-300L; }

}  // namespace

void check_significance(const Subgraph& pattern, const Ids& supporters, const Graph& graph, const Params& params,
                        const MinedWith& claim) {
  if (!pattern.p || !pattern.adjusted_p) refute("it states no p");
  if (graph.graph_classes.empty()) refute("it has a p, and the graphs have no classes; give `classes`"_msg);
  std::map<std::string, std::uint64_t> sizes;
  std::map<std::string, std::uint64_t> supports;
  for (std::uint32_t member = 0; member < graph.graph_count(); ++member) {
    const std::string name(graph.graph_classes[member]);
    ++sizes[name];
    supports[name] += contains(supporters, member) ? 1 : 0;
  }
  require_stated("number of classes", pattern.classes.size(), supports.size());
  bool has_its_p = false;
  long double p = 1;
  for (const auto& [name, support] : supports) {
    if (!pattern.classes.contains(name)) refute("it states no support in the class {}", excerpt(name));
    require_stated("support in the class " + excerpt(name), pattern.classes.at(name), support);
    // Without the run's options, any class may be the one that was set against the rest.
    if (has_its_p || (!params.chosen_class.empty() && name != params.chosen_class)) continue;
    p = fisher(graph.graph_count(), sizes[name], supporters.size(), support);
    has_its_p = is_close(*pattern.p, p);
  }
  if (!has_its_p) refute("its p is {:.6g}, not {:.6g}", static_cast<double>(p), *pattern.p);
  if (claim.tested > 0 && !is_close(*pattern.adjusted_p, p * static_cast<long double>(claim.tested))) {
    refute("its adjusted p is not its p times the {} patterns that were tested", with_commas(claim.tested));
  }
  if (params.is_test() && *pattern.adjusted_p > params.significance.to_double() * (1 + kTolerance))
    refute("its adjusted p is above `significant`"_msg);
}

}  // namespace adit::subgraphs
