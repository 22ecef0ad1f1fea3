#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "adit/miners/coevolution/movements.hpp"

namespace adit::coevolution {

struct TrendSet {
  std::vector<TrendId> trends;
  std::uint64_t volume = 0;
  /// |V| · |T| · its leaves
  std::uint64_t cells = 0;
  /// Nothing if no trend can be lifted.
  std::optional<double> gain;
};

/// For one group and its steps, finds the valid sets among the trends that it holds throughout, less those inside
/// another. Larger sets are tried first, and each rule gives a bound that cuts the search short.
class TrendSets {
 public:
  TrendSets(const Movements& movements, const Params& params)
      : movements_(movements), nodes_(movements.nodes), params_(params) {}

  /// Calls `found` with each such set, not knowing whether the group is full for it. That is safe: if it is not full
  /// for a set, neither is it for the sets inside, which are dropped anyway.
  void search(const Group& group, std::span<const Step> times, BitsView held, const Context& context,
              const std::function<void(const TrendSet&)>& found);

 private:
  struct Choice {
    TrendId trend;
    /// The first later choice that is neither this node nor under it.
    std::size_t next;
    // Over this choice and all later ones.
    double best_surplus;
    std::uint64_t most_volume;
    std::uint32_t most_leaves;
  };
  struct Size {
    std::uint64_t volume = 0;
    std::uint32_t leaves = 0;
  };

  void list_choices(BitsView held);
  [[nodiscard]] bool is_hopeless(TrendId trend) const;
  void extend(std::size_t at, Size size);
  [[nodiscard]] bool can_succeed(std::size_t at, Size size) const;
  [[nodiscard]] bool is_inside_found(std::size_t at) const;
  void judge(Size size);

  [[nodiscard]] Size size_code(TrendId trend) const { return {counts_[trend], nodes_[trend / 2].leaves}; }
  [[nodiscard]] Size chosen_under(std::uint32_t node) const;
  /// The sign of purity(a) - γ · purity(b).
  [[nodiscard]] std::strong_ordering against_gain(Size a, Size b) const;

  const Movements& movements_;
  const std::vector<HierarchyNode>& nodes_;
  const Params& params_;
  const Context* context_ = nullptr;
  const std::function<void(const TrendSet&)>* found_ = nullptr;
  /// |V| · |T|
  std::uint64_t cells_ = 0;
  std::vector<std::uint64_t> counts_;
  std::vector<Choice> choices_;
  /// No set can be less pure than this and valid.
  double least_purity_ = 0;
  std::vector<TrendId> chosen_;
  std::vector<Bits> valid_;
};

}  // namespace adit::coevolution
