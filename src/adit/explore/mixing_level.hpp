// Level 1: which values of each column link to which, against shuffles of the items.
#pragma once

#include "adit/explore/shuffle_test.hpp"
#include "adit/explore/ties.hpp"

namespace adit::explore {

/// A column, and what is known of its mixing.
struct MixedColumn {
  /// Whether one table has all its values, and no vertex has two.
  [[nodiscard]] bool is_plain() const { return is_exclusive && column.items.size() <= mixing::kMostValues; }
  [[nodiscard]] std::string name() const { return column.title.value_or("the items"); }

  const mixing::Column& column;
  /// Those of its table.
  Ids items;
  bool is_exclusive = false;
  std::optional<Family> family;
  /// The pairs that stand out, the strongest first. Each is named by its two items.
  std::vector<Tested> pairs;
  /// Of the links within values, if that stands out.
  std::optional<Tested> alike;
  /// An earlier column that it goes with, and the test of what that leaves of its mixing.
  const MixedColumn* parent = nullptr;
  std::optional<Family> beyond_parent;
};

class MixingLevel {
 public:
  /// Runs its first stages, and adds steps for the next.
  explicit MixingLevel(Workbench& bench);

  /// After the next stage.
  Findings findings();
  /// For a graph in which nothing stands out.
  [[nodiscard]] Findings plain_tables() const;

  /// By vertex: 1 and up for the items of its table, and else 0.
  [[nodiscard]] Ids values_of(const MixedColumn& mixed) const;
  /// Those in which its values may move.
  [[nodiscard]] Strata strata_of(const MixedColumn& mixed) const;

  mixing::Tables tables;
  std::deque<MixedColumn> columns;
  /// The strongest first.
  std::vector<MixedColumn*> standing;
  std::optional<TieSearch> tie_search;

 private:
  void plan_tables();
  Family family_for(const MixedColumn& mixed, std::uint32_t shuffles);
  void gather_pairs();
  [[nodiscard]] std::vector<Tie> ties_to_test() const;
  void add_tied_pairs(double sides);
  void find_parents();

  Workbench& bench_;
  std::uint32_t shuffles_ = 0;
  /// By item: its column.
  std::vector<MixedColumn*> owners_;
  /// The items that are in no plain column.
  std::size_t loose_items_ = 0;
};

/// The two items in the name of a pair.
inline std::array<ItemId, 2> items_in(const Tested& pair) { return from_bytes<std::array<ItemId, 2>>(pair.name); }

/// Its table. Free items may have a few more, each of a tight set of items that no table before it has.
Findings mixing_findings(const mixing::Tables& tables, const MixedColumn& mixed);

}  // namespace adit::explore
