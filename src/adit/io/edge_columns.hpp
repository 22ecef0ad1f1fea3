#pragma once

#include <cstddef>

#include "adit/io/columns.hpp"
#include "adit/io/csv.hpp"
#include "adit/io/reading.hpp"
#include "adit/io/tables.hpp"

namespace adit {

struct EdgeColumns {
  std::size_t source = 0;
  std::size_t target = 1;
  std::size_t label = kNoColumn;
  std::size_t graph = kNoColumn;
  std::size_t time = kNoColumn;
};

/// Decides whether the first row is a header, notes the columns left out, and leaves `reader` before the first edge.
EdgeColumns read_edge_columns(const TextFile& file, Comments comments, CsvReader& reader, Reading& reading);

/// Whether the edge table has a header with a `time` column.
bool has_edge_times(const TextFile& file);

}  // namespace adit
