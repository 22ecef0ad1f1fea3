// Items that are too many for one table, of which some may be linked more often than their numbers suggest.
#pragma once

#include "adit/explore/workbench.hpp"
#include "adit/miners/mixing/table.hpp"

namespace adit::explore {

struct Tie {
  ItemId from;
  ItemId to;
  /// It only decides where to look.
  double strength;
};

/// A few items with the ties among them.
struct TiedItems {
  /// Each is tied to one before it.
  Ids items;
  std::vector<Tie> ties;
};

class TieSearch {
 public:
  /// Adds its steps to the bench. `items` are the commonest first.
  TieSearch(Workbench& bench, const mixing::Tables& tables, Ids items);

  /// The strongest first.
  [[nodiscard]] std::vector<Tie> ties() const;
  [[nodiscard]] std::vector<TiedItems> groups() const;

 private:
  class Finder;

  const mixing::Tables& tables_;
  Ids items_;
  std::size_t most_reads_ = 0;
  /// By vertex: those of the items that it holds.
  OnDemand<Lists<ItemId>> held_;
  /// By item: its holders' share of the ends of all links.
  OnDemand<std::vector<double>> shares_;
  const Steps* steps_ = nullptr;
};

/// Minus the logarithm of a bound on the chance of so many links under the shuffle of items.
double tie_evidence(const mixing::Tables& tables, const Tie& tie);

/// Whether two items have over a tenth of the rarer one's holders in common.
bool go_together(const mixing::Tables& tables, ItemId one, ItemId other);

}  // namespace adit::explore
