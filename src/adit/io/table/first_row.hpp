#pragma once

#include "adit/io/table/edge_columns.hpp"

namespace adit {

/// Returns whether the current row, which `header` was made of, is the header of an edge table, and sets the columns.
/// Throws InputError if it is in doubt which are the ends.
bool read_first_row(const CsvReader& reader, const Header& header, const EdgeSyntax& syntax, EdgeColumns& columns,
                    Reading& reading);

}  // namespace adit
