#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "adit/base/diagnostic.hpp"
#include "adit/graph/builder.hpp"

namespace adit {

/// The time of a row that holds throughout.
inline constexpr TimeId kAllTimes = kAbsent;

/// Gathers what changes over time, in any order, beside a GraphBuilder that numbers the vertices and items.
/// Many threads may call the const members at once, while none calls the others.
class SnapshotBuilder {
 public:
  SnapshotBuilder() { values_.intern(""); }

  /// The time with this name, added if it is new. Snapshots come in that order, unless `order_times` gives another.
  TimeId time(std::string_view name) { return times_.intern(name); }
  /// kAbsent if there is none.
  [[nodiscard]] TimeId find_time(std::string_view name) const { return times_.find(name); }
  [[nodiscard]] const StringList& times() const { return times_.names(); }
  /// For the times that there are.
  void rename_times(const StringList& names) {
    times_ = {};
    for (std::size_t i = 0; i < names.size(); ++i) time(names[i]);
  }
  /// Takes every time once, earliest first.
  void order_times(std::vector<TimeId> order) { order_ = std::move(order); }
  [[nodiscard]] const std::vector<TimeId>& time_order() const { return order_; }

  /// Its number, added if it is new. Call it before the first row.
  std::uint32_t attribute(std::string_view name) { return attributes_.intern(name); }
  [[nodiscard]] std::size_t attribute_count() const { return attributes_.size(); }

  /// Names the file that the lines of `add_row` are in.
  void set_origin(std::string file) { file_ = std::move(file); }
  void reserve_values(std::size_t count) { cells_.reserve(count); }
  /// Takes a value for each attribute, in their order. One that is empty or left off the end is missing.
  void add_row(VertexId vertex, TimeId time, std::span<const std::string_view> values, std::uint32_t line = 0);
  /// Gives the latest row an item.
  void add_item(ItemId item) { items_.values.push_back(item), ++items_.offsets.back(); }

  void add_edge(VertexId source, VertexId target, TimeId time) { edges_.front().add(source, target, time); }
  /// The parallel way in. The labels of `block` are times.
  void add_edges(EntryBlock block) { edges_.push_back(std::move(block)); }
  [[nodiscard]] const std::vector<EntryBlock>& edges() const { return edges_; }
  /// Follows GraphBuilder::change_ids.
  void renumber(std::span<const VertexId> new_number) {
    for (Row& row : rows_) row.vertex = new_number[row.vertex];
    renumber_ends(edges_, new_number);
  }

  /// Needs a time. The edges and items of `lasting`, a single graph without edge labels, hold at all times.
  /// Rows for one vertex and time are merged; if they differ on a value, it throws InputError.
  Graph finish(GraphBuilder lasting, Notes& notes) &&;

 private:
  struct Row {
    VertexId vertex;
    TimeId time;
    std::uint32_t line;
  };
  /// A row's place in the finished graph. One that holds at all times has a place in each snapshot.
  struct Place {
    std::uint32_t snapshot;
    VertexId vertex;
    std::uint32_t row;
    auto operator<=>(const Place&) const = default;
  };

  void finish_edges(Graph& graph, std::span<const std::uint32_t> snapshot_of, Notes& notes);
  [[nodiscard]] std::vector<Place> place_rows(std::span<const std::uint32_t> snapshot_of) const;
  void finish_rows(Graph& graph, std::span<const Place> places, Notes& notes) const;
  /// The one value that `group`, the rows for a vertex and time, have for `attribute`.
  [[nodiscard]] std::uint32_t agreed_value(const Graph& graph, std::span<const Place> group,
                                           std::size_t attribute) const;

  NameInterner times_;
  std::vector<TimeId> order_;
  NameInterner attributes_;
  NameInterner values_;
  std::string file_;
  std::vector<Row> rows_;
  /// Row by row.
  std::vector<std::uint32_t> cells_;
  GrowingLists<ItemId> items_;
  /// The first block takes the edges that come one by one.
  std::vector<EntryBlock> edges_{1};
};

}  // namespace adit
