#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "adit/io/reading.hpp"
#include "adit/io/table/columns.hpp"
#include "adit/io/table/csv.hpp"
#include "adit/io/table/tables.hpp"

namespace adit {

struct EdgeColumns {
  std::size_t source = 0;
  std::size_t target = 1;
  std::size_t label = kNoColumn;
  std::size_t graph = kNoColumn;
  std::size_t time = kNoColumn;
  /// Gephi's Type.
  std::size_t direction = kNoColumn;
  /// The header, if its ends have known titles. Joined files repeat it.
  std::vector<std::string> titles;
  bool has_header = false;
};

/// Finds the header if there is one, notes the columns left out, and returns a reader that is before the first edge.
CsvReader open_edges(const TextFile& file, const EdgeSyntax& syntax, EdgeColumns& columns, Reading& reading);

/// Whether the edge table has a `time` column.
bool has_edge_times(const TextFile& file, EdgeSyntax syntax, const Conventions& conventions);

}  // namespace adit
