#pragma once

#include "adit/io/table/first_row.hpp"

namespace adit {

/// Finds the header if there is one, notes the columns left out, and returns a reader that is before the first edge.
CsvReader open_edges(const TextFile& file, const EdgeSyntax& syntax, EdgeColumns& columns, Reading& reading);

/// Whether the edge table has a `time` column.
bool has_edge_times(const TextFile& file, EdgeSyntax syntax, const Conventions& conventions);

}  // namespace adit
