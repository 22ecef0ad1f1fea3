#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "adit/graph/snapshot_builder.hpp"
#include "adit/io/conventions.hpp"
#include "adit/io/table/csv.hpp"
#include "adit/io/table/dates.hpp"

namespace adit {

/// The times of a dynamic graph, shared by a vertex table and its edge table.
class TimeColumn {
 public:
  /// The time that the current row of `reader` names in `column`, added if it is new.
  TimeId add(const CsvReader& reader, std::size_t column, const Conventions& conventions, SnapshotBuilder& snapshots);
  /// The same for a time that `file` has at `at`.
  TimeId add(std::string_view name, const TextFile& file, const char* at, const Conventions& conventions,
             SnapshotBuilder& snapshots);

  /// Puts the snapshots in time order, once every row is read.
  void sort(const Conventions& conventions, SnapshotBuilder& snapshots, Notes& notes) const;

 private:
  std::optional<TimeOrder> by_date(const Conventions& conventions, SnapshotBuilder& snapshots, Notes& notes) const;

  [[noreturn]] void fail(TimeId time, std::string_view cause, std::string_view remedy) const;

  struct Place {
    std::string file;
    std::size_t line;
  };
  /// By time: where it first comes.
  std::vector<Place> places_;
};

}  // namespace adit
