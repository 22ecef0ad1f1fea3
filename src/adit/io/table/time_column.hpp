#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "adit/io/reading.hpp"
#include "adit/io/table/csv.hpp"
#include "adit/io/table/dates.hpp"

namespace adit {

/// The values of the `time` columns, shared by a vertex table and its edge table. Both files must outlive it.
class TimeColumn {
 public:
  /// The time that the current row of `reader` names in `column`, added if it is new.
  TimeId add(const CsvReader& reader, std::size_t column, Reading& reading);

  /// Puts the snapshots in time order, once every row is read.
  void sort(Reading& reading) const;

 private:
  std::optional<TimeOrder> by_date(Reading& reading) const;

  /// By time.
  std::vector<CsvReader> first_rows_;
};

}  // namespace adit
