#pragma once

// "#rust ann" may be a comment or an edge. Such lines are first skipped. If the rest of the graph then shows that they
// are rows, reading starts again.

#include "adit/io/reading.hpp"
#include "adit/io/table/csv.hpp"

namespace adit {

/// For a file that has no other rows. Throws ReadAgain if there are such lines.
void retry_if_marked_rows(const TextFile& file, const Conventions& conventions);

class MarkedRows {
 public:
  /// Takes the lines above the first row of a table that has no header.
  void add_above(const CsvReader& rows);
  void add(const CsvReader& rows, std::span<const std::string_view> lines);

  /// Both throw ReadAgain if the lines are rows.
  /// They are if other ids start with their mark. Unless `is_certain`, also if they cannot be rows put out of use.
  void test_as_edges(const Reading& reading, bool is_certain) const;
  /// They are if the edges have their ids.
  void test_as_vertices(const Reading& reading) const;

 private:
  struct Row {
    std::vector<std::string> cells;
    /// Whether prose would not have its shape and place.
    bool is_among_cells;
  };
  void add_line(const CsvReader& rows, std::string_view line, bool is_above);

  std::vector<Row> rows_;
};

}  // namespace adit
